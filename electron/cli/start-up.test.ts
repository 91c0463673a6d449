// What the built command loads. Its speed is the benchmark's business.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examplesFolder } from '../installation.ts';
import { workplace } from './cli.fixture.ts';

/** Notes each script that is read, required or imported, and each thread. An old Node only hands over. */
const witness = `
  const [fs, { registerHooks }] = [require('node:fs'), require('node:module')];
  const note = (what) => fs.appendFileSync('loaded', what + '\\n');
  const { readFileSync } = fs;
  fs.readFileSync = (file, ...rest) => (/\\.cjs$/.test(file) && note(file), readFileSync(file, ...rest));
  registerHooks?.({ load: (url, context, next) => (note(url), next(url, context)) });
  process.on('worker', () => note('a thread'));`;

/** The packages and source files that a command loads. The bundler heads each module in a chunk with its path. */
async function loadedBy(line: string) {
  const yagi = readFileSync(join(examplesFolder, 'yagi.nec'), 'utf8');
  const { start, read } = workplace({ 'witness.cjs': witness, 'yagi.nec': yagi });
  const { status, stderr } = await start(line.split(' '), { NODE_OPTIONS: '--require ./witness.cjs' }).ended;
  expect(status, stderr).toBe(0);
  const paths = read('loaded')
    .split('\n')
    .flatMap((file) =>
      /^(?!file:).*program.*\.cjs$/.test(file) ? (readFileSync(file, 'utf8').match(/(?<=^\/\/ )\S+$/gm) ?? []) : file,
    );
  return new Set(paths.map((path) => /.*node_modules[\\/]((@[\w-]+[\\/])?[\w.-]+)/.exec(path)?.[1] ?? path));
}

const heavy = [
  ...['better-sqlite3', 'pdfkit', 'react', 'react-dom', 'manifold-3d', 'occt-import-js', 'quickjs-emscripten-core'],
  ...['sucrase', 'chardet', 'ml-matrix', 'nifti-reader-js', 'ws', 'cbor-x', 'comlink', 'a thread'],
];

test.each([
  ['run dipole.json --solver mom', 'solver/formats/design-json.ts', 'solver/formats/nec/read.ts'],
  ['run yagi.nec --json', 'solver/formats/nec/read.ts', 'solver/formats/mmana/read.ts'],
])('%s loads its own reader, no heavy package and no thread', async (line, reader, otherReader) => {
  const loaded = await loadedBy(line);
  expect([...loaded]).toEqual(expect.arrayContaining(['zod', reader]));
  expect([...heavy, otherReader].filter((name) => loaded.has(name))).toEqual([]);
});

test('--version loads no design schema and no solver', async () => {
  const loaded = await loadedBy('--version');
  expect(['commander', 'zod', 'solver/solve.ts'].filter((name) => loaded.has(name))).toEqual(['commander']);
});

test('a run that needs them loads them', async () => {
  const loaded = await loadedBy('run dipole.json --solver mom --verify -o a.fwp -o a.pdf');
  expect([...loaded]).toEqual(expect.arrayContaining(['better-sqlite3', 'pdfkit', 'react', 'comlink', 'a thread']));
});
