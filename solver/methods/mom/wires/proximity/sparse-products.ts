import type { Weights } from '../wire-basis.ts';

/** factor · (u vᵀ + v uᵀ) / 2 */
export type Product = readonly [factor: number, u: Weights, v: Weights];

/** The entries on and below the diagonal. */
export interface SparseSymmetric {
  rows: number[];
  columns: number[];
  values: number[];
}

/** Row by row, by Gustavson's method. */
export function sumOfProducts(products: readonly Product[]): SparseSymmetric {
  const byRow = new Map<number, [factor: number, Weights][]>();
  let size = 0;
  function spread(factor: number, u: Weights, v: Weights): void {
    for (const [row, weight] of u) {
      if (!byRow.has(row)) byRow.set(row, []);
      byRow.get(row)?.push([factor * weight, v]);
      size = Math.max(size, row + 1);
    }
  }
  for (const [factor, u, v] of products) {
    spread(u === v ? factor : factor / 2, u, v);
    if (u !== v) spread(factor / 2, v, u);
  }
  const matrix: SparseSymmetric = { rows: [], columns: [], values: [] };
  const sums = new Float64Array(size);
  for (const [row, parts] of byRow) {
    for (const [factor, weights] of parts) for (const entry of weights) sums[entry[0]] += factor * entry[1];
    for (let column = 0; column <= row; column++) {
      if (sums[column] === 0) continue;
      matrix.rows.push(row);
      matrix.columns.push(column);
      matrix.values.push(sums[column]);
    }
    sums.fill(0);
  }
  return matrix;
}
