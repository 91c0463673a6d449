// `npm run build [-- STEP...]`: builds everything into dist, or only the steps named. `--stale` skips what is up to date.
import { build, isStale, type StepName, stepNames } from './build-steps.ts';
import { tellUntracked } from './project-files.ts';

const args = process.argv.slice(2);
const wanted = args.filter((arg) => arg !== '--stale') as StepName[];
const unknown = wanted.find((name) => !stepNames.includes(name));
if (unknown) {
  console.error(`There is no build step '${unknown}'. Choose from ${stepNames.join(', ')}.`);
  process.exit(2);
}
tellUntracked();
await build((wanted.length > 0 ? wanted : stepNames).filter((name) => !args.includes('--stale') || isStale(name)));
