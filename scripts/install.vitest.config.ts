import { defineConfig } from 'vitest/config';
import { testFiles } from './project-files.ts';
import slowTests from './validation.vitest.config.ts';

export default defineConfig({
  root: slowTests.root,
  test: { ...slowTests.test, include: testFiles('scripts/install/*.install.ts') },
});
