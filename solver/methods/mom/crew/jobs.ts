// The work that a crew shares. Each job takes its orders and a thread's number, and gives what does one task.

import { simdLdlKernels } from '../../../linalg/ldl-kernels.ts';
import { doTask, type LdlWork } from '../../../linalg/ldl-work.ts';
import { nearPairsJob } from '../surface/basis/near-pairs.ts';
import { multiplyJob } from '../surface/matrix/block-products.ts';
import { compressJob, invertJob } from '../surface/matrix/compressed-blocks.ts';
import { fillJob } from '../surface/matrix/dense-fill.ts';
import { nearJob } from '../wires/wire-coupling.ts';
import { rowJob } from '../wires/wire-rows.ts';
import type { Task } from './task.ts';

function ldlJob(memory: WebAssembly.Memory): Task<LdlWork> {
  const kernels = simdLdlKernels(memory);
  return (task, work) => doTask(kernels, work, task);
}

export const jobs = {
  near: nearJob,
  rows: rowJob,
  nearPairs: nearPairsJob,
  fill: fillJob,
  ldl: ldlJob,
  compress: compressJob,
  invert: invertJob,
  multiply: multiplyJob,
};

export type Jobs = typeof jobs;
