import { describe, expect, it } from 'vitest';
import { cross, dot } from '../../solver/geometry/vector.ts';
import { sceneOf } from '../../solver/model/resolve/resolve.ts';
import { trianglesOf } from '../../solver/model/shapes/tessellate.ts';
import { isSweepable, swept } from './sweep.ts';

const base = { format: 1, unit: 'm', parameters: { a: 2 }, frequencies: ['1 MHz'] };
const scope = sceneOf(base);
const sheet = (type, fields) => ({ type, name: 'sheet', material: 'pec', center: [10, 0, 0], ...fields });

/** With `a` changed after the sweep, so that a lost expression shows. */
async function volumeOf(object) {
  const { positions, indices } = await trianglesOf(
    sceneOf({ ...base, parameters: { a: 3 }, objects: [object] }).objects[0],
  );
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [p, q, r] = [0, 1, 2].map((k) => [...positions.slice(3 * indices[i + k], 3 * indices[i + k] + 3)]);
    sum += dot(p, cross(q, r)) / 6;
  }
  return sum;
}

describe('sweeping a sheet', () => {
  const tilted = { normal: [0, 3, 4] };
  const outward = { type: 'extrude', along: [0, 3, 4] };
  const round = { type: 'revolve', center: [0, 0, 0], axis: [0, 1, 0] };

  // Area times height, and Pappus's theorem. Round shapes are drawn with flat sides.
  it.each([
    [
      'a tilted rectangle',
      sheet('rectangle', { ...tilted, xAxis: [1, 1, 0], width: 'a + 1', height: 'a' }),
      outward,
      60,
    ],
    ['a tilted disc', sheet('disc', { ...tilted, radius: 'a' }), outward, 45 * Math.PI],
    ['a disc, aslant', sheet('disc', { radius: 'a' }), outward, 36 * Math.PI],
    ['a ring', sheet('disc', { ...tilted, radius: 'a', innerRadius: 1 }), outward, 40 * Math.PI],
    ['a disc, into a torus', sheet('disc', { radius: 'a' }), round, 180 * Math.PI ** 2],
    ['a turned rectangle', sheet('rectangle', { xAxis: [1, 1, 0], width: 'a', height: 1 }), round, 60 * Math.PI],
  ])('gives the volume of %s', async (_, from, sweep, volume) => {
    expect(Math.abs((await volumeOf(swept(from, sweep, scope, []))) / volume - 1)).toBeLessThan(0.01);
  });

  it('makes a true cylinder of a disc', () => {
    const solid = swept(sheet('disc', { radius: 'a' }), { type: 'extrude', along: [0, 0, '2*a'] }, scope, []);
    expect(solid).toMatchObject({ type: 'cylinder', name: 'sheet', to: [10, 0, '2*a'], radius: 'a' });
  });

  it('takes a box only if it is flat', () => {
    const boxes = [0, 1].map((z) => ({ type: 'box', min: [0, 0, 0], max: [1, 1, z] }));
    expect(boxes.map((box) => isSweepable(box, scope))).toEqual([true, false]);
  });
});
