import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { testFiles } from './project-files.ts';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: testFiles('{electron,renderer,solver,scripts}/**/*.test.{ts,tsx}'),
    // These bound a hang. No test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
