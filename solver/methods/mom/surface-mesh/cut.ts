// Cuts each facet into convex pieces, so that no other surface passes through the inside of a piece.
import { boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { clipped, heightsOver, type Plane } from '../../../geometry/clip.ts';
import { edgeKey, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import type { TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import {
  axes,
  cross,
  distance,
  dot,
  minus,
  norm,
  normalized,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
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

/** The edges that only part one flat face into facets. */
function diagonalsOf(facets: readonly Facet[]): Set<number> {
  const diagonals = new Set<number>();
  for (const [key, [a, b, more]] of trianglesByEdge(facets))
    if (b !== undefined && more === undefined && dot(facets[a].normal, facets[b].normal) > 1 - 1e-14)
      diagonals.add(key);
  return diagonals;
}

/** Undefined where the other facet does not reach this one's plane. */
function cutsBy(
  set: TriangleSet<Facet>,
  facet: Facet,
  other: Facet,
  diagonals: ReadonlySet<number>,
  tolerance: number,
): Cut[] | undefined {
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
    return sidesOf(other.corners)
      .filter(([a, b]) => !diagonals.has(edgeKey(a, b)))
      .map(([a, b]) => cutAlong([set.points[a], set.points[b]], minus(set.points[b], set.points[a])));
  if ([heights, ownHeights].some((all) => all.every((height) => height * all[0] > 0))) return undefined;
  const ends = clipped(theirs, heights, (height) => height === 0);
  return ends.length === 2 && distance(ends[0], ends[1]) > tolerance ? [cutAlong(ends, line)] : [];
}

/** With more cuts than this, a piece is first halved, as each cut's line would run right across it. */
const maxCuts = 24;

/** A plane square to the way in which the cuts are spread. Undefined if it does not share them out. */
function halvingPlane(cuts: readonly Cut[], normal: Vec3, tolerance: number): Plane | undefined {
  const starts = cuts.map(({ ends }) => ends[0]);
  const { min, max } = boundsOfPoints(starts);
  const axis = axes.reduce((a, b) => (max[b] - min[b] > max[a] - min[a] ? b : a));
  const across = normalized(minus(unitVectors[axis], times(normal, normal[axis])));
  const heights = starts.map((start) => dot(start, across)).sort((a, b) => a - b);
  // The widest gap in the middle half keeps clear of every end.
  let widest = heights.length >> 2;
  for (let i = widest; i < (3 * heights.length) / 4; i++)
    if (heights[i + 1] - heights[i] > heights[widest + 1] - heights[widest]) widest = i;
  const level = (heights[widest] + heights[widest + 1]) / 2;
  const plane = { origin: plus(starts[0], times(across, level - dot(starts[0], across))), normal: across };
  const isShared = [1, -1].every((side) => cutsBeside(cuts, plane, side, tolerance).length < 0.8 * cuts.length);
  return isShared ? plane : undefined;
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
    const halving = top.cuts.length > maxCuts && halvingPlane(top.cuts, normal, tolerance);
    const cut = halving || top.cuts.splice(top.cuts.length >> 1, 1)[0];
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

/**
 * With `hasGround`, only what is above z = 0. `importCuts` counts the pairs of imported facets that reach each other's
 * planes. Undefined where there are more than `maxImportCuts`.
 */
export function cutFacets(
  set: TriangleSet<Facet>,
  hasGround: boolean,
  tolerance: number,
  maxImportCuts: number,
): { pieces: Piece[]; importCuts: number } | undefined {
  const isAlone = set.triangles.every(({ shell }) => shell === set.triangles[0].shell);
  const diagonals = diagonalsOf(isAlone ? [] : set.triangles);
  const pieces: Piece[] = [];
  let importCuts = 0;
  for (const facet of set.triangles) {
    const corners = set.cornersOf(facet);
    const heights = hasGround ? heightsOver(corners, { origin: [0, 0, 0], normal: [0, 0, 1] }, tolerance) : [1];
    if (heights.every((height) => height <= 0)) continue;
    const met: Cut[][] = [];
    for (const other of isAlone ? [] : set.within(grown(boundsOfPoints(corners), tolerance))) {
      const cuts = other.shell === facet.shell ? undefined : cutsBy(set, facet, other, diagonals, tolerance);
      if (!cuts) continue;
      met.push(cuts);
      if (facet.primitive.type === 'mesh' && other.primitive.type === 'mesh') importCuts++;
    }
    if (importCuts > maxImportCuts) return undefined;
    const isClear = heights.every((height) => height > 0);
    if (isClear && met.length === 0) {
      pieces.push({ facet });
      continue;
    }
    const above = isClear ? corners : clipped(corners, heights, (height) => height >= 0);
    for (const outline of partition(above, facet.normal, met.flat(), tolerance)) pieces.push({ facet, outline });
  }
  return { pieces, importCuts };
}
