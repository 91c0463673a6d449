// A large dense complex system without symmetry, factorised in place as P A = L D U with partial pivoting. Columns are
// eliminated a panel at a time, with W = (D U)ᵀ kept beside L, so that nearly all of the work is the one product A −= L Wᵀ.

import { sharedKernelMemory } from '../runtime/kernel.ts';
import type { OnProgress } from '../runtime/progress.ts';
import { batchSize, solveInBundles } from './bundled-solve.ts';
import { divide } from './complex.ts';
import { kernelsForSize, type LdlKernels, packedLength, panelStride, panelWidth } from './ldl-kernels.ts';
import { type LdlRunner, runnerOn } from './ldl-work.ts';
import { SingularMatrix } from './symmetric-system.ts';

export class LuSystem {
  readonly size: number;
  /** It begins with the matrix, by columns. Once factorised, its diagonal holds D⁻¹. */
  readonly heap: Float64Array;
  readonly memory: WebAssembly.Memory;
  /** Replace it to share the work among threads. */
  run: LdlRunner;
  readonly #kernels: LdlKernels;
  readonly #l: number;
  readonly #w: number;
  /** The row that was exchanged with each row, in turn. */
  readonly #pivots: number;
  readonly #vectors: number;
  readonly #inverse: Float64Array;
  #order: number[] = [];

  static bytesFor(size: number): number {
    return 8 * (size * (2 * size + panelStride + 2 + 2 * batchSize) + packedLength(size));
  }

  /** `makeKernels` replaces the SIMD kernels. */
  constructor(size: number, makeKernels = kernelsForSize(size)) {
    this.size = size;
    this.memory = sharedKernelMemory(LuSystem.bytesFor(size));
    this.heap = new Float64Array(this.memory.buffer);
    this.#kernels = makeKernels(this.memory);
    this.run = runnerOn(this.#kernels);
    this.#l = 2 * size * size;
    this.#w = this.#l + packedLength(size);
    this.#pivots = this.#w + size * panelStride;
    this.#vectors = this.#pivots + 2 * size;
    this.#inverse = new Float64Array(4 * size);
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
    const { size } = this;
    this.#order = Array.from({ length: size }, (_, i) => i);
    for (let first = 0; first < size; first += panelWidth) {
      const next = Math.min(size, first + panelWidth);
      for (let j = first; j < next; j++) this.#eliminateColumn(first, j);
      for (let j = 0; j < first; j++) this.#kernels.exchange(2 * size * j, this.#pivots, first, next);
      this.#kernels.packPanel(size, 0, this.#l, first, next - first);
      const [before, after] = [first, next].map((done) => 1 - (1 - done / size) ** 3);
      const places = { l: this.#l, w: this.#w, pivots: this.#pivots };
      this.run({ size, triangular: 0, ...places, depth: next - first, first: next }, (done) =>
        onProgress(before + (after - before) * done),
      );
    }
  }

  /** Replaces each right-hand side, of (re, im) pairs, with its solution. */
  solve(rightHandSides: readonly Float64Array[], onProgress: OnProgress): void {
    const { size, heap, run } = this;
    const factors = {
      size,
      heap,
      run,
      isSymmetric: false,
      order: this.#order,
      inverse: this.#inverse,
      x: this.#vectors,
    };
    solveInBundles(factors, rightHandSides, onProgress);
  }

  /** Brings column j up to date with the panel that began at `first`, and pivots on its largest entry. */
  #eliminateColumn(first: number, j: number): void {
    const { size, heap } = this;
    const column = 2 * size * j;
    this.#kernels.finishColumn(size, this.#w, this.#pivots, first, j, j, size);
    let [row, largest] = [j, 0];
    for (let i = j; i < size; i++) {
      const magnitude = Math.abs(heap[column + 2 * i]) + Math.abs(heap[column + 2 * i + 1]);
      if (magnitude <= largest) continue;
      largest = magnitude;
      row = i;
    }
    if (!(largest > 0 && largest < Infinity)) throw new SingularMatrix('The matrix is singular.');
    heap[this.#pivots + j] = row;
    [this.#order[j], this.#order[row]] = [this.#order[row], this.#order[j]];
    for (let k = first; k <= j; k++) this.#kernels.exchange(2 * size * k, this.#pivots, j, j + 1);
    const diagonal = column + 2 * j;
    const [re, im] = divide([1, 0], [heap[diagonal], heap[diagonal + 1]]);
    heap.set([re, im], diagonal);
    this.#inverse.set([re, im], 4 * j);
    for (let at = diagonal + 2; at < column + 2 * size; at += 2) {
      const kept = heap[at];
      heap[at] = kept * re - heap[at + 1] * im;
      heap[at + 1] = kept * im + heap[at + 1] * re;
    }
  }
}
