import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { testFiles } from './project-files.ts';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'programs', include: testFiles('{electron,renderer,scripts}/**/*.test.{ts,tsx}') },
      },
      // These change no global state, so they can share their modules and what V8 has compiled of them.
      { extends: true, test: { name: 'solver', include: testFiles('solver/**/*.test.ts'), isolate: false } },
    ],
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // These bound a hang. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
