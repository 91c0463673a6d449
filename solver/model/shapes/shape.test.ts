// Shapes and triangles against the volumes and areas of elementary geometry.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsHold, grown } from '../../geometry/bounds.ts';
import { boundsOfPositions } from '../../geometry/triangles.ts';
import { norm, normalized, plus, times } from '../../geometry/vector.ts';
import { featuresOf } from './features.ts';
import {
  combined,
  filesOf,
  made,
  measure,
  objectsOf,
  outline,
  pointWithin,
  solidOf,
  turned,
} from './objects.fixture.ts';
import { shapeOf } from './shape.ts';
import { trianglesOf } from './tessellate.ts';

const { PI } = Math;
const origin = [0, 0, 0];
const ell = outline([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2]);
const cube = made('box', 'cube', { min: [-1, -1, -1], max: [1, 1, 1] });
const ball = made('sphere', 'ball', { center: origin, radius: 1 });
const rod = made('cylinder', 'rod', { from: [0, 0, -1], to: [0, 0, 1], radius: 0.5 });
const plate = made('rectangle', 'plate', { center: origin, width: 3, height: 2 });
const ring = { points: outline([1, 0, 2, 0, 1, 1]), center: origin, axis: [0, 1, 0] };
const skew = [
  { type: 'scale', factor: [1, 0.5, 2] },
  { type: 'rotate', axis: [1, 2, 3], angle: 40 },
  { type: 'mirror', normal: [1, 1, 0], center: [0.2, 0, 0] },
];

/** By the midpoint rule over lines along `axis`. */
function volumeByChords({ bounds: { min, max }, chords }, axis, count = 120) {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  let sum = 0;
  for (let i = 0; i < count * count; i++) {
    const [start, direction] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    start[u] = min[u] + (((i + 0.5) * 0.6180339887498949) % 1) * (max[u] - min[u]);
    start[v] = min[v] + ((i + 0.5) / count ** 2) * (max[v] - min[v]);
    direction[axis] = 1;
    for (const [from, to] of chords(start, direction)) sum += to - from;
  }
  return (sum * (max[u] - min[u]) * (max[v] - min[v])) / count ** 2;
}

