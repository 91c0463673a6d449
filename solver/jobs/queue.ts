import { Stopped } from '../results/solver.ts';
import { SolverThread } from './solver-thread.ts';

/** A thread that takes work in turn. It starts when it is first needed, stays warm, and is replaced if it dies. */
export class ThreadQueue {
  readonly #script?: URL;
  #thread?: SolverThread;
  #last: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(script?: URL) {
    this.#script = script;
  }

  warmUp(): SolverThread {
    if (this.#closed) throw new Stopped();
    if (!this.#thread?.alive) this.#thread = new SolverThread(this.#script);
    return this.#thread;
  }

  /** If the signal that `limit` gives at the start of the work fires, the thread is ended for that signal's reason. */
  run<T>(work: (thread: SolverThread) => Promise<T>, limit: () => AbortSignal): Promise<T> {
    const result = this.#last.then(async () => {
      const signal = limit();
      signal.throwIfAborted();
      const thread = this.warmUp();
      const giveUp = () => thread.end(signal.reason);
      signal.addEventListener('abort', giveUp);
      return work(thread).finally(() => signal.removeEventListener('abort', giveUp));
    });
    this.#last = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#thread?.end();
  }
}
