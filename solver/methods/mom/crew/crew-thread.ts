import { parentPort, workerData } from 'node:worker_threads';
import { adoptWideKernel } from '../../../runtime/wide-kernel.ts';
import { type CrewMessage, startJob, takeTasks } from './crew.ts';
import type { Task } from './task.ts';

const { thread, tiles } = workerData as { thread: number; tiles: WebAssembly.Module };
adoptWideKernel('tiles', tiles);

const tasks: Task<unknown>[] = [];

parentPort?.on('message', (message: CrewMessage) => {
  if ('kind' in message) tasks[message.id] = startJob(message.kind, message.orders, thread);
  else takeTasks(tasks[message.id], message.count, message.detail, message.counters);
});
