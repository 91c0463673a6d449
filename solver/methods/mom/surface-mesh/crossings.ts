// Coarse triangles on two curved surfaces that lie close together can pass through each other.
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import { piercing, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { distance, lerp, type Vec3 } from '../../../geometry/vector.ts';
import type { Patch } from './skeleton.ts';
import type { Triangle } from './working-mesh.ts';

export interface Crossing {
  point: Vec3;
  /** The longest edge of the two triangles. */
  size: number;
  patches: Patch[];
}

const longestEdge = (corners: Vec3[]) => Math.max(...sidesOf(corners).map(([a, b]) => distance(a, b)));

/** `folds` count as crossings. */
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
  return crossings;
}
