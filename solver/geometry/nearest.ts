// The nearest point of a segment, a triangle or a set of triangles.
import { TriangleTree } from './triangle-tree.ts';
import { minus, plus, times, type Vec3 } from './vector.ts';

export type Corners = readonly [number, number, number];

export const squaredDistance = (a: Vec3, b: Vec3): number =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

const clamped = (fraction: number) => Math.max(0, Math.min(1, fraction || 0));

export function nearestOnSegment(point: Vec3, a: Vec3, b: Vec3): Vec3 {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const z = b[2] - a[2];
  const t = clamped(((point[0] - a[0]) * x + (point[1] - a[1]) * y + (point[2] - a[2]) * z) / (x * x + y * y + z * z));
  return [a[0] + x * t, a[1] + y * t, a[2] + z * t];
}

export function nearestOnPolyline(point: Vec3, points: readonly Vec3[]): Vec3 {
  let nearest = points[0];
  for (let i = 1; i < points.length; i++) {
    const on = nearestOnSegment(point, points[i - 1], points[i]);
    if (squaredDistance(on, point) < squaredDistance(nearest, point)) nearest = on;
  }
  return nearest;
}

/** The nearest point's barycentric coordinates for `b` and `c`. They are kept here so that no vector is made. */
const barycentric = new Float64Array(2);

export function squaredGapTo(point: Vec3, a: Vec3, b: Vec3, c: Vec3): number {
  let bb = 0;
  let bc = 0;
  let cc = 0;
  let pb = 0;
  let pc = 0;
  for (let i = 0; i < 3; i++) {
    const toB = b[i] - a[i];
    const toC = c[i] - a[i];
    bb += toB * toB;
    bc += toB * toC;
    cc += toC * toC;
    pb += (point[i] - a[i]) * toB;
    pc += (point[i] - a[i]) * toC;
  }
  let minimum = Infinity;
  // The foot of the perpendicular if it is inside, and else the nearest point of each side.
  for (let side = 0; side < 4; side++) {
    let u = 0;
    let v = 0;
    if (side === 0) {
      u = (cc * pb - bc * pc) / (bb * cc - bc * bc);
      v = (bb * pc - bc * pb) / (bb * cc - bc * bc);
      if (!(u >= 0 && v >= 0 && u + v <= 1)) continue;
    } else if (side === 1) u = clamped(pb / bb);
    else if (side === 2) v = clamped(pc / cc);
    else {
      v = clamped((pc - pb + bb - bc) / (bb - 2 * bc + cc));
      u = 1 - v;
    }
    let squared = 0;
    for (let i = 0; i < 3; i++) squared += (a[i] + u * (b[i] - a[i]) + v * (c[i] - a[i]) - point[i]) ** 2;
    if (squared >= minimum) continue;
    minimum = squared;
    barycentric[0] = u;
    barycentric[1] = v;
    if (side === 0 && bb * cc - bc * bc > 1e-8 * bb * cc) break;
  }
  return minimum;
}

export function nearestOnTriangle(point: Vec3, a: Vec3, b: Vec3, c: Vec3): Vec3 {
  squaredGapTo(point, a, b, c);
  return plus(a, plus(times(minus(b, a), barycentric[0]), times(minus(c, a), barycentric[1])));
}

/**
 * Where a segment passes through a triangle, as a fraction of its length. `margin` widens the triangle, in barycentric
 * coordinates.
 */
export function piercing(from: Vec3, to: Vec3, corners: readonly Vec3[], margin: number): number | undefined {
  // Möller and Trumbore, Fast, Minimum Storage Ray/Triangle Intersection, 1997. It makes no vectors.
  const a = corners[0];
  const b = corners[1];
  const c = corners[2];
  let volume = 0;
  let u = 0;
  let v = 0;
  let fraction = 0;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const p = (to[j] - from[j]) * (c[k] - a[k]) - (to[k] - from[k]) * (c[j] - a[j]);
    const q = (from[j] - a[j]) * (b[k] - a[k]) - (from[k] - a[k]) * (b[j] - a[j]);
    volume += p * (b[i] - a[i]);
    u += p * (from[i] - a[i]);
    v += q * (to[i] - from[i]);
    fraction += q * (c[i] - a[i]);
  }
  u /= volume;
  v /= volume;
  fraction /= volume;
  if (!(Math.min(u, v, 1 - u - v) >= -margin && fraction >= 0 && fraction <= 1)) return undefined;
  return volume ** 2 > 1e-20 * squaredDistance(from, to) * squaredDistance(a, b) * squaredDistance(a, c)
    ? fraction
    : undefined;
}

/** At least one triangle, with a tree over them. */
export class TriangleSet<Triangle extends { corners: Corners }> {
  readonly points: readonly Vec3[];
  readonly triangles: readonly Triangle[];
  readonly tree: TriangleTree;

  constructor(points: readonly Vec3[], triangles: readonly Triangle[]) {
    this.points = points;
    this.triangles = triangles;
    const positions = new Float64Array(9 * triangles.length);
    const indices = new Uint32Array(3 * triangles.length);
    for (let i = 0; i < indices.length; i++) {
      const point = points[triangles[(i / 3) | 0].corners[i % 3]];
      for (let axis = 0; axis < 3; axis++) positions[3 * i + axis] = point[axis];
      indices[i] = i;
    }
    this.tree = new TriangleTree({ positions, indices }, 0, triangles.length);
  }

  cornersOf = ({ corners }: Triangle): Vec3[] => corners.map((vertex) => this.points[vertex]);

  nearestOn({ corners }: Triangle, point: Vec3): Vec3 {
    return nearestOnTriangle(point, this.points[corners[0]], this.points[corners[1]], this.points[corners[2]]);
  }

  nearest(point: Vec3): { triangle: Triangle; point: Vec3; distance: number } {
    const { points, triangles } = this;
    const found = this.tree.nearest(point, (i) => {
      const { corners } = triangles[i];
      return squaredGapTo(point, points[corners[0]], points[corners[1]], points[corners[2]]);
    });
    const triangle = this.triangles[found.triangle];
    return { triangle, point: this.nearestOn(triangle, point), distance: found.distance };
  }

  /** Those that may meet a box. */
  within(bounds: { min: Vec3; max: Vec3 }): Triangle[] {
    const found: Triangle[] = [];
    this.tree.someWithin(bounds, (i) => found.push(this.triangles[i]) < 0);
    return found;
  }
}
