import { expect, test } from 'vitest';
import { seededRandom } from '../../base/seeded-random.ts';
import { averagedByBruteForce, cellsOf } from './brute-force.fixture.ts';
import { CubeAverager } from './cube-averaging.ts';
import { sarVolume } from './volume.ts';

/** `fill` gives the fraction of a cell that is tissue, its density and its SAR, from its centre. */
function body(lines, fill) {
  const cells = [];
  const spans = lines.map((each) => each.slice(1).map((to, i) => [(each[i] + to) / 2, to - each[i]]));
  for (const [z, dz] of spans[2]) {
    for (const [y, dy] of spans[1]) {
      for (const [x, dx] of spans[0]) {
        const [fraction, density, sar] = fill(x, y, z);
        cells.push([1, density, density * sar].map((value) => value * fraction * dx * dy * dz));
      }
    }
  }
  const [filled, mass, power] = [0, 1, 2].map((n) => Float64Array.from(cells, (cell) => cell[n]));
  return { grid: { lines, filled, mass }, power };
}
const evenLines = (count, step) => [0, 1, 2].map(() => Array.from({ length: count + 1 }, (_, i) => i * step));

/** A lump with a wavy skin, a cavity and stray islands, of fat, muscle and bone, on a ragged grid. */
function lump(seed) {
  const random = seededRandom(seed);
  const lines = [0, 1, 2].map(() => {
    const widths = Array.from({ length: 11 }, () => 0.0015 + 0.0025 * random());
    const total = widths.reduce((a, b) => a + b);
    return [0, ...widths].map((_, i) => widths.slice(0, i).reduce((a, b) => a + b, -total / 2));
  });
  return body(lines, (x, y, z) => {
    const depth = 0.014 + 0.003 * Math.sin(300 * x + seed) * Math.cos(250 * y) - Math.hypot(x, y, z);
    const isCavity = Math.hypot(x - 0.005, y + 0.004, z) < 0.003;
    const fraction = isCavity ? 0 : Math.max(random() < 0.02 ? 1 : 0, Math.min(1, 0.5 + depth / 0.002));
    return [fraction, [911, 1090, 1908][Math.floor(3 * random())], Math.exp(80 * x) * (0.5 + random())];
  });
}

test.each([
  [1, 1e-3],
  [3, 10e-3],
])('each cube of an irregular body is that of the brute-force twin (seed %d, %d kg)', (seed, mass) => {
  const { grid, power } = lump(seed);
  const wanted = averagedByBruteForce(cellsOf(grid, power), mass);
  const got = new Map();
  new CubeAverager(grid, power).visitCubes(mass, (cell, sar, cube) => got.set(cell, { sar, kind: cube().kind }));
  expect(new Set([...wanted.values()].map(({ kind }) => kind)).size).toBe(2);
  expect(got.size).toBe(wanted.size);
  for (const [cell, { sar, kind }] of wanted) {
    expect(got.get(cell).kind).toBe(kind);
    expect(got.get(cell).sar / sar).toBeCloseTo(1, 5);
  }
});

test.each([1e-3, 10e-3])('a field that dies away from a flat face peaks in the cube on that face (%d kg)', (mass) => {
  const [depth, step] = [0.012, 0.001];
  // The block's edges stay dark, since cubes there take in air and reach less deep.
  const isLit = (x) => Math.abs(x - 0.032) < 0.012;
  const inCell = (z) => (Math.exp(-z / depth) * Math.sinh(step / (2 * depth))) / (step / (2 * depth));
  const { grid, power } = body(evenLines(64, step).with(2, evenLines(24, step)[2]), (x, y, z) => [
    1,
    1000,
    isLit(x) && isLit(y) ? inCell(z) : 0,
  ]);
  const side = Math.cbrt(mass / 1000);
  const peak = new CubeAverager(grid, power).peak(mass);
  expect(peak.sar / ((depth / side) * (1 - Math.exp(-side / depth)))).toBeCloseTo(1, 3);
  expect(peak.center[2]).toBeCloseTo(side / 2, 6);
});

test('a body that is lighter than the cube has no peak', () => {
  const { grid, power } = body(evenLines(5, 0.003), () => [1, 1000, 2]);
  const averager = new CubeAverager(grid, power);
  expect([averager.peak(1e-3)?.sar, averager.peak(10e-3)]).toEqual([expect.closeTo(2, 5), undefined]);
});

test('a volume that is too large has its cells joined, and keeps its power', () => {
  const { grid, power } = body(evenLines(12, 0.001), (x) => [1, 1000, 1000 * x]);
  const { lines, sar, tissue } = sarVolume(grid, power, new Uint16Array(power.length).fill(3), 300);
  expect(sar).toHaveLength(6 ** 3);
  expect(sar[1]).toBeCloseTo(500 * (lines[0][1] + lines[0][2]), 5);
  expect(new Set(tissue)).toEqual(new Set([3]));
});
