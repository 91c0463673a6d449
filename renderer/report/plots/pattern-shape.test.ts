import { expect, it } from 'vitest';
import { ringsOf } from './pattern-shape.ts';

it('puts each direction of a pattern at a radius that falls by a third for 10 dB', () => {
  // At θ = 0, 90° and 180°, for φ = 0, 90°, 180° and 270°.
  const gainTheta = Float32Array.of(...[0.1, 0.1, 0.1, 0.1], ...[10, 1, 0.1, 1e-5], ...[0, 0, 0, 0]);
  const rings = ringsOf({ step: 90, gainTheta, gainPhi: new Float32Array(12) }, 10, 2);
  const near = (point) => point.map((value) => expect.closeTo(value, 6));
  expect(rings[0][0]).toEqual(near([0, 0, 1 / 3]));
  const horizon = [
    [1, 0, 0],
    [0, 2 / 3, 0],
    [-1 / 3, 0, 0],
    [0, 0, 0],
    [1, 0, 0],
  ];
  expect(rings[1]).toEqual(horizon.map(near));
  expect(rings[2][0]).toEqual(near([0, 0, 0]));
});
