import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openBytes, openFile } from '../host/files/open.ts';
import { readProject } from '../host/store/project-file.ts';
import { dipole, endlessDipole } from '../scratch.fixture.ts';
import { workplace } from './cli.fixture.ts';

const deck = (wire) => `CM A dipole\nCE\n${wire}\nGE 0\nEX 0 1 6 0 1 0\nFR 0 1 0 0 300 0\nEN\n`;
const thinWire = 'GW 1 11 0 0 -0.2375 0 0 0.2375 0.001';

test('run solves with both solvers and writes every kind of file, and show reads them back', async () => {
  const { fieldwright, json, files, read } = workplace();
  const outputs = '-o a.fwp -o a.s1p -o a.csv -o a.html';
  const { status, stdout } = await fieldwright(`run dipole.json --solver fdtd,mom --accuracy draft ${outputs}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/FDTD +MoM\n[\s\S]*Gain at 300 MHz +2\.\d+ dBi +2\.\d+ dBi/);
  expect(files()).toEqual(['a-fdtd.s1p', 'a-mom.s1p', 'a.csv', 'a.fwp', 'a.html', 'dipole.json']);
  expect(read('a.html')).toContain(dipole.name);
  expect(read('a-mom.s1p')).toContain('(MoM)');

  const { runs } = await json('show a.fwp -o again.csv');
  expect(runs.map(({ solver, stale }) => `${solver} ${stale}`)).toEqual(['fdtd false', 'mom false']);
  expect(read('again.csv')).toBe(read('a.csv'));
});

test('--json follows the contract, with the options applied', async () => {
  const { runs } = await workplace().json('run dipole.json --frequency 150MHz --set L=95cm --threads 1');
  expect(runs).toMatchObject([{ solver: 'mom', frequencies: [150e6], ports: [{ name: 'feed' }] }]);
  const [{ ports, s, farField }] = runs;
  // A dipole near its first resonance has about 70 Ω and 2.15 dBi.
  expect(Math.abs(ports[0].impedance[0][0] - 70)).toBeLessThan(5);
  expect(farField[0].maxGain).toBeCloseTo(2.15, 1);
  expect(Object.keys(farField[0])).toEqual(expect.arrayContaining(['efficiency', 'maxDirectivity', 'phi', 'theta']));
  expect(farField[0]).not.toHaveProperty('pattern');
  expect(s).toEqual([[[[expect.any(Number), expect.any(Number)]]]]);
});

test('output far larger than a pipe arrives whole', async () => {
  const { json } = workplace({ 'wide.json': { ...dipole, frequencies: { from: 2e8, to: 4e8, count: 2001 } } });
  expect((await json('run wide.json')).runs[0].s).toHaveLength(2001);
});

test('a project keeps its runs through run and convert, and its design unless a run has a copy', async () => {
  const { fieldwright, folder } = workplace();
  async function lengthsAfter(line) {
    expect((await fieldwright(line)).status).toBe(0);
    const { design, runs } = readProject(join(folder, 'a.fwp'));
    return [design.parameters.L, runs.map((record) => record.design.parameters.L)];
  }
  expect(await lengthsAfter('run dipole.json -o a.fwp')).toEqual([475, [475]]);
  expect(await lengthsAfter('run a.fwp --set L=400 -o a.fwp')).toEqual([475, [475, 400]]);
  expect(await lengthsAfter('run dipole.json --set L=410 -o a.fwp')).toEqual([410, [475, 400, 410]]);
  expect(await lengthsAfter('convert dipole.json a.fwp --set L=420')).toEqual([420, [475, 400, 410]]);
  expect(await lengthsAfter('run dipole.json -o a.fwp')).toEqual([420, [475, 400, 410, 475]]);
});

test('a deck converts to a design that check estimates alike', async () => {
  const { fieldwright, json } = workplace({ 'A.NEC': deck(thinWire) });
  expect((await fieldwright('convert A.NEC a.json')).status).toBe(0);
  const [fromDeck, fromDesign] = await Promise.all(
    ['A.NEC', 'a.json'].map((f) => json(`check ${f} --solver mom,fdtd`)),
  );
  expect(fromDeck.runs).toEqual(fromDesign.runs);
  expect(fromDeck.runs).toMatchObject([
    { solver: 'mom', stats: { unknowns: expect.any(Number) }, estimate: { seconds: expect.any(Number) } },
    { solver: 'fdtd', stats: { cells: expect.any(Number) }, estimate: { memoryBytes: expect.any(Number) } },
  ]);
});

const twoRuns = deck(thinWire).replace('EN', 'XQ\nLD 4 1 6 6 100\nNE 0 1 1 1 .1\nEN');

test('each configuration gets a run, through a project too', async () => {
  const { fieldwright, json, read } = workplace({ 'a.nec': twoRuns });
  expect((await fieldwright('convert a.nec a.fwp')).status).toBe(0);
  const { runs } = await json('run a.fwp --frequency 310MHz -o a.fwp -o a.csv');
  expect(runs).toMatchObject([
    { configuration: 'Run 1', frequencies: [310e6] },
    { configuration: 'Run 2', frequencies: [310e6], probes: [{ name: 'probe1' }] },
  ]);
  // The load is in series with the source.
  expect(runs[1].ports[0].impedance[0][0] - runs[0].ports[0].impedance[0][0]).toBeCloseTo(100, 6);
  expect(read('a.csv')).toMatch(/,configuration,.*probe1_ez_re.*,Run 1,.*,Run 2,/s);
  expect((await fieldwright('convert a.fwp b.nec --configuration θ')).stderr).toContain('Choose from Run 1, Run 2');
  expect((await fieldwright('convert a.fwp b.nec')).status).toBe(0);
  expect(read('b.nec')).toMatch(/^NX$.*^LD 0 1 6 6 100 /ms);
});

test('a script makes a design, and only a file on disk brings in the meshes beside it', async () => {
  const mesh = (file) => ({ format: 1, objects: [{ type: 'mesh', name: 'part', material: 'pec', file }] });
  const { fieldwright, read, folder } = workplace({
    'cube.ts':
      "add.box({ name: 'cube', material: 'pec', min: [0, 0, 0], max: [1, 1, 1] });\ndesign.frequencies = [1e6];",
    'part.json': mesh('cube.stl'),
    'nosy.json': mesh('dipole.json'),
  });
  expect(await fieldwright('convert cube.ts cube.stl')).toMatchObject({ status: 0 });
  await fieldwright('convert part.json whole.json');
  expect(Object.keys(JSON.parse(read('whole.json')).files)).toEqual(['cube.stl']);
  expect((await openFile(join(folder, 'nosy.json'))).design.files).toBeUndefined();
  expect((await openBytes(join(folder, 'part.json'), Buffer.from(read('part.json')))).design.files).toBeUndefined();
});

const badFiles = {
  'radius.json': { ...dipole, objects: [{ ...dipole.objects[0], radius: -1 }] },
  'huge.json': { ...dipole, mesh: { cell: 0.01 } },
  'syntax.json': '{\n"format": 1,\n}',
  'sunk.nec': deck(thinWire).replace('GE 0', 'GE 1\nGN 1'),
  'notes.fwp': 'my notes',
  'a.maa': '',
  'a.s2p': '',
};

test.each([
  ['run radius.json -o a.fwp', /objects\[0\]\.radius/],
  ['run huge.json --solver mom,fdtd', /\(FDTD\)/],
  ['check syntax.json', /line 3/],
  ['check sunk.nec --solver mom', /error.*line \d/],
  ['run missing.json', /no such file/],
  ['run dipole.json -o a.csv -o notes.fwp', /not a Fieldwright project/],
  ['run dipole.json -o a.s2p', /'a\.s1p'/],
  ['run dipole.json -o a.docx', /names no format/],
  ['run dipole.json -o dipole.json', /--json/],
  ['run dipole.json -o nowhere/a.html', /does not exist/],
  ['run dipole.json --set Q=1', /'Q'/],
  ['run dipole.json --threads 0', /whole number/],
  ['run dipole.json --solver fdtf', /Did you mean 'fdtd'/],
  ['run dipole.json --configuration wet', /no configuration 'wet'/],
  ['run dipole.json -o a.pdf --sections modle', /no section 'modle'/],
  ['run a.maa', /is empty/],
  ['run a.s2p', /holds no design/],
  ['show dipole.json', /holds no results/],
  ['sweep dipole.json', /Say what to vary/],
  ['chek dipole.json', /Did you mean 'check'/],
  ['convert dipole.json dipole.json', /the input itself/],
  ['serve notes.fwp', /not a Fieldwright project/],
])('%s is refused before any work', async (line, message) => {
  const { fieldwright, files, read } = workplace(badFiles);
  const before = files().map(read);
  const { status, stdout, stderr } = await fieldwright(`${line} --json`);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^(MoM|FDTD) +\d+ %/m);
  expect(status).toBe(2);
  const { runs, diagnostics } = JSON.parse(stdout);
  expect([runs, diagnostics.some(({ severity }) => severity === 'error')]).toEqual([[], true]);
  expect(files().map(read)).toEqual(before);
});

test('Ctrl-C stops a run, and the project gets the runs that had finished', async () => {
  const { start, files, folder } = workplace({ 'long.json': endlessDipole });
  const { child, ended, prints } = start('run long.json --solver fdtd,mom -o a.fwp -o a.html --json'.split(' '));
  await prints('stderr', /FDTD +\d+ %/);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout).runs.map(({ solver }) => solver)]).toEqual([130, ['mom']]);
  expect(files()).toEqual(['a.fwp', 'dipole.json', 'long.json']);
  expect(readProject(join(folder, 'a.fwp')).runs).toHaveLength(1);
});

test.runIf(process.platform === 'linux')('without Electron it says so, serves, and starts a browser', async () => {
  const { start, folder, read, fieldwright } = workplace({ browser: '#!/bin/sh\necho "$1" > opened' });
  chmodSync(join(folder, 'browser'), 0o755);
  const env = { DISPLAY: '', WAYLAND_DISPLAY: '', BROWSER: join(folder, 'browser') };
  const { child, ended, printed, prints } = start(['dipole.json'], env);
  await prints('stdout', /^http:\/\/127\.0\.0\.1:\d+\/\w+\/\n$/);
  await vi.waitFor(() => expect(read('opened')).toMatch(/\/\n$/), 60_000);
  expect(read('opened')).not.toBe(printed.stdout);
  expect((await fetch(read('opened'))).url).toBe(printed.stdout.trim());
  expect(await (await fetch(printed.stdout)).text()).toContain('<title>');
  expect((await fieldwright(`serve --port ${new URL(printed.stdout).port}`)).stderr).toContain('is in use');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining('opens in a browser') });
});

test('an output that cannot be written is not blamed on a line of the deck', async () => {
  const { status, stderr } = await workplace({ 'a.nec': deck(thinWire) }).fieldwright('run a.nec -o nowhere/a.csv');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: Cannot write/m);
});

test('a design that no solver takes gets the errors of each', async () => {
  const domain = { min: [5, 5, 5], max: [6, 6, 6], boundaries: { x: 'periodic' } };
  const sphere = { type: 'sphere', name: 'ball', material: 'pec', center: [5.5, 5.5, 5.5], radius: 0.2 };
  const { fieldwright } = workplace({ 'none.json': { ...dipole, objects: [...dipole.objects, sphere], domain } });
  const { stderr } = await fieldwright('run none.json');
  for (const said of ['error (FDTD)', 'error (MoM)', 'No solver takes the design']) expect(stderr).toContain(said);
});
