// A hierarchy of bounding boxes over triangles. It is in double precision, as the mesher looks a hundred-thousandth
// of a cell to either side of a surface, which the single precision of graphics libraries cannot tell apart.
import type { Bounds } from './bounds.ts';
import type { TriangleMesh } from './triangles.ts';
import { minus, type Vec3 } from './vector.ts';

const leafSize = 4;

export class TriangleTree {
  /** Six numbers a node: the lowest corner, then the highest. */
  private readonly boxes: Float64Array;
  /** Three numbers a node: its range in `order`, empty for a branch, and the node after all its descendants. */
  private readonly links: Int32Array;
  private readonly order: Uint32Array;
  private nodes = 0;
  /** For each triangle its leaf, and for each node its parent. They are found when first needed. */
  private ancestry?: { leaves: Map<number, number>; parents: Int32Array };

  /** Of the triangles numbered from `first` to just below `end`, of which there is at least one. */
  constructor({ positions, indices }: TriangleMesh, first: number, end: number) {
    const count = end - first;
    this.boxes = new Float64Array(12 * count);
    this.links = new Int32Array(6 * count);
    this.order = new Uint32Array(count).map((_, i) => first + i);
    const extents = new Float64Array(6 * end);
    for (let triangle = first; triangle < end; triangle++) {
      for (let axis = 0; axis < 3; axis++) {
        const a = positions[3 * indices[3 * triangle] + axis];
        const b = positions[3 * indices[3 * triangle + 1] + axis];
        const c = positions[3 * indices[3 * triangle + 2] + axis];
        extents[6 * triangle + axis] = Math.min(a, b, c);
        extents[6 * triangle + 3 + axis] = Math.max(a, b, c);
      }
    }
    this.build(extents, 0, count);
    this.boxes = this.boxes.slice(0, 6 * this.nodes);
  }

