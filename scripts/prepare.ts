// npm runs this before it packs, and when it installs from git or in a clone.
import { build, isStale, stepNames } from './build-steps.ts';

await build(stepNames.filter(isStale));
