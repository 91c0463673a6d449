import type { Resources } from '../results/solver.ts';
import type { Job, JobOutcome } from './job.ts';
import { type JobWatcher, SolverThread } from './solver-thread.ts';

/** WebAssembly memory goes back to the system only at a collection, so a thread that used more is not kept. */
const maxBytesKept = 64e6;

interface Entry {
  job: Job;
  watcher: JobWatcher;
  finish(outcome: JobOutcome): void;
}

const total = (jobs: Job[], key: 'threads' | 'memoryBytes') => jobs.reduce((sum, job) => sum + job[key], 0);

/**
 * Runs jobs on worker threads. Each solver has its own queue and its own allowance of threads, so that a quick
 * MoM run never waits for a long FDTD one. Memory is one allowance for all.
 */
export class JobPool {
  readonly #resources: Resources;
  readonly #script?: URL;
  readonly #waiting = new Set<Entry>();
  readonly #running = new Map<Entry, SolverThread>();
  #idle: SolverThread[] = [];

  constructor(resources: Resources, script?: URL) {
    this.#resources = resources;
    this.#script = script;
  }

  /** Has a thread load the solvers before a job needs it. */
  warmUp(): void {
    if (this.#idle.length === 0) this.#idle.push(new SolverThread(this.#script));
  }

  /** It never rejects. */
  run(job: Job, watcher: JobWatcher): Promise<JobOutcome> {
    if (watcher.signal.aborted) return Promise.resolve({ status: 'stopped' });
    return new Promise((resolve) => {
      const withdraw = () => {
        if (!this.#waiting.delete(entry)) return;
        entry.finish({ status: 'stopped' });
        this.#startWhatFits();
      };
      const finish = (outcome: JobOutcome) => {
        watcher.signal.removeEventListener('abort', withdraw);
        resolve(outcome);
      };
      const entry = { job, watcher, finish };
      watcher.signal.addEventListener('abort', withdraw);
      this.#waiting.add(entry);
      this.#startWhatFits();
      if (this.#waiting.has(entry)) watcher.onProgress({ stage: 'Waiting for another run', fraction: 0 });
    });
  }

  /** Stops every job at once and ends the threads, which would otherwise keep the process alive. */
  async close(): Promise<void> {
    for (const entry of this.#waiting) entry.finish({ status: 'stopped' });
    this.#waiting.clear();
    await Promise.all([...this.#idle.splice(0), ...this.#running.values()].map((thread) => thread.end()));
  }

  #fits(job: Job): boolean {
    const running = [...this.#running.keys()].map((entry) => entry.job);
    const alike = running.filter(({ solver }) => solver === job.solver);
    return (
      (alike.length === 0 || total([...alike, job], 'threads') <= this.#resources.threads) &&
      (running.length === 0 || total([...running, job], 'memoryBytes') <= this.#resources.memoryBytes)
    );
  }

  #startWhatFits(): void {
    const held = new Set<Job['solver']>();
    for (const entry of this.#waiting) {
      if (held.has(entry.job.solver) || !this.#fits(entry.job)) held.add(entry.job.solver);
      else void this.#start(entry);
    }
  }

  async #start(entry: Entry): Promise<void> {
    const { design, solver, threads, memoryBytes, verify, checkpoint } = entry.job;
    this.#idle = this.#idle.filter(({ alive }) => alive);
    const thread = this.#idle.pop() ?? new SolverThread(this.#script);
    this.#waiting.delete(entry);
    this.#running.set(entry, thread);
    const outcome = await thread.solve(
      design,
      solver,
      { ...this.#resources, threads, verify, checkpoint },
      entry.watcher,
    );
    if (outcome.status === 'done' && memoryBytes <= maxBytesKept) this.#idle.push(thread);
    else void thread.end();
    this.#running.delete(entry);
    entry.finish(outcome);
    this.#startWhatFits();
  }
}
