// NEC's patches need not meet, and their corners are typed to a few digits. Current crosses only edges that are shared.
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { distanceTo, lineSegment, nearbyPairs, nearestPlace } from '../../geometry/line-segment.ts';
import { sidesOf } from '../../geometry/outline.ts';
import { distance } from '../../geometry/vector.ts';
import { type Point, positionOf } from './deck-wire.ts';
import { type DeckPatch, measure } from './patch.ts';
import type { Budget } from './structure.ts';

/** In sizes of the smaller patch. */
const relativeTolerance = 0.02;

/** For each patch, its outline. Corners that meet are one object, and a side takes in the corners that lie on it. */
export function weldPatches(patches: readonly DeckPatch[], budget: Budget): Point[][] {
  let count = 0;
  const rings = patches.map((patch) => {
    const tolerance = relativeTolerance * measure(patch).size;
    return sidesOf(patch.corners).map(([corner, next]) => ({
      ...lineSegment(positionOf(corner), positionOf(next)),
      corner,
      tolerance,
      patch,
      id: count++,
    }));
  });
  const sides = rings.flat();
  const welds = new DisjointSets(sides.length);
  const lyingOn = sides.map((): number[] => []);
  for (const [i, j] of nearbyPairs(sides, ({ tolerance }) => tolerance)) {
    const [a, b] = [sides[i], sides[j]];
    const tolerance = Math.min(a.tolerance, b.tolerance);
    if (distance(a.from, b.from) <= tolerance) {
      budget.spend(b.patch.line, 1);
      welds.join(i, j);
    } else if (a.patch !== b.patch) {
      if (distanceTo(a, b.from) <= tolerance) lyingOn[i].push(j);
      if (distanceTo(b, a.from) <= tolerance) lyingOn[j].push(i);
    }
  }
  return rings.map((ring) => {
    const own = ring.map(({ id }) => welds.find(id));
    const all = ring.flatMap((side, k) => [
      own[k],
      ...lyingOn[side.id]
        .map((id) => welds.find(id))
        .filter((id) => !own.includes(id))
        .sort((p, q) => nearestPlace(side, sides[p].from) - nearestPlace(side, sides[q].from)),
    ]);
    return [...new Set(all)].map((id) => sides[id].corner);
  });
}

/** The sides that only one outline has. */
export function bordersOf(outlines: readonly Point[][]): [Point, Point][] {
  const sides = outlines.filter((outline) => outline.length > 2).flatMap(sidesOf);
  const starting = Map.groupBy([...sides, ...sides.map(([a, b]) => [b, a])], ([from]) => from);
  return sides.filter(([from, to]) => starting.get(from)?.filter(([, end]) => end === to).length === 1);
}
