import { expect, test } from 'vitest';
import { seededRandom } from '../../base/seeded-random.ts';
import { cornersOfTriangle } from '../../geometry/triangles.ts';
import { cross, dot, normalized } from '../../geometry/vector.ts';
import { rawModel } from '../readers/voxels/voxels.fixture.ts';
import { resolveDesign, sceneOf } from '../resolve/resolve.ts';
import { shapeOf } from './shape.ts';
import { trianglesOf } from './tessellate.ts';

const design = (rest) => ({ format: 1, frequencies: [1e9], ...rest });
/** A block of 4 × 3 × 2 with label 2, in the middle of one of 8 × 7 × 6 with label 1. */
const core = (i, j, k) => (i >= 2 && i < 6 && j >= 2 && j < 5 && k >= 2 && k < 4 ? 2 : 1);
const model = (fields) => rawModel([8, 7, 6], core, { labels: { 2: 'fat' }, spacing: [1, 2, 3], ...fields });
const placements = [
  [],
  [{ type: 'mirror', normal: [1, 0, 0] }],
  [
    { type: 'rotate', axis: [1, 2, 3], angle: 40 },
    { type: 'translate', by: [1, 0, 2] },
  ],
];

test.each(placements.map((transforms) => [transforms]))(
  'a block of voxels has the shape of a box (%#)',
  async (transforms) => {
    const [outer, inner] = sceneOf(design(model({ transforms }))).objects;
    const box = { type: 'box', name: 'box', material: 'fat', min: [-2, -3, -3], max: [2, 3, 3], transforms };
    const [got, wanted] = [inner, sceneOf(design({ objects: [box] })).objects[0]].map((solid) => shapeOf(solid));
    expect([outer.name, inner.name]).toEqual(['model/muscle', 'model/fat']);
    const random = seededRandom(3);
    const point = () => [0, 1, 2].map(() => 10 * (random() - 0.5));
    for (let n = 0; n < 90; n++) {
      const [origin, direction] = [
        point(),
        n % 2 ? normalized(point()) : [0, 1, 2].map((axis) => Number(axis === n % 3)),
      ];
      expect(got.chords(origin, direction).flat()).toEqual(
        wanted
          .chords(origin, direction)
          .flat()
          .map((t) => expect.closeTo(t, 9)),
      );
      const distance = wanted.signedDistance(origin);
      expect(got.signedDistance(origin)).toBeCloseTo(distance, 9);
      const side = got.sideOf({ min: origin, max: origin.map((x) => x + 0.01) });
      if (Math.abs(distance) > 0.1) expect(side).toBe(distance < 0 ? 'inside' : 'outside');
    }
    const mesh = await trianglesOf(outer);
    const volumes = Array.from({ length: mesh.indices.length / 3 }, (_, t) => cornersOfTriangle(mesh, t)).map(
      ([a, b, c]) => dot(a, cross(b, c)) / 6,
    );
    expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(6 * (8 * 7 * 6 - 24), 6);
    expect(volumes).toHaveLength(24);
  },
);

test.each([
  [{ labels: { 2: 'fatt' } }, 'labels.2', /no material 'fatt'/],
  [{ labels: { two: 'fat' } }, 'labels.two', /whole number/],
  [{ spacing: undefined }, 'spacing', /size of its voxels/],
  [{ size: [8, 7, 5] }, 'file', /Check the size/],
  [{ file: 'other.raw' }, 'file', /does not hold/],
])('a bad model is reported at its key (%#)', (fields, key, message) => {
  const { diagnostics } = resolveDesign(design(model(fields)));
  expect(diagnostics).toMatchObject([{ path: `objects[0].${key}`, message: expect.stringMatching(message) }]);
});
