import { expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { sceneOf } from '../../model/resolve/resolve.ts';
import { design, fdtd, resources, wire } from './designs.fixture.ts';
import { planFdtd } from './plan/plan.ts';

const frequency = 6e9;
const grid = (points, polarization = [0, 1, 0]) =>
  design({
    objects: [wire('bar', points, 0.1)],
    domain: { min: [-5, -5, -15], max: [5, 5, 15], boundaries: { x: 'periodic', y: 'periodic' } },
    planeWave: { direction: [0, 0, 1], polarization },
    frequencies: [frequency],
    outputs: [{ type: 'reflection' }],
    mesh: { cell: 1 },
  });
const across = (x, y0, y1, x1 = x) => [
  [x, y0, 0],
  [x1, y1, 0],
];

test.each([
  ['along an axis', grid(across(1.3, -5, 5)), 0.01],
  ['from corner to corner', grid(across(-5, -5, 5, 5), [1, 1, 0]), 0.01 / Math.SQRT2],
])('wires that run %s make a grid of reactance (p/λ)·ln(p/2πa)', async (_, given, pitch) => {
  const { reflectance } = await fdtd(given);
  const ratio = (pitch * frequency) / c0;
  // The second term is the first of the series for a pitch that is not small: ζ(3)/2·(p/λ)².
  const reactance = ratio * (Math.log(pitch / (2 * Math.PI * 1e-4)) + 0.601 * ratio ** 2);
  expect(Math.abs(Math.sqrt(1 / reflectance[0] - 1) / 2 / reactance - 1)).toBeLessThan(0.015);
});

test.each([
  [across(0, -5, 3), /no wire carries it on/],
  [across(0, -5, 5, 1), /no wire carries it on/],
  [across(0, -7, 7), /End it exactly on the face/],
  [across(5, -3, 3), /Shift the domain/],
])('a wire through %j is refused with its remedy', (points, message) => {
  expect(planFdtd(sceneOf(grid(points)), resources).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringMatching(message) },
  ]);
});
