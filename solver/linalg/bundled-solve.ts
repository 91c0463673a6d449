// Forward and back substitution with the factors L D U of a dense system, for bundles of right-hand sides.
import { bundleStride, bundleWidth } from './ldl-kernels.ts';
import type { LdlRunner } from './ldl-work.ts';

/** Right-hand sides that are solved together: enough to keep 16 threads busy. */
export const batchSize = 128;
/** Columns that they pass between two reports of progress. */
const columnsPerStage = 1024;

export interface Factors {
  size: number;
  /** It begins with L and U, both without their unit diagonals. */
  heap: Float64Array;
  run: LdlRunner;
  /** U is Lᵀ, and the columns were exchanged as the rows were. */
  isSymmetric: boolean;
  /** The original row that each row holds. */
  order: readonly number[];
  /** D⁻¹: for each row, the entry on the diagonal and the one below it. */
  inverse: Float64Array;
  /** Where the heap has room for a batch. */
  x: number;
}

/** Multiplies the right-hand side that begins at `x` by D⁻¹. */
function applyInverse({ heap, size, inverse }: Factors, x: number): void {
  for (let i = 0, aboveRe = 0, aboveIm = 0; i < size; i++, x += bundleStride) {
    const re = heap[x];
    const im = heap[x + bundleWidth];
    const at = 4 * i;
    heap[x] = aboveRe + inverse[at] * re - inverse[at + 1] * im;
    heap[x + bundleWidth] = aboveIm + inverse[at] * im + inverse[at + 1] * re;
    aboveRe = inverse[at + 2] * re - inverse[at + 3] * im;
    aboveIm = inverse[at + 2] * im + inverse[at + 3] * re;
    if (i === size - 1) break;
    const belowRe = heap[x + bundleStride];
    const belowIm = heap[x + bundleStride + bundleWidth];
    heap[x] += inverse[at + 2] * belowRe - inverse[at + 3] * belowIm;
    heap[x + bundleWidth] += inverse[at + 2] * belowIm + inverse[at + 3] * belowRe;
  }
}

function load({ heap, size, order }: Factors, rhs: Float64Array, x: number): void {
  for (let i = 0; i < size; i++, x += bundleStride) {
    heap[x] = rhs[2 * order[i]];
    heap[x + bundleWidth] = rhs[2 * order[i] + 1];
  }
}

function unload({ heap, size, order, isSymmetric }: Factors, rhs: Float64Array, x: number): void {
  for (let i = 0; i < size; i++, x += bundleStride) {
    const at = 2 * (isSymmetric ? order[i] : i);
    rhs[at] = heap[x];
    rhs[at + 1] = heap[x + bundleWidth];
  }
}

/** Replaces each right-hand side, of (re, im) pairs, with its solution. */
export function solveInBundles(
  factors: Factors,
  rightHandSides: readonly Float64Array[],
  onProgress: (fraction: number) => void,
): void {
  const { size, heap, isSymmetric, x } = factors;
  const starts = Array.from({ length: Math.ceil(size / columnsPerStage) }, (_, i) => i * columnsPerStage);
  const addressOf = (rhs: number) => x + Math.floor(rhs / bundleWidth) * size * bundleStride + (rhs % bundleWidth);
  for (let first = 0; first < rightHandSides.length; first += batchSize) {
    const batch = rightHandSides.slice(first, first + batchSize);
    const bundles = Math.ceil(batch.length / bundleWidth);
    let stage = 0;
    function substitute(kind: 'solveLower' | 'solveTransposed' | 'solveUpper', from: number): void {
      factors.run(
        { kind, size, triangular: isSymmetric ? 1 : 0, x, bundles, from, to: Math.min(size, from + columnsPerStage) },
        (done) => onProgress((first + (batch.length * (stage + done)) / (2 * starts.length)) / rightHandSides.length),
      );
      stage++;
    }
    heap.fill(0, x, x + bundles * size * bundleStride);
    for (const [b, rhs] of batch.entries()) load(factors, rhs, addressOf(b));
    // Columns go in pairs. The one left over is L's last or U's first, which have nothing off the diagonal.
    for (const from of starts) substitute('solveLower', from);
    for (const b of batch.keys()) applyInverse(factors, addressOf(b));
    for (const from of starts.toReversed()) {
      if (isSymmetric) substitute('solveTransposed', from);
      else substitute('solveUpper', from + (size % 2));
    }
    for (const [b, rhs] of batch.entries()) unload(factors, rhs, addressOf(b));
  }
}
