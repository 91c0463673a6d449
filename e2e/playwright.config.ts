import { defineConfig } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import { testFiles } from '../scripts/project-files.ts';

export default defineConfig({
  testDir: '.',
  testMatch: testFiles('e2e/**/*.spec.ts'),
  outputDir: '../test-results',
  // A test spends part of its time waiting, but its solvers take every core.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // These bound a hang. No test measures speed.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: findBrowser(),
      args: [
        // Only WebGL gets a software GPU, as on a desktop that has none. Compositing through it is several times slower.
        ...['--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader', '--no-first-run'],
        ...['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
