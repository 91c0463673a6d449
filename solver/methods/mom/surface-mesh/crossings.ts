// Coarse triangles on two curved surfaces that lie close together can pass through each other.
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import { endsOfEdge, thirdOf, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { piercing, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { distance, dot, lerp, type Vec3 } from '../../../geometry/vector.ts';
import { inwardFrom } from './cross-section.ts';
import type { Patch } from './skeleton.ts';
import type { Triangle } from './working-mesh.ts';

export interface Crossing {
  point: Vec3;
  /** The longest edge of the two triangles. */
  size: number;
  patches: Patch[];
}

const longestEdge = (corners: Vec3[]) => Math.max(...sidesOf(corners).map(([a, b]) => distance(a, b)));

/** Triangles that leave a shared edge within 10⁻⁴ radians of each other lie on one another. */
const overlapCosine = Math.cos(1e-4);

/** A coarse mesh flattens a curved face onto a sheet that cuts a thin cap from it, as a port across a former does. */
function findOverlaps(points: readonly Vec3[], triangles: readonly Triangle[], patches: Patch[]): Crossing[] {
  return [...trianglesByEdge(triangles)].flatMap(([edge, sharing]) => {
    if (sharing.length < 3) return [];
    const [a, b] = endsOfEdge(edge);
    const own = sharing.map((i) => {
      const third = points[thirdOf(triangles[i].corners, a, b)];
      return { third, inward: inwardFrom(points[a], points[b], third), patch: patches[triangles[i].patch] };
    });
    const pair = own.filter((one) =>
      own.some((other) => other !== one && dot(one.inward, other.inward) > overlapCosine),
    );
    if (pair.length === 0) return [];
    const [middle, { third }] = [lerp(points[a], points[b], 0.5), pair[0]];
    return { point: lerp(middle, third, 0.5), size: distance(middle, third), patches: pair.map(({ patch }) => patch) };
  });
}

/** `folds` and overlaps count as crossings. */
export function findCrossings(
  points: readonly Vec3[],
  triangles: readonly Triangle[],
  folds: readonly Triangle[],
  patches: Patch[],
): Crossing[] {
  const set = new TriangleSet(points, triangles);
  const crossings = folds.map((fold) => ({
    point: points[fold.corners[0]],
    size: longestEdge(set.cornersOf(fold)),
    patches: [patches[fold.patch]],
  }));
  for (const triangle of triangles) {
    const corners = set.cornersOf(triangle);
    for (const other of set.within(boundsOfPoints(corners))) {
      if (other.corners.some((vertex) => triangle.corners.includes(vertex))) continue;
      const theirs = set.cornersOf(other);
      for (const [from, to] of sidesOf(corners)) {
        const fraction = piercing(from, to, theirs, -1e-6);
        if (fraction === undefined || fraction < 1e-6 || fraction > 1 - 1e-6) continue;
        const size = Math.max(longestEdge(corners), longestEdge(theirs));
        crossings.push({
          point: lerp(from, to, fraction),
          size,
          patches: [patches[triangle.patch], patches[other.patch]],
        });
      }
    }
  }
  return [...crossings, ...findOverlaps(points, triangles, patches)];
}

/** Whether any of some triangles pass through each other, or lie on one another. */
export function crossEachOther(points: readonly Vec3[], triangles: readonly Pick<Triangle, 'corners'>[]): boolean {
  const own = triangles.map(({ corners }) => ({ corners, patch: 0 }));
  return own.length > 0 && findCrossings(points, own, [], []).length > 0;
}
