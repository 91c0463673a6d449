import { expect, test } from 'vitest';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { toBase64 } from '../../../model/readers/base64.ts';
import { binaryStl } from '../../../model/readers/mesh/stl.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { combined, made, turned } from '../../../model/shapes/objects.fixture.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { partsOf } from '../../../model/structure/assembly.ts';
import { box, cylinder, resources } from '../designs.fixture.ts';
import { voxelizeConnected } from '../media/connectivity.ts';
import { inCube } from '../media/meshing.fixture.ts';
import { placeParts } from '../mesh/placement.ts';
import { planFdtd } from './plan.ts';
import { withRepairs } from './repair.ts';

/** Of a ring that is split by 0.1 mm on the x axis. */
const arc = (radius) =>
  Array.from({ length: 13 }, (_, i) => {
    const end = Math.asin(0.05 / radius);
    const angle = end + ((Math.PI - end) * i) / 6;
    return [radius * Math.cos(angle), radius * Math.sin(angle), 0];
  });
const prism = { points: [...arc(8), ...arc(7).reverse()], along: [0, 0, 0.5] };
const files = { 'ring.stl': toBase64(binaryStl(plainTriangles({ type: 'extrude', ...prism }), 'ring')) };
const carved = (from) =>
  combined(
    'subtract',
    'ring',
    cylinder('outer', [0, 0, 0], [0, 0, 0.5], 8),
    cylinder('inner', [0, 0, -1], [0, 0, 1], 7),
    box('cut', [from, -0.05, -1], [9, 0.05, 1]),
  );
const rings = {
  import: made('mesh', 'ring', { file: 'ring.stl' }),
  extrusion: made('extrude', 'ring', prism),
  Boolean: carved(6),
};

function meshedRing(ring, degrees, mesh) {
  const scene = sceneOf(inCube([turned(ring, [0, 0, 1], degrees)], { mesh, files }));
  const { laid, notes } = withRepairs(scene, resources, planFdtd(scene, resources), ({ meshed }) =>
    voxelizeConnected(meshed, placeParts(partsOf(meshed.scene, 3e9), meshed.mesh, meshed.scene), () => {}),
  );
  return { voxels: laid, notes };
}

/** A loop around the z axis is still in one piece when it is cut along the negative x axis. */
function hasLoop({ mesh, edges }) {
  const joined = new DisjointSets(mesh.nodes);
  const cut = [];
  edges.visitWhere(
    ({ open }) => open === 0,
    (axis, node) => {
      const ends = [node, node + mesh.strides[axis]];
      const [from, to] = ends.map((end) => mesh.pointOf(mesh.indexOf(end)));
      if (from[0] < 0 && from[1] < 0 && to[1] >= 0) cut.push(ends);
      else joined.join(...ends);
    },
  );
  return cut.some(([a, b]) => joined.find(a) === joined.find(b));
}

test.each([
  ['import', 30],
  ['extrusion', 45],
  ['Boolean', 77],
])('the gap of a split ring stays open on a coarse mesh: %s at %d°', (kind, degrees) => {
  const { voxels, notes } = meshedRing(rings[kind], degrees, { minCell: 0.5 });
  expect(hasLoop(voxels)).toBe(false);
  expect(notes.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('a uniform mesh that shorts a split ring warns, with the place', () => {
  const { voxels, notes } = meshedRing(rings.import, 30, { cell: 1 });
  expect(hasLoop(voxels)).toBe(true);
  expect(notes).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/gap of 0.1 mm in 'ring'/) }]);
  const [x, y] = notes[0].places[0].min;
  expect(Math.hypot(x - 6.5e-3, y - 3.75e-3)).toBeLessThan(1.5e-3);
});

test('a notch that does not part the ring may close', () => {
  expect(meshedRing(carved(7.5), 30, { cell: 1 }).notes).toEqual([]);
});
