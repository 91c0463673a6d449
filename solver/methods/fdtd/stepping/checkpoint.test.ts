import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CheckpointReader, writeCheckpoint } from '../../../results/checkpoint/file.ts';
import { removeCheckpoint } from '../../../results/checkpoint/stored.ts';
import { Stopped } from '../../../results/solver.ts';
import { solveDesign } from '../../solve.ts';
import { antenna, box, design, dipole, sphere, wire } from '../designs.fixture.ts';

function scratchPath() {
  const folder = mkdtempSync(join(tmpdir(), 'checkpoint '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'run');
}

const mesh = { accuracy: 'draft' };
const rod = (name, x) =>
  wire(name, [
    [x, 0, -237],
    [x, 0, 237],
  ]);
const designs = {
  'two ports, a far field and a movie': antenna([rod('a', 0), rod('b', 200)], 0.5, {
    mesh,
    ports: ['a', 'b'].map((name) => ({ type: 'wire', name, wire: name, at: 0.5 })),
    outputs: [
      { type: 'farField', frequency: 300e6 },
      { type: 'movie', axis: 'y', at: 0 },
    ],
  }),
  'two plane waves on a dispersive ball': design({
    mesh: { cell: 20 },
    materials: { wet: { epsR: 2, poles: [{ type: 'debye', deltaEps: 2, tau: 2e-10 }] } },
    objects: [sphere('ball', [0, 0, 0], 50, 'wet')],
    frequencies: [5e8],
    outputs: [{ type: 'rcsSweep', theta: 90, phi: [20] }],
  }),
  'a search for resonances': design({
    mesh: { cell: 5 },
    objects: [box('block', [0, 0, 0], [20, 20, 20], 'pec')],
    domain: { min: [0, 0, 0], max: [100, 60, 80], boundaries: ['pec', 'pec', 'pec'] },
    frequencies: { from: 2e9, to: 3.2e9, count: 2 },
    outputs: [{ type: 'resonances' }],
  }),
  'a continuous wave': antenna([dipole()], 0.5, {
    mesh,
    frequencies: [300e6],
    fdtd: { waveform: { type: 'continuous', frequency: 300e6 } },
  }),
};
const short = antenna([dipole()], 0.5, { mesh, outputs: [], fdtd: { steps: 200 } });

const results = (run) => ({ ...run, stats: { steps: run.stats.steps, cells: run.stats.cells } });

/** Stops after so many batches of steps. Gives the run if it got to its end first. */
async function solveForBatches(given, path, batches, options = {}) {
  const told = [];
  let left = batches;
  const report = ({ stage }) => {
    if (stage.startsWith('Stepping') && --left === 0) throw new Stopped();
  };
  const tell = ({ message }) => told.push(message);
  const run = await solveDesign(given, 'fdtd', { checkpoint: { path }, report, tell, ...options }).catch((error) => {
    if (!(error instanceof Stopped)) throw error;
  });
  return { run, told: told.join('\n'), batches: batches - left };
}

test.each(Object.keys(designs))(
  '%s: a run that is broken off five times has the same results to the bit',
  async (name) => {
    const path = scratchPath();
    const whole = await solveForBatches(designs[name], path, 1e9, { checkpoint: undefined, threads: 1 });
    // The last stop comes after the last step, in the fade if there is one.
    const stops = [1, ...[0.3, 0.6, 0.9, 1].map((fraction) => Math.ceil(fraction * whole.batches))];
    for (const [i, stop] of stops.entries()) {
      const { run, told } = await solveForBatches(designs[name], path, stop - (stops[i - 1] ?? 0), {
        threads: 1 + (i % 2),
      });
      expect(run).toBeUndefined();
      expect(told).toMatch(i === 0 ? /^$/ : /^Resumed/);
    }
    for (const note of [/^Resumed/, /holds the whole run/]) {
      const { run, told, batches } = await solveForBatches(designs[name], path, 1e9);
      expect([batches, told]).toEqual([0, expect.stringMatching(note)]);
      expect(results(run)).toStrictEqual(results(whole.run));
    }
    removeCheckpoint(path);
    expect(readdirSync(join(path, '..'))).toEqual([]);
  },
);

test('a checkpoint of one thread goes on with three', async () => {
  const wave = { planeWave: { direction: [1, 1, 0], polarization: [0, 0, 1] }, outputs: [{ type: 'rcs' }] };
  const large = {
    ...designs['two plane waves on a dispersive ball'],
    ...wave,
    mesh: { cell: 8 },
    fdtd: { steps: 150 },
  };
  const path = scratchPath();
  const whole = await solveDesign(large, 'fdtd', { threads: 1 });
  await solveForBatches(large, path, 1, { threads: 1 });
  const { run, told } = await solveForBatches(large, path, 1e9, { threads: 3 });
  expect([run.stats.threads, told]).toEqual([3, expect.stringMatching(/^Resumed/)]);
  expect(results(run)).toStrictEqual(results(whole));
});

function rewriteHeader(path, change) {
  const reader = new CheckpointReader(path);
  const [header, ...finished] = reader.values();
  reader.close();
  writeCheckpoint(path, [{ ...header, ...change }, ...finished], []);
}

test.each([
  [
    'a flipped bit',
    'is damaged',
    (path, bytes) => writeFileSync(path, bytes.with(bytes.length >> 1, bytes[bytes.length >> 1] ^ 1)),
  ],
  ['a missing end', 'is damaged', (path, bytes) => writeFileSync(path, bytes.subarray(0, -100))],
  ['hardly a start', 'is damaged', (path, bytes) => writeFileSync(path, bytes.subarray(0, 9))],
  ['another design', 'is of another design', (path) => rewriteHeader(path, { design: '0' })],
  ['another kernel', 'another version', (path) => rewriteHeader(path, { program: '0' })],
  ['another operator', 'another version', (path) => rewriteHeader(path, { operator: 0 })],
])('a checkpoint with %s is reported, set aside and not used', async (_, cause, spoil) => {
  const path = scratchPath();
  await solveForBatches(short, path, 2);
  spoil(path, readFileSync(path));
  const spoilt = readFileSync(path);
  const { run, told } = await solveForBatches(short, path, 1e9);
  expect(told).toContain(cause);
  expect(told).not.toContain('Resumed');
  expect(readFileSync(`${path}.old`).equals(spoilt)).toBe(true);
  expect(results(run)).toStrictEqual(results(await solveDesign(short, 'fdtd')));
});

test('the keys in the file stay the same, so that an earlier checkpoint resumes', async () => {
  const path = scratchPath();
  const stored = () => {
    const reader = new CheckpointReader(path);
    const values = reader.values();
    reader.close();
    return values;
  };
  await solveForBatches(short, path, 1);
  const [{ current }] = stored();
  expect(Object.keys(current)).toEqual(['course', 'tape', 'findings']);
  expect(Object.keys(current.tape)).toEqual(['steps', 'traces', 'frames']);
  await solveForBatches(short, path, 1e9);
  expect(Object.keys(stored()[1])).toEqual(['course', 'tape', 'findings', 'sums']);
});

test('an edit of the design makes its checkpoint stale, and a new title does not', async () => {
  const path = scratchPath();
  await solveForBatches(short, path, 1);
  expect((await solveForBatches({ ...short, name: 'Renamed' }, path, 1)).told).toContain('Resumed');
  const edited = { ...short, ports: [{ ...short.ports[0], impedance: 75 }] };
  expect((await solveForBatches(edited, path, 1)).told).toContain('another design');
});

test('a file that is no checkpoint is refused, and left alone', async () => {
  const path = scratchPath();
  writeFileSync(path, 'A thesis');
  await expect(solveForBatches(short, path, 1)).rejects.toThrow('is not a checkpoint');
  removeCheckpoint(path);
  expect(readFileSync(path, 'utf8')).toBe('A thesis');
});

test('a run that cannot write its checkpoint says so once, and goes on', async () => {
  const path = join(scratchPath(), 'in a folder that is not there');
  const run = await solveDesign(short, 'fdtd', { checkpoint: { path, intervalSeconds: 0 } });
  expect(run.diagnostics.filter(({ message }) => message.includes('Cannot write the checkpoint'))).toHaveLength(1);
  expect(run.stats.steps).toBe(200);
});

test('a run that is too short to be worth it keeps none', async () => {
  const path = scratchPath();
  await solveForBatches(short, path, 2, { checkpoint: { path, leastSeconds: 3600, intervalSeconds: 0 } });
  expect(existsSync(path)).toBe(false);
});
