// `npm run validate [-- FILTER...]`: the checks that are too slow for `npm test`.
import { build, isStale, type StepName } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

const needed: StepName[] = ['kernels', 'node'];
await build(needed.filter(isStale));
const vitest = [commandOf('vitest'), 'run', '--config', 'scripts/validation.vitest.config.ts'];
process.exitCode = await runScript([...vitest, ...process.argv.slice(2)], 'stdout');
