import { parentPort, workerData } from 'node:worker_threads';
import { type CrewMessage, startJob, takeTasks } from './crew.ts';
import type { Task } from './task.ts';

const tasks: Task<unknown>[] = [];

parentPort?.on('message', (message: CrewMessage) => {
  if ('kind' in message) tasks[message.id] = startJob(message.kind, message.orders, workerData as number);
  else takeTasks(tasks[message.id], message.count, message.detail, message.counters);
});
