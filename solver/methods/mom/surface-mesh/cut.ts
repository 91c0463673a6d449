// Cuts each facet into convex pieces, so that no other surface passes through the inside of a piece.
import { boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { clipped, heightsOver, type Plane } from '../../../geometry/clip.ts';
import type { TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { cross, distance, minus, norm, normalized, type Vec3 } from '../../../geometry/vector.ts';
import type { Facet } from './facets.ts';

export interface Piece {
  facet: Facet;
  /** Left out where the facet is whole and meets nothing. */
  outline?: Vec3[];
}

/** A segment in a facet. Its plane stands square on the facet. */
interface Cut extends Plane {
  ends: Vec3[];
}

/** What lies strictly on one side of a plane. */
function cutsBeside(cuts: readonly Cut[], plane: Plane, side: number, tolerance: number): Cut[] {
  return cuts.flatMap((cut) => {
    const heights = heightsOver(cut.ends, plane, tolerance);
    if (!heights.some((height) => side * height > 0)) return [];
    return [{ ...cut, ends: clipped(cut.ends, heights, (height) => side * height >= 0) }];
  });
}

/** Undefined where the other facet does not reach this one's plane. */
function cutsBy(set: TriangleSet<Facet>, facet: Facet, other: Facet, tolerance: number): Cut[] | undefined {
  const [own, theirs] = [set.cornersOf(facet), set.cornersOf(other)];
  const heights = heightsOver(theirs, { origin: own[0], normal: facet.normal }, tolerance);
  const ownHeights = heightsOver(own, { origin: theirs[0], normal: other.normal }, tolerance);
  const cutAlong = (ends: Vec3[], along: Vec3) => ({
    ends,
    origin: ends[0],
    normal: normalized(cross(facet.normal, along)),
  });
  const line = cross(facet.normal, other.normal);
  if ([heights, ownHeights].some((all) => all.every((height) => height === 0)) && norm(line) < 0.01)
    return sidesOf(theirs).map(([from, to]) => cutAlong([from, to], minus(to, from)));
  if ([heights, ownHeights].some((all) => all.every((height) => height * all[0] > 0))) return undefined;
  const ends = clipped(theirs, heights, (height) => height === 0);
  return ends.length === 2 && distance(ends[0], ends[1]) > tolerance ? [cutAlong(ends, line)] : [];
}

/** A binary partition by the lines of the cuts. */
function partition(outline: Vec3[], normal: Vec3, given: Cut[], tolerance: number): Vec3[][] {
  const inside = sidesOf(outline).reduce(
    (cuts, [origin, to]) =>
      cutsBeside(cuts, { origin, normal: normalized(cross(normal, minus(to, origin))) }, 1, tolerance),
    given,
  );
  const done: Vec3[][] = [];
  const stack = [{ outline, cuts: inside }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (top.cuts.length === 0) {
      done.push(top.outline);
      continue;
    }
    const [cut] = top.cuts.splice(top.cuts.length >> 1, 1);
    const heights = heightsOver(top.outline, cut, tolerance);
    for (const side of [1, -1]) {
      if (!heights.some((height) => side * height > 0)) continue;
      stack.push({
        outline: clipped(top.outline, heights, (height) => side * height >= 0),
        cuts: cutsBeside(top.cuts, cut, side, tolerance),
      });
    }
  }
  return done;
}

/** With `hasGround`, only what is above z = 0. */
export function cutFacets(set: TriangleSet<Facet>, hasGround: boolean, tolerance: number): Piece[] {
  const isAlone = set.triangles.every(({ shell }) => shell === set.triangles[0].shell);
  return set.triangles.flatMap((facet): Piece[] => {
    const corners = set.cornersOf(facet);
    const heights = hasGround ? heightsOver(corners, { origin: [0, 0, 0], normal: [0, 0, 1] }, tolerance) : [1];
    if (heights.every((height) => height <= 0)) return [];
    const met = (isAlone ? [] : set.within(grown(boundsOfPoints(corners), tolerance)))
      .filter((other) => other.shell !== facet.shell)
      .map((other) => cutsBy(set, facet, other, tolerance))
      .filter((cuts) => cuts !== undefined);
    const isClear = heights.every((height) => height > 0);
    if (isClear && met.length === 0) return [{ facet }];
    const above = isClear ? corners : clipped(corners, heights, (height) => height >= 0);
    return partition(above, facet.normal, met.flat(), tolerance).map((outline) => ({ facet, outline }));
  });
}
