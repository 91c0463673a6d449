// Makes an edit only if the mesh stays near the given surface, and does not come to pass through itself.
import type { Bounds } from '../../../../geometry/bounds.ts';
import { piercing, squaredGapTo, TriangleSet } from '../../../../geometry/nearest.ts';
import type { TriangleTree } from '../../../../geometry/triangle-tree.ts';
import { dot, type Vec3 } from '../../../../geometry/vector.ts';
import { type Edit, type EditableMesh, hasCorner, type Sample, type Triangle } from './editable-mesh.ts';
import { keepsOrder } from './region-order.ts';

/** In barycentric coordinates and fractions of a side. Triangles that only touch do not cross. */
const margin = 1e-6;
/** A sample that is within this fraction of its tolerance of a triangle seeks no nearer one. */
const nearEnough = 0.2;

export class Guard {
  private readonly mesh: EditableMesh;
  private readonly tree: TriangleTree;

  /** It serves until a triangle is added. */
  constructor(mesh: EditableMesh) {
    this.mesh = mesh;
    this.tree = new TriangleSet(mesh.points, mesh.compact()).tree;
  }

  squaredGap(point: Vec3, { corners }: Triangle): number {
    const { points } = this.mesh;
    return squaredGapTo(point, points[corners[0]], points[corners[1]], points[corners[2]]);
  }

  isWithin(point: Vec3, triangles: readonly Triangle[], reach: number): boolean {
    return triangles.some((triangle) => this.squaredGap(point, triangle) <= reach * reach);
  }

  /** Gives each sample to a new triangle. False if one is left too far away. */
  private passSamples({ before, after }: Edit): boolean {
    let last = after[0];
    const pass = (sample: Sample) => {
      const allowed = sample.tolerance ** 2;
      let smallest = this.squaredGap(sample.point, last);
      for (let i = 0; i < after.length && smallest > nearEnough ** 2 * allowed; i++) {
        const squared = this.squaredGap(sample.point, after[i]);
        if (squared >= smallest) continue;
        smallest = squared;
        last = after[i];
      }
      last.samples.push(sample);
      return smallest <= allowed;
    };
    return before.every(({ samples }) => samples.every(pass));
  }

  private boundsOf(triangles: readonly Triangle[]): Bounds {
    const min: [number, number, number] = [Infinity, Infinity, Infinity];
    const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
    for (const { corners } of triangles) {
      for (let i = 0; i < 3; i++) {
        const point = this.mesh.points[corners[i]];
        for (let axis = 0; axis < 3; axis++) {
          if (point[axis] < min[axis]) min[axis] = point[axis];
          if (point[axis] > max[axis]) max[axis] = point[axis];
        }
      }
    }
    return { min, max };
  }

  private isOutside({ corners }: Triangle, { min, max }: Bounds): boolean {
    const a = this.mesh.points[corners[0]];
    const b = this.mesh.points[corners[1]];
    const c = this.mesh.points[corners[2]];
    for (let axis = 0; axis < 3; axis++) {
      if (a[axis] < min[axis] && b[axis] < min[axis] && c[axis] < min[axis]) return true;
      if (a[axis] > max[axis] && b[axis] > max[axis] && c[axis] > max[axis]) return true;
    }
    return false;
  }

  /** Whether a side of one triangle passes through another. */
  private pierces({ corners }: Triangle, other: Triangle): boolean {
    const { points } = this.mesh;
    const level = dot(points[other.corners[0]], other.normal);
    for (let i = 0; i < 3; i++) {
      const from = corners[i];
      const to = corners[(i + 1) % 3];
      if ((dot(points[from], other.normal) - level) * (dot(points[to], other.normal) - level) >= 0) continue;
      if (hasCorner(other, from) || hasCorner(other, to)) continue;
      const fraction = piercing(points[from], points[to], this.mesh.cornersOf(other), -margin);
      if (fraction !== undefined && fraction > margin && fraction < 1 - margin) return true;
    }
    return false;
  }

  /** Of `own` with each other, and with the mesh less `without`. It stops counting beyond `enough`. */
  private crossings(own: readonly Triangle[], without: readonly Triangle[], enough: number): number {
    const bounds = this.boundsOf(own);
    const near = [...own];
    this.tree.someWithin(bounds, (slot) => {
      const other = this.mesh.slots[slot];
      if (other && !this.isOutside(other, bounds) && !without.includes(other)) near.push(other);
      return false;
    });
    let count = 0;
    for (let i = 0; i < own.length && count <= enough; i++) {
      if (own[i].shape === 0) continue;
      const box = this.boundsOf([own[i]]);
      for (let j = i + 1; j < near.length; j++) {
        if (near[j].shape === 0 || this.isOutside(near[j], box)) continue;
        if (this.pierces(own[i], near[j]) || this.pierces(near[j], own[i])) count++;
      }
    }
    return count;
  }

  /** Whether it made the edit. One that `keepsSurface` only covers the same flats anew. */
  tryEdit(edit: Edit, keepsSurface: boolean): boolean {
    const { before, after } = edit;
    if (!this.passSamples(edit)) return false;
    if (!keepsOrder(this.mesh, edit)) return false;
    const crossings = keepsSurface ? 0 : this.crossings(after, before, Infinity);
    if (crossings > 0 && crossings > this.crossings(before, before, crossings)) return false;
    this.mesh.apply(edit);
    for (const { slot, corners } of after)
      for (const vertex of corners) this.tree.extend(slot, this.mesh.points[vertex]);
    return true;
  }
}
