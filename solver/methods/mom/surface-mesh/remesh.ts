// Isotropic remeshing to a size field, after Botsch and Kobbelt, A Remeshing Approach to Multiresolution Modeling
// (2004): split long edges, collapse short ones, flip toward Delaunay, and relax the vertices along the surface.

import { nearestOnPolyline } from '../../../geometry/nearest.ts';
import { distance, lerp, type Vec3 } from '../../../geometry/vector.ts';
import { MeshMetric } from './mesh-metric.ts';
import type { SizeField } from './size-field.ts';
import type { Skeleton } from './skeleton.ts';
import type { Triangle, Vertex, WorkingMesh } from './working-mesh.ts';

/** Relative lengths. The halves of a split edge are short, but joining them again would make one that is too long. */
const longest = 1.4;
const shortest = 0.8;
/** An edge under these goes even if that leaves a long one: while splits would undo that, and at the end. */
const tinyEdges = { early: 0.1, last: 0.4 };
/** Sines of the least angle: a collapse may worsen a triangle down to the first, and a move down to the second. */
const fairShape = 0.3;
const goodShape = 0.6;
const settlingRounds = 5;
const maxRounds = 40;

class Remesher {
  private readonly mesh: WorkingMesh;
  private readonly vertices: Vertex[];
  private readonly skeleton: Skeleton;
  private readonly metric: MeshMetric;

  constructor(mesh: WorkingMesh, skeleton: Skeleton, field: SizeField) {
    this.mesh = mesh;
    this.vertices = mesh.vertices;
    this.skeleton = skeleton;
    this.metric = new MeshMetric(mesh.vertices, skeleton, field);
  }

  /** The least shape, or if some are folded, minus their number. */
  private worst(triangles: readonly Triangle[]): number {
    let minimum = 1;
    for (const triangle of triangles) {
      const shape = this.metric.shape(triangle);
      minimum = shape > 0 ? Math.min(minimum, shape) : Math.min(minimum, 0) - 1;
    }
    return minimum;
  }

  folds(): Triangle[] {
    return [...this.mesh.triangles].filter((triangle) => this.metric.shape(triangle) === 0);
  }

  /** To the nearest place on its curve or patch, unless that leaves a triangle worse than `allowed`. */
  private move(index: number, target: Vec3, allowed: number): void {
    const vertex = this.vertices[index];
    const { point, normals, curve, triangles } = vertex;
    const { patch } = triangles[0];
    const { curved } = this.skeleton.patches[patch];
    if (curve !== undefined) {
      vertex.point = nearestOnPolyline(target, this.skeleton.curves[curve].points);
      vertex.normals = [];
    } else if (curved) {
      const found = curved.nearest(target);
      vertex.point = found.point;
      vertex.normals = [{ patch, normal: found.triangle.normal }];
    } else vertex.point = target;
    this.metric.place(index);
    if (this.worst(triangles) >= allowed) this.metric.resize(index);
    else {
      Object.assign(vertex, { point, normals });
      this.metric.place(index);
    }
  }

  /** The longest first. Gives how many. */
  split(limit = longest): number {
    const long = this.mesh
      .edges()
      .map(([a, b]) => ({ a, b, relativeLength: this.metric.relativeLength(a, b) }))
      .filter(({ relativeLength }) => relativeLength > limit)
      .sort((p, q) => q.relativeLength - p.relativeLength);
    for (const { a, b } of long) {
      const [from, to] = [this.vertices[a], this.vertices[b]];
      const [near, far] = [Math.sqrt(this.metric.size(a)), Math.sqrt(this.metric.size(b))];
      const point = lerp(from.point, to.point, near / (near + far));
      const middle = this.mesh.splitEdge(a, b, point);
      this.metric.place(middle);
      this.move(middle, point, Math.min(0, this.worst(this.vertices[middle].triangles)));
    }
    return long.length;
  }

