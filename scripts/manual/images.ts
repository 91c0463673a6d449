// `npm run docs:images [-- NAME...]`: follows the tutorials in the window, checks their figures and takes their pictures.
import { ensureBrowser } from '../browser.ts';
import { build, isStale, stepNames } from '../build-steps.ts';
import { commandOf, runScript } from '../run-script.ts';

await ensureBrowser();
await build(stepNames.filter(isStale));
const playwright = [commandOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/tutorials.config.ts'];
process.exitCode = await runScript([...playwright, ...process.argv.slice(2)], 'stdout');
