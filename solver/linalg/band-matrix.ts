/**
 * A real matrix whose entries lie within `halfBandwidth` of its diagonal. It is solved without pivoting, so it must
 * be nearly definite.
 */
export class BandMatrix {
  private readonly size: number;
  private readonly halfBandwidth: number;
  private readonly values: Float64Array;

  constructor(size: number, halfBandwidth: number) {
    this.size = size;
    this.halfBandwidth = halfBandwidth;
    this.values = new Float64Array(size * (2 * halfBandwidth + 1));
  }

  /** Adding a column's number gives the entry's place. */
  private rowStart(row: number): number {
    return 2 * row * this.halfBandwidth + this.halfBandwidth;
  }

  add(row: number, column: number, value: number): void {
    this.values[this.rowStart(row) + column] += value;
  }

  /** Into L and U, in place. */
  factorise(report: () => void): void {
    const { size, halfBandwidth, values } = this;
    for (let pivot = 0; pivot < size; pivot++) {
      if (pivot % 256 === 0) report();
      const top = this.rowStart(pivot);
      const end = Math.min(size, pivot + halfBandwidth + 1);
      for (let row = pivot + 1; row < end; row++) {
        const own = this.rowStart(row);
        const factor = values[own + pivot] / values[top + pivot];
        values[own + pivot] = factor;
        if (factor === 0) continue;
        for (let column = pivot + 1; column < end; column++) values[own + column] -= factor * values[top + column];
      }
    }
  }

  /** The same for a symmetric matrix, in half the time. */
  factoriseSymmetric(): void {
    const { size, halfBandwidth, values } = this;
    for (let pivot = 0; pivot < size; pivot++) {
      const top = this.rowStart(pivot);
      const end = Math.min(size, pivot + halfBandwidth + 1);
      for (let row = pivot + 1; row < end; row++) {
        const own = this.rowStart(row);
        const factor = values[top + row] / values[top + pivot];
        values[own + pivot] = factor;
        if (factor === 0) continue;
        for (let column = row; column < end; column++) values[own + column] -= factor * values[top + column];
      }
    }
  }

  solve(rhs: Float64Array): Float64Array {
    const { size, halfBandwidth, values } = this;
    const x = Float64Array.from(rhs);
    const without = (row: number, from: number, to: number) => {
      const own = this.rowStart(row);
      let rest = x[row];
      for (let column = from; column < to; column++) rest -= values[own + column] * x[column];
      return rest;
    };
    for (let row = 0; row < size; row++) x[row] = without(row, Math.max(0, row - halfBandwidth), row);
    for (let row = size - 1; row >= 0; row--) {
      x[row] = without(row, row + 1, Math.min(size, row + halfBandwidth + 1)) / values[this.rowStart(row) + row];
    }
    return x;
  }
}
