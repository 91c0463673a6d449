import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { distance } from '../../../solver/geometry/vector.ts';
import { plainTriangles } from '../../../solver/model/shapes/plain-triangles.ts';
import { paletteOf, pngAddress } from '../charts/bitmap.ts';
import { rasterized } from '../charts/rasterize.ts';
import { scaleOf } from './field-scales.ts';
import { valuesOf } from './field-values.ts';
import { sliceOf } from './model-section.ts';
import { resampled } from './plane-grid.ts';

test('a graded plane is drawn to scale, with the earlier axis to the right and the later upward', () => {
  // With y as the normal, u is z and v is x.
  const grid = { normal: 1, at: 0, u: [0, 0.1, 2], v: [0, 3, 3.5, 4] };
  const values = Float32Array.from(grid.v.flatMap((x) => grid.u.map((z) => x + 10 * z)));
  const pixels = resampled(grid, values, { width: 2, height: 2 }, true);
  for (const [i, value] of [16, 18, 6, 8].entries()) expect(pixels[i]).toBeCloseTo(value, 4);
});

test('an animation follows exp(+jωt)', () => {
  // E = 2 x̂ + j ŷ
  const field = Float32Array.of(2, 0, 0, 1, 0, 0);
  const quarterTurn = 9;
  expect(valuesOf(field, 0, 'Animation', 0)[0]).toBeCloseTo(2);
  expect(valuesOf(field, 1, 'Animation', quarterTurn)[0]).toBeCloseTo(-1);
  expect(valuesOf(field, 1, 'Phase')[0]).toBeCloseTo(90);
  expect(valuesOf(field, 2, 'Phase')[0]).toBeNaN();
  expect(valuesOf(field, undefined, 'dB')[0]).toBeCloseTo(10 * Math.log10(5));
});

test('a colour scale that stops short of a singular peak says so', () => {
  const field = new Float32Array(600).map((_, i) => (i === 0 ? 1000 : Number(i % 6 === 0)));
  const scale = scaleOf([field], undefined, 'Magnitude', 'V/m');
  expect(scale.isClipped).toBe(true);
  expect(scale.high).toBeLessThan(2);
});

test('a bitmap runs from one end of viridis to the other, and is clear where there is no value', () => {
  const palette = paletteOf({ ramp: 'magnitude', low: 0, high: 2 });
  const address = pngAddress(
    Uint8Array.from([0, 5, NaN], (value) => palette.indexOf(value)),
    3,
    palette,
  );
  const png = decode(Buffer.from(address.split(',')[1], 'base64'));
  expect([...png.data].map((index) => png.palette[index])).toEqual([
    [68, 1, 84, 255],
    [253, 231, 37, 255],
    [0, 0, 0, 0],
  ]);
});

test.each([
  ['through a box', 1, 0.5],
  ['along its foot', 1, 0],
  ['along its top', 1, 1],
  ['along a sheet', 0, 0],
])('a cut %s is its rim', (_, height, at) => {
  const lines = sliceOf(plainTriangles({ type: 'box', min: [0, 0, 0], max: [3, 2, height] }), 2, at, 1e-9);
  const distinct = new Map(lines.map((line) => [line.map(String).sort().join(), distance(...line)]));
  expect([...distinct.values()].reduce((sum, length) => sum + length, 0)).toBeCloseTo(10);
});

test('the nearer surface hides the further', () => {
  const triangle = (side, depth) => [0, 0, depth, side, 0, depth, 0, side, depth];
  const corners = Float32Array.from([...triangle(1.5, 1), ...triangle(2.5, 0)]);
  expect([...rasterized(corners, (point) => point, { width: 2, height: 2 })]).toEqual([0, 1, 1, -1]);
});
