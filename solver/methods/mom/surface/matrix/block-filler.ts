// One thread's access to any block of the moment matrix.
import { instantiateKernel } from '../../../../runtime/kernel.ts';
import { type CouplingTable, scratchBytes } from './coupling-table.ts';

interface SurfaceKernel {
  configure(...addresses: number[]): void;
  fillBlock(tests: number, testsEnd: number, sources: number, sourcesEnd: number, out: number, width: number): void;
}

/** Some unknowns, as the kernel's list of their pieces. */
export interface Selection {
  from: number;
  to: number;
  count: number;
}

/** The most unknowns in one selection. */
export const largestSelection = 4096;
const [slots, slotBytes] = [3, 2 ** 19];

export class BlockFiller {
  readonly #table: CouplingTable;
  readonly #kernel: SurfaceKernel;
  readonly #lists: number;
  readonly #integers: Int32Array;
  readonly #block: Float64Array;

  constructor(table: CouplingTable, thread: number) {
    const { elements, pieces, media, starts, sources, values, scratch } = table.addresses;
    const own = scratch + thread * scratchBytes;
    this.#table = table;
    this.#kernel = instantiateKernel<SurfaceKernel>(table.module, table.memory);
    this.#kernel.configure(elements, pieces, media, starts, sources, values, table.firstImage, own);
    this.#lists = own + 512;
    this.#integers = new Int32Array(table.memory.buffer);
    const start = this.#lists + slots * slotBytes;
    this.#block = new Float64Array(table.memory.buffer, start, (own + scratchBytes - start) / 8);
  }

  /** It holds until its slot, from 0 to 2, is used again. */
  select(slot: number, unknowns: ArrayLike<number>): Selection {
    const { firstOwned, owned } = this.#table;
    const keys: number[] = [];
    for (let i = 0; i < unknowns.length; i++) {
      for (let at = firstOwned[unknowns[i]]; at < firstOwned[unknowns[i] + 1]; at++)
        keys.push(owned[at] * largestSelection + i);
    }
    if (unknowns.length > largestSelection || 8 * keys.length > slotBytes)
      throw new RangeError('The block is too large.');
    const from = this.#lists + slot * slotBytes;
    const sorted = unknowns.length > 1 ? Float64Array.from(keys).sort() : keys;
    for (let i = 0; i < sorted.length; i++) {
      this.#integers[from / 4 + 2 * i] = Math.floor(sorted[i] / largestSelection);
      this.#integers[from / 4 + 2 * i + 1] = sorted[i] % largestSelection;
    }
    return { from, to: from + 8 * keys.length, count: unknowns.length };
  }

  /** By rows, as (re, im). It holds until the next call. */
  fill(rows: Selection, columns: Selection): Float64Array {
    const length = 2 * rows.count * columns.count;
    if (length > this.#block.length) throw new RangeError('The block is too large.');
    const block = this.#block.subarray(0, length).fill(0);
    this.#kernel.fillBlock(rows.from, rows.to, columns.from, columns.to, block.byteOffset, columns.count);
    return block;
  }

  block(rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array {
    return this.fill(this.select(0, rows), this.select(1, columns));
  }
}
