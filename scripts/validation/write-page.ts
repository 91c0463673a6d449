// `npm run docs:validation [-- CASE...]`: solves the cases, prints their errors and writes them into docs/validation.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { suggestName } from '../../solver/base/diagnostic.ts';
import { build, isStale } from '../build-steps.ts';
import { root } from '../run-script.ts';
import { cases, checksOf, errorsOf } from './cases.ts';
import { errorsIn, errorText, keyOf, toleranceText, withErrors } from './table.ts';

const path = join(root, 'docs', 'validation.md');
const names = cases.map(({ name }) => name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no case '${unknown}'. ${suggestName(unknown, names)}`);
  process.exit(2);
}
if (isStale('kernels')) await build(['kernels']);

const tally = { passed: 0, failed: 0 };
for (const held of cases.filter(({ name }) => wanted.includes(name))) {
  // A case that can no longer be solved must not keep its old errors.
  const found = await errorsOf(held).catch((cause) => {
    console.error(`${held.name} could not be solved. ${cause.message}`);
    return checksOf(held).map((check) => ({ ...check, error: Infinity }));
  });
  const page = readFileSync(path, 'utf8');
  const errors = errorsIn(page);
  for (const { error, ...check } of found) {
    const [key, text] = [keyOf(held, check), errorText(check, error)];
    errors.set(key, text);
    tally[error <= check.tolerance ? 'passed' : 'failed']++;
    console.log(`${key.padEnd(48)}${text.padEnd(18)} of ${toleranceText(check)}`);
  }
  writeFileSync(path, withErrors(page, errors));
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
