import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { testFiles } from './project-files.ts';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: testFiles('{electron,renderer,solver,scripts}/**/*.test.{ts,tsx}'),
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // These bound a hang. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
