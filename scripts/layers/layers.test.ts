import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { solverIds } from '../../solver/methods/descriptions.ts';
import { root } from '../run-script.ts';
import { importsOf, isTest, objection, sourceFiles, sourceImports, tiersOf } from './imports.ts';
import { order } from './order.ts';

const files = sourceFiles(root);
const imports = sourceImports(root);

test('no import points up, or to a folder beside its own', () => {
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.flatMap((each) => objection(each, order) ?? [])).toEqual([]);
});

test('the folders form no cycle', () => {
  // Kahn's algorithm, which does not rely on the order that is written down.
  let left = imports.map(({ from, to }) => [from, to].map(posix.dirname)).filter(([from, to]) => from !== to);
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const importers = new Set(left.map(([from]) => from));
    left = left.filter(([, to]) => importers.has(to));
  }
  expect([...new Set(left.map(String))]).toEqual([]);
});

test.for([
  ['solver/geometry/a.ts', "import type { A } from '../model/scene/a.ts';", 'above'],
  ['solver/methods/fdtd/a.ts', "export { a } from '../mom/a.ts';", 'beside'],
  ['solver/methods/fdtd/mesh/a.ts', "await import('../solver.ts');", 'above'],
  ['solver/runtime/a.ts', `new URL(\`../jobs/worker\${extname(import.meta.url)}\`, import.meta.url);`, 'above'],
  ['renderer/state/a.ts', "import '../panels/a.css';", 'above'],
  ['solver/new/a.ts', "import { a } from '../base/a.ts';", 'no place'],
])('in %s, `%s` would be caught', ([path, source, word]) => {
  expect(importsOf(path, source).map((each) => objection(each, order))).toEqual([expect.stringContaining(word)]);
});

test('no folder has 40 files', () => {
  const folders = Map.groupBy(files, posix.dirname);
  expect([...folders].filter(([, held]) => held.length >= 40).map(([folder]) => folder)).toEqual([]);
});

test('only the list of methods imports from their folders', () => {
  const inMethod = (path) => /^solver\/methods\/[^/]+\//.test(path);
  const users = imports.filter(({ from, to }) => inMethod(to) && !inMethod(from) && !from.startsWith('scripts/'));
  expect([...new Set(users.map(({ from }) => from))]).toEqual(['solver/methods/list.ts']);
});

test('nothing outside their folders tests for a method by its name', () => {
  const naming = new RegExp(`['"](${solverIds.join('|')})['"](?!\\])`);
  const others = files.filter((path) => !isTest(path) && !/^(e2e|scripts|solver\/methods\/[^/]+)\//.test(path));
  expect(others.filter((path) => naming.test(readFileSync(join(root, path), 'utf8')))).toEqual([]);
});

test("the manual's picture gives the same order", () => {
  const picture = readFileSync(join(root, 'docs', 'architecture.md'), 'utf8').replace(/\s+/g, ' ');
  const shown = ['electron', 'electron/cli', 'electron/host', 'renderer', 'renderer/report', 'solver', 'solver/model'];
  for (const folder of [...shown, 'solver/methods/fdtd', 'solver/methods/mom']) {
    const tiers = tiersOf(order[folder]).filter(([name]) => name !== '.');
    expect(picture).toContain(`${posix.basename(folder)}/ ${tiers.map((tier) => tier.join(' | ')).join(' > ')}`);
  }
});
