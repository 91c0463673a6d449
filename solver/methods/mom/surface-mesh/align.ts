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
import { boundsMeet } from '../../../geometry/bounds.ts';
import { cross, dot, minus, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Cylinder, Extrusion, Revolution, Solid } from '../../../model/scene/scene.ts';
import { cylinderFrame } from '../../../model/shapes/transform.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { primitivesOf } from './facets.ts';

/** A cylinder whose radius is under this fraction of a triangle gets no more sides than these in the mesh. */
const small = { radius: 1 / 4, sides: 12 };
/** Fewer small cylinders are quick to cut with all their facets. */
const minSmallCount = 8;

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

/** Of the same volume. */
function prismOf(cylinder: Cylinder): Extrusion {
  const { name, path, material, mesh, from, to } = cylinder;
  const turn = (2 * Math.PI) / small.sides;
  const [frame, radius] = [cylinderFrame(cylinder), Math.sqrt(turn / Math.sin(turn))];
  const points = Array.from({ length: small.sides }, (_, i) => cosSin((360 * i) / small.sides)).map(([x, y]) =>
    mapPoint(frame, [radius * x, radius * y, 0]),
  );
  return { type: 'extrude', name, path, material, mesh, points, along: minus(to, from) };
}

/** Many small vias, pins or holes become prisms, but for those that another round shape may have to fit. */
export function withPrismsForCylinders(solids: readonly Solid[], size: number): readonly Solid[] {
  const primitives = solids.flatMap(primitivesOf);
  const isSmall = (solid: Solid): solid is Cylinder => solid.type === 'cylinder' && solid.radius < small.radius * size;
  const round = primitives
    .filter((primitive) => !isSmall(primitive) && !['box', 'polygon', 'extrude'].includes(primitive.type))
    .map(boundsOfObject);
  const cylinders = primitives.filter(isSmall);
  const meeting = (cylinder: Cylinder) => (other: Cylinder) =>
    boundsMeet(boundsOfObject(cylinder), boundsOfObject(other));
  const fitted = cylinders.filter((cylinder) => round.some((bounds) => boundsMeet(bounds, boundsOfObject(cylinder))));
  const free = new Set<Solid>(cylinders.filter((cylinder) => !fitted.some(meeting(cylinder))));
  const replaced = (solid: Solid): Solid => {
    if ('children' in solid) return { ...solid, children: solid.children.map(replaced) };
    return isSmall(solid) && free.has(solid) ? prismOf(solid) : solid;
  };
  return free.size < minSmallCount ? solids : solids.map(replaced);
}
