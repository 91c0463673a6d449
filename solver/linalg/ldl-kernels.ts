// The inner loops of the dense factorisations, in plain TypeScript. `kernels/` has the same in SIMD.
//
// Every address counts doubles in one heap, which begins with the matrix. A vector or a column holds (re, im) pairs.
// So does a row of W, for the `depth` columns of a panel. The panel's part of L is packed in groups of four rows: for
// each column their four entries, and then those times j. That makes L Wᵀ a product of real numbers. A bundle holds
// `bundleWidth` right-hand sides: for each row, their real parts and then their imaginary parts.
import { instantiateKernel, kernelModule } from '../runtime/kernel.ts';
import { isWide, wideKernel } from '../runtime/wide-kernel.ts';
import { multiply } from './complex.ts';

export const panelWidth = 48;
/** From one row of W to the next. */
export const panelStride = 2 * panelWidth;
/** The rows of a group, and the columns of a tile. */
export const tileSize = 4;
export const bundleWidth = 4;
export const bundleStride = 2 * bundleWidth;

/** Where row 0 of a column would lie in a lower triangle that is packed by columns. */
export const columnOrigin = (size: number, column: number): number => originOf(size, 1, column);

/** The storage: 1 for a lower triangle that is packed by columns, and 0 for a full matrix. */
export type Triangular = 0 | 1;

export const originOf = (size: number, triangular: Triangular, column: number): number =>
  column * (2 * size - triangular * (column + 1));

/** The doubles that so many rows of a packed panel take. */
export const packedLength = (rows: number, depth = panelWidth): number =>
  4 * depth * tileSize * Math.ceil(rows / tileSize);

export interface LdlKernels {
  /** x[i] −= Σₖ L[i, `first` + k] w[k] for i ≥ `from`, where L is in the lower triangle and w is a row of W. */
  updateVector(size: number, x: number, first: number, w: number, depth: number, from: number): void;
  /** Packs the rows of L that lie below the panel whose columns begin at `first`. */
  packPanel(size: number, triangular: Triangular, l: number, first: number, depth: number): void;
  /** A[i, j] −= Σₖ L[i, k] W[j, k] in whole tiles, for `top` ≤ i < `bottom` and `from` ≤ j < `to`. Row `top` is at `l`. */
  updateTiles(
    size: number,
    triangular: Triangular,
    l: number,
    w: number,
    depth: number,
    top: number,
    bottom: number,
    from: number,
    to: number,
  ): void;
  /** The same for one column of one group, at `x`, `l` and `w`, in its rows from `from` up to `to` of the four. */
  updateEdge(x: number, l: number, w: number, depth: number, from: number, to: number): void;
  /** Exchanges each row of a column, from `from` up to `to`, with the row that `pivots` names for it. */
  exchange(column: number, pivots: number, from: number, to: number): void;
  /**
   * Takes column j of a full matrix through the exchanges and eliminations of the columns from `first` up to `next`, in
   * the rows above `end`. Their rows then go to row j of W, and are left divided by their pivots, as U has them.
   */
  finishColumn(size: number, w: number, pivots: number, first: number, next: number, j: number, end: number): void;
  /** What columns j and j + 1, whose rows 0 would lie at `left` and `right`, do to a bundle in solving L y = x. */
  solveLower(size: number, x: number, j: number, left: number, right: number): void;
  /** The same in solving Lᵀ y = x. */
  solveTransposed(size: number, x: number, j: number, left: number, right: number): void;
  /** The same in solving U y = x. */
  solveUpper(size: number, x: number, j: number, left: number, right: number): void;
}

/** A smaller system is factorised before wide tiles would be compiled. */
const minWideSize = 256;

export const kernelsForSize = (size: number) => (memory: WebAssembly.Memory) =>
  simdLdlKernels(memory, isWide && size >= minWideSize);

