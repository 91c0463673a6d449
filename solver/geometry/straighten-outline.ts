// Takes the jitter, steps and needles out of the straight sides of a flat outline. Curves stay as they are.

import { type Bounds, boundsOfPoints } from './bounds.ts';
import { cornerCosine } from './feature-types.ts';
import { distanceTo, lineSegment } from './line-segment.ts';
import { areaVector, sidesOf } from './outline.ts';
import { axes, cross, distance, dot, minus, normalized, perAxis, plus, times, type Vec3 } from './vector.ts';

/** A side or a face that was uneven, and by how much. */
export interface Roughness {
  place: Bounds;
  depth: number;
}

/** Of its length. A side that strays further is curved or slanted on purpose. */
export const maxUnevenness = 0.01;
/** A side that is straight for this much of its length is left alone: what remains is where a curve begins. */
const cleanFraction = 0.9;

/** The point between two that strays furthest from the line between them, if by more than the tolerance. */
function farthest(points: readonly Vec3[], from: number, to: number, tolerance: number): number | undefined {
  const at = (i: number) => points[i % points.length];
  const side = lineSegment(at(from), at(to));
  let [found, most]: [number | undefined, number] = [undefined, tolerance];
  for (let i = from + 1; i < to; i++) {
    const gap = side.length > 0 ? distanceTo(side, at(i)) : distance(side.from, at(i));
    if (gap > most) [found, most] = [i, gap];
  }
  return found;
}

/** The numbers of the points that Douglas and Peucker's method leaves. */
export function cornersOfPolyline(points: readonly Vec3[], tolerance: number): number[] {
  const kept = [0];
  for (const ends = [points.length - 1]; ends.length > 0; ) {
    const split = farthest(points, kept[kept.length - 1], ends[ends.length - 1], tolerance);
    if (split === undefined) kept.push(ends.pop() ?? 0);
    else ends.push(split);
  }
  return kept;
}

/** An outline may begin, or be split, in the middle of a side. */
function cornersWithin(points: readonly Vec3[], tolerance: number): number[] {
  const kept = cornersOfPolyline([...points, points[0]], tolerance).slice(0, -1);
  for (let i = kept.length - 1; i >= 0 && kept.length > 3; i--) {
    const [from, to] = [kept.at(i - 1) ?? 0, kept[(i + 1) % kept.length]];
    if (farthest(points, from, to > from ? to : to + points.length, tolerance) === undefined) kept.splice(i, 1);
  }
  return kept;
}

/** Sides move outward, or with a `side` of −1 inward, by no more than `tolerance`. Each that does is added to `found`. */
export function straightenedOutline(
  points: readonly Vec3[],
  tolerance: number,
  side: 1 | -1,
  found: Roughness[],
): Vec3[] {
  const normal = normalized(areaVector(points));
  const runs = sidesOf(cornersWithin(points, tolerance)).map(([from, to]) => {
    const count = ((to - from + points.length) % points.length) + 1;
    const numbers = Array.from({ length: count }, (_, i) => (from + i) % points.length);
    return { numbers, ...lineSegment(points[from], points[to]) };
  });
  const moved: (Vec3 | undefined)[] = [...points];
  const squarings: (() => void)[] = [];
  for (const [i, { numbers, from, tangent, length }] of runs.length < 3 ? [] : runs.entries()) {
    const own = numbers.map((number) => points[number]);
    const place = boundsOfPoints(own);
    const limit = Math.min(tolerance, maxUnevenness * length);
    const axis = axes.find((a) => Math.abs(normal[a]) < 1e-9 && place.max[a] - place.min[a] <= limit);
    const outward = times(cross(tangent, normal), side);
    const heights = own.map((point) => dot(minus(point, from), outward));
    const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
    const depth = axis === undefined ? high - low : place.max[axis] - place.min[axis];
    const corners = [i - 1, (i + 1) % runs.length].filter(
      (j) => dot(tangent, runs.at(j)?.tangent ?? tangent) < cornerCosine,
    );
    const isClean = own
      .slice(1)
      .some(
        (to, k) => distance(own[k], to) > cleanFraction * length && (axis === undefined || to[axis] === own[k][axis]),
      );
    if (depth <= 1e-9 * length || depth > limit || isClean || corners.length < (axis === undefined ? 2 : 1)) continue;
    found.push({ place, depth });
    for (const number of numbers.slice(1, -1)) moved[number] = undefined;
    const move = (to: (point: Vec3) => Vec3) => {
      for (const end of [numbers[0], numbers[numbers.length - 1]]) moved[end] = to(moved[end] ?? points[end]);
    };
    if (axis === undefined) move((point) => plus(point, times(outward, high)));
    else {
      const level = (outward[axis] > 0 ? place.max : place.min)[axis];
      squarings.push(() => move((point) => perAxis((a) => (a === axis ? level : point[a]))));
    }
  }
  // Last, since a slanted side would move the ends of its neighbours off their lines.
  for (const square of squarings) square();
  return moved.filter((point) => point !== undefined);
}
