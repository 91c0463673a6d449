// Matrices of the size of a port count, as rows of `Complex`. The work is done on packed rows.
import { abs, type Complex, divide } from './complex.ts';
import { addMultiple, entryOf, packed, unpacked } from './complex-vector.ts';

export type Matrix = readonly (readonly Complex[])[];

/** Gauss–Jordan elimination with partial pivoting. Undefined for a singular matrix. */
export function invert(matrix: Matrix): Complex[][] | undefined {
  const n = matrix.length;
  const rows = matrix.map((row, i) => {
    const extended = new Float64Array(4 * n);
    extended.set(packed(row));
    extended[2 * (n + i)] = 1;
    return extended;
  });
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (abs(entryOf(rows[i], k)) > abs(entryOf(rows[best], k))) best = i;
    const [unit, pivot] = [rows[best], entryOf(rows[best], k)];
    if (abs(pivot) === 0) return undefined;
    [rows[best], rows[k]] = [rows[k], unit];
    for (let j = k; j < 2 * n; j++) unit.set(divide(entryOf(unit, j), pivot), 2 * j);
    const rest = unit.subarray(2 * k);
    for (const row of rows) {
      if (row === unit || (row[2 * k] === 0 && row[2 * k + 1] === 0)) continue;
      addMultiple(row.subarray(2 * k), rest, -row[2 * k], -row[2 * k + 1]);
    }
  }
  return rows.map((row) => unpacked(row.subarray(2 * n)));
}

export function matrixProduct(left: Matrix, right: Matrix): Complex[][] {
  const rows = right.map(packed);
  return left.map((weights) => {
    const sum = new Float64Array(rows[0]?.length ?? 0);
    for (let i = 0; i < weights.length; i++) addMultiple(sum, rows[i], weights[i][0], weights[i][1]);
    return unpacked(sum);
  });
}

/** The sum of a matrix's rows, so weighted. */
export const combineRows = (weights: readonly Complex[], rows: Matrix): Complex[] => matrixProduct([weights], rows)[0];
