// Round bodies on one axis must get their facets at the same angles. Else those of a plate that lies on a cylinder
// would pass in and out of the cylinder's.
import {
  type Affine,
  areEquallyLong,
  areSquare,
  cosSin,
  frameAt,
  mapPoint,
  mapVector,
} from '../../../geometry/affine.ts';
import { cross, dot, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Extrusion, Revolution, Solid } from '../../../model/scene/scene.ts';

/** Turned about its axis until its x is that of a cylinder there. Undefined for an elliptical one. */
function alignedFrame({ origin, basis: [u, v, w] }: Affine): Affine | undefined {
  if (!areSquare(u, v) || !areEquallyLong(u, v)) return undefined;
  const [x] = frameAt(origin, normalized(cross(u, v))).basis;
  const [cos, sin] = [dot(x, u) / norm(u), dot(x, v) / norm(v)];
  return { origin, basis: [plus(times(u, cos), times(v, sin)), plus(times(u, -sin), times(v, cos)), w] };
}

/** A prism that holds a part turn, and has the same two end faces. */
function wedgeOf({ name, path, material, frame, profile, angle }: Revolution): Extrusion {
  const reach = 1.5 * Math.max(...profile.map(([r]) => r));
  const heights = profile.map(([, z]) => z);
  const [low, span] = [Math.min(...heights), Math.max(...heights) - Math.min(...heights)];
  const rim = [0, 1, 2, 3, 4].map((i) => cosSin((angle * i) / 4));
  const points = [[0, 0], ...rim].map(([x, y]): Vec3 => mapPoint(frame, [reach * x, reach * y, low - span / 7]));
  return { type: 'extrude', name, path, material, points, along: mapVector(frame, [0, 0, 1.3 * span]) };
}

/** The same shape. */
export function aligned(solid: Solid): Solid {
  if ('children' in solid) return { ...solid, children: solid.children.map(aligned) };
  if (solid.type !== 'revolve' && solid.type !== 'disc') return solid;
  const frame = alignedFrame(solid.frame);
  if (!frame) return solid;
  if (solid.type === 'disc' || solid.angle === 360) return { ...solid, frame };
  const { name, path, material } = solid;
  return { type: 'intersect', name, path, material, children: [{ ...solid, frame, angle: 360 }, wedgeOf(solid)] };
}
