// The rows of blocks between wire elements, in the matrix's own memory. Threads take the Gauss rule over one batch of
// rows, while the leading thread adds the batch before to the matrix, in order. So no two write to one place, and the
// matrix is the same to the bit with any number of them.
import { defineJob, type Task } from '../../../runtime/pool-job.ts';
import type { Tube } from '../integrals/near-integrals.ts';
import type { WireBasis } from './wire-basis.ts';
import { couplingFactor, tubeRecord } from './wire-coupling.ts';
import {
  blockSize,
  constantsSize,
  halfSize,
  pairedLength,
  simdWireKernels,
  tubeSize,
  writePaired,
} from './wire-kernels.ts';

/** Each thread has up to so many rows in a batch, while the batch is within so many doubles. */
const [rowsPerThread, batchLength] = [8, 2 ** 21];

/** Addresses, in doubles. */
export interface RowLayout {
  elements: number;
  rowsPerBatch: number;
  rowLength: number;
  constants: number;
  /** The elements' table, and then that of their images if they have any. */
  tables: number[];
  halves: number;
  /** A row for each thread. */
  scratch: number;
  /** Two batches. */
  rows: number;
  end: number;
}

export function layOutRows(
  start: number,
  elements: number,
  halves: number,
  copies: number,
  threads: number,
): RowLayout {
  let end = start;
  /** On a line of the cache. */
  function take(length: number): number {
    const at = 8 * Math.ceil(end / 8);
    end = at + length;
    return at;
  }
  const rowLength = pairedLength(elements, blockSize);
  const rowsPerBatch = Math.max(threads, Math.min(rowsPerThread * threads, Math.floor(batchLength / rowLength)));
  return {
    elements,
    rowsPerBatch,
    rowLength,
    constants: take(constantsSize),
    tables: Array.from({ length: copies }, () => take(pairedLength(elements, tubeSize))),
    halves: take(halves * halfSize),
    scratch: take(threads * rowLength),
    rows: take(2 * rowsPerBatch * rowLength),
    end,
  };
}

export const rowAddress = ({ rows, rowsPerBatch, rowLength }: RowLayout, p: number): number =>
  rows + (p % (2 * rowsPerBatch)) * rowLength;

export function writeTubes(heap: Float64Array, table: number, tubes: readonly Tube[]): void {
  for (const [i, tube] of tubes.entries()) writePaired(heap, table, i, tubeRecord(tube));
  // What the kernel finds for the partner of an odd last tube is never read, but must be a number to be quick.
  if (tubes.length % 2) writePaired(heap, table, tubes.length, tubeRecord(tubes[tubes.length - 1]));
}

/** Gives the address of each element's first half, and that after the last. */
export function writeHalves(heap: Float64Array, at: number, halves: WireBasis['halves']): number[] {
  const integers = new Uint32Array(heap.buffer);
  const starts = [at];
  for (const [element, own] of halves.entries()) {
    for (const { unknown, level, slope } of own) {
      [integers[2 * at], integers[2 * at + 1], heap[at + 1], heap[at + 2]] = [unknown, element, level, slope];
      at += halfSize;
    }
    starts.push(at);
  }
  return starts;
}

export interface RowBatch {
  first: number;
  /** The wavenumber. */
  k: number;
}

interface RowParameters {
  memory: WebAssembly.Memory;
  layout: RowLayout;
}

/** Task i writes row `first` + i. */
export const rowJob = defineJob('rows', ({ memory, layout }: RowParameters, thread): Task<RowBatch> => {
  const { elements, rowLength, constants, tables } = layout;
  const heap = new Float64Array(memory.buffer);
  const kernels = simdWireKernels(memory, constants);
  const scratch = layout.scratch + thread.index * rowLength;
  return (i, { first, k }) => {
    const p = first + i;
    const row = rowAddress(layout, p);
    heap.fill(0, row + (p & ~1) * blockSize, row + rowLength);
    for (const [copy, sources] of tables.entries())
      kernels.couple(tables[0], sources, elements, p, k, (copy ? -1 : 1) * couplingFactor(k), row, scratch);
  };
});
