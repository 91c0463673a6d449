// A large dense complex system without symmetry, factorised in place as P A = L U with partial pivoting. Columns are
// eliminated a panel at a time, so that nearly all of the work is the one product A −= L U.
import { instantiateKernel, kernelModule, sharedKernelMemory } from '../workers/kernel.ts';
import { divide } from './complex.ts';
import { type LdlKernels, type LdlRunner, panelStride, panelWidth, runnerOn } from './ldl-kernels.ts';
import { type OnProgress, SingularMatrix } from './symmetric-system.ts';

/** Right-hand sides solved in one pass over the factors. */
const batchSize = 16;

export class LuSystem {
  readonly size: number;
  /** It begins with the matrix, by columns. Once factorised, U's diagonal holds its own inverses. */
  readonly heap: Float64Array;
  readonly memory: WebAssembly.Memory;
  /** Replace it to share the work among threads. */
  run: LdlRunner;
  readonly #kernels: LdlKernels;
  readonly #l: number;
  readonly #w: number;
  readonly #vectors: number;
  /** The row that was exchanged with each row, in turn. */
  readonly #pivots: Int32Array;

  static bytesFor(size: number): number {
    return 16 * size * (size + panelStride + batchSize);
  }

  constructor(size: number) {
    this.size = size;
    this.memory = sharedKernelMemory(LuSystem.bytesFor(size));
    this.heap = new Float64Array(this.memory.buffer);
    this.#kernels = instantiateKernel<LdlKernels>(kernelModule('ldl'), this.memory);
    this.run = runnerOn(this.#kernels);
    this.#l = 2 * size * size;
    this.#w = this.#l + size * panelStride;
    this.#vectors = this.#w + size * panelStride;
    this.#pivots = new Int32Array(size);
  }

  clear(): void {
    this.heap.fill(0, 0, this.#l);
  }

  add(row: number, column: number, re: number, im: number): void {
    const at = 2 * (column * this.size + row);
    this.heap[at] += re;
    this.heap[at + 1] += im;
  }

  factorise(onProgress: OnProgress): void {
    const { size, heap } = this;
    for (let first = 0; first < size; first += panelWidth) {
      const next = Math.min(size, first + panelWidth);
      for (let j = first; j < next; j++) this.#eliminateColumn(first, j);
      for (let j = 0; j < first; j++) this.#exchange(2 * size * j, first, next);
      for (let j = next; j < size; j++) {
        const column = 2 * size * j;
        this.#exchange(column, first, next);
        for (let k = first; k < next; k++) {
          this.#kernels.eliminate(column, 2 * size * k, k, k + 1, next);
          const at = j * panelStride + k - first;
          heap[this.#w + at] = heap[column + 2 * k];
          heap[this.#w + at + panelWidth] = heap[column + 2 * k + 1];
          heap[this.#l + at] = heap[2 * (size * k + j)];
          heap[this.#l + at + panelWidth] = heap[2 * (size * k + j) + 1];
        }
      }
      const [before, after] = [first, next].map((done) => 1 - (1 - done / size) ** 3);
      this.run({ kind: 'general', size, l: this.#l, w: this.#w, depth: panelWidth, first: next }, (done) =>
        onProgress(before + (after - before) * done),
      );
    }
  }

  /** Replaces each right-hand side, of (re, im) pairs, with its solution. */
  solve(sides: readonly Float64Array[], onProgress: OnProgress): void {
    const { size, heap } = this;
    for (let first = 0; first < sides.length; first += batchSize) {
      onProgress(first / sides.length);
      const batch = sides.slice(first, first + batchSize);
      const addresses = batch.map((_, i) => this.#vectors + 2 * size * i);
      for (const [b, x] of addresses.entries()) {
        heap.set(batch[b], x);
        this.#exchange(x, 0, size);
      }
      for (let j = 0; j < size; j++)
        for (const x of addresses) this.#kernels.eliminate(x, 2 * size * j, j, j + 1, size);
      for (let j = size - 1; j >= 0; j--) {
        for (const x of addresses) {
          this.#multiply(x + 2 * j, x + 2 * j + 2, 2 * (size * j + j));
          this.#kernels.eliminate(x, 2 * size * j, j, 0, j);
        }
      }
      for (const [b, x] of addresses.entries()) batch[b].set(heap.subarray(x, x + 2 * size));
    }
  }

  /** Brings column j up to date with the panel that began at `first`, and pivots on its largest entry. */
  #eliminateColumn(first: number, j: number): void {
    const { size, heap } = this;
    const column = 2 * size * j;
    this.#exchange(column, first, j);
    for (let k = first; k < j; k++) this.#kernels.eliminate(column, 2 * size * k, k, k + 1, size);
    let largest = 0;
    for (let i = j; i < size; i++) {
      const magnitude = Math.abs(heap[column + 2 * i]) + Math.abs(heap[column + 2 * i + 1]);
      if (magnitude <= largest) continue;
      largest = magnitude;
      this.#pivots[j] = i;
    }
    if (!(largest > 0 && largest < Infinity)) throw new SingularMatrix('The matrix is singular.');
    for (let k = first; k <= j; k++) this.#exchange(2 * size * k, j, j + 1);
    const diagonal = column + 2 * j;
    heap.set(divide([1, 0], [heap[diagonal], heap[diagonal + 1]]), diagonal);
    this.#multiply(diagonal + 2, column + 2 * size, diagonal);
  }

  /** Makes the exchanges of rows `from` up to `to` in one column. */
  #exchange(column: number, from: number, to: number): void {
    const { heap } = this;
    for (let at = 2 * from; at < 2 * to; at++) {
      const other = column + 2 * this.#pivots[at >> 1] + (at & 1);
      const kept = heap[column + at];
      heap[column + at] = heap[other];
      heap[other] = kept;
    }
  }

  #multiply(from: number, to: number, factor: number): void {
    const { heap } = this;
    const re = heap[factor];
    const im = heap[factor + 1];
    for (let at = from; at < to; at += 2) {
      const kept = heap[at];
      heap[at] = kept * re - heap[at + 1] * im;
      heap[at + 1] = kept * im + heap[at + 1] * re;
    }
  }
}
