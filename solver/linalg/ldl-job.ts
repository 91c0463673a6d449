// A dense system's factorisation and its solves, as a job for a thread pool.
import { defineJob, type Task } from '../runtime/pool-job.ts';
import type { ThreadPool } from '../runtime/thread-pool.ts';
import { simdLdlKernels } from './ldl-kernels.ts';
import { doTask, type LdlRunner, type LdlWork, tasksOf } from './ldl-work.ts';

/** The wide kernels that a pool's threads need in order to factorise. */
export const ldlWideKernels = ['tiles'];

export const ldlJob = defineJob('ldl', (memory: WebAssembly.Memory): Task<LdlWork> => {
  const kernels = simdLdlKernels(memory);
  return (task, work) => doTask(kernels, work, task);
});

/** From now on the system is factorised and solved by all of the pool's threads, whose script must serve `ldlJob`. */
export function runOnPool(system: { memory: WebAssembly.Memory; run: LdlRunner }, pool: ThreadPool): void {
  if (pool.threads === 1) return;
  const run = pool.prepare(ldlJob, system.memory);
  system.run = (work, onProgress) => run(tasksOf(work), work, { onProgress });
}
