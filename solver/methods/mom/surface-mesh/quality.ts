import { sidesOf } from '../../../geometry/outline.ts';
import { cornersOfTriangle, normalOfTriangle, type TriangleMesh } from '../../../geometry/triangles.ts';
import { distance, norm } from '../../../geometry/vector.ts';
import type { MeshQuality, SurfaceMesh } from './types.ts';

/** In degrees. */
export function minAngleOf(mesh: TriangleMesh, triangle: number): number {
  const corners = cornersOfTriangle(mesh, triangle);
  const [, b, c] = sidesOf(corners)
    .map(([from, to]) => distance(from, to))
    .sort((p, q) => p - q);
  return (Math.asin(norm(normalOfTriangle(corners)) / (b * c) || 0) * 180) / Math.PI;
}

/** In degrees. Thinner triangles cost accuracy. */
export const sliverAngle = 2;

/** The one with the least angle, but for those in the rows along edges. */
export function worstTriangle(mesh: SurfaceMesh): { triangle: number; angle: number } {
  const angles = Array.from(mesh.inEdgeRow, (inRow, triangle) => (inRow ? Infinity : minAngleOf(mesh, triangle)));
  const angle = angles.reduce((a, b) => Math.min(a, b));
  return { triangle: angles.indexOf(angle), angle };
}

export function qualityOf(mesh: TriangleMesh): MeshQuality {
  const count = mesh.indices.length / 3;
  const quality = { leastAngle: 60, meanLeastAngle: 0, shortestEdge: Infinity, longestEdge: 0, area: 0 };
  for (let triangle = 0; triangle < count; triangle++) {
    const corners = cornersOfTriangle(mesh, triangle);
    const lengths = sidesOf(corners).map(([from, to]) => distance(from, to));
    const angle = minAngleOf(mesh, triangle);
    quality.leastAngle = Math.min(quality.leastAngle, angle);
    quality.meanLeastAngle += angle / count;
    quality.shortestEdge = Math.min(quality.shortestEdge, ...lengths);
    quality.longestEdge = Math.max(quality.longestEdge, ...lengths);
    quality.area += norm(normalOfTriangle(corners)) / 2;
  }
  return quality;
}
