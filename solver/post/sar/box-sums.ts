// Sums over boxes in constant time. A table holds the sum from the grid's lowest corner to each node. For contents
// that are even within each cell, that sum is exactly trilinear between nodes, so boxes may cut cells anywhere.
import { countsOf, type TissueGrid } from './tissue-grid.ts';

type Lines = TissueGrid['lines'];

/** Adds up values on the nodes, in place, along each axis in turn. */
export function accumulate(table: Float64Array | Int32Array, [width, height]: readonly number[]): void {
  for (const [stride, span] of [
    [1, width],
    [width, width * height],
    [width * height, table.length],
  ]) {
    for (let start = 0; start < table.length; start += span) {
      for (let at = start + stride; at < start + span; at++) table[at] += table[at - stride];
    }
  }
}

export function sumTable(lines: Lines, perCell: ArrayLike<number>): Float64Array {
  const [nx, ny, nz] = countsOf({ lines });
  const table = new Float64Array((nx + 1) * (ny + 1) * (nz + 1));
  for (let k = 0, cell = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      const row = 1 + (nx + 1) * (j + 1 + (ny + 1) * (k + 1));
      for (let i = 0; i < nx; i++) table[row + i] = perCell[cell++];
    }
  }
  accumulate(table, [nx + 1, ny + 1]);
  return table;
}

/** A box on the grid, which is moved about without allocating. Its face `2·axis + side` is held within the grid. */
export class MovingBox {
  /** The cell that each face cuts, and how far through it. */
  readonly cells = new Int32Array(6);
  readonly fractions = new Float64Array(6);
  private readonly lines: Float64Array[];
  private readonly width: number;
  private readonly layer: number;

  constructor(lines: Lines) {
    this.lines = lines.map((each) => Float64Array.from(each));
    this.width = lines[0].length;
    this.layer = lines[0].length * lines[1].length;
  }

  /** The search starts from where the face was, which is seldom more than a cell away. */
  moveFace(face: number, to: number): void {
    const lines = this.lines[face >> 1];
    let cell = this.cells[face];
    while (cell > 0 && to < lines[cell]) cell--;
    while (cell < lines.length - 2 && to >= lines[cell + 1]) cell++;
    this.cells[face] = cell;
    this.fractions[face] = Math.max(0, Math.min(1, (to - lines[cell]) / (lines[cell + 1] - lines[cell])));
  }

  private alongRow(table: Float64Array, row: number): number {
    const low = row + this.cells[0];
    const high = row + this.cells[1];
    const upper = table[high] + this.fractions[1] * (table[high + 1] - table[high]);
    return upper - table[low] - this.fractions[0] * (table[low + 1] - table[low]);
  }

  private overLayer(table: Float64Array, layer: number): number {
    const { width, cells, fractions } = this;
    const low = layer + width * cells[2];
    const high = layer + width * cells[3];
    const upper = (1 - fractions[3]) * this.alongRow(table, high) + fractions[3] * this.alongRow(table, high + width);
    return upper - (1 - fractions[2]) * this.alongRow(table, low) - fractions[2] * this.alongRow(table, low + width);
  }

  sum(table: Float64Array): number {
    const { layer, cells, fractions } = this;
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      const face = 4 + (corner >> 1);
      const weight = corner & 1 ? fractions[face] : 1 - fractions[face];
      sum += (face === 5 ? weight : -weight) * this.overLayer(table, layer * (cells[face] + (corner & 1)));
    }
    return sum;
  }

  /** Over the whole cells from line `bounds[2·axis]` to line `bounds[2·axis + 1]`. */
  sumOfCells(table: Float64Array, bounds: Int32Array): number {
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      const row = this.width * bounds[2 + (corner & 1)] + this.layer * bounds[4 + (corner >> 1)];
      sum += (corner === 0 || corner === 3 ? 1 : -1) * (table[row + bounds[1]] - table[row + bounds[0]]);
    }
    return sum;
  }
}
