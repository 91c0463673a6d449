// A matrix as blocks in single precision, each dense or of low rank by ACA, and how they are made.

import { adaptiveCrossApproximation, type Cross } from '../../../../linalg/aca.ts';
import { LuSystem } from '../../../../linalg/lu-system.ts';
import { defineJob } from '../../../../runtime/pool-job.ts';
import { BlockFiller } from './block-filler.ts';
import type { CouplingTable } from './coupling-table.ts';

/** All in shared memory. */
export interface BlockStore {
  /** Lists of unknowns. */
  lists: Int32Array;
  /** For each block: the start and length of its rows' list, the same for its columns, and its tolerance (0: dense). */
  shapes: Float64Array;
  /** For each block: where its values start, and its rank (−1: dense, by rows). A term of a low rank is u, then v. */
  places: Float64Array;
  values: Float32Array;
  /** The values taken so far, in runs of `granule`. */
  used: Int32Array;
  /** A block off the diagonal also stands for its transpose. */
  isSymmetric: boolean;
}

/** Entries that are added to the matrix: row, column, re, im. */
export type LocalTerms = Float64Array;

export const shapeSize = 5;
export const granule = 16;
/** Rows of a dense block that are filled at once. */
const rowsAtOnce = 64;

function shapeOf({ lists, shapes }: BlockStore, block: number) {
  const [rowsAt, rows, columnsAt, columns, tolerance] = shapes.subarray(shapeSize * block, shapeSize * (block + 1));
  return {
    rows: lists.subarray(rowsAt, rowsAt + rows),
    columns: lists.subarray(columnsAt, columnsAt + columns),
    tolerance,
  };
}

/** Once the store is full it only counts, which its owner sees from `used`. */
function allocate(store: BlockStore, block: number, rank: number, length: number): Float32Array | undefined {
  const start = granule * Atomics.add(store.used, 0, Math.ceil(length / granule));
  store.places.set([start, rank], 2 * block);
  return start + length <= store.values.length ? store.values.subarray(start, start + length) : undefined;
}

interface BlockParameters {
  table: CouplingTable;
  store: BlockStore;
}

export const compressJob = defineJob('compress', ({ table, store }: BlockParameters, thread) => {
  const filler = new BlockFiller(table, thread.index);
  function crossesOf({ rows, columns, tolerance }: ReturnType<typeof shapeOf>): Cross[] | undefined {
    const [tests, sources] = [filler.select(0, rows), filler.select(1, columns)];
    const access = {
      rows: rows.length,
      columns: columns.length,
      row: (i: number) => filler.fill(filler.select(2, [rows[i]]), sources).slice(),
      column: (j: number) => filler.fill(tests, filler.select(2, [columns[j]])).slice(),
    };
    return adaptiveCrossApproximation(
      access,
      tolerance,
      (rows.length * columns.length) / (rows.length + columns.length),
    );
  }
  return (block: number): void => {
    const shape = shapeOf(store, block);
    const [m, n] = [2 * shape.rows.length, 2 * shape.columns.length];
    const crosses = shape.tolerance > 0 ? crossesOf(shape) : undefined;
    const values = allocate(store, block, crosses?.length ?? -1, crosses ? crosses.length * (m + n) : (m * n) / 2);
    for (const [i, { u, v }] of crosses?.entries() ?? []) {
      values?.set(u, i * (m + n));
      values?.set(v, i * (m + n) + m);
    }
    for (let first = 0; !crosses && 2 * first < m; first += rowsAtOnce)
      values?.set(filler.block(shape.rows.subarray(first, first + rowsAtOnce), shape.columns), first * n);
  };
});

/**
 * A restricted additive Schwarz preconditioner (Cai and Sarkis, SIAM J. Sci. Comput. 21, 1999). A block's columns are a
 * neighbourhood of `size` unknowns that begins with its rows. It takes those rows of the neighbourhood's inverse.
 */
export const preconditionerJob = defineJob(
  'preconditioner',
  ({ table, store, size }: BlockParameters & { size: number }, thread) => {
    const filler = new BlockFiller(table, thread.index);
    const transpose = new LuSystem(size);
    const placeOf = new Int32Array(table.firstOwned.length).fill(-1);
    return (block: number, terms: LocalTerms): void => {
      const { rows, columns } = shapeOf(store, block);
      transpose.heap.set(filler.block(columns, columns));
      for (const [i, unknown] of columns.entries()) placeOf[unknown] = i;
      for (let at = 0; at < terms.length; at += 4) {
        if (placeOf[terms[at]] >= 0 && placeOf[terms[at + 1]] >= 0)
          transpose.add(placeOf[terms[at + 1]], placeOf[terms[at]], terms[at + 2], terms[at + 3]);
      }
      for (const unknown of columns) placeOf[unknown] = -1;
      const inverse = Array.from(rows, (_, i) => new Float64Array(2 * size).fill(1, 2 * i, 2 * i + 1));
      transpose.factorise(() => {});
      transpose.solve(inverse, () => {});
      const values = allocate(store, block, -1, 2 * size * rows.length);
      for (const [i, row] of inverse.entries()) values?.set(row, 2 * size * i);
    };
  },
);
