// Threads that take numbered tasks from a shared counter. The thread that makes the pool leads it: it takes tasks too,
// and never waits for another to start, so a short run costs little more than it would alone.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import {
  doneTasks,
  type Job,
  type PoolMessage,
  poolThread,
  sleepUntil,
  takeTasks,
  type WorkerSetup,
} from './pool-job.ts';
import type { OnProgress } from './progress.ts';
import { wideKernel } from './wide-kernel.ts';

export interface RunOptions {
  onProgress?: OnProgress;
  /** The leading thread does this before it joins the others. */
  meanwhile?: () => void;
}

/** Does the tasks from 0 up to `count`, and returns when all are done. */
export type JobRunner<Argument = void> = (count: number, argument: Argument, options?: RunOptions) => void;

export class ThreadFailure extends Error {
  override readonly name = 'ThreadFailure';

  constructor(cause: Error) {
    super(`One of the solver's threads failed: ${cause.message}`, { cause });
  }
}

const sharedIntegers = (count: number) => new Int32Array(new SharedArrayBuffer(4 * count));

/**
 * A run that fails or is stopped halts the pool, and every later run throws the same error. Call `terminate` when done,
 * whatever the outcome.
 */
export class ThreadPool {
  /** The leading thread is one of them. */
  readonly threads: number;
  readonly #workers: Worker[] = [];
  readonly #errorPorts: MessagePort[] = [];
  readonly #halted = sharedIntegers(1);
  #jobs = 0;
  #haltedBy?: unknown;
  /** What Node says of a worker that has died. It arrives only when the leading thread returns to its event loop. */
  #exitError?: Error;

  /** `script` calls `serveThreadPool`. `wideKernels` names those that its jobs ask `wideKernel` for. */
  constructor(script: URL, threads: number, wideKernels: readonly string[] = []) {
    this.threads = threads;
    for (let index = 1; index < threads; index++) {
      const { port1, port2: errorPort } = new MessageChannel();
      const modules = new Map(wideKernels.map((name) => [name, wideKernel(name)]));
      const workerData: WorkerSetup = { index, halted: this.#halted, errorPort, wideKernels: modules };
      const worker = new Worker(script, { workerData, transferList: [errorPort] });
      worker.on('error', (error: Error) => {
        this.#exitError ??= error;
      });
      this.#workers.push(worker);
      this.#errorPorts.push(port1);
    }
  }

  /** Sets a job up on every thread. */
  prepare<Parameters, Argument>(job: Job<Parameters, Argument>, parameters: Parameters): JobRunner<Argument> {
    const id = this.#jobs++;
    this.#post({ id, name: job.name, parameters });
    const leader = poolThread(0, (isStalled) => this.#throwIfHalted(isStalled));
    const task = job.setUp(parameters, leader);
    return (count, argument, { onProgress, meanwhile } = {}) => {
      const run = { count, argument, counters: sharedIntegers(2) };
      const report = (isStalled = false) => {
        this.#throwIfHalted(isStalled);
        onProgress?.(Atomics.load(run.counters, doneTasks) / count);
      };
      try {
        this.#throwIfHalted();
        if (count > 1) this.#post({ id, ...run });
        meanwhile?.();
        takeTasks(task, run, report);
        sleepUntil(run.counters, doneTasks, count, report);
        if (count > 1) report();
      } catch (error) {
        this.#halt(error);
        throw error;
      }
    };
  }

  /** Ends the worker threads. It rejects if one has failed and no run has said why, as when the others did its part. */
  async terminate(): Promise<void> {
    const earlier = this.#haltedBy;
    const thrown = earlier === undefined ? this.#receiveError() : undefined;
    this.#halt(new Error('The thread pool has been terminated.'));
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
    for (const port of this.#errorPorts) port.close();
    const cause = thrown ?? this.#exitError;
    if (cause && (earlier === undefined || earlier instanceof ThreadFailure)) throw new ThreadFailure(cause);
  }

  #post(message: PoolMessage): void {
    for (const worker of this.#workers) worker.postMessage(message);
  }

  #halt(reason: unknown): void {
    this.#haltedBy ??= reason;
    Atomics.store(this.#halted, 0, 1);
  }

  #throwIfHalted(isStalled = false): void {
    if (!isStalled && Atomics.load(this.#halted, 0) === 0) return;
    if (this.#haltedBy !== undefined) throw this.#haltedBy;
    const error = this.#receiveError();
    if (error) throw new ThreadFailure(error);
    if (this.#hasLostWorker()) throw new ThreadFailure(new Error('It ended early, perhaps for lack of memory.'));
  }

  #receiveError(): Error | undefined {
    for (const port of this.#errorPorts) {
      const received = receiveMessageOnPort(port);
      if (received) return received.message;
    }
    return undefined;
  }

  /**
   * A worker that runs out of memory cannot say so, and its `exit` event does not reach a blocked thread. But its port
   * closes, which `#receiveError` passes on to this end, and a closed port cannot be transferred.
   */
  #hasLostWorker(): boolean {
    try {
      for (const [i, port] of this.#errorPorts.entries())
        this.#errorPorts[i] = structuredClone(port, { transfer: [port as unknown as Transferable] });
      return false;
    } catch {
      return true;
    }
  }
}
