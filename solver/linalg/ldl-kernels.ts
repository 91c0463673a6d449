// The inner loops of the dense factorisations, in plain TypeScript. `kernels/ldl.main.as.ts` has the same in SIMD.
//
// Every address counts doubles in one heap. A vector or a matrix column holds (re, im) pairs. A panel holds, for each
// row of the matrix, `panelWidth` real parts and then as many imaginary parts, zero beyond the `depth` in use. A bundle
// holds `bundleWidth` right-hand sides in the same way: for each row, their real parts and then their imaginary parts.
import { multiply } from './complex.ts';

export const panelWidth = 48;
export const panelStride = 2 * panelWidth;
export const bundleWidth = 4;
export const bundleStride = 2 * bundleWidth;

/** Where row 0 of a column would lie in a lower triangle that is packed by columns. */
export const columnOrigin = (size: number, column: number): number => column * (2 * size - column - 1);

export interface LdlKernels {
  /** A[i, j] −= Σₖ L[i, k] W[j, k] for `from` ≤ j < `to` and i ≥ j, with A at address 0. */
  updateColumns(size: number, l: number, w: number, depth: number, from: number, to: number): void;
  /** The same for every i ≥ `first`, where A is a full matrix, by columns. */
  updateRectangle(size: number, l: number, w: number, depth: number, first: number, from: number, to: number): void;
  /** x[i] −= Σₖ L[i, k] w[k] for `from` ≤ i < `to`, where w is one row of a panel. */
  updateVector(x: number, l: number, w: number, depth: number, from: number, to: number): void;
  /** Exchanges each row of a column, from `from` up to `to`, with the row that `pivots` names for it. */
  exchange(column: number, pivots: number, from: number, to: number): void;
  /**
   * Takes column j of a full matrix through the exchanges and eliminations of the columns from `first` up to `next`, in
   * the rows above `end`. Their rows then go to row j of W, and are left divided by their pivots, as U has them.
   */
  finishColumn(size: number, w: number, pivots: number, first: number, next: number, j: number, end: number): void;
  /** What columns j and j + 1, whose rows 0 would lie at `left` and `right`, do in solving L y = x for a bundle. */
  sweepDown(size: number, x: number, j: number, left: number, right: number): void;
  /** The same in solving Lᵀ y = x. */
  sweepUp(size: number, x: number, j: number, left: number, right: number): void;
  /** The same in solving U y = x. */
  sweepBack(size: number, x: number, j: number, left: number, right: number): void;
}

/** Columns updated by one call of the kernel. Short calls let V8 swap in optimised code, and progress be told. */
const stripWidth = 24;

/** What a panel leaves to do on the columns from `first` on, in strips that do not depend on one another. */
type Update = { size: number; l: number; w: number; first: number } & (
  | { kind: 'symmetric'; depth: number }
  | { kind: 'general'; pivots: number }
);

/** The passage of some bundles, which begin at `x`, through the pairs of columns from `from` up to `to`. */
interface Substitution {
  kind: 'sweepDown' | 'sweepUp' | 'sweepBack';
  isSymmetric: boolean;
  size: number;
  x: number;
  bundles: number;
  from: number;
  to: number;
}

/** Work in tasks that write to different places. Its result is the same to the bit, whichever threads do them. */
export type LdlWork = Update | Substitution;

/** Does all of the tasks, and tells the share that is done. */
export type LdlRunner = (work: LdlWork, onProgress: (fraction: number) => void) => void;

/** Bundles that pass a column while it is in the cache. */
const bundlesPerTask = 2;

export const tasksOf = (work: LdlWork): number =>
  Math.ceil('bundles' in work ? work.bundles / bundlesPerTask : (work.size - work.first) / stripWidth);

function substitute(kernels: LdlKernels, work: Substitution, task: number): void {
  const { kind, isSymmetric, size, x, bundles, from, to } = work;
  const pairs = (to - from) >> 1;
  const [first, after] = [task * bundlesPerTask, Math.min(bundles, (task + 1) * bundlesPerTask)];
  const originOf = (j: number) => (isSymmetric ? columnOrigin(size, j) : 2 * size * j);
  const sweep = kernels[kind];
  for (let i = 0; i < pairs; i++) {
    const j = from + 2 * (kind === 'sweepDown' ? i : pairs - 1 - i);
    for (let bundle = first; bundle < after; bundle++)
      sweep(size, x + bundle * size * bundleStride, j, originOf(j), originOf(j + 1));
  }
}

