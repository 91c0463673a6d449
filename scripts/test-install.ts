// `npm run test:install [-- FILTER...]`: installs and packages Fieldwright outside the checkout, and uses it there.
import { ensureBrowser } from './browser.ts';
import { build, isStale, stepNames } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

await ensureBrowser();
await build(stepNames.filter(isStale));
const vitest = [commandOf('vitest'), 'run', '--config', 'scripts/install.vitest.config.ts'];
process.exitCode = await runScript([...vitest, ...process.argv.slice(2)], 'stdout');
