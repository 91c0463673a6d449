import { expect, test } from 'vitest';
import { ground, mismatch } from '../wires.fixture.ts';
import { surfaceSolver } from './solver.ts';
import { box, draft, lumped, sceneWith, solve } from './surfaces.fixture.ts';

const { PI, log } = Math;
const turned = (object, angle) => ({ ...object, transforms: [{ type: 'rotate', axis: [0, 0, 1], angle }] });
const line = { ports: [lumped('feed', '0 0 -1', '0 0 1')], frequencies: [930e6], ...draft };
const arms = [box('upper', '-2 0 1', '2 0 75'), box('lower', '-2 0 -75', '2 0 -1')];
const slantedArm = (side) => ({
  type: 'polygon',
  name: `arm${side}`,
  material: 'pec',
  points: [
    [-2, -1],
    [2, 3],
    [2, 75],
    [-2, 75],
  ].map(([x, z]) => [side * x, 0, side * z]),
});

test.each([
  ['turned', arms.map((arm) => turned(arm, 30)), 0.005],
  ['turned against each other', [turned(arms[0], 20), turned(arms[1], 75)], 0.01],
  ['turned, and cut on the slant', [1, -1].map((side) => turned(slantedArm(side), 53)), 0.02],
])('a line feeds a strip dipole alike when its arms are %s', async (_, objects, tolerance) => {
  expect(mismatch((await solve(objects, line)).z, (await solve(arms, line)).z)).toBeLessThan(tolerance);
});

test('a line feeds a turned sheet against the ground', async () => {
  const more = { ...line, ground, ports: [lumped('feed', '0 0 0', '0 0 1')] };
  expect(mismatch((await solve([turned(arms[0], 41)], more)).z, (await solve([arms[0]], more)).z)).toBeLessThan(0.005);
});

test('a flat ring has the inductance of a wire of a quarter of its width, the more nearly the finer the mesh', async () => {
  const disc = { type: 'disc', name: 'disc', material: 'pec', center: [0, 0, 0], radius: 31, innerRadius: 29 };
  const ring = { type: 'subtract', name: 'ring', material: 'pec', children: [disc, box('cut', '-1 -32 0', '1 -28 0')] };
  const more = { ports: [lumped('feed', '-1 -30.9 0', '1 -29 0', { direction: '+x' })], frequencies: [10e6] };
  const reactance = 2 * PI * 10e6 * 4e-7 * PI * 0.03 * (log((32 * 30) / 2) - 2);
  const [coarse, normal] = [await solve([ring], { ...more, ...draft }), await solve([ring], more)];
  expect(Math.abs(normal.z[1] / reactance - 1)).toBeLessThan(0.01);
  expect(coarse.z[1] - reactance).toBeGreaterThan(1.5 * (normal.z[1] - reactance));
});

test('coplanar strips have the impedance that the conformal map gives, and their rows draw no warning', async () => {
  const strips = [box('a', '0 0.1 0', '100 2.1 0'), box('b', '0 -2.1 0', '100 -0.1 0')];
  // An open line an eighth of a wavelength long has X = −Z₀. For small k, K(k)/K′(k) = π / (2 ln(4/k)).
  const more = {
    ports: [lumped('feed', '0 -0.1 0', '0.5 0.1 0', { direction: '+y' })],
    frequencies: [299792458 / 0.8],
  };
  const impedance = (376.73 * PI) / (2 * log(4 / (0.1 / 2.1)));
  expect(Math.abs(-(await solve(strips, more)).z[1] / impedance - 1)).toBeLessThan(0.02);
  const { diagnostics, estimate } = surfaceSolver().plan(sceneWith(strips, more), { threads: 1, memoryBytes: 1e9 });
  expect(estimate.leastAngle).toBeLessThan(2);
  expect(diagnostics).toEqual([]);
});