/** Both kinds of tile give the same bits. */
export function simdLdlKernels(memory: WebAssembly.Memory, wide = isWide): LdlKernels {
  const tiles = instantiateKernel<Record<string, LdlKernels['updateTiles']>>(
    wide ? wideKernel('tiles') : kernelModule('tiles'),
    memory,
  );
  return {
    ...instantiateKernel<LdlKernels>(kernelModule('ldl'), memory),
    updateTiles: wide ? tiles.wideTiles : tiles.narrowTiles,
  };
}

export function plainLdlKernels(memory: WebAssembly.Memory): LdlKernels {
  const heap = new Float64Array(memory.buffer);
  function subtractProduct(target: number, a: number, b: number): void {
    heap[target] -= heap[a] * heap[b] - heap[a + 1] * heap[b + 1];
    heap[target + 1] -= heap[a] * heap[b + 1] + heap[a + 1] * heap[b];
  }
  const updateEdge: LdlKernels['updateEdge'] = (x, l, w, depth, from, to) => {
    for (let i = 2 * from; i < 2 * to; i++)
      for (let k = 0; k < 2 * depth; k++) heap[x + i] -= heap[l + 2 * tileSize * k + i] * heap[w + k];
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
    for (let rhs = x; rhs < x + bundleWidth; rhs++) {
      const [re, im] = [heap[rhs + source * bundleStride], heap[rhs + source * bundleStride + bundleWidth]];
      heap[rhs + target * bundleStride] -= heap[entry] * re - heap[entry + 1] * im;
      heap[rhs + target * bundleStride + bundleWidth] -= heap[entry] * im + heap[entry + 1] * re;
    }
  }
  return {
    updateVector(size, x, first, w, depth, from) {
      for (let i = from; i < size; i++)
        for (let k = 0; k < depth; k++) subtractProduct(x + 2 * i, columnOrigin(size, first + k) + 2 * i, w + 2 * k);
    },
    packPanel(size, triangular, l, first, depth) {
      for (let i = 0; first + depth + i < size; i++) {
        for (let k = 0; k < depth; k++) {
          const entry = originOf(size, triangular, first + k) + 2 * (first + depth + i);
          const at = l + packedLength(i - (i % tileSize), depth) + 4 * tileSize * k + 2 * (i % tileSize);
          heap.set([heap[entry], heap[entry + 1]], at);
          heap.set([-heap[entry + 1], heap[entry]], at + 2 * tileSize);
        }
      }
    },
    updateTiles(size, triangular, l, w, depth, top, bottom, from, to) {
      for (let i = top; i < bottom; i += tileSize) {
        const group = l + packedLength(i - top, depth);
        for (let j = from; j < to; j++)
          updateEdge(originOf(size, triangular, j) + 2 * i, group, w + j * panelStride, depth, 0, tileSize);
      }
    },
    updateEdge,
    exchange,
    finishColumn(size, w, pivots, first, next, j, end) {
      const column = 2 * size * j;
      exchange(column, pivots, first, next);
      for (let k = first; k < next; k++) {
        const [own, inverse, at] = [column + 2 * k, 2 * (size * k + k), w + j * panelStride + 2 * (k - first)];
        for (let i = k + 1; i < end; i++) subtractProduct(column + 2 * i, 2 * (size * k + i), own);
        heap.copyWithin(at, own, own + 2);
        heap.set(multiply([heap[own], heap[own + 1]], [heap[inverse], heap[inverse + 1]]), own);
      }
    },
    solveLower(size, x, j, left, right) {
      for (let i = j + 1; i < size; i++) subtractRow(x, i, left + 2 * i, j);
      for (let i = j + 2; i < size; i++) subtractRow(x, i, right + 2 * i, j + 1);
    },
    solveTransposed(size, x, j, left, right) {
      for (let i = j + 2; i < size; i++) subtractRow(x, j + 1, right + 2 * i, i);
      for (let i = j + 1; i < size; i++) subtractRow(x, j, left + 2 * i, i);
    },
    solveUpper(_, x, j, left, right) {
      for (let i = 0; i <= j; i++) subtractRow(x, i, right + 2 * i, j + 1);
      for (let i = 0; i < j; i++) subtractRow(x, i, left + 2 * i, j);
    },
  };
}
