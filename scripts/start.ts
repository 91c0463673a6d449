// `npm start [-- ARG...]`: builds what is stale, then acts as the `fieldwright` command.
import { build, isStale, type StepName } from './build-steps.ts';

const windowless = ['run', 'check', 'sweep', 'optimize', 'show', 'convert', 'template', 'delete'].includes(
  process.argv[2],
);
const needed: StepName[] = windowless ? ['kernels', 'node'] : ['kernels', 'node', 'window'];
await build(needed.filter(isStale));

// npm runs scripts from the project's root, but relative paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../dist/electron/cli/launcher.js', import.meta.url).href);
