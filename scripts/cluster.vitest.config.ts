import { defineConfig } from 'vitest/config';
import slowTests from './validation.vitest.config.ts';

export default defineConfig({
  root: slowTests.root,
  test: { ...slowTests.test, include: ['electron/host/cluster/*.{test,slurm}.ts'], testTimeout: 400_000 },
});
