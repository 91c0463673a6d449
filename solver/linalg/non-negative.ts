// Non-negative least squares, by the active set method (Lawson and Hanson, Solving Least Squares Problems, chapter 23).

import { BandMatrix } from './band-matrix.ts';

type Column = readonly number[];

/** Keeps the normal equations of nearly equal columns solvable. */
const regularisation = 1e-12;
/** Of a unit column against the residual. Less than this is rounding. */
const minGradient = 1e-8;

const inner = (a: Column, b: Column) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The weights of the columns whose sum is nearest to the target. */
export function leastSquares(columns: readonly Column[], target: Column, ridge: number): Float64Array {
  const normal = new BandMatrix(columns.length, columns.length);
  for (const [i, a] of columns.entries())
    for (const [j, b] of columns.entries()) normal.add(i, j, inner(a, b) * (i === j ? 1 + ridge : 1));
  normal.factorise(() => {});
  return normal.solve(Float64Array.from(columns, (column) => inner(column, target)));
}

/** Columns are taken in one by one, and no more once every residual is within `tolerance`, so most weights are zero. */
export function nonNegativeLeastSquares(columns: readonly Column[], target: Column, tolerance: number): number[] {
  const norms = columns.map((column) => Math.sqrt(inner(column, column)));
  const weights = columns.map(() => 0);
  let used: number[] = [];
  for (let pass = 0; pass < 3 * columns.length; pass++) {
    const residual = target.map((value, i) => used.reduce((rest, k) => rest - weights[k] * columns[k][i], value));
    const gradients = columns.map((column, k) => (weights[k] > 0 ? 0 : inner(column, residual) / norms[k]));
    const steepest = Math.max(...gradients);
    if (!(steepest > minGradient) || residual.every((value) => Math.abs(value) < tolerance)) break;
    used.push(gradients.indexOf(steepest));
    while (used.length > 0) {
      const free = leastSquares(
        used.map((k) => columns[k]),
        target,
        regularisation,
      );
      // Go toward the free solution until a weight reaches zero.
      const reaches = used.map((k, i) => (free[i] < 0 ? weights[k] / (weights[k] - free[i]) : Infinity));
      const step = Math.min(1, ...reaches);
      for (const [i, k] of used.entries())
        weights[k] = reaches[i] === step ? 0 : Math.max(0, weights[k] + step * (free[i] - weights[k]));
      used = used.filter((k) => weights[k] > 0);
      if (!(step < 1)) break;
    }
  }
  return weights;
}
