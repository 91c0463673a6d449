// Multiplies a store of blocks by a vector. A store can outgrow a kernel's memory, so its values are copied there a few
// rows at a time, which also brings them into the cache.

import { instantiateKernel, kernelModule, sharedKernelMemory } from '../../../../runtime/kernel.ts';
import { defineJob, type Task } from '../../../../runtime/pool-job.ts';
import { largestSelection } from './block-filler.ts';
import { type BlockStore, shapeSize } from './compressed-blocks.ts';

/**
 * On `count` complex rows in single precision, of `length` entries each and `pitch` bytes apart. Vectors are in double
 * precision, and addresses count bytes. `kernels/blocks.main.as.ts` has these in SIMD.
 */
export interface BlockKernels {
  /** out[i] = Σⱼ A[i, j] x[j]. Three more entries of `out` may be overwritten. */
  dots(rows: number, pitch: number, count: number, length: number, x: number, out: number): void;
  /** y[j] += Σᵢ A[i, j] weights[i] */
  sums(rows: number, pitch: number, count: number, length: number, weights: number, y: number): void;
}

export function plainBlockKernels(buffer: ArrayBufferLike): BlockKernels {
  const [singles, doubles] = [new Float32Array(buffer), new Float64Array(buffer)];
  function addProduct(target: number, entry: number, factor: number): void {
    const [re, im] = [singles[entry / 4], singles[entry / 4 + 1]];
    doubles[target / 8] += re * doubles[factor / 8] - im * doubles[factor / 8 + 1];
    doubles[target / 8 + 1] += re * doubles[factor / 8 + 1] + im * doubles[factor / 8];
  }
  return {
    dots(rows, pitch, count, length, x, out) {
      doubles.fill(0, out / 8, out / 8 + 2 * count);
      for (let i = 0; i < count; i++)
        for (let j = 0; j < length; j++) addProduct(out + 16 * i, rows + pitch * i + 8 * j, x + 16 * j);
    },
    sums(rows, pitch, count, length, weights, y) {
      for (let i = 0; i < count; i++)
        for (let j = 0; j < length; j++) addProduct(y + 16 * j, rows + pitch * i + 8 * j, weights + 16 * i);
    },
  };
}

/**
 * The blocks are divided into this many parts, whose partial products are added in order. So the sum is the same
 * to the bit, whichever threads take them.
 */
export const partialProductCount = 32;

/** Holds four terms of the largest block. */
const valueBytes = 4 * 8 * 2 * largestSelection;
const vectorBytes = 16 * (largestSelection + 4);
const [byRow, byColumn, toRow, toColumn, byTerm] = [0, 1, 2, 3, 4].map((i) => valueBytes + i * vectorBytes);

interface ProductParameters {
  store: BlockStore;
  x: Float64Array;
  /** One for each part. */
  products: Float64Array[];
}

export const multiplyJob = defineJob('multiply', ({ store, x, products }: ProductParameters): Task => {
  const { values, places, lists, shapes } = store;
  const memory = sharedKernelMemory(byTerm + vectorBytes);
  const { dots, sums } = instantiateKernel<BlockKernels>(kernelModule('blocks'), memory);
  const [singles, doubles] = [new Float32Array(memory.buffer), new Float64Array(memory.buffer)];
  function gather(at: number, list: number, length: number): void {
    for (let i = list; i < list + length; i++, at += 2) {
      doubles[at] = x[2 * lists[i]];
      doubles[at + 1] = x[2 * lists[i] + 1];
    }
  }
  /** Leaves zeros for the next block to add to. */
  function scatter(y: Float64Array, at: number, list: number, length: number): void {
    for (let i = list; i < list + length; i++, at += 2) {
      y[2 * lists[i]] += doubles[at];
      y[2 * lists[i] + 1] += doubles[at + 1];
      doubles[at] = 0;
      doubles[at + 1] = 0;
    }
  }
  function multiply(block: number, y: Float64Array): void {
    const rows = shapes[shapeSize * block] | 0;
    const m = shapes[shapeSize * block + 1] | 0;
    const columns = shapes[shapeSize * block + 2] | 0;
    const n = shapes[shapeSize * block + 3] | 0;
    const rank = places[2 * block + 1] | 0;
    const isMirrored = store.isSymmetric && rows !== columns;
    const lines = rank < 0 ? m : rank;
    const pitch = 8 * (rank < 0 ? n : m + n);
    const linesAtOnce = Math.min(largestSelection, Math.floor(valueBytes / pitch)) & ~3;
    gather(byColumn / 8, columns, n);
    if (isMirrored) gather(byRow / 8, rows, m);
    for (let first = 0; first < lines; first += linesAtOnce) {
      const count = Math.min(linesAtOnce, lines - first);
      const start = places[2 * block] + (first * pitch) / 4;
      singles.set(values.subarray(start, start + (count * pitch) / 4));
      if (rank < 0) {
        dots(0, pitch, count, n, byColumn, byTerm);
        scatter(y, byTerm / 8, rows + first, count);
        if (isMirrored) sums(0, pitch, count, n, byRow + 16 * first, toColumn);
        continue;
      }
      dots(8 * m, pitch, count, n, byColumn, byTerm);
      sums(0, pitch, count, m, byTerm, toRow);
      if (!isMirrored) continue;
      dots(0, pitch, count, m, byRow, byTerm);
      sums(8 * m, pitch, count, n, byTerm, toColumn);
    }
    if (rank > 0) scatter(y, toRow / 8, rows, m);
    if (isMirrored) scatter(y, toColumn / 8, columns, n);
  }
  return (part) => {
    const y = products[part].fill(0);
    for (let block = part; block < places.length / 2; block += products.length) multiply(block, y);
  };
});
