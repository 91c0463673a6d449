// Flat triangles with their corners on a curved surface enclose too little, which shifts every resonance. Each vertex
// is moved off the surface until the triangles around it lie as much outside as inside.
import { diagonalOf } from '../../../geometry/bounds.ts';
import { nearestOnPolyline, type TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, lerp, minus, norm, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import type { BoundaryTriangle } from './boundaries.ts';
import type { Skeleton } from './skeleton.ts';
import type { Triangle, WorkingMesh } from './working-mesh.ts';

/** A vertex should move by `by` along the unit vector `along`. */
interface Constraint {
  along: Vec3;
  by: number;
}

const roundTypes = ['sphere', 'ellipsoid', 'cylinder', 'revolve'];
/** In sizes of a round solid: the most by which its facets lie inside it. */
const facetDepth = 1.5e-3;
/** In a vertex's longest edge. It is what a rod of six sides needs, and more could close a sharp wedge. */
const maxShift = 0.1;

function onTrueSurface(surface: TriangleSet<BoundaryTriangle>, near: Vec3): Vec3 {
  const { point, triangle } = surface.nearest(near);
  if (!roundTypes.includes(triangle.primitive.type)) return point;
  const shape = shapeOf(triangle.primitive);
  const crossings = shape.chords(point, triangle.normal).flat();
  const depth = crossings.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a), Infinity);
  return Math.abs(depth) < facetDepth * diagonalOf(shape.bounds) ? plus(point, times(triangle.normal, depth)) : point;
}

/** Twice the volume between a triangle and the surface, by the three-point rule, which is exact for a quadric. */
function missingVolume(corners: Vec3[], surface: TriangleSet<BoundaryTriangle>): number {
  const centre = times(corners.reduce(plus), 1 / 3);
  const gaps = corners.map((corner) => lerp(centre, corner, 0.5)).map((at) => minus(onTrueSurface(surface, at), at));
  return dot(gaps.reduce(plus), normalOfTriangle(corners)) / 3;
}

/** Meets each constraint that leaves the earlier ones by an angle whose sine is `minSine`, and leaves those met. */
export function shiftSatisfying(constraints: readonly Constraint[], minSine: number): Vec3 {
  const taken: Vec3[] = [];
  let shift: Vec3 = [0, 0, 0];
  for (const { along, by } of constraints) {
    const free = taken.reduce((left, axis) => minus(left, times(axis, dot(left, axis))), along);
    if (norm(free) < (by === 0 ? 1e-6 : minSine)) continue;
    shift = plus(shift, times(free, (by - dot(shift, along)) / dot(free, free)));
    taken.push(normalized(free));
  }
  return shift;
}

/** The vertices' new places. Flat faces stay flat, and what is on the ground stays on it. */
export function volumeCorrectedPoints(mesh: WorkingMesh, { patches, curves }: Skeleton, hasGround: boolean): Vec3[] {
  // Left on the facets, the vertices would make a round solid rough, which matters where it is many wavelengths across.
  const placed = mesh.vertices.map(({ point, triangles, curve, isFixed }) => {
    const curved = triangles.length > 0 && curve === undefined && !isFixed && patches[triangles[0].patch].curved;
    return curved ? onTrueSurface(curved, point) : point;
  });
  const cornersOf = ({ corners }: Triangle) => corners.map((vertex) => placed[vertex]);
  const missing = new Map<Triangle, number>();
  for (const triangle of mesh.triangles) {
    const { curved } = patches[triangle.patch];
    if (curved) missing.set(triangle, missingVolume(cornersOf(triangle), curved));
  }
  return mesh.vertices.map(({ point, triangles, curve, isFixed }, index) => {
    if (triangles.length === 0) return point;
    const isGrounded = hasGround && point[2] === 0;
    const constraints: Constraint[] = isGrounded ? [{ along: [0, 0, 1], by: 0 }] : [];
    for (const [patch, own] of Map.groupBy(triangles, (triangle) => triangle.patch)) {
      const normals = own.map((triangle) => normalOfTriangle(cornersOf(triangle)));
      const sum = normals.reduce(plus);
      const isTip = norm(sum) <= 0.7 * normals.reduce((area, normal) => area + norm(normal), 0);
      const volume = own.reduce((total, triangle) => total + (missing.get(triangle) ?? 0), 0);
      if (!patches[patch].curved) constraints.unshift({ along: patches[patch].triangles[0].normal, by: 0 });
      else if (!isTip) constraints.push({ along: normalized(sum), by: volume / norm(sum) });
    }
    if (curve !== undefined && !isFixed && curves[curve].points.length > 2) {
      // The area of a circle's segment is two thirds of its chord times its height.
      const heights = mesh
        .neighbours(index)
        .filter((other) => mesh.curveOn(index, other) !== undefined)
        .map((other) => lerp(point, mesh.vertices[other].point, 0.5))
        .map((middle) => minus(nearestOnPolyline(middle, curves[curve].points), middle));
      const bulge = times(heights.reduce(plus), 1 / 3);
      if (norm(bulge) > 0) constraints.push({ along: normalized(bulge), by: norm(bulge) });
    }
    const shift = minus(plus(placed[index], shiftSatisfying(constraints, 0.5)), point);
    const limit =
      maxShift * Math.max(...mesh.neighbours(index).map((other) => distance(point, mesh.vertices[other].point)));
    const [x, y, z] = plus(point, times(shift, Math.min(1, limit / norm(shift))));
    return [x, y, isGrounded ? 0 : z];
  });
}