  /** Moves the triangles on one side of the middle of their centres to the front, and gives where they end. */
  private split(extents: Float64Array, from: number, to: number): number {
    const { order } = this;
    let [widest, along, middle] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i++) {
        const centre = extents[6 * order[i] + axis] + extents[6 * order[i] + 3 + axis];
        if (centre < low) low = centre;
        if (centre > high) high = centre;
      }
      if (high - low > widest) [widest, along, middle] = [high - low, axis, (low + high) / 2];
    }
    let end = from;
    for (let i = from; i < to; i++) {
      const triangle = order[i];
      if (extents[6 * triangle + along] + extents[6 * triangle + 3 + along] >= middle) continue;
      order[i] = order[end];
      order[end++] = triangle;
    }
    return end > from && end < to ? end : (from + to) >> 1;
  }

  private build(extents: Float64Array, from: number, to: number): number {
    const { boxes, links, order } = this;
    const node = this.nodes++;
    boxes.fill(Infinity, 6 * node, 6 * node + 3).fill(-Infinity, 6 * node + 3, 6 * node + 6);
    const include = (source: Float64Array, item: number) => {
      for (let i = 0; i < 3; i++) {
        boxes[6 * node + i] = Math.min(boxes[6 * node + i], source[6 * item + i]);
        boxes[6 * node + 3 + i] = Math.max(boxes[6 * node + 3 + i], source[6 * item + 3 + i]);
      }
    };
    if (to - from <= leafSize) {
      for (let i = from; i < to; i++) include(extents, order[i]);
      links[3 * node] = from;
      links[3 * node + 1] = to;
      links[3 * node + 2] = this.nodes;
      return node;
    }
    const middle = this.split(extents, from, to);
    include(boxes, this.build(extents, from, middle));
    include(boxes, this.build(extents, middle, to));
    links[3 * node + 2] = this.nodes;
    return node;
  }

  private findAncestry() {
    const { links, order } = this;
    const [leaves, parents] = [new Map<number, number>(), new Int32Array(this.nodes).fill(-1)];
    for (let node = 0; node < this.nodes; node++) {
      if (links[3 * node + 1] === 0) parents[node + 1] = parents[links[3 * (node + 1) + 2]] = node;
      for (let i = links[3 * node]; i < links[3 * node + 1]; i++) leaves.set(order[i], node);
    }
    return { leaves, parents };
  }

  /** Call it when a corner of a triangle has moved to `point`. Its boxes grow, and never shrink. */
  extend(triangle: number, point: Vec3): void {
    this.ancestry ??= this.findAncestry();
    const { boxes, ancestry } = this;
    for (let node = ancestry.leaves.get(triangle) ?? -1; node >= 0; node = ancestry.parents[node]) {
      let isHeld = true;
      for (let a = 0; a < 3; a++) {
        if (point[a] < boxes[6 * node + a]) boxes[6 * node + a] = point[a];
        else if (point[a] > boxes[6 * node + 3 + a]) boxes[6 * node + 3 + a] = point[a];
        else continue;
        isHeld = false;
      }
      if (isHeld) return;
    }
  }

  /** Whether `test` holds for any triangle in a leaf whose box meets this one. */
  someWithin({ min, max }: Bounds, test: (triangle: number) => boolean): boolean {
    const { boxes, links, order } = this;
    for (let node = 0; node < this.nodes; ) {
      const at = 6 * node;
      const misses =
        boxes[at] > max[0] ||
        boxes[at + 1] > max[1] ||
        boxes[at + 2] > max[2] ||
        boxes[at + 3] < min[0] ||
        boxes[at + 4] < min[1] ||
        boxes[at + 5] < min[2];
      for (let i = links[3 * node]; i < links[3 * node + 1] && !misses; i++) if (test(order[i])) return true;
      node = misses ? links[3 * node + 2] : node + 1;
    }
    return false;
  }

  /** Visits every triangle that a line may pass within `reach` of. A segment has its middle at `origin`, and is as long as `direction`. */
  along(origin: Vec3, direction: Vec3, reach: number, visit: (triangle: number) => void, isSegment = false): void {
    const { boxes, links, order } = this;
    const x = origin[0];
    const y = origin[1];
    const z = origin[2];
    const dx = direction[0];
    const dy = direction[1];
    const dz = direction[2];
    // A line misses a box if they lie apart along the direction crossed with any axis.
    for (let node = 0; node < this.nodes; ) {
      const at = 6 * node;
      const cx = boxes[at] + boxes[at + 3] - 2 * x;
      const cy = boxes[at + 1] + boxes[at + 4] - 2 * y;
      const cz = boxes[at + 2] + boxes[at + 5] - 2 * z;
      const wx = boxes[at + 3] - boxes[at] + 2 * reach;
      const wy = boxes[at + 4] - boxes[at + 1] + 2 * reach;
      const wz = boxes[at + 5] - boxes[at + 2] + 2 * reach;
      const misses =
        (isSegment &&
          (Math.abs(cx) > wx + Math.abs(dx) || Math.abs(cy) > wy + Math.abs(dy) || Math.abs(cz) > wz + Math.abs(dz))) ||
        Math.abs(cy * dz - cz * dy) > wy * Math.abs(dz) + wz * Math.abs(dy) ||
        Math.abs(cz * dx - cx * dz) > wz * Math.abs(dx) + wx * Math.abs(dz) ||
        Math.abs(cx * dy - cy * dx) > wx * Math.abs(dy) + wy * Math.abs(dx);
      for (let i = links[3 * node]; i < links[3 * node + 1] && !misses; i++) visit(order[i]);
      node = misses ? links[3 * node + 2] : node + 1;
    }
  }

  /** Visits every triangle that a segment may pass within `reach` of. */
  alongSegment(from: Vec3, to: Vec3, reach: number, visit: (triangle: number) => void): void {
    const middle: Vec3 = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2];
    this.along(middle, minus(to, from), reach, visit, true);
  }

  /** The triangle for which `squaredDistanceTo`, from `point`, is least. */
  nearest(point: Vec3, squaredDistanceTo: (triangle: number) => number): { triangle: number; distance: number } {
    const { boxes, links, order } = this;
    const gapTo = (node: number) => {
      let sum = 0;
      for (let a = 0; a < 3; a++)
        sum += Math.max(0, boxes[6 * node + a] - point[a], point[a] - boxes[6 * node + 3 + a]) ** 2;
      return sum;
    };
    let [triangle, smallest] = [order[0], Infinity];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (gapTo(node) >= smallest) continue;
      if (links[3 * node + 1] === 0) {
        const other = links[3 * (node + 1) + 2];
        if (gapTo(other) < gapTo(node + 1)) stack.push(node + 1, other);
        else stack.push(other, node + 1);
        continue;
      }
      for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
        const squared = squaredDistanceTo(order[i]);
        if (squared < smallest) [triangle, smallest] = [order[i], squared];
      }
    }
    return { triangle, distance: Math.sqrt(smallest) };
  }
}
