// The whole mesher, on seeded random scenes and on shapes that are hard to mesh.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { norm, plus, times } from '../../../geometry/vector.ts';
import {
  between,
  combined,
  filesOf,
  made,
  measure,
  outline,
  pointWithin,
  solidOf,
  turned,
} from '../../../model/shapes/objects.fixture.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { readyTriangles, trianglesOf } from '../../../model/shapes/tessellate.ts';
import { box, cylinder, sphere } from '../designs.fixture.ts';
import { edgesOf, inCube, leaks, meshedOf, voxelized } from './meshing.fixture.ts';
import { correctSharpEdges } from './sharp-edges.ts';

const origin = [0, 0, 0];
const direction = pointWithin(-1, 1).filter((vector) => norm(vector) > 0.2);
const ell = outline([-3, -3, 5, -3, 5, 2, 2, 2, 2, 5, -3, 5], -2);

/** Each holds a ball of radius 2 about the origin, and lies within 8 of it. */
const bodies = [
  box('a', [-3, -4, -2.5], [4, 3, 3.3]),
  sphere('a', origin, 5),
  cylinder('a', [0, 0, -4], [0, 0, 3], 4),
  made('ellipsoid', 'a', { center: origin, radii: [7, 3, 4] }),
  made('cone', 'a', { from: [0, -3, 0], to: [0, 7, 0], radius: 5 }),
  made('extrude', 'a', { points: ell, along: [0, 0, 5] }),
  combined('subtract', 'a', box('b', [-4, -4, -4], [4, 4, 4]), sphere('c', [4, 4, 4], 4)),
];
const placing = fc.record({
  axis: direction,
  angle: fc.oneof(fc.constant(0), between(0, 180)),
  by: pointWithin(-1, 1),
});
const placed = (object, { axis, angle, by }) => ({
  ...object,
  transforms: [
    { type: 'rotate', axis, angle },
    { type: 'translate', by },
  ],
});
const body = fc.tuple(fc.constantFrom(...bodies), placing).map(([object, place]) => placed(object, place));
const settings = fc.constantFrom({ cell: 1 }, { cell: 1.5 }, { accuracy: 'draft' });
const forAny = (numRuns, ...given) => fc.assert(fc.property(...given), { seed: 3, numRuns, endOnFailure: true });

test('a dielectric keeps its volume', async () => {
  await trianglesOf(solidOf(bodies.at(-1)));
  await forAny(8, body, settings, (object, mesh) => {
    const { voxels, scene } = voxelized(inCube([{ ...object, material: 'faint' }], { mesh }));
    let volume = 0;
    for (const { axis, index } of edgesOf(voxels.mesh)) {
      const fraction = (voxels.edge(axis, index).capacity - 1) / 0.001;
      volume += (fraction * voxels.mesh.edgeLength(axis, index) * voxels.mesh.dualArea(axis, index)) / 3;
    }
    expect(Math.abs(volume / measure(readyTriangles(scene.objects[0])).volume - 1)).toBeLessThan(0.02);
  });
});

test('metal is where it was drawn, to within a cell, and every sample is sound', () =>
  forAny(8, body, settings, (object, mesh) => {
    const { voxels, scene, errors } = voxelized(inCube([{ ...object, material: 'copper' }], { mesh }));
    const shape = shapeOf(scene.objects[0]);
    const astray = edgesOf(voxels.mesh).filter(({ axis, index }) => {
      const depth =
        shape.signedDistance(voxels.mesh.positionOf(voxels.mesh.edge(axis, index))) / norm(voxels.mesh.sizesAt(index));
      const { open } = voxels.edge(axis, index);
      return (depth < -1 && open !== 0) || (depth > 1 && open !== 1);
    });
    const unsound = [...voxels.edges.table, ...voxels.faces.table].filter(
      ({ capacity, loss, open }) => !(capacity > 0 && loss >= 0 && loss < Infinity && open >= 0 && open <= 1),
    );
    expect([astray, unsound, errors]).toEqual([[], [], []]);
  }));

