// A small dense complex system without symmetry, by Gaussian elimination with scaled partial pivoting.

import { type Complex, divide, multiply, subtract } from './complex.ts';
import { entryOf } from './complex-vector.ts';
import { SingularMatrix } from './symmetric-system.ts';

const magnitude = (row: Float64Array, column: number) => Math.abs(row[2 * column]) + Math.abs(row[2 * column + 1]);

export class GeneralSystem {
  readonly size: number;
  /** As (re, im). Once factorised, L below the diagonal and U from it on. */
  readonly #rows: Float64Array[];
  /** The original row that each row holds. */
  readonly #order: number[];

  constructor(size: number) {
    this.size = size;
    this.#rows = Array.from({ length: size }, () => new Float64Array(2 * size));
    this.#order = this.#rows.map((_, i) => i);
  }

  add(row: number, column: number, [re, im]: Complex): void {
    this.#rows[row][2 * column] += re;
    this.#rows[row][2 * column + 1] += im;
  }

  /** `onStep` is called for each column, and may throw to end the work. */
  factorise(onStep = () => {}): void {
    const [rows, order, size] = [this.#rows, this.#order, this.size];
    const scales = rows.map((row) => row.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0));
    for (let k = 0; k < size; k++) {
      onStep();
      const scaledMagnitude = (i: number) => magnitude(rows[i], k) / scales[order[i]];
      let best = k;
      for (let i = k + 1; i < size; i++) if (scaledMagnitude(i) > scaledMagnitude(best)) best = i;
      if (!(scaledMagnitude(best) > 0)) throw new SingularMatrix('The matrix is singular.');
      [rows[k], rows[best], order[k], order[best]] = [rows[best], rows[k], order[best], order[k]];
      const pivotRow = rows[k];
      for (let i = k + 1; i < size; i++) {
        const row = rows[i];
        if (magnitude(row, k) === 0) continue;
        const [re, im] = divide(entryOf(row, k), entryOf(pivotRow, k));
        row[2 * k] = re;
        row[2 * k + 1] = im;
        for (let j = 2 * k + 2; j < row.length; j += 2) {
          row[j] -= re * pivotRow[j] - im * pivotRow[j + 1];
          row[j + 1] -= re * pivotRow[j + 1] + im * pivotRow[j];
        }
      }
    }
  }

  solve(rhs: readonly Complex[]): Complex[] {
    const x = this.#order.map((row) => rhs[row]);
    const less = (i: number, from: number, to: number) => {
      let rest = x[i];
      for (let j = from; j < to; j++) rest = subtract(rest, multiply(entryOf(this.#rows[i], j), x[j]));
      return rest;
    };
    for (let i = 0; i < this.size; i++) x[i] = less(i, 0, i);
    for (let i = this.size - 1; i >= 0; i--) x[i] = divide(less(i, i + 1, this.size), entryOf(this.#rows[i], i));
    return x;
  }
}
