// The jobs of a thread pool, and the rules by which every thread, the leading one included, takes their tasks.
import type { MessagePort } from 'node:worker_threads';

/** Does one numbered task of a run. `argument` is the same for all tasks of that run. */
export type Task<Argument = void> = (index: number, argument: Argument) => void;

/** The thread that a job is set up on. */
export interface PoolThread {
  /** The leading thread has 0. */
  index: number;
  /**
   * Blocks until `counters[at]` has reached `min`, and throws if the pool halts first. Tasks are taken in order, so a
   * task may wait for one with a lower number, which raises the counter with `signal`.
   */
  waitFor(counters: Int32Array, at: number, min: number): void;
}

/** Work that is set up once on each thread, and then run any number of times. */
export interface Job<Parameters, Argument = void> {
  /** It identifies the job among those that a thread's script serves. */
  name: string;
  /** Parameters and arguments are copied to the other threads, so results must go to shared memory. */
  setUp(parameters: Parameters, thread: PoolThread): Task<Argument>;
}

export const defineJob = <Parameters, Argument = void>(
  name: string,
  setUp: Job<Parameters, Argument>['setUp'],
): Job<Parameters, Argument> => ({ name, setUp });

/** What a worker thread is started with. */
export interface WorkerSetup {
  index: number;
  /** Its one entry is nonzero once the pool has halted, which is for good. */
  halted: Int32Array;
  /** The leading thread can read this while it is blocked, when no event reaches it. */
  errorPort: MessagePort;
  wideKernels: ReadonlyMap<string, WebAssembly.Module>;
}

export interface Run<Argument> {
  count: number;
  argument: Argument;
  /** Each run has its own, so a thread that comes late finds only that no task is left. */
  counters: Int32Array;
}

export type PoolMessage = { id: number; name: string; parameters: unknown } | ({ id: number } & Run<unknown>);

export const [nextTask, doneTasks] = [0, 1];

/** Takes tasks until none is left. */
export function takeTasks<Argument>(task: Task<Argument>, run: Run<Argument>, afterEach: () => void): void {
  const { count, argument, counters } = run;
  for (let i = Atomics.add(counters, nextTask, 1); i < count; i = Atomics.add(counters, nextTask, 1)) {
    task(i, argument);
    if (Atomics.add(counters, doneTasks, 1) === count - 1) Atomics.notify(counters, doneTasks);
    afterEach();
  }
}

/** A sleeping thread wakes this often, to see whether the pool has halted and to report progress. */
const sleepMilliseconds = 50;
/** A counter that has stood still for this many sleeps may be waiting for a thread that has died. */
const sleepsInStall = 20;

/** `onWake` may throw to end the wait. `isStalled` is true once in each second that the counter stands still. */
export function sleepUntil(counters: Int32Array, at: number, min: number, onWake: (isStalled: boolean) => void): void {
  for (let sleeps = 0, seen = Atomics.load(counters, at); seen < min; ) {
    Atomics.wait(counters, at, seen, sleepMilliseconds);
    const before = seen;
    seen = Atomics.load(counters, at);
    sleeps = seen === before ? sleeps + 1 : 0;
    if (seen < min) onWake(sleeps > 0 && sleeps % sleepsInStall === 0);
  }
}

/** Chosen by trial. A wait between tasks is mostly shorter than this many reads, and than sleeping and being woken. */
const spins = 100_000;

export const poolThread = (index: number, onWake: (isStalled: boolean) => void): PoolThread => ({
  index,
  waitFor(counters, at, min) {
    for (let spin = 0; spin < spins; spin++) if (Atomics.load(counters, at) >= min) return;
    sleepUntil(counters, at, min, onWake);
  },
});

/** Sets a counter, and wakes the tasks that wait for it. */
export function signal(counters: Int32Array, at: number, value: number): void {
  Atomics.store(counters, at, value);
  Atomics.notify(counters, at);
}
