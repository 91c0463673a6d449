// The work that a crew shares. Each job takes its orders and a thread's number, and gives what does one task.

import { simdLdlKernels } from '../../linalg/ldl-kernels.ts';
import { doTask, type LdlWork } from '../../linalg/ldl-work.ts';
import { multiplyJob } from '../surface/block-products.ts';
import { compressJob, invertJob } from '../surface/compressed-blocks.ts';
import { fillJob } from '../surface/dense-fill.ts';
import { nearPairsJob } from '../surface/near-pairs.ts';
import { nearJob } from '../wire-coupling.ts';
import { rowJob } from '../wire-rows.ts';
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