function updateStrip(kernels: LdlKernels, update: Update, strip: number): void {
  const { size, l, w, first } = update;
  const from = first + strip * stripWidth;
  const to = Math.min(size, from + stripWidth);
  if (update.kind === 'symmetric') {
    kernels.updateColumns(size, l, w, update.depth, from, to);
    return;
  }
  for (let j = from; j < to; j++) kernels.finishColumn(size, w, update.pivots, first - panelWidth, first, j, first);
  kernels.updateRectangle(size, l, w, panelWidth, first, from, to);
}

export function doTask(kernels: LdlKernels, work: LdlWork, task: number): void {
  if ('bundles' in work) substitute(kernels, work, task);
  else updateStrip(kernels, work, task);
}

export const runnerOn =
  (kernels: LdlKernels): LdlRunner =>
  (work, onProgress) => {
    for (let task = 0, count = tasksOf(work); task < count; task++) {
      doTask(kernels, work, task);
      onProgress((task + 1) / count);
    }
  };

export function plainLdlKernels(heap: Float64Array): LdlKernels {
  /** `apart` is the distance from a factor's real part to its imaginary part. */
  function subtractProduct(target: number, a: number, b: number, apart: number): void {
    heap[target] -= heap[a] * heap[b] - heap[a + apart] * heap[b + apart];
    heap[target + 1] -= heap[a] * heap[b + apart] + heap[a + apart] * heap[b];
  }
  const updateVector: LdlKernels['updateVector'] = (x, l, w, depth, from, to) => {
    for (let i = from; i < to; i++) {
      for (let k = 0; k < depth; k++) subtractProduct(x + 2 * i, l + i * panelStride + k, w + k, panelWidth);
    }
  };
  const exchange: LdlKernels['exchange'] = (column, pivots, from, to) => {
    for (let i = from; i < to; i++) {
      for (const part of [column, column + 1]) {
        const [own, other] = [part + 2 * i, part + 2 * heap[pivots + i]];
        [heap[own], heap[other]] = [heap[other], heap[own]];
      }
    }
  };
  function subtractRow(x: number, target: number, entry: number, source: number): void {
    for (let side = x; side < x + bundleWidth; side++) {
      const [re, im] = [heap[side + source * bundleStride], heap[side + source * bundleStride + bundleWidth]];
      heap[side + target * bundleStride] -= heap[entry] * re - heap[entry + 1] * im;
      heap[side + target * bundleStride + bundleWidth] -= heap[entry] * im + heap[entry + 1] * re;
    }
  }
  return {
    updateVector,
    updateColumns(size, l, w, depth, from, to) {
      for (let j = from; j < to; j++) updateVector(columnOrigin(size, j), l, w + j * panelStride, depth, j, size);
    },
    updateRectangle(size, l, w, depth, first, from, to) {
      for (let j = from; j < to; j++) updateVector(2 * size * j, l, w + j * panelStride, depth, first, size);
    },
    exchange,
    finishColumn(size, w, pivots, first, next, j, end) {
      const column = 2 * size * j;
      exchange(column, pivots, first, next);
      for (let k = first; k < next; k++) {
        const [own, inverse, at] = [column + 2 * k, 2 * (size * k + k), w + j * panelStride + k - first];
        for (let i = k + 1; i < end; i++) subtractProduct(column + 2 * i, 2 * (size * k + i), own, 1);
        [heap[at], heap[at + panelWidth]] = [heap[own], heap[own + 1]];
        heap.set(multiply([heap[own], heap[own + 1]], [heap[inverse], heap[inverse + 1]]), own);
      }
    },
    sweepDown(size, x, j, left, right) {
      for (let i = j + 1; i < size; i++) subtractRow(x, i, left + 2 * i, j);
      for (let i = j + 2; i < size; i++) subtractRow(x, i, right + 2 * i, j + 1);
    },
    sweepUp(size, x, j, left, right) {
      for (let i = j + 2; i < size; i++) subtractRow(x, j + 1, right + 2 * i, i);
      for (let i = j + 1; i < size; i++) subtractRow(x, j, left + 2 * i, i);
    },
    sweepBack(_, x, j, left, right) {
      for (let i = 0; i <= j; i++) subtractRow(x, i, right + 2 * i, j + 1);
      for (let i = 0; i < j; i++) subtractRow(x, i, left + 2 * i, j);
    },
  };
}