test('bodies that overlap, and a sheet through them, raise no alarm', () =>
  forAny(8, body, body, placing, settings, (a, b, place, mesh) => {
    const other = {
      type: 'linearArray',
      name: 'row',
      count: 1,
      step: [1, 0, 0],
      children: [JSON.parse(JSON.stringify(b).replace(/"name":"/g, '$&other '))],
    };
    const sheet = placed(made('disc', 'sheet', { center: origin, radius: 9 }), place);
    expect(voxelized(inCube([a, other, sheet], { mesh })).errors).toEqual([]);
  }));

const faces = [0, 1, 2].flatMap((axis) =>
  [-5, 5].map((at) =>
    made('rectangle', `face ${axis} ${at}`, {
      center: origin.with(axis, at),
      normal: origin.with(axis, 1),
      width: 10,
      height: 10,
    }),
  ),
);
const files = filesOf('ball.stl', readyTriangles(solidOf(sphere('a', origin, 7))));
const shells = (wall) => [
  { type: 'group', name: 'sheets', children: faces },
  { type: 'group', name: 'carved', children: [sphere('a', origin, 7), sphere('b', origin, 7 - wall, 'vacuum')] },
  {
    type: 'group',
    name: 'carved',
    children: [
      box('a', [-5, -5, -5], [5, 5, 5]),
      box('b', times([1, 1, 1], wall - 5), times([1, 1, 1], 5 - wall), 'vacuum'),
    ],
  },
  combined(
    'subtract',
    'can',
    cylinder('a', [0, 0, -6], [0, 0, 6], 6),
    cylinder('b', [0, 0, wall - 6], [0, 0, 6 - wall], 6 - wall),
  ),
  combined('subtract', 'import', made('mesh', 'a', { file: 'ball.stl' }), sphere('b', origin, 6.95 - wall)),
];

test('a closed shell is sealed, however thin and however turned', () =>
  forAny(
    30,
    fc.nat(4),
    fc.constantFrom(0.01, 0.3, 0.9, 1.4, 2),
    placing,
    fc.constantFrom(1, 1.5),
    (kind, wall, place, cell) => {
      const { voxels, errors } = voxelized(inCube([placed(shells(wall)[kind], place)], { mesh: { cell }, files }));
      expect([leaks(voxels, times(place.by, 1e-3)), errors]).toEqual([false, []]);
    },
  ));

test('a shell with a face missing leaks', () => {
  const open = turned({ type: 'group', name: 'sheets', children: faces.slice(1) }, [1, 2, 3], 30);
  expect(leaks(voxelized(inCube([open], { mesh: { cell: 1 } })).voxels, origin)).toBe(true);
});

const slotted = combined(
  'subtract',
  'a',
  box('plate', [-8, -6, 1.6], [8, 6, 1.6]),
  box('slot', [-5, -0.4, 0], [5, 0.5, 3]),
);
const bracket = made('extrude', 'a', { points: ell, along: [0, 0, 4.1] });
const hasLine = (axis, millimetres) => axis.lines.some((line) => Math.abs(line - millimetres / 1000) < 1e-9);

test('a slot gets lines on its edges, cells across it, and the rule for sharp edges', () => {
  const { mesh, voxels, parts } = voxelized(inCube([slotted]));
  expect([-5, 5].every((x) => hasLine(mesh.axes[0], x)) && [-0.4, 0.5].every((y) => hasLine(mesh.axes[1], y))).toBe(
    true,
  );
  const [below, above] = [-0.4e-3, 0.5e-3].map((y) => mesh.nearestNode([0, y, 1.6e-3]));
  expect(above[1] - below[1]).toBeGreaterThanOrEqual(3);
  expect([voxels.edge(0, below).open, voxels.edge(1, below).open]).toEqual([0, 1]);
  expect(correctSharpEdges(voxels, parts)).toContain(mesh.edge(1, below));
});

test.each([slotted, bracket])('an import is meshed as what it was exported from: $type', async (object) => {
  const imported = inCube([made('mesh', 'a', { file: 'a.stl' })], {
    files: filesOf('a.stl', await trianglesOf(solidOf(object))),
  });
  for (const { axis, at } of [{ axis: 0, at: 5 }, object === slotted ? { axis: 1, at: -0.4 } : { axis: 2, at: 2.1 }]) {
    expect(meshedOf(imported).mesh.axes[axis].lines).toContainEqual(expect.closeTo(at / 1000, 8));
  }
  const [ours, drawn] = [imported, inCube([object])].map((given) => {
    const { voxels, parts, mesh } = voxelized({ ...given, mesh: { cell: 0.8 } });
    correctSharpEdges(voxels, parts);
    return edgesOf(mesh)
      .map(({ axis, index }) => voxels.edge(axis, index).capacity.toFixed(3))
      .join();
  });
  expect(ours === drawn).toBe(true);
});

test('a thin trace stays on its substrate, and under a cover that only touches it', () => {
  const layers = [
    box('trace', [-5, -1, 0.3], [5, 1, 0.335]),
    box('board', [-9, -9, -2], [9, 9, 0.3], 'ptfe'),
    box('cover', [-9, -9, 0.335], [9, 9, 2], 'ptfe'),
  ];
  const { voxels, mesh, errors } = voxelized(inCube(layers, { mesh: { cell: 1 } }));
  const node = mesh.nearestNode(origin);
  expect([
    errors,
    voxels.edge(0, node).open,
    voxels.edge(2, node).open,
    voxels.edge(0, plus(node, [0, 0, 1])).open,
  ]).toEqual([[], 0, 1, 1]);
});
