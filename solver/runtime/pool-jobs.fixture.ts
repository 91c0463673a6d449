// Jobs for the thread pool's tests, and the script that serves them.
import { workerData } from 'node:worker_threads';
import { defineJob, signal } from './pool-job.ts';
import { serveThreadPool } from './pool-worker.ts';

/** Adds the argument to each task's own entry. */
export const addJob = defineJob('add', (sums) => (i, amount) => void Atomics.add(sums, i, amount));

/** Each task waits for the one before, and then appends its number to a hash, so that the order shows. */
export const chainJob = defineJob('chain', (state, thread) => (i) => {
  thread.waitFor(state, 0, i);
  state[1] = Math.imul(state[1], 31) + i;
  signal(state, 0, i + 1);
});

/** No task ends until `count` have begun, so each needs a thread of its own. */
export const meetJob = defineJob('meet', ({ arrived, takenBy }, thread) => (i, count) => {
  takenBy[i] = thread.index;
  Atomics.add(arrived, 0, 1);
  thread.waitFor(arrived, 0, count);
});

const faults = {
  throw() {
    throw new RangeError('Out of range.');
  },
  exit: () => process.exit(1),
  exhaust() {
    for (const kept = []; ; ) kept.push(new Array(10_000).fill(0.5));
  },
};

/** A worker's task has the fault. The leading thread's waits until `begun` reaches `awaited`, and it only reaches 1. */
export const faultyJob = defineJob('faulty', (begun, thread) => (_, { fault, awaited }) => {
  if (thread.index === 0) return thread.waitFor(begun, 0, awaited);
  signal(begun, 0, 1);
  faults[fault]();
});

if (workerData?.errorPort) serveThreadPool([addJob, chainJob, meetJob, faultyJob]);
