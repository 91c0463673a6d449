// Adaptive cross approximation (ACA) with partial pivoting (Bebendorf, Numer. Math. 86, 2000). It gives a block of low
// rank as Σ u vᵀ, from a few of its rows and columns.
import { divide } from './complex.ts';
import { addMultiple, normOf } from './complex-vector.ts';

/** Each call gives a new vector of (re, im). */
export interface BlockAccess {
  rows: number;
  columns: number;
  row(i: number): Float64Array;
  column(j: number): Float64Array;
}

/** One term of rank one, u vᵀ. */
export interface Cross {
  u: Float64Array;
  v: Float64Array;
}

/** A check of convergence samples at most this many of the columns that the terms so far have hardly touched. */
const maxProbes = 4;

function largestEntry(x: Float64Array, isUsed?: Uint8Array): number {
  let [best, largest] = [-1, -1];
  for (let i = 0; 2 * i < x.length; i++) {
    const squaredNorm = x[2 * i] * x[2 * i] + x[2 * i + 1] * x[2 * i + 1];
    if (squaredNorm <= largest || isUsed?.[i]) continue;
    best = i;
    largest = squaredNorm;
  }
  return best;
}

/**
 * To a relative `tolerance` in the Frobenius norm, or undefined if that takes more than `maxRank` terms. Pivoting
 * alone can stay within one part of a block, so the end is confirmed on columns and a row that it did not choose.
 */
export function adaptiveCrossApproximation(
  block: BlockAccess,
  tolerance: number,
  maxRank: number,
): Cross[] | undefined {
  const crosses: Cross[] = [];
  const isUsed = new Uint8Array(block.rows);
  /** The squared norm of the approximation in each column, without the products of different terms. */
  const weights = new Float64Array(block.columns);
  let [squaredNorm, probes] = [0, 0];
  function residual(x: Float64Array, index: number, along: keyof Cross, other: keyof Cross): Float64Array {
    for (const cross of crosses) addMultiple(x, cross[along], -cross[other][2 * index], -cross[other][2 * index + 1]);
    return x;
  }
  const residualRow = (i: number) => residual(block.row(i), i, 'v', 'u');
  const residualColumn = (j: number) => residual(block.column(j), j, 'u', 'v');
  const isSmall = (size: number) => size * size <= tolerance * tolerance * squaredNorm;
  /** A row whose residual is still large, if a probe finds one. The golden ratio spreads the probes evenly. */
  function probe(): number {
    const fraction = (++probes * 0.618034) % 1;
    const missed = [...weights.keys()].filter((j) => weights[j] * block.columns <= tolerance * squaredNorm);
    const stride = Math.ceil(missed.length / maxProbes);
    for (const j of [
      ...missed.filter((_, i) => i % stride === probes % stride),
      Math.floor(fraction * block.columns),
    ]) {
      const column = residualColumn(j);
      if (!isSmall(normOf(column) * Math.sqrt(block.columns / 4))) return largestEntry(column, isUsed);
    }
    const i = Math.floor(fraction * block.rows);
    return isUsed[i] || isSmall(normOf(residualRow(i)) * Math.sqrt(block.rows / 4)) ? -1 : i;
  }
  for (let i = block.rows >> 1; i >= 0; ) {
    if (crosses.length >= maxRank) return undefined;
    isUsed[i] = 1;
    const row = residualRow(i);
    const j = largestEntry(row);
    if (normOf(row) === 0) {
      i = probe();
      continue;
    }
    const [u, v] = [residualColumn(j), new Float64Array(row.length)];
    addMultiple(v, row, ...divide([1, 0], [row[2 * j], row[2 * j + 1]]));
    crosses.push({ u, v });
    const length = normOf(u);
    const size = length * normOf(v);
    for (let at = 0; at < v.length; at++) weights[at >> 1] += (length * v[at]) ** 2;
    squaredNorm += size * size;
    i = isSmall(size) ? probe() : largestEntry(u, isUsed);
  }
  return crosses;
}
