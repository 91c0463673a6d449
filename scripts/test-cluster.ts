// `npm run test:cluster [-- VITEST-OPTIONS]`: sweeps on a real Slurm, from the command line and then from the window.
import { ensureBrowser } from './browser.ts';
import { build, isStale, stepNames } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

const filters = process.argv.slice(2);
await build(stepNames.filter(isStale));
const vitest = [commandOf('vitest'), 'run', '--config', 'scripts/cluster.vitest.config.ts', ...filters];
process.exitCode = await runScript(vitest, 'stdout');
if (process.exitCode === 0 && filters.length === 0) {
  await ensureBrowser();
  const playwright = [commandOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/cluster.config.ts'];
  process.exitCode = await runScript(playwright, 'stdout');
}
