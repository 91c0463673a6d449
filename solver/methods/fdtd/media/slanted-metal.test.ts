// Sheets and rims that lie aslant, against closed forms.

import { expect, test } from 'vitest';
import { c0, eta0 } from '../../../base/constants.ts';
import { made, outline, turned } from '../../../model/shapes/objects.fixture.ts';
import { solveDesign } from '../../solve.ts';
import { box, design, sphere } from '../designs.fixture.ts';
import { inCube, meshedOf, voxelized } from './meshing.fixture.ts';

const solve = (given) => solveDesign(design(given), 'fdtd', { threads: 1 });
const walls = { x: 'pec', y: 'pec', z: 'pec' };

async function resonanceError(wanted, direction, rest) {
  const { resonances } = await solve({
    sources: [{ type: 'electric', name: 'kick', position: [2, 1.3, 0], direction }],
    frequencies: { from: 0.95 * wanted, to: 1.05 * wanted, count: 3 },
    outputs: [{ type: 'resonances' }],
    mesh: { cell: 1 },
    ...rest,
  });
  expect(resonances.length).toBeGreaterThan(0);
  return Math.max(...resonances.map(({ frequency }) => Math.abs(frequency / wanted - 1)));
}

test.each([10, 45])('a guide of sheets turned by %d° has its cut-offs', async (angle) => {
  const sides = [-1, 1].flatMap((side) => [
    box(`x ${side}`, [10 * side, -8, -5], [10 * side, 8, 5]),
    box(`y ${side}`, [-10, 8 * side, -5], [10, 8 * side, 5]),
  ]);
  const guide = {
    objects: [turned({ type: 'group', name: 'guide', children: sides }, [0, 0, 1], angle)],
    domain: { min: [-15, -15, 0], max: [15, 15, 0], boundaries: { x: 'pec', y: 'pec' } },
  };
  expect(await resonanceError((c0 / 2) * Math.hypot(1 / 0.02, 1 / 0.016), [0, 0, 1], guide)).toBeLessThan(0.004);
  expect(await resonanceError(c0 / 0.04, [1, 2, 0], guide)).toBeLessThan(0.008);
});

test('a thin spherical shell rings at ka = 2.7437', async () => {
  const centre = [0.1, 0.2, 0.3];
  const shell = {
    objects: [sphere('outer', centre, 8.11), sphere('inner', centre, 8.1, 'vacuum')],
    domain: { min: [-10, -10, -10], max: [10, 10, 10], boundaries: walls },
  };
  expect(await resonanceError((2.743707 * c0) / (2 * Math.PI * 0.0081), [1, 1, 1], shell)).toBeLessThan(0.008);
});

test('a strip turned by 45° in a round tube has the impedance of the conformal map', async () => {
  // A strip of width w acts as a wire of radius w/4. The line is shorted by the wall at its end.
  const [width, radius, length, frequency] = [4, 10, 30, 2e8];
  const impedanceOf = async (extra) => {
    const { ports } = await solve({
      objects: [
        box('block', [-11, -11, 0], [11, 11, length + extra]),
        made('cylinder', 'bore', { from: [0, 0, 0], to: [0, 0, length + extra], radius, material: 'vacuum' }),
        turned(box('strip', [-width / 2, 0, 2], [width / 2, 0, length + extra]), [0, 0, 1], 45),
      ],
      ports: [{ type: 'lumped', name: 'p', min: [0, 0, 0], max: [0, 0, 2], direction: '+z' }],
      domain: { min: [-11, -11, 0], max: [11, 11, length + extra], boundaries: walls },
      frequencies: [frequency],
      mesh: { cell: 1 },
      fdtd: { waveform: { type: 'gaussian' } },
    });
    return ports[0].impedance[0][1];
  };
  const perPhase = ((await impedanceOf(0)) - (await impedanceOf(-10))) / ((2 * Math.PI * frequency * 0.01) / c0);
  expect(Math.abs(perPhase / ((eta0 / (2 * Math.PI)) * Math.log((4 * radius) / width)) - 1)).toBeLessThan(0.015);
});

test.each([
  [[0, 0, 1], 45],
  [[1, 2, 3], 40],
])('a stripline turned about %j by %d° carries its wave at the speed of light', async (axis, angle) => {
  const line = [box('cavity', [-10, -5, -3], [10, 5, 3], 'vacuum'), box('strip', [-11, -2, 0], [11, 2, 0])];
  const shorted = {
    objects: [box('block', [-13, -13, -13], [13, 13, 13]), ...line.map((part) => turned(part, axis, angle))],
    domain: { min: [-13, -13, -12], max: [13, 13, 12], boundaries: walls },
    sources: [{ type: 'electric', name: 'kick', position: [0, 0, 1.7], direction: [0, 0, 1] }],
  };
  expect(await resonanceError(c0 / 0.04, [0, 0, 1], shorted)).toBeLessThan(0.01);
});

test('a lossy strip has the same Q however it is turned, though most of its loss is at its rims', async () => {
  const qOf = async (axis, angle) => {
    const line = [box('cavity', [-10, -5, -3], [10, 5, 3], 'vacuum'), box('strip', [-11, -2, 0], [11, 2, 0], 'alloy')];
    const { resonances } = await solve({
      materials: { alloy: { sigma: 3e6 } },
      objects: [box('block', [-13, -13, -13], [13, 13, 13]), ...line.map((part) => turned(part, axis, angle))],
      domain: { min: [-13, -13, -7], max: [13, 13, 7], boundaries: walls },
      sources: [{ type: 'electric', name: 'kick', position: [0, 0, 1.7], direction: [0, 0, 1] }],
      frequencies: { from: 7e9, to: 8e9, count: 3 },
      outputs: [{ type: 'resonances' }],
      mesh: { cell: 1 },
    });
    return resonances[0].q;
  };
  const straight = await qOf([0, 0, 1], 0);
  for (const turn of [await qOf([0, 0, 1], 45), await qOf([1, 0, 0], 30)])
    expect(Math.abs(turn / straight - 1)).toBeLessThan(0.15);
});

test('a sheet through the centres of the cells stays in one piece', () => {
  const wing = turned(made('polygon', 'wing', { points: outline([1, -1, 11, -7, 11, 7, 1, 1]) }), [1, 0, 0], 45);
  for (const mesh of [{}, { cell: 0.6 }]) expect(voxelized(inCube([wing], { mesh })).errors).toEqual([]);
});

test('a slanted gap gets cells across it', () => {
  const strips = [box('a', [-8, 0.3, 0], [8, 5, 0]), box('b', [-8, -5, 0], [8, -0.3, 0])];
  const { mesh } = meshedOf(inCube(strips.map((strip) => turned(strip, [0, 0, 1], 30))));
  expect(Math.max(...mesh.sizesAt(mesh.coordinatesOf([0, 0, 0])))).toBeLessThan(0.3e-3);
});
