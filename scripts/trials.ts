// `npm run trials [-- FAMILY... --seed N --count M]`
import { build, isStale } from './build-steps.ts';
import { runScript } from './run-script.ts';

if (isStale('kernels')) await build(['kernels']);
process.exitCode = await runScript(['scripts/trials/main.ts', ...process.argv.slice(2)], 'stdout');
