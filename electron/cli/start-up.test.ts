// What the built command loads. Its speed is the benchmark's business.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { stepTetrahedron } from '../../solver/model/readers/mesh/step.fixture.ts';
import { examplesFolder, packageFolder } from '../host/system/installation.ts';
import { dipole } from '../scratch.fixture.ts';
import { workplace } from './cli.fixture.ts';

/** Notes each script that is read, required or imported, and each thread. An old Node only hands over. */
const tracer = `
  const [fs, { registerHooks }] = [require('node:fs'), require('node:module')];
  const note = (what) => fs.appendFileSync('loaded', what + '\\n');
  const { readFileSync } = fs;
  fs.readFileSync = (file, ...rest) => (/\\.cjs$/.test(file) && note(file), readFileSync(file, ...rest));
  registerHooks?.({ load: (url, context, next) => (note(url), next(url, context)) });
  process.on('worker', () => note('a thread'));`;

const contents = JSON.parse(readFileSync(join(packageFolder, 'dist', 'program', 'contents.json'), 'utf8'));

/** The packages and source files that a command loads. */
async function loadedBy(line: string) {
  const yagi = readFileSync(join(examplesFolder, 'yagi.nec'), 'utf8');
  const part = {
    ...dipole,
    objects: [...dipole.objects, { type: 'mesh', name: 'part', material: 'ptfe', file: 'a.step' }],
  };
  const { start, read } = workplace({
    'tracer.cjs': tracer,
    'yagi.nec': yagi,
    'a.step': stepTetrahedron,
    'part.json': part,
  });
  const { child, ended, prints } = start(line.split(' '), { NODE_OPTIONS: '--require ./tracer.cjs' });
  if (line.startsWith('serve')) {
    await prints('stdout', /^http/);
    // The thread that estimates meshes starts with the host.
    await vi.waitFor(() => expect(read('loaded').match(/[\\/]solve\.\w+\.cjs/g)).toHaveLength(2), 60_000);
    child.kill();
  }
  const { status, stderr } = await ended;
  expect(status ?? 0, stderr).toBe(0);
  const paths = read('loaded')
    .split('\n')
    .flatMap((file) => contents[basename(file)] ?? file);
  return new Set(paths.map((path) => /.*node_modules[\\/]((@[\w-]+[\\/])?[\w.-]+)/.exec(path)?.[1] ?? path));
}

const heavy = [
  ...['better-sqlite3', 'pdfkit', 'react', 'react-dom', 'manifold-3d', 'occt-import-js', 'quickjs-emscripten-core'],
  ...['sucrase', 'fflate', 'ml-matrix', 'nifti-reader-js', 'ws', 'cbor-x', 'comlink', 'a thread'],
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
  expect(['commander', 'zod', 'solver/methods/solve.ts'].filter((name) => loaded.has(name))).toEqual(['commander']);
});

test('a run that needs them loads them', async () => {
  const loaded = await loadedBy('run dipole.json --solver mom --verify -o a.fwp -o a.pdf');
  expect([...loaded]).toEqual(expect.arrayContaining(['better-sqlite3', 'pdfkit', 'react', 'comlink', 'a thread']));
});

test('the host starts without the STEP reader, which a STEP file loads', async () => {
  const loaded = await loadedBy('serve dipole.json --port 0');
  const needed = ['better-sqlite3', 'ws', 'cbor-x', 'comlink', 'a thread'];
  expect(heavy.filter((name) => loaded.has(name) && !needed.includes(name))).toEqual([]);
  expect([...(await loadedBy('convert part.json part.fwp'))]).toContain('occt-import-js');
});
