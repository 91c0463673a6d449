import { defineConfig } from '@playwright/test';
import { testFiles } from '../scripts/project-files.ts';
import tests from './playwright.config.ts';

export default defineConfig({
  ...tests,
  testMatch: testFiles('e2e/**/*.tutorial.ts'),
  timeout: 1_800_000,
  use: { ...tests.use, viewport: { width: 1280, height: 800 } },
});
