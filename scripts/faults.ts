// `npm run test:faults`: the tests with real faults, in as many rounds as would be too slow for `npm test`.
import { build, isStale, stepNames } from './build-steps.ts';
import { commandOf, runScript } from './run-script.ts';

await build(stepNames.filter(isStale));
process.env.FIELDWRIGHT_FAULTS = 'full';
const vitest = [commandOf('vitest'), 'run', '--config', 'scripts/vitest.config.ts', '--reporter=verbose'];
process.exitCode = await runScript([...vitest, 'electron/store/faults', ...process.argv.slice(2)], 'stdout');
