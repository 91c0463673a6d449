// A dense complex symmetric (not Hermitian) system, factorised in place as P A Pᵀ = L D Lᵀ. D has blocks of one and
// two rows, chosen by the partial pivoting of Bunch and Kaufman (Math. Comp. 31, 1977), which bounds the growth of
// the entries whatever the diagonal holds. Columns are eliminated a panel at a time, with W = L D kept beside L, so
// that nearly all of the work is the one product A −= L Wᵀ.

import { sharedKernelMemory } from '../runtime/kernel.ts';
import type { OnProgress } from '../runtime/progress.ts';
import { batchSize, solveInBundles } from './bundled-solve.ts';
import { type Complex, divide, multiply, scale, subtract } from './complex.ts';
import { columnOrigin, kernelsForSize, type LdlKernels, packedLength, panelStride, panelWidth } from './ldl-kernels.ts';
import { type LdlRunner, runnerOn } from './ldl-work.ts';

export class SingularMatrix extends Error {
  override readonly name = 'SingularMatrix';
}

const alpha = (1 + Math.sqrt(17)) / 8;

export class SymmetricSystem {
  readonly size: number;
  /** It begins with the lower triangle: entry (i, j), i ≥ j, is at `columnOrigin(size, j) + 2 i`. */
  readonly heap: Float64Array;
  readonly memory: WebAssembly.Memory;
  /** Replace it to share the work among threads. */
  run: LdlRunner;
  readonly #kernels: LdlKernels;
  readonly #l: number;
  readonly #w: number;
  readonly #vectors: number;
  readonly #inverse: Float64Array;
  /** The original row that each row holds. */
  #order: number[] = [];

  /** The spare bytes of `memory` begin here. */
  static bytesFor(size: number): number {
    return 8 * (size * (size + 1 + panelStride + 2 * batchSize) + packedLength(size));
  }