  private tryCollapse(gone: number, kept: number, tinyEdge: number): boolean {
    const around = this.mesh.neighbours(gone);
    const isTiny = this.metric.relativeLength(gone, kept) < tinyEdge;
    const limitTo = (other: number) =>
      isTiny ? Math.max(longest, this.metric.relativeLength(gone, other)) + tinyEdge : longest;
    if (around.some((other) => this.metric.relativeLength(kept, other) > limitTo(other))) return false;
    const after = this.mesh.afterCollapse(gone, kept);
    if (!after) return false;
    const shape = this.worst(after);
    if (shape < fairShape) {
      const before = this.worst(this.vertices[gone].triangles);
      if (shape < (before > 0 ? before / 2 : before)) return false;
    }
    this.mesh.collapse(gone, kept, after);
    return true;
  }

  /** The shortest first. Gives how many. */
  collapse(tinyEdge: number): number {
    const short = this.mesh
      .edges()
      .map(([a, b]) => ({ a, b, relativeLength: this.metric.relativeLength(a, b) }))
      .filter(({ relativeLength }) => relativeLength < shortest)
      .sort((p, q) => p.relativeLength - q.relativeLength);
    return short.filter(
      ({ a, b }) =>
        this.mesh.trianglesOn(a, b).length > 0 &&
        (this.tryCollapse(b, a, tinyEdge) || this.tryCollapse(a, b, tinyEdge)),
    ).length;
  }

  /** Each flip raises the least angle, so they come to an end. */
  flip(): void {
    const stack = this.mesh.edges();
    for (let edge = stack.pop(); edge; edge = stack.pop()) {
      const [a, b] = edge;
      const flip = this.mesh.flipOf(a, b);
      if (!flip) continue;
      const before = this.worst(flip.before);
      if (before > Math.SQRT1_2 || this.worst(flip.after) <= before + 1e-9) continue;
      this.mesh.replace(flip.before, flip.after);
      const [, right, left] = flip.after[0].corners;
      stack.push([a, left], [a, right], [b, left], [b, right]);
    }
  }

  /** Where its edges along the curve, or the triangles around it, would be equal in sizes. */
  private relaxedPoint(index: number): Vec3 {
    const { point, curve, triangles } = this.vertices[index];
    if (curve !== undefined) {
      const ends = this.mesh.neighbours(index).filter((other) => this.mesh.curveOn(index, other) !== undefined);
      const [near, far] = ends.map((other) => this.metric.relativeLength(index, other));
      const toward = this.vertices[ends[near > far ? 0 : 1]].point;
      return lerp(point, toward, Math.abs(near - far) / (2 * Math.max(near, far)));
    }
    return this.metric.centreAmong(index, triangles) ?? point;
  }

  relax(): void {
    for (const [index, vertex] of this.vertices.entries()) {
      if (vertex.isFixed || vertex.triangles.length === 0) continue;
      const target = this.relaxedPoint(index);
      if (distance(target, vertex.point) < 0.02 * this.metric.size(index)) continue;
      this.move(index, target, Math.min(goodShape, this.worst(vertex.triangles)));
    }
  }
}

/** Gives the triangles that are left folded over. Undefined where there would be more than `maxTriangles`. */
export function remesh(
  mesh: WorkingMesh,
  skeleton: Skeleton,
  field: SizeField,
  maxTriangles: number,
): Triangle[] | undefined {
  const remesher = new Remesher(mesh, skeleton, field);
  const limit = 3 * Math.max(maxTriangles, mesh.triangles.size);
  // Long slivers go first: were their ends collapsed, they would cut through a curved body.
  for (let round = 0; round < maxRounds && remesher.split(2 * longest) > 0; round++) {
    if (mesh.triangles.size > limit) return undefined;
    remesher.flip();
  }
  for (let round = 0, settled = 0; round < maxRounds && settled < settlingRounds; round++) {
    let changes = remesher.collapse(tinyEdges.early);
    remesher.flip();
    if (round > 0) remesher.relax();
    changes += remesher.split();
    if (mesh.triangles.size > limit) return undefined;
    if (changes < mesh.triangles.size / 8) settled++;
  }
  remesher.collapse(tinyEdges.last);
  for (let round = 0; round < 2; round++) {
    remesher.flip();
    remesher.relax();
  }
  return mesh.triangles.size <= maxTriangles ? remesher.folds() : undefined;
}