describe.each([
  ['a box', cube, 8],
  ['a cylinder', rod, PI / 2],
  ['an ellipsoid', made('ellipsoid', 'a', { center: [1, 0, 0], radii: [1, 2, 0.5] }), (4 * PI) / 3],
  ['a cone', made('cone', 'a', { from: origin, to: [0, 2, 0], radius: 1 }), (2 * PI) / 3],
  ['a frustum', made('cone', 'a', { from: origin, to: [1, 0, 0], radius: 1, endRadius: 2 }), (7 * PI) / 3],
  ['an oblique extrusion', made('extrude', 'a', { points: ell, along: [0.5, 0, -2] }), 6],
  // Pappus: the area times the way that its centroid goes.
  ['a revolution', made('revolve', 'a', ring), (4 * PI) / 3],
  ['a part revolution', made('revolve', 'a', { ...ring, angle: 240 }), (8 * PI) / 9],
  ['a bored cube', combined('subtract', 'a', cube, rod), 8 - PI / 2],
  ['a lens', combined('intersect', 'a', ball, { ...ball, name: 'b', center: [1, 0, 0] }), (5 * PI) / 12],
  ['two balls', combined('union', 'a', ball, { ...ball, name: 'b', center: [1, 0, 0] }), (9 * PI) / 4],
])('%s', (_, object, volume) => {
  // The skewing keeps volumes.
  const solids = [solidOf(object), solidOf({ ...object, transforms: skew })];

  test('has its volume, by chords and by triangles', async () => {
    for (const [i, solid] of solids.entries()) {
      expect(volumeByChords(shapeOf(solid), i, 80) / volume).toBeCloseTo(1, 2);
      const triangles = await trianglesOf(solid);
      expect(measure(triangles).volume / volume).toBeCloseTo(0.997, 2);
      expect(boundsHold(grown(shapeOf(solid).bounds, 1e-6), boundsOfPositions(triangles.positions))).toBe(true);
    }
  });

  test('has a distance that agrees with its chords, and never overstates', () => {
    const lines = [fc.constantFrom(...solids), pointWithin(-2, 2), pointWithin(-1, 1).filter((d) => norm(d) > 0.1)];
    const property = fc.property(...lines, (solid, point, toward) => {
      const [shape, direction] = [shapeOf(solid), normalized(toward)];
      const [chords, distance] = [shape.chords(point, direction), shape.signedDistance(point)];
      fc.pre(Math.abs(distance) > 1e-9);
      expect(chords.some(([from, to]) => from < 0 && to > 0)).toBe(distance < 0);
      for (const end of chords.flat()) {
        expect(Math.abs(end)).toBeGreaterThan(Math.abs(distance) - 1e-9);
        expect(shape.signedDistance(plus(point, times(direction, end)))).toBeCloseTo(0, 7);
      }
    });
    return fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

test.each([
  ['a polygon', made('polygon', 'a', { points: ell }), 3],
  ['a ring', made('disc', 'a', { center: origin, radius: 1, innerRadius: 0.5 }), 0.75 * PI],
  ['a slotted plate', combined('subtract', 'a', plate, { ...plate, name: 'b', width: 2, height: 0.25 }), 5.5],
  ['a plate cut by a rod that ends on it', combined('subtract', 'a', plate, { ...rod, from: origin }), 6 - PI / 4],
  ["a ball's section", combined('intersect', 'a', ball, plate), PI],
])('%s has its area on any plane', async (_, object, area) => {
  for (const sheet of [solidOf(object), solidOf(turned(object, [1, 2, 0], 35))]) {
    expect(volumeByChords(shapeOf(sheet, 1e-6), 2) / (2e-6 * area)).toBeCloseTo(1, 2);
    expect(measure(await trianglesOf(sheet)).area / area).toBeCloseTo(1, 2);
  }
});

const imported = async (object) =>
  objectsOf([made('mesh', 'import', { file: 'a.stl' })], {
    files: filesOf('a.stl', await trianglesOf(solidOf(object))),
  })[0];

test('lines through the vertices and edges of a mesh meet it once', async () => {
  expect(shapeOf(await imported(ball)).chords(origin, [0, 0, 1])).toEqual([[-1, 1]]);
  const shape = shapeOf(await imported(cube));
  for (const x of [-0.5, 0, 0.5]) expect(shape.chords([x, x, 0], [0, 0, 1])).toEqual([[-1, 1]]);
  expect(shape.chords(origin, normalized([1, 1, 1]))[0][1]).toBeCloseTo(Math.sqrt(3), 12);
  expect([shape.signedDistance([0.5, 0, 0]), shape.signedDistance([4, 5, 0])]).toEqual([-0.5, 5]);
});

test('an open mesh is a sheet, which lines in its plane run along', async () => {
  const shape = shapeOf(await imported(plate), 1e-6);
  expect(shape.chords([0, 0.3, 0], [1, 0, 0]).flat()).toEqual([expect.closeTo(-1.5, 9), expect.closeTo(1.5, 9)]);
  expect(shape.chords(origin, [0, 0, 1]).flat()).toEqual([expect.closeTo(-1e-6, 12), expect.closeTo(1e-6, 12)]);
});

test('a Boolean and its import have the faces that are left, and a faceted bore has none', async () => {
  const notched = combined('subtract', 'a', cube, made('box', 'notch', { min: [0.6, -2, 0.5], max: [3, 2, 1] }), rod);
  for (const solid of [solidOf(notched), await imported(notched)]) {
    const faces = featuresOf(solid).facets.map(
      ({ axis, at, side }) => `${'xyz'[axis]} ${Number(at.toFixed(5))} ${side}`,
    );
    expect(new Set(faces)).toEqual(
      new Set(['x -1 -1', 'x 1 1', 'x 0.6 1', 'y -1 -1', 'y 1 1', 'z -1 -1', 'z 1 1', 'z 0.5 1']),
    );
    expect(featuresOf(solid).curves).toMatchObject([{ radius: expect.closeTo(0.5, 5), axes: [0, 1] }]);
  }
});
