// The work that a crew shares. Each job takes its orders and a thread's number, and gives what does one task.
import { columnOrigin, doTask, type LdlKernels, type LdlWork } from '../../linalg/ldl-kernels.ts';
import { instantiateKernel, kernelModule } from '../../workers/kernel.ts';
import { BlockFiller } from './block-filler.ts';
import { compressJob, invertJob, multiplyJob } from './compressed-blocks.ts';
import type { CouplingTable } from './coupling-table.ts';

export type Task<Detail> = (index: number, detail: Detail) => void;

interface FillOrders {
  table: CouplingTable;
  memory: WebAssembly.Memory;
  size: number;
  isSymmetric: boolean;
  groups: Int32Array[];
}

/** Task i writes the tiles of one group's rows. No two tasks share an entry. */
function fillJob({ table, memory, size, isSymmetric, groups }: FillOrders, thread: number): Task<undefined> {
  const filler = new BlockFiller(table, thread);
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
}

function ldlJob(memory: WebAssembly.Memory): Task<LdlWork> {
  const kernels = instantiateKernel<LdlKernels>(kernelModule('ldl'), memory);
  return (task, work) => doTask(kernels, work, task);
}

export const jobs = {
  fill: fillJob,
  ldl: ldlJob,
  compress: compressJob,
  invert: invertJob,
  multiply: multiplyJob,
};

export type Jobs = typeof jobs;
