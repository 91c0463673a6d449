// Flat metal that runs beside a wire, as it appears in the plane across the wire: a straight, earthed boundary.
import type { Vec2 } from '../../../geometry/outline.ts';
import { lerp, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Chord } from '../../../model/shapes/shape.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Segment } from './segments.ts';

export interface GroundPlane {
  /** The unit vector from the wire toward it. */
  normal: Vec2;
  distance: number;
}

/** Metal is flat if so many rays on each side of the shortest one, which span 90°, end on one line. */
const [rays, raysAside] = [16, 2];
/** As fractions of the distance: how far the rays may end from that line, and the segment's ends from parallel. */
const [maxUnevenness, maxSlope] = [0.02, 0.05];
/** In radii. The polar grid does not resolve a narrower gap. */
const minDistance = 1.1;

const along = (a: Vec2, b: Vec2) => a[0] * b[0] + a[1] * b[1];

/** The points are in anticlockwise order around the wire. */
function planeThrough(first: Vec2, last: Vec2): GroundPlane {
  const width = Math.hypot(last[0] - first[0], last[1] - first[1]);
  const normal: Vec2 = [(last[1] - first[1]) / width, (first[0] - last[0]) / width];
  return { normal, distance: along(normal, first) };
}

/**
 * Those within `reach` of a segment, in the coordinates of `frame`. Metal that is narrow or curved is `uneven`, and is
 * given as the plane that touches it.
 */
export function groundPlanes(
  metalwork: Metalwork,
  { ends, span }: Segment,
  frame: readonly Vec3[],
  reach: number,
): Record<'flat' | 'uneven', GroundPlane[]> {
  function distanceFrom(point: Vec3, [u, v]: Vec2): number {
    const step = plus(times(frame[0], 2 * reach * u), times(frame[1], 2 * reach * v));
    return Math.min(...metalwork.along(point, plus(point, step), 0).map(({ from }) => from));
  }
  const centre = lerp(ends[0].point, ends[1].point, 0.5);
  const hits = Array.from({ length: rays }, (_, i) => {
    const direction: Vec2 = [Math.cos((2 * Math.PI * i) / rays), Math.sin((2 * Math.PI * i) / rays)];
    return { direction, length: distanceFrom(centre, direction) };
  });
  const [flat, uneven]: GroundPlane[][] = [[], []];
  for (const [i, { length, direction }] of hits.entries()) {
    const fan = Array.from({ length: 2 * raysAside + 1 }, (_, n) => hits[(i + n - raysAside + rays) % rays]);
    if (length > reach || fan.some((hit) => hit.length < (1 - 1e-6) * length)) continue;
    const points = fan.map((hit): Vec2 => [hit.length * hit.direction[0], hit.length * hit.direction[1]]);
    const chord = planeThrough(points[0], points[2 * raysAside]);
    const isFlat = points.every((at) => Math.abs(along(chord.normal, at) / chord.distance - 1) < maxUnevenness);
    const { normal, distance } = isFlat ? chord : { normal: direction, distance: length };
    const isParallel = ends.every(({ point }) => Math.abs(distanceFrom(point, normal) / distance - 1) < maxSlope);
    if (isParallel && distance > minDistance * span.wire.radius) (isFlat ? flat : uneven).push({ normal, distance });
  }
  return { flat, uneven };
}

/** A point that all but touches a plane counts as on it. */
export const isClearOf = (planes: readonly GroundPlane[], point: Vec2): boolean =>
  planes.every(({ normal, distance }) => along(normal, point) < 0.999 * distance);

/** The part of a line's range that lies on the wire's side of the planes that it crosses. */
export function clippedBy(planes: readonly GroundPlane[], origin: Vec2, direction: Vec2, [from, to]: Chord): Chord {
  for (const { normal, distance } of planes) {
    const rate = along(normal, direction);
    const crossing = (distance - along(normal, origin)) / rate;
    if (rate > 1e-9) to = Math.min(to, crossing);
    else if (rate < -1e-9) from = Math.max(from, crossing);
  }
  return [from, to];
}
