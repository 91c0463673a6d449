// The size that triangles should have at a point: the least over all fine places of size + growth · distance.

import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsOfPoints } from '../../../geometry/bounds.ts';
import { axes, distance, lerp, type Vec3 } from '../../../geometry/vector.ts';

interface FinePlace {
  point: Vec3;
  size: number;
}

interface Branch extends Bounds {
  size: number;
  children: Branch[];
}

function treeOf(places: FinePlace[]): Branch {
  const { min, max } = boundsOfPoints(places.map(({ point }) => point));
  if (places.length === 1) return { min, max, size: places[0].size, children: [] };
  const axis = axes.reduce((a, b) => (max[b] - min[b] > max[a] - min[a] ? b : a));
  places.sort((a, b) => a.point[axis] - b.point[axis]);
  const children = [places.slice(0, places.length >> 1), places.slice(places.length >> 1)].map(treeOf);
  return { min, max, size: Math.min(children[0].size, children[1].size), children };
}

export class SizeField {
  /** One for each octave of size and each cell of about that size. */
  private readonly places = new Map<string, FinePlace>();
  private readonly growth: number;
  private tree?: Branch;

  constructor(growth: number) {
    this.growth = growth;
  }

  get count(): number {
    return this.places.size;
  }

  add(point: Vec3, size: number): void {
    const octave = Math.floor(Math.log2(size));
    const key = `${octave} ${point.map((value) => Math.round(value / 2 ** (octave - 1)))}`;
    if (size >= (this.places.get(key)?.size ?? Infinity)) return;
    this.places.set(key, { point, size });
    this.tree = undefined;
  }

  /** Along a segment, in steps of half the size. */
  addAlong(from: Vec3, to: Vec3, sizeAt: (point: Vec3) => number): void {
    const length = distance(from, to);
    for (let travelled = 0; ; ) {
      const point = lerp(from, to, travelled < length ? travelled / length : 1);
      const size = sizeAt(point);
      this.add(point, size);
      if (travelled >= length) return;
      travelled += size / 2;
    }
  }

  /** At most `limit`. */
  at(point: Vec3, limit: number): number {
    if (this.places.size === 0) return limit;
    this.tree ??= treeOf([...this.places.values()]);
    const minIn = ({ min, max, size }: Branch) => {
      let sum = 0;
      for (let a = 0; a < 3; a++) sum += Math.max(0, min[a] - point[a], point[a] - max[a]) ** 2;
      return size + this.growth * Math.sqrt(sum);
    };
    let minimum = limit;
    function search({ children }: Branch, bound: number): void {
      if (bound >= minimum) return;
      if (children.length === 0) {
        minimum = bound;
        return;
      }
      const [a, b] = [minIn(children[0]), minIn(children[1])];
      search(children[a < b ? 0 : 1], Math.min(a, b));
      search(children[a < b ? 1 : 0], Math.max(a, b));
    }
    search(this.tree, minIn(this.tree));
    return minimum;
  }
}
