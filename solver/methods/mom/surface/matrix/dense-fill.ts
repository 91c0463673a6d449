// The tiles of the whole matrix, as work that threads share.

import { columnOrigin } from '../../../../linalg/ldl-kernels.ts';
import { defineJob, type Task } from '../../../../runtime/pool-job.ts';
import { BlockFiller } from './block-filler.ts';
import type { CouplingTable } from './coupling-table.ts';

interface FillParameters {
  table: CouplingTable;
  memory: WebAssembly.Memory;
  size: number;
  isSymmetric: boolean;
  groups: Int32Array[];
}

/** Task i writes the tiles of one group's rows. No two tasks share an entry. */
export const fillJob = defineJob('fill', (parameters: FillParameters, thread): Task => {
  const { table, memory, size, isSymmetric, groups } = parameters;
  const filler = new BlockFiller(table, thread.index);
  const heap = new Float64Array(memory.buffer);
  return (i) => {
    const rows = groups[i];
    const tests = filler.select(0, rows);
    for (const columns of isSymmetric ? groups.slice(i) : groups) {
      const block = filler.fill(tests, filler.select(1, columns));
      for (let r = 0, from = 0; r < rows.length; r++) {
        for (let c = 0; c < columns.length; c++, from += 2) {
          const m = rows[r];
          const n = columns[c];
          const at = !isSymmetric ? 2 * (n * size + m) : columnOrigin(size, Math.min(m, n)) + 2 * Math.max(m, n);
          heap[at] = block[from];
          heap[at + 1] = block[from + 1];
        }
      }
    }
  };
});
