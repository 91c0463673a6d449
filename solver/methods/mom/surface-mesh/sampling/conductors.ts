// Which shells of solid metal touch each other.
import { boundsMeet, boundsOfPoints, grown } from '../../../../geometry/bounds.ts';
import { DisjointSets } from '../../../../geometry/disjoint-sets.ts';
import { type Corners, piercing, squaredGapTo, TriangleSet } from '../../../../geometry/nearest.ts';
import { sidesOf } from '../../../../geometry/outline.ts';
import { normalOfTriangle } from '../../../../geometry/triangles.ts';
import { norm, type Vec3 } from '../../../../geometry/vector.ts';

function touches(own: Vec3[], other: Vec3[], reach: number): boolean {
  return sidesOf(own).some(
    ([from, to]) =>
      squaredGapTo(from, other[0], other[1], other[2]) <= reach ** 2 || piercing(from, to, other, 1e-9) !== undefined,
  );
}

/** Groups of facets into conductors, the largest first. Those within `reach` of each other are joined. */
export function conductorsOf<Facet extends { corners: Corners }>(
  points: readonly Vec3[],
  groups: readonly Facet[][],
  reach: number,
): Facet[][] {
  const shells = groups.map((facets) => ({
    set: new TriangleSet(points, facets),
    bounds: grown(boundsOfPoints(facets.flatMap(({ corners }) => corners.map((vertex) => points[vertex]))), reach),
  }));
  const joined = new DisjointSets(shells.length);
  for (const [i, first] of shells.entries()) {
    for (let j = 0; j < i; j++) {
      if (joined.find(i) === joined.find(j) || !boundsMeet(first.bounds, shells[j].bounds)) continue;
      const { set, bounds } = shells[j];
      const meets = first.set.tree.someWithin(bounds, (facet) => {
        const own = first.set.cornersOf(first.set.triangles[facet]);
        return set.tree.someWithin(grown(boundsOfPoints(own), reach), (k) => {
          const other = set.cornersOf(set.triangles[k]);
          return touches(own, other, reach) || touches(other, own, reach);
        });
      });
      if (meets) joined.join(i, j);
    }
  }
  return [...Map.groupBy(groups, (_, i) => joined.find(i)).values()]
    .map((own) => own.flat())
    .map((facets) => ({
      facets,
      area: facets.reduce(
        (sum, { corners }) => sum + norm(normalOfTriangle(corners.map((vertex) => points[vertex]))),
        0,
      ),
    }))
    .sort((a, b) => b.area - a.area)
    .map(({ facets }) => facets);
}
