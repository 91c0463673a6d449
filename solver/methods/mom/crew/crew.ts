// Threads that share out numbered tasks. The leading thread works too, and never waits for another to start.

import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type LdlRunner, tasksOf } from '../../../linalg/ldl-work.ts';
import type { OnProgress } from '../../../linalg/symmetric-system.ts';
import { wideKernel } from '../../../runtime/wide-kernel.ts';
import { type Jobs, jobs } from './jobs.ts';
import type { Task } from './task.ts';

/** A job is set up once on each thread, and then run any number of times. */
export type CrewMessage =
  | { id: number; kind: keyof Jobs; orders: unknown }
  | { id: number; count: number; detail: unknown; counters: Int32Array };

const [nextTask, doneTasks, failures] = [0, 1, 2];

/** `onTask` may throw, which leaves the tasks that are left undone. */
export function takeTasks<Detail>(
  task: Task<Detail>,
  count: number,
  detail: Detail,
  counters: Int32Array,
  onTask = () => {},
): void {
  try {
    for (let i = Atomics.add(counters, nextTask, 1); i < count; i = Atomics.add(counters, nextTask, 1)) {
      task(i, detail);
      Atomics.add(counters, doneTasks, 1);
      onTask();
    }
  } catch (error) {
    Atomics.store(counters, nextTask, count);
    Atomics.add(counters, failures, 1);
    throw error;
  } finally {
    Atomics.notify(counters, doneTasks);
  }
}

export const startJob = (kind: keyof Jobs, orders: unknown, thread: number): Task<unknown> =>
  (jobs[kind] as (orders: unknown, thread: number) => Task<unknown>)(orders, thread);

/** The leading thread does `meanwhile` before it joins the others. */
export type Runner<Kind extends keyof Jobs> = (
  count: number,
  detail: Parameters<ReturnType<Jobs[Kind]>>[1],
  onProgress: OnProgress,
  meanwhile?: () => void,
) => void;

export class Crew {
  readonly threads: number;
  readonly #workers: Worker[];
  #jobs = 0;
  #failure?: unknown;

  constructor(threads: number) {
    const script = new URL(`./crew-thread${extname(import.meta.url)}`, import.meta.url);
    this.threads = threads;
    this.#workers = Array.from(
      { length: threads - 1 },
      (_, i) => new Worker(script, { workerData: { thread: i + 1, tiles: wideKernel('tiles') } }),
    );
    for (const worker of this.#workers) worker.on('error', (error) => (this.#failure = error));
  }

  prepare<Kind extends keyof Jobs>(kind: Kind, orders: Parameters<Jobs[Kind]>[0]): Runner<Kind> {
    const id = this.#jobs++;
    this.#post({ id, kind, orders });
    const task = startJob(kind, orders, 0);
    return (count, detail, onProgress, meanwhile) => {
      const counters = new Int32Array(new SharedArrayBuffer(12));
      const report = () => onProgress(Atomics.load(counters, doneTasks) / count);
      if (count > 1) this.#post({ id, count, detail, counters });
      meanwhile?.();
      takeTasks(task, count, detail, counters, report);
      for (let done = Atomics.load(counters, doneTasks); done < count; done = Atomics.load(counters, doneTasks)) {
        if (Atomics.load(counters, failures) > 0)
          throw new Error("One of MoM's threads failed. Solve with one thread to see why.", { cause: this.#failure });
        Atomics.wait(counters, doneTasks, done, 50);
        report();
      }
    };
  }

  /** Has the threads share a dense system's factorisation and its solves. */
  share(system: { memory: WebAssembly.Memory; run: LdlRunner }): void {
    if (this.threads === 1) return;
    const run = this.prepare('ldl', system.memory);
    system.run = (work, onProgress) => run(tasksOf(work), work, onProgress);
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }

  #post(message: CrewMessage): void {
    for (const worker of this.#workers) worker.postMessage(message);
  }
}
