import { extname } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { type Remote, transfer, wrap } from 'comlink';
import type { Diagnostic } from '../base/diagnostic.ts';
import type { Design } from '../model/design/schema.ts';
import type { SolverId } from '../results/run.ts';
import { type Progress, Stopped } from '../results/solver.ts';
import { PendingCalls } from '../runtime/pending-calls.ts';
import { threadEndpoint } from '../runtime/thread-endpoint.ts';
import {
  type JobMessage,
  type JobOutcome,
  type JobRequirements,
  outcomeOfError,
  stopStates,
  type WorkerService,
} from './job.ts';

/** `.ts` beside the source, `.js` once built. */
const solverScript = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);

/** How long a run has to answer Stop before its thread is ended. */
const stopMilliseconds = 2000;
/** The same for a run that would write a checkpoint: it must finish a batch of steps first, and then write gigabytes. */
const checkpointMilliseconds = { toHear: 30_000, toWrite: 600_000 };

export interface JobWatcher {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  /** What becomes of the job's checkpoint. */
  tell?(diagnostic: Diagnostic): void;
}

/** One worker thread, which does one thing at a time. */
export class SolverThread {
  readonly #worker: Worker;
  readonly #service: Remote<WorkerService>;
  readonly #calls = new PendingCalls();
  #alive = true;

  constructor(script = solverScript) {
    this.#worker = new Worker(script);
    this.#service = wrap(threadEndpoint(this.#worker));
    this.#worker.on('error', (error) => this.#die(new Error(`The solver's thread failed: ${error.message}`)));
    this.#worker.on('exit', (code) => this.#die(new Error(`The solver's thread ended early, with code ${code}.`)));
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** It rejects if the thread ends first. */
  call<T>(work: (service: Remote<WorkerService>) => Promise<T>): Promise<T> {
    return this.#calls.track(() => work(this.#service));
  }

  /** It never rejects. */
  async solve(
    design: Design,
    solver: SolverId,
    requirements: JobRequirements,
    watcher: JobWatcher,
  ): Promise<JobOutcome> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const { port1, port2: progressPort } = new MessageChannel();
    let deadline: NodeJS.Timeout | undefined;
    let stopsSlowly = false;
    const endAfter = (milliseconds: number, next: () => unknown = () => this.end()) => {
      deadline = setTimeout(next, milliseconds);
    };
    const stop = () => {
      Atomics.store(stopFlag, 0, stopStates.asked);
      const { toHear, toWrite } = checkpointMilliseconds;
      if (!stopsSlowly) endAfter(stopMilliseconds);
      else endAfter(toHear, () => endAfter(Atomics.load(stopFlag, 0) === stopStates.heard ? toWrite : 0));
    };
    const onMessage = (message: JobMessage) => {
      if ('told' in message) return watcher.tell?.(message.told);
      stopsSlowly = message.progress.stopsSlowly ?? false;
      watcher.onProgress(message.progress);
    };
    port1.on('message', onMessage);
    watcher.signal.addEventListener('abort', stop);
    try {
      const control = transfer({ stopFlag, progressPort }, [progressPort as unknown as Transferable]);
      return await this.#calls.track<JobOutcome>(() => this.#service.solve(design, solver, requirements, control));
    } catch (error) {
      return outcomeOfError(error);
    } finally {
      clearTimeout(deadline);
      watcher.signal.removeEventListener('abort', stop);
      // The outcome comes by another port, and may overtake the last message.
      for (let last = receiveMessageOnPort(port1); last; last = receiveMessageOnPort(port1)) onMessage(last.message);
      port1.off('message', onMessage).close();
    }
  }

  /** Ends the thread, and any that it started. Its call under way is rejected with `reason`. */
  async end(reason: Error = new Stopped()): Promise<void> {
    this.#die(reason);
    await this.#worker.terminate();
  }

  #die(reason: Error): void {
    this.#alive = false;
    this.#calls.fail(reason);
  }
}
