// A rectilinear grid whose planes lie on the faces that matter most, so that thin layers and gaps between those stay.
import type { Bounds } from '../../../../geometry/bounds.ts';
import { clipped } from '../../../../geometry/clip.ts';
import { type Axis, perAxis, type Vec3 } from '../../../../geometry/vector.ts';

export interface WantedPlane {
  axis: Axis;
  at: number;
  /** The area that lies in it. */
  weight: number;
}

/** On each axis up to `maxCount` of the heaviest, and all of infinite weight, where those within `tolerance` of each other are one. */
export function choosePlanes(
  wanted: readonly WantedPlane[],
  minWeight: number,
  maxCount: number,
  tolerance: number,
): number[][] {
  return perAxis((axis) => {
    const groups: { at: number; heaviest: number; weight: number; first: number }[] = [];
    for (const { at, weight } of wanted.filter((plane) => plane.axis === axis).sort((a, b) => a.at - b.at)) {
      const last = groups.at(-1);
      if (!last || at - last.first > tolerance) groups.push({ at, heaviest: weight, weight, first: at });
      else Object.assign(last, { weight: last.weight + weight }, weight > last.heaviest && { at, heaviest: weight });
    }
    const chosen: number[] = [];
    for (const { at, weight } of groups.sort((a, b) => b.weight - a.weight || 0)) {
      const hasRoom = weight === Infinity || (weight >= minWeight && chosen.length < maxCount);
      if (hasRoom && chosen.every((other) => Math.abs(other - at) > tolerance)) chosen.push(at);
    }
    return chosen.sort((a, b) => a - b);
  });
}

/** The index of the last value that is not above `at`, or −1. */
export function indexBelow(values: readonly number[], at: number): number {
  let [low, high] = [-1, values.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

export class Grid {
  readonly planes: readonly number[][];
  readonly centres: readonly number[][];
  /** Cells and nodes are numbered alike: a cell goes by its lowest node. */
  readonly strides: Vec3;
  readonly count: number;

  /** It fills `bounds`, and has each of the `fixed` planes that lies inside. */
  constructor({ min, max }: Bounds, fixed: readonly number[][], cell: number) {
    this.planes = perAxis((axis) => {
      const planes = [min[axis]];
      for (const to of [...fixed[axis].filter((at) => at > min[axis] && at < max[axis]), max[axis]]) {
        const from = planes[planes.length - 1];
        const steps = Math.ceil((to - from) / cell);
        for (let step = 1; step < steps; step++) planes.push(from + ((to - from) * step) / steps);
        planes.push(to);
      }
      return planes;
    });
    this.centres = this.planes.map((planes) => planes.slice(1).map((at, i) => (planes[i] + at) / 2));
    const [x, y, z] = this.planes.map(({ length }) => length);
    this.strides = [y * z, z, 1];
    this.count = x * y * z;
  }

  indexOn(axis: Axis, node: number): number {
    return Math.floor(node / this.strides[axis]) % this.planes[axis].length;
  }

  pointOf(node: number): Vec3 {
    return perAxis((axis) => this.planes[axis][this.indexOn(axis, node)]);
  }

  /** −1 outside the grid. */
  cellAt(point: Vec3): number {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++) {
      const index = indexBelow(this.planes[axis], point[axis]);
      if (index < 0 || index >= this.centres[axis].length) return -1;
      cell += index * this.strides[axis];
    }
    return cell;
  }

  /** Cuts a convex outline into one piece for each cell, and gives a point inside each. */
  forEachPiece(outline: readonly Vec3[], visit: (centre: Vec3) => void, firstAxis = 0): void {
    for (let axis = firstAxis; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (const point of outline) {
        low = Math.min(low, point[axis]);
        high = Math.max(high, point[axis]);
      }
      const planes = this.planes[axis];
      const rounding = 1e-10 * (planes[planes.length - 1] - planes[0]);
      const [first, last] = [indexBelow(planes, low + rounding) + 1, indexBelow(planes, high - rounding)];
      if (first > last) continue;
      const heights = outline.map((point) => point[axis] - planes[(first + last) >> 1]);
      for (const side of [-1, 1])
        this.forEachPiece(
          clipped(outline, heights, (height) => side * height >= 0),
          visit,
          axis,
        );
      return;
    }
    let [x, y, z] = [0, 0, 0];
    for (const point of outline) {
      x += point[0];
      y += point[1];
      z += point[2];
    }
    visit([x / outline.length, y / outline.length, z / outline.length]);
  }
}
