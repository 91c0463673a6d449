// The triangles of all but Booleans. Those of a solid share their vertices, and close.

import { type Affine, acrossOf, cosSin, frameAt, scaling } from '../../geometry/affine.ts';
import { areaVector, inFrame, planeOf, sidesOf, triangulated, type Vec2 } from '../../geometry/outline.ts';
import { polylineLength } from '../../geometry/polyline.ts';
import { mappedTriangles, type TriangleMesh } from '../../geometry/triangles.ts';
import { axes, cross, distance, dot, minus, norm, normalized, plus, times, type Vec3 } from '../../geometry/vector.ts';
import { voxelTriangles } from '../../geometry/voxel-triangles.ts';
import type { BooleanSolid, Form, Revolution, Wire } from '../scene/scene.ts';
import { cylinderFrame, faceOutline, revolvedCylinder } from './transform.ts';

/** A circle then lies within 0.12 % of its radius. */
const sidesPerTurn = 64;
const sidesOfWire = 12;

const meshOf = (points: readonly Vec3[], corners: readonly number[]): TriangleMesh => ({
  positions: Float64Array.from(points.flat()),
  indices: Uint32Array.from(corners),
});

const filling = (points: readonly Vec3[]) => triangulated([inFrame(points, planeOf(points))]);

/** Of four corners, two of which may be one vertex. */
const quadrilateral = (a: number, b: number, c: number, d: number) =>
  [
    [a, b, c],
    [a, c, d],
  ]
    .filter(([p, q, r]) => p !== q && q !== r && r !== p)
    .flat();

function prism(given: readonly Vec3[], along: Vec3): TriangleMesh {
  const base = dot(areaVector(given), along) > 0 ? given : given.toReversed();
  const count = base.length;
  const cap = filling(base);
  const walls = sidesOf([...base.keys()]).flatMap(([a, b]) => quadrilateral(a, b, b + count, a + count));
  return meshOf(
    [...base, ...base.map((point) => plus(point, along))],
    [...cap.toReversed(), ...cap.map((i) => i + count), ...walls],
  );
}

/** `sides` are pairs of places in the profile. */
function lathed(
  { frame, profile, angle }: Omit<Form<Revolution>, 'type'>,
  sides = sidesOf([...profile.keys()]),
): TriangleMesh {
  const steps = Math.ceil((sidesPerTurn * angle) / 360);
  const stations = angle === 360 ? steps : steps + 1;
  const points: Vec3[] = [];
  const starts = profile.map(([r, z]) => {
    const start = points.length;
    for (let step = 0; step < (r > 0 ? stations : 1); step++) {
      const [cos, sin] = cosSin((angle * step) / steps);
      points.push([r * cos, r * sin, z]);
    }
    return start;
  });
  const vertex = (i: number, step: number) => starts[i] + (profile[i][0] > 0 ? step % stations : 0);
  const corners = sides.flatMap(([a, b]) =>
    Array.from({ length: steps }, (_, s) =>
      quadrilateral(vertex(a, s), vertex(a, s + 1), vertex(b, s + 1), vertex(b, s)),
    ).flat(),
  );
  const cap = angle === 360 ? [] : triangulated([profile]);
  const caps = [...cap.map((i) => vertex(i, 0)), ...cap.toReversed().map((i) => vertex(i, steps))];
  return mappedTriangles(meshOf(points, [...corners, ...caps]), frame);
}

const halfCircle = Array.from({ length: sidesPerTurn / 2 + 1 }, (_, i): Vec2 => {
  const [cos, sin] = cosSin((360 * i) / sidesPerTurn);
  return [sin, -cos];
});
const ball = (frame: Affine) => lathed({ frame, profile: halfCircle, angle: 360 });

/** Each ring is turned as little as it can be from the one before. */
function tube({ points, radius, endRadius = radius }: Form<Wire>): TriangleMesh {
  const tangents = points.slice(1).map((point, i) => normalized(minus(point, points[i])));
  const length = polylineLength(points);
  let [across, travelled] = [frameAt(points[0], tangents[0]).basis[0], 0];
  const rings = points.flatMap((point, i) => {
    const [before, after] = [tangents[Math.max(0, i - 1)], tangents[Math.min(i, tangents.length - 1)]];
    const tangent = norm(plus(before, after)) > 1e-6 ? normalized(plus(before, after)) : before;
    across =
      norm(acrossOf(across, tangent)) > 1e-6 ? normalized(acrossOf(across, tangent)) : frameAt(point, tangent).basis[0];
    travelled += i > 0 ? distance(points[i - 1], point) : 0;
    const reach = radius + ((endRadius - radius) * travelled) / length;
    return Array.from({ length: sidesOfWire }, (_, side) => {
      const [cos, sin] = cosSin((360 * side) / sidesOfWire);
      return plus(point, plus(times(across, reach * cos), times(cross(tangent, across), reach * sin)));
    });
  });
  const ring = sidesOf(Array.from({ length: sidesOfWire }, (_, side) => side));
  const at = (i: number, side: number) => i * sidesOfWire + side;
  const last = points.length - 1;
  const walls = tangents.flatMap((_, i) =>
    ring.flatMap(([a, b]) => quadrilateral(at(i, a), at(i, b), at(i + 1, b), at(i + 1, a))),
  );
  const caps = ring.slice(1, -1).flatMap(([a, b]) => [0, b, a, at(last, 0), at(last, a), at(last, b)]);
  return meshOf(rings, [...walls, ...caps]);
}

export function plainTriangles(form: Exclude<Form, Form<BooleanSolid>>): TriangleMesh {
  switch (form.type) {
    case 'wire':
      return tube(form);
    case 'box': {
      const flat = axes.find((axis) => form.min[axis] === form.max[axis]);
      if (flat === undefined) return prism(faceOutline(form, 2), [0, 0, form.max[2] - form.min[2]]);
      return meshOf(faceOutline(form, flat), quadrilateral(0, 1, 2, 3));
    }
    case 'sphere':
      return ball({ ...scaling(times([1, 1, 1], form.radius), form.center), origin: form.center });
    case 'ellipsoid':
      return ball(form.frame);
    case 'cylinder':
      return lathed(revolvedCylinder(cylinderFrame(form)));
    case 'polygon':
      return meshOf(form.points, filling(form.points));
    case 'disc':
      return lathed(
        {
          frame: form.frame,
          profile: [
            [1, 0],
            [form.hole, 0],
          ],
          angle: 360,
        },
        [[0, 1]],
      );
    case 'extrude':
      return prism(form.points, form.along);
    case 'revolve':
      return lathed(form);
    case 'voxels':
      return mappedTriangles(voxelTriangles(form.region), form.frame);
    case 'mesh':
      return { positions: form.positions, indices: form.indices };
  }
}
