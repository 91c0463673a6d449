import { defineConfig } from 'vitest/config';
import unitTests from './vitest.config.ts';

export default defineConfig({
  root: unitTests.root,
  test: {
    include: ['{electron,renderer,solver,scripts}/**/*.validation.ts'],
    // The solvers take every core.
    fileParallelism: false,
    reporters: 'verbose',
    // These bound a hang.
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
  },
});