  /** `spareBytes` are for the kernels that fill the matrix. `makeKernels` replaces the SIMD kernels. */
  constructor(size: number, spareBytes = 0, makeKernels = kernelsForSize(size)) {
    const memory = sharedKernelMemory(SymmetricSystem.bytesFor(size) + spareBytes);
    this.size = size;
    this.memory = memory;
    this.heap = new Float64Array(memory.buffer);
    this.#kernels = makeKernels(memory);
    this.run = runnerOn(this.#kernels);
    this.#inverse = new Float64Array(4 * size);
    this.#l = size * (size + 1);
    this.#w = this.#l + packedLength(size);
    this.#vectors = this.#w + size * panelStride;
  }

  clear(): void {
    this.heap.fill(0, 0, this.#l);
  }

  /** Adds to an entry, which is also its mirror image across the diagonal. */
  add(row: number, column: number, re: number, im: number): void {
    const at = this.#entry(row, column);
    this.heap[at] += re;
    this.heap[at + 1] += im;
  }

  factorise(onProgress: OnProgress): void {
    const { size } = this;
    this.#order = Array.from({ length: size }, (_, i) => i);
    for (let first = 0, next = 0; first < size; first = next) {
      while (next < size && next - first < panelWidth - 1) next += this.#eliminateAt(next, next - first);
      this.#kernels.packPanel(size, 1, this.#l, first, next - first);
      const [before, after] = [first, next].map((done) => 1 - (1 - done / size) ** 3);
      this.run({ size, triangular: 1, l: this.#l, w: this.#w, depth: next - first, first: next }, (done) =>
        onProgress(after - (after - before) * (1 - done) ** 2),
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
      isSymmetric: true,
      order: this.#order,
      inverse: this.#inverse,
      x: this.#vectors,
    };
    solveInBundles(factors, rightHandSides, onProgress);
  }

  /** Chooses a pivot for row `k`, eliminates with it, and gives its number of rows. */
  #eliminateAt(k: number, depth: number): number {
    const [own, other] = [this.#vectors, this.#vectors + 2 * this.size];
    const { row, largest } = this.#loadColumn(own, k, k, depth);
    const diagonal = this.#magnitude(own + 2 * k);
    if (!(diagonal + largest > 0 && diagonal + largest < Infinity)) throw new SingularMatrix('The matrix is singular.');
    if (diagonal >= alpha * largest) return this.#pivotOnOne(k, depth, own);
    const largestInOther = this.#loadColumn(other, row, k, depth).largest;
    if (diagonal * largestInOther >= alpha * largest * largest) return this.#pivotOnOne(k, depth, own);
    const isOneByOne = this.#magnitude(other + 2 * row) >= alpha * largestInOther;
    const target = isOneByOne ? k : k + 1;
    this.#interchange(target, row);
    for (const x of [own, other]) this.#swap(x + 2 * target, x + 2 * row, 2);
    return isOneByOne ? this.#pivotOnOne(k, depth, other) : this.#pivotOnTwo(k, depth, own, other);
  }

  /** Puts a column, from row `k` down and with the panel's updates, in `x`. Finds its largest entry off the diagonal. */
  #loadColumn(x: number, column: number, k: number, depth: number): { row: number; largest: number } {
    const { heap, size } = this;
    for (let i = k; i < column; i++) {
      const at = this.#entry(column, i);
      heap[x + 2 * i] = heap[at];
      heap[x + 2 * i + 1] = heap[at + 1];
    }
    const origin = columnOrigin(size, column);
    heap.copyWithin(x + 2 * column, origin + 2 * column, origin + 2 * size);
    this.#kernels.updateVector(size, x, k - depth, this.#w + column * panelStride, depth, k);
    let [row, largest] = [column, 0];
    for (let i = k; i < size; i++) {
      const magnitude = this.#magnitude(x + 2 * i);
      if (magnitude <= largest || i === column) continue;
      row = i;
      largest = magnitude;
    }
    return { row, largest };
  }

  #pivotOnOne(k: number, depth: number, x: number): 1 {
    const inverse = divide([1, 0], this.#read(x + 2 * k));
    this.#inverse.set([...inverse, 0, 0], 4 * k);
    this.#storeColumn(k, k + 1, depth, x, inverse, x, [0, 0]);
    return 1;
  }

  #pivotOnTwo(k: number, depth: number, x: number, y: number): 2 {
    const [a, b, c] = [x + 2 * k, x + 2 * k + 2, y + 2 * k + 2].map((at) => this.#read(at));
    const determinant = subtract(multiply(a, c), multiply(b, b));
    const [first, mixed, second] = [c, scale(b, -1), a].map((entry) => divide(entry, determinant));
    this.#inverse.set([...first, ...mixed, ...second, 0, 0], 4 * k);
    // The entry between the two rows belongs to D, not to L.
    this.heap.set([0, 0], this.#entry(k + 1, k));
    this.#storeColumn(k, k + 2, depth, x, first, y, mixed);
    this.#storeColumn(k + 1, k + 2, depth + 1, y, second, x, mixed);
    return 2;
  }

  /** From row `from` down, a column of W becomes x, and that of L becomes p x + q y. */
  #storeColumn(column: number, from: number, depth: number, x: number, p: Complex, y: number, q: Complex): void {
    const { heap, size } = this;
    const origin = columnOrigin(size, column);
    const [[pRe, pIm], [qRe, qIm]] = [p, q];
    for (let i = from; i < size; i++) {
      const w = this.#w + i * panelStride + 2 * depth;
      const xRe = heap[x + 2 * i];
      const xIm = heap[x + 2 * i + 1];
      const yRe = heap[y + 2 * i];
      const yIm = heap[y + 2 * i + 1];
      heap[w] = xRe;
      heap[w + 1] = xIm;
      heap[origin + 2 * i] = pRe * xRe - pIm * xIm + qRe * yRe - qIm * yIm;
      heap[origin + 2 * i + 1] = pRe * xIm + pIm * xRe + qRe * yIm + qIm * yRe;
    }
  }

  /** Exchanges two rows and the same two columns, in what is left of A and in L and W so far. */
  #interchange(a: number, b: number): void {
    if (a === b) return;
    for (let i = 0; i < this.size; i++) if (i !== a && i !== b) this.#swap(this.#entry(a, i), this.#entry(b, i), 2);
    this.#swap(this.#entry(a, a), this.#entry(b, b), 2);
    this.#swap(this.#w + a * panelStride, this.#w + b * panelStride, panelStride);
    [this.#order[a], this.#order[b]] = [this.#order[b], this.#order[a]];
  }

  #swap(a: number, b: number, count: number): void {
    const { heap } = this;
    for (let i = 0; i < count; i++) {
      const kept = heap[a + i];
      heap[a + i] = heap[b + i];
      heap[b + i] = kept;
    }
  }

  #entry(i: number, j: number): number {
    return i >= j ? columnOrigin(this.size, j) + 2 * i : columnOrigin(this.size, i) + 2 * j;
  }

  #magnitude(at: number): number {
    return Math.abs(this.heap[at]) + Math.abs(this.heap[at + 1]);
  }

  #read(at: number): Complex {
    return [this.heap[at], this.heap[at + 1]];
  }
}
