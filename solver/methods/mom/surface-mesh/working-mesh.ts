// Triangles whose edges can be split, collapsed and flipped. Any number of them may share an edge.

import { edgeKey, runsFrom, thirdOf } from '../../../geometry/edge-keys.ts';
import type { Corners } from '../../../geometry/nearest.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { Boundaries } from './boundaries.ts';
import type { Skeleton } from './skeleton.ts';

export interface Vertex {
  point: Vec3;
  /** Empty once it is removed. */
  triangles: Triangle[];
  /** The curve along which it may slide. */
  curve?: number;
  isFixed: boolean;
  /** Of the true surface, on the patches for which it has been asked. */
  normals: { patch: number; normal: Vec3 }[];
}

export interface Triangle {
  corners: Corners;
  patch: number;
}

export class WorkingMesh {
  readonly vertices: Vertex[] = [];
  readonly triangles = new Set<Triangle>();
  private readonly curveEdges = new Map<number, number>();

  constructor({ points, triangles }: Boundaries, { patchOf, curves, corners }: Skeleton) {
    for (const point of points) this.addVertex(point);
    for (const [i, { corners: own, normal }] of triangles.entries()) {
      const patch = patchOf[i];
      this.add(own, patch);
      for (const { normals } of own.map((vertex) => this.vertices[vertex]))
        if (!normals.some((known) => known.patch === patch)) normals.push({ patch, normal });
    }
    for (const [curve, { vertices }] of curves.entries()) {
      for (const [i, vertex] of vertices.entries()) {
        this.vertices[vertex].curve = curve;
        if (i > 0) this.curveEdges.set(edgeKey(vertices[i - 1], vertex), curve);
      }
    }
    for (const vertex of corners) this.vertices[vertex].isFixed = true;
  }

  private addVertex(point: Vec3, curve?: number): number {
    return this.vertices.push({ point, triangles: [], curve, isFixed: false, normals: [] }) - 1;
  }

  private add(corners: Corners, patch: number): void {
    const triangle = { corners, patch };
    this.triangles.add(triangle);
    for (const vertex of corners) this.vertices[vertex].triangles.push(triangle);
  }

  private remove(triangle: Triangle): void {
    this.triangles.delete(triangle);
    for (const vertex of triangle.corners) {
      const { triangles } = this.vertices[vertex];
      triangles.splice(triangles.indexOf(triangle), 1);
    }
  }

  curveOn(a: number, b: number): number | undefined {
    const mayBe = this.vertices[a].curve !== undefined && this.vertices[b].curve !== undefined;
    return mayBe ? this.curveEdges.get(edgeKey(a, b)) : undefined;
  }

  trianglesOn(a: number, b: number): Triangle[] {
    return this.vertices[a].triangles.filter(({ corners }) => corners[0] === b || corners[1] === b || corners[2] === b);
  }

  neighbours(vertex: number): number[] {
    const found: number[] = [];
    for (const { corners } of this.vertices[vertex].triangles)
      for (const other of corners) if (other !== vertex && !found.includes(other)) found.push(other);
    return found;
  }

  edges(): [number, number][] {
    const edges: [number, number][] = [];
    for (let a = 0; a < this.vertices.length; a++) for (const b of this.neighbours(a)) if (a < b) edges.push([a, b]);
    return edges;
  }

  /** Gives the new vertex. */
  splitEdge(a: number, b: number, point: Vec3): number {
    const curve = this.curveOn(a, b);
    const middle = this.addVertex(point, curve);
    for (const triangle of this.trianglesOn(a, b)) {
      this.remove(triangle);
      for (const end of [a, b]) this.add(replaced(triangle.corners, end, middle), triangle.patch);
    }
    if (curve !== undefined) {
      this.curveEdges.delete(edgeKey(a, b));
      for (const end of [a, b]) this.curveEdges.set(edgeKey(end, middle), curve);
    }
    return middle;
  }

  splitTriangle(triangle: Triangle, point: Vec3): number {
    const middle = this.addVertex(point);
    this.remove(triangle);
    for (const corner of triangle.corners) this.add(replaced(triangle.corners, corner, middle), triangle.patch);
    return middle;
  }

  /** A new vertex takes the place of `vertex` in a fan of triangles. Two more fill the space up to the fan's `ends`. */
  splitVertex(vertex: number, fan: readonly Triangle[], ends: readonly number[], point: Vec3): number {
    const inner = this.addVertex(point);
    for (const triangle of fan) {
      const { corners, patch } = triangle;
      this.remove(triangle);
      this.add(replaced(corners, vertex, inner), patch);
      for (const end of ends)
        if (corners.includes(end)) this.add(replaced(corners, thirdOf(corners, vertex, end), inner), patch);
    }
    return inner;
  }

  /** The triangles that would replace those around `gone`, unless that would change the curves or the topology. */
  afterCollapse(gone: number, kept: number): Triangle[] | undefined {
    const { isFixed, curve, triangles } = this.vertices[gone];
    if (isFixed || (curve !== undefined && this.curveOn(gone, kept) === undefined)) return undefined;
    const opposite = this.trianglesOn(gone, kept).map(({ corners }) => thirdOf(corners, gone, kept));
    const theirs = this.neighbours(kept);
    for (const other of this.neighbours(gone)) {
      if (!theirs.includes(other)) continue;
      if (!opposite.includes(other)) return undefined;
      if (this.curveOn(gone, other) !== undefined && this.curveOn(kept, other) !== undefined) return undefined;
    }
    const moved = triangles.filter(({ corners }) => !corners.includes(kept));
    if (moved.some(({ corners }) => corners.every((v) => v === gone || opposite.includes(v)) && theirs.length <= 3))
      return undefined;
    return moved.map(({ corners, patch }) => ({ corners: replaced(corners, gone, kept), patch }));
  }

  collapse(gone: number, kept: number, after: readonly Triangle[]): void {
    for (const other of this.neighbours(gone)) {
      const curve = this.curveOn(gone, other);
      if (curve === undefined) continue;
      this.curveEdges.delete(edgeKey(gone, other));
      if (other !== kept) this.curveEdges.set(edgeKey(kept, other), curve);
    }
    this.replace([...this.vertices[gone].triangles], after);
  }

  /** The two triangles on an edge, and the two on their other diagonal. Undefined where it cannot be flipped. */
  flipOf(a: number, b: number): { before: Triangle[]; after: Triangle[] } | undefined {
    const before = this.trianglesOn(a, b);
    if (before.length !== 2 || this.curveOn(a, b) !== undefined) return undefined;
    if (!runsFrom(before[0].corners, a, b)) before.reverse();
    const [left, right] = before.map(({ corners }) => thirdOf(corners, a, b));
    if (left === right || this.trianglesOn(left, right).length > 0) return undefined;
    const { patch } = before[0];
    return {
      before,
      after: [
        { corners: [a, right, left], patch },
        { corners: [b, left, right], patch },
      ],
    };
  }

  replace(before: readonly Triangle[], after: readonly Triangle[]): void {
    for (const triangle of before) this.remove(triangle);
    for (const { corners, patch } of after) this.add(corners, patch);
  }
}

const replaced = ([a, b, c]: Corners, old: number, next: number): Corners => [
  a === old ? next : a,
  b === old ? next : b,
  c === old ? next : c,
];
