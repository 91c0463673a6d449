import { defineConfig } from 'vitest/config';
import { testFiles } from './project-files.ts';
import unitTests from './vitest.config.ts';

export default defineConfig({
  root: unitTests.root,
  test: {
    include: testFiles('{electron,renderer,solver,scripts}/**/*.validation.ts'),
    // The solvers take every core.
    fileParallelism: false,
    reporters: 'verbose',
    // These bound a hang.
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
  },
});
