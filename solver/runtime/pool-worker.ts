// The side of a thread pool that runs on its worker threads.
import { parentPort, workerData } from 'node:worker_threads';
import { type Job, type PoolMessage, poolThread, type Task, takeTasks, type WorkerSetup } from './pool-job.ts';
import { adoptWideKernel } from './wide-kernel.ts';

/** A thread's script calls this with every job that its pool may be given. */
export function serveThreadPool(jobs: readonly Job<never, never>[]): void {
  const { index, halted, errorPort, wideKernels } = workerData as WorkerSetup;
  for (const [name, module] of wideKernels) adoptWideKernel(name, module);
  const isHalted = () => Atomics.load(halted, 0) !== 0;
  function throwIfHalted(): void {
    if (isHalted()) throw new Error('The thread pool has halted.');
  }
  const thread = poolThread(index, throwIfHalted);
  const tasks: Task<unknown>[] = [];

  function setUp(name: string, parameters: unknown): Task<unknown> {
    const job = jobs.find((own) => own.name === name) as Job<unknown, unknown> | undefined;
    if (!job) throw new Error(`The thread's script does not serve the job '${name}'.`);
    return job.setUp(parameters, thread);
  }

  parentPort?.on('message', (message: PoolMessage) => {
    if (isHalted()) return;
    try {
      if ('name' in message) tasks[message.id] = setUp(message.name, message.parameters);
      else takeTasks(tasks[message.id], message, throwIfHalted);
    } catch (error) {
      if (isHalted()) return;
      // The error is posted first, so that it is there when the leading thread sees the halt.
      errorPort.postMessage(error instanceof Error ? error : new Error(String(error)));
      Atomics.store(halted, 0, 1);
    }
  });
}
