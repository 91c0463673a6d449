// `npm run bench [-- ROW... --rounds N --ours]`
import { ensureBrowser } from './browser.ts';
import { build, isStale, type StepName, stepNames } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

const args = process.argv.slice(2);
const options = args.filter((arg, i) => arg.startsWith('-') || args[i - 1] === '--rounds');
const wanted = args.filter((arg, i) => !arg.startsWith('-') && args[i - 1] !== '--rounds');
/** Each is `e2e/NAME.bench.ts`. They drive the window, which the solver's own rows may not import. */
const allWindowRows = ['edit', 'start-window'];
const windowRows = allWindowRows.filter((name) => wanted.length === 0 || wanted.includes(name));
const solverRows = wanted.filter((name) => !allWindowRows.includes(name));

async function benchSolvers(): Promise<number> {
  const needed: StepName[] = ['kernels', 'node'];
  await build(needed.filter(isStale));
  return runScript(['scripts/bench/main.ts', ...solverRows, ...options], 'stdout');
}

async function benchWindow(): Promise<number> {
  await ensureBrowser();
  await build(stepNames.filter(isStale));
  const playwright = [commandOf('@playwright/test', 'playwright'), 'test', '--config', 'e2e/bench.config.ts'];
  return runScript([...playwright, ...windowRows.map((name) => `${name}.bench.ts`)], 'stdout');
}

if (wanted.length === 0 || solverRows.length > 0) process.exitCode = await benchSolvers();
if (windowRows.length > 0) process.exitCode = (await benchWindow()) || process.exitCode;
