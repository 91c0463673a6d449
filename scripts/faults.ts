// `npm run test:faults`: the tests with real faults, with the cases and rounds that are too slow for `npm test`.
import { ensureBrowser } from './browser.ts';
import { build, isStale, stepNames } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

await ensureBrowser();
await build(stepNames.filter(isStale));
process.env.FIELDWRIGHT_FAULTS = 'full';
const vitest = [commandOf('vitest'), 'run', '--config', 'scripts/vitest.config.ts', '--reporter=verbose'];
const playwright = [commandOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/playwright.config.ts'];
process.exitCode =
  (await runScript([...vitest, 'store/faults', 'recovery', 'checkpoint'], 'stdout')) ||
  (await runScript([...playwright, 'recovery'], 'stdout'));
