import type { BoundaryPair } from '../../../model/scene/scene.ts';

/**
 * The mesh lines along one axis, absorbing layers included. Cell `i` lies between lines `i` and `i + 1`.
 * An axis with one line is flat: nothing varies along it, and sums over it are per metre.
 */
export class MeshAxis {
  readonly lines: Float64Array;
  readonly boundaries: BoundaryPair;
  /** The lines on the domain's faces. Beyond them lie the absorbing layers. */
  readonly first: number;
  readonly last: number;

  /** `layers` cells, each as wide as the outermost one, are added outside each open face. */
  constructor(domainLines: readonly number[], boundaries: BoundaryPair, layers: number) {
    const end = domainLines.length - 1;
    const beyond = (side: 0 | 1, face: number, inner: number) =>
      Array.from(
        { length: end > 0 && boundaries[side] === 'open' ? layers : 0 },
        (_, i) => domainLines[face] + (i + 1) * (domainLines[face] - domainLines[inner]),
      );
    const below = beyond(0, 0, 1).reverse();
    this.lines = Float64Array.from([...below, ...domainLines, ...beyond(1, end, end - 1)]);
    this.boundaries = boundaries;
    this.first = below.length;
    this.last = below.length + end;
  }

  get nodes(): number {
    return this.lines.length;
  }

  get cells(): number {
    return Math.max(1, this.nodes - 1);
  }

  get isFlat(): boolean {
    return this.nodes === 1;
  }

  get isPeriodic(): boolean {
    return !this.isFlat && this.boundaries[0] === 'periodic';
  }

  /** The width of cell `i`; of the nearest cell where there is none. */
  primal(i: number): number {
    if (this.isFlat) return 1;
    const cell = Math.max(0, Math.min(this.nodes - 2, i));
    return this.lines[cell + 1] - this.lines[cell];
  }

  /** The distance between the cell centres on either side of line `i`. A wall cuts it in half. */
  dual(i: number): number {
    if (this.isFlat) return 1;
    if (i > 0 && i < this.nodes - 1) return (this.lines[i + 1] - this.lines[i - 1]) / 2;
    return this.isPeriodic ? (this.primal(0) + this.primal(this.nodes)) / 2 : this.primal(i) / 2;
  }

  centre(i: number): number {
    return this.isFlat ? this.lines[0] : this.lines[i] + this.primal(i) / 2;
  }

  /** Whether line `i` is a metal wall. One backs each absorbing layer. */
  isMetalWall(i: number): boolean {
    if (this.isFlat || (i > 0 && i < this.nodes - 1)) return false;
    const kind = this.boundaries[i <= 0 ? 0 : 1];
    return kind === 'pec' || kind === 'open';
  }

  /** `x` as a fractional line number, held within the mesh. */
  coordinateOf(x: number): number {
    const { lines } = this;
    let [low, high] = [0, this.nodes - 1];
    if (x <= lines[low]) return low;
    if (x >= lines[high]) return high;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lines[middle] <= x) low = middle;
      else high = middle;
    }
    const fraction = (x - lines[low]) / (lines[high] - lines[low]);
    // A point that misses a line by rounding alone is on it.
    return low + (Math.abs(fraction - Math.round(fraction)) < 1e-7 ? Math.round(fraction) : fraction);
  }

  nearest(x: number): number {
    return Math.round(this.coordinateOf(x));
  }

  /** The lines nearest to the ends of a range. One that reaches the domain's face goes on through the layers. */
  linesOver(from: number, to: number): [number, number] {
    const [low, high] = [this.nearest(from), this.nearest(to)];
    return [low <= this.first ? 0 : low, high >= this.last ? this.nodes - 1 : high];
  }

  /** The cell size at a fractional line number. */
  sizeAt(coordinate: number): number {
    return (this.primal(Math.floor(coordinate + 0.25)) + this.primal(Math.ceil(coordinate - 1.25))) / 2;
  }

  /** Infinite on a flat axis. */
  get smallestCell(): number {
    let smallest = Infinity;
    for (let i = 1; i < this.nodes; i++) smallest = Math.min(smallest, this.lines[i] - this.lines[i - 1]);
    return smallest;
  }
}
