import { spawnSync } from 'node:child_process';
import { globSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../scratch.fixture.ts';

const chunk = (name: string) => `./${name}.0123456789ab.cjs`;

/** Gives what `expression` comes to, in a process whose `load` is the caching `require`. */
function program(chunks: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, code] of Object.entries(chunks)) writeFileSync(join(folder, chunk(name)), code);
  function run(expression: string) {
    const script = `const { cachingRequire } = require(${JSON.stringify(join(import.meta.dirname, 'code-cache.ts'))});
      const load = cachingRequire(require, process.cwd());
      console.log(JSON.stringify(${expression}));`;
    const { stdout, stderr, status } = spawnSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  return { folder, run, caches: () => globSync(join(folder, 'bytecode', '*', '*')) };
}

const answer = `load('${chunk('a')}').answer()`;
const chunks = { a: 'exports.answer = () => 42;' };

test('the bytecode of a function that has run is kept, and used', () => {
  const { folder, run } = program(chunks);
  expect(run(answer)).toBe(42);
  // Only the bytecode can still give 42. A real chunk would have changed its name.
  writeFileSync(join(folder, chunk('a')), chunks.a.replace('42', '43'));
  expect(run(answer)).toBe(42);
});

test('a cache that is cut short is replaced', () => {
  const { run, caches } = program(chunks);
  run(answer);
  truncateSync(caches()[0], 100);
  expect(run(answer)).toBe(42);
  expect(caches().map((file) => readFileSync(file).length > 100)).toEqual([true]);
});

test('it runs where no cache can be written', () => {
  const { folder, run } = program(chunks);
  writeFileSync(join(folder, 'bytecode'), 'a file in the way');
  expect(run(answer)).toBe(42);
});

test('a deferred chunk runs once, when it is first used', () => {
  const { run } = program({ 'deferred-b': 'globalThis.runs = (globalThis.runs ?? 0) + 1; exports.x = 7;' });
  const steps = '[globalThis.runs, b.x, b.x, runs]';
  expect(run(`((b) => ${steps})(load('${chunk('deferred-b')}'))`)).toEqual([null, 7, 7, 1]);
});
