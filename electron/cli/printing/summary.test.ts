import { expect, test } from 'vitest';
import { writeCsv } from '../../../solver/formats/csv.ts';
import { runJson } from './run-json.ts';
import { summariseRuns } from './summary.ts';

const design = { format: 1, name: 'Slab' };
const grid = { name: 'cut', normal: 2, at: 0, u: [0], v: [0] };
const vector = (x) => [
  [x, 0],
  [0, 0],
  [0, 0],
];
const run = {
  solver: 'fdtd',
  frequencies: [1e9, 2e9],
  ports: [],
  s: [],
  farField: [],
  currents: [],
  stats: { setupSeconds: 0, solveSeconds: 1 },
  diagnostics: [],
  rcs: [0.1, 10],
  reflectance: [0.25, 0.5],
  transmittance: [0.75, 0.5],
  resonances: [{ frequency: 1.5e9, q: 40 }],
  probes: [{ name: 'tip', position: [0, 0, 0], e: [vector(1), vector(2)], h: [vector(3), vector(4)] }],
  planarPatterns: [{ frequency: 1e9, flatAxis: 2, quantity: 'gain', step: 180, tm: [0.5, 2], te: [0, 0] }],
  fieldPlanes: [{ ...grid, frequency: 1e9, e: Float32Array.of(0.3, 0.4, 0, 0, 0, 0), h: new Float32Array(6) }],
  movies: [{ ...grid, component: 'E', interval: 1e-12, frames: new Float32Array(5) }],
  surfaceCurrents: [{ frequency: 1e9, corners: new Float32Array(9), current: new Float32Array(6) }],
};

test('the summary of a run without ports shows its field results', () => {
  const lines = summariseRuns(design, [{ design, run }])
    .split('\n')
    .map((line) => line.trim().replace(/ {2,}/g, ': '));
  expect(lines).toEqual(
    expect.arrayContaining([
      'RCS at 1 GHz: 0.1 m², -10.00 dBsm',
      'Reflectance at 2 GHz: 50.00 %',
      'Transmittance at 1 GHz: 75.00 %',
      'Resonance 1: 1.5 GHz, Q 40',
      'tip at 2 GHz: 2 V/m, 4 A/m',
      '2D gain at 1 GHz: 3.01 dB, 180° about z',
      'cut at 1 GHz: up to 500 mV/m, 0 A/m',
    ]),
  );
});

test('JSON has plain lists, and none of the bulky grids', () => {
  const { fieldPlanes, movies, surfaceCurrents, rcs } = JSON.parse(JSON.stringify(runJson({ design, run })));
  expect([fieldPlanes[0].e, movies[0].frames, surfaceCurrents, rcs]).toEqual([
    [0.3, 0.4, 0, 0, 0, 0],
    undefined,
    undefined,
    [0.1, 10],
  ]);
});

test('CSV has a row for each frequency and resonance', () => {
  const [heading, ...rows] = writeCsv([run])
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  const column = (name) => rows.map((row) => row[heading.indexOf(name)]).join();
  expect(['rcs_m2', 'reflectance', 'tip_hx_re', 'resonance_q'].map(column)).toEqual([
    '0.1,,10',
    '0.25,,0.5',
    '3,,4',
    ',40,',
  ]);
});
