// Whether ports, loads and sources are each other's images.
import { centreOf } from '../../../geometry/bounds.ts';
import { distanceTo, lineSegment, pointOn } from '../../../geometry/line-segment.ts';
import { type Axis, distance, minus, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import type { LumpedSite } from '../../../model/scene/scene.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Gap, GapPart } from '../../../model/structure/wire-gaps.ts';

export const mirrored = (vector: Vec3, axis: Axis) => perAxis((a) => (a === axis ? -vector[a] : vector[a]));

/** How far an image may be from its place. It allows for coordinates that were rounded when they were typed. */
export const imageTolerance = ({ tolerance }: Metalwork): number => 100 * tolerance;

/** Takes a point or a vector to its image, or leaves it as it is. */
export type Move = (vector: Vec3) => Vec3;

/** Those that have more or fewer images than there are of themselves. Two in one place need two on the other side. */
export function unpaired<T>(items: readonly T[], isLike: (a: T, b: T, isImage: boolean) => boolean): T[] {
  const count = (item: T, isImage: boolean) => items.filter((other) => isLike(item, other, isImage)).length;
  return items.filter((item) => count(item, true) !== count(item, false));
}

export const isLikeLumped = (a: LumpedSite, b: LumpedSite, move: Move, tolerance: number): boolean =>
  a.axis === b.axis &&
  distance(move(centreOf(a)), centreOf(b)) <= tolerance &&
  distance(minus(a.max, a.min), minus(b.max, b.min)) <= tolerance;

const lineOf = ({ span, from, to }: GapPart) => lineSegment(pointOn(span, from), pointOn(span, to));
const flowOf = ({ span, sign }: GapPart) => times(span.tangent, sign);

/**
 * By the wire that each takes up, as a gap at a junction or on metal lies to one side of its site. With `sense`, the
 * moved gap's current times that must also flow as the other's does.
 */
export function isLikeGap(a: Gap, b: Gap, move: Move, tolerance: number, sense?: number): boolean {
  const isCovered = (part: GapPart, place: number) =>
    b.parts.some(
      (other) =>
        distanceTo(lineOf(other), move(pointOn(part.span, place))) <= tolerance &&
        (sense === undefined || distance(times(move(flowOf(part)), sense), flowOf(other)) <= 1e-4),
    );
  return (
    Math.abs(a.width - b.width) <= tolerance &&
    a.parts
      .filter(({ from, to }) => to - from > Math.min(tolerance, 1e-3 * a.width))
      .every((part) => [part.from, (part.from + part.to) / 2, part.to].every((place) => isCovered(part, place)))
  );
}
