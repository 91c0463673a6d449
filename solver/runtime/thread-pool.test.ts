import { setFlagsFromString } from 'node:v8';
import { describe, expect, onTestFinished, test } from 'vitest';
import { defineJob } from './pool-job.ts';
import { addJob, chainJob, faultyJob, meetJob } from './pool-jobs.fixture.ts';
import { ThreadFailure, ThreadPool } from './thread-pool.ts';

const fixture = new URL('./pool-jobs.fixture.ts', import.meta.url);
const scriptOf = (source) => new URL(`data:text/javascript,${encodeURIComponent(source)}`);
const shared = (count) => new Int32Array(new SharedArrayBuffer(4 * count));

function start(threads, script = fixture) {
  const pool = new ThreadPool(script, threads);
  onTestFinished(() => pool.terminate().catch(() => {}));
  return pool;
}

/** Has every thread take one task, and gives their indices. */
function meet(pool) {
  const takenBy = shared(pool.threads);
  pool.prepare(meetJob, { arrived: shared(1), takenBy })(pool.threads, pool.threads);
  return [...takenBy].sort();
}

describe('a thread pool', () => {
  test.each([1, 2, 4])('does each task of each run once, on %i threads', async (threads) => {
    const pool = start(threads);
    expect(meet(pool)).toEqual([0, 1, 2, 3].slice(0, threads));
    const sums = shared(5000);
    const add = pool.prepare(addJob, sums);
    for (let run = 0; run < 50; run++) add(sums.length, 2);
    add(1, 7);
    add(0, 1000);
    expect([...sums]).toEqual([107, ...Array(4999).fill(100)]);
    await pool.terminate();
    expect(() => add(1, 1)).toThrow('terminated');
  });

  test('lets a task wait for an earlier one', () => {
    const [alone, together] = [1, 3].map((threads) => {
      const [pool, state] = [start(threads), shared(2)];
      meet(pool);
      pool.prepare(chainJob, state)(300);
      return [...state];
    });
    expect(together).toEqual(alone);
  });

  test('does not wait for a thread to start', async () => {
    const pool = start(3, scriptOf('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)'));
    const sums = shared(10);
    pool.prepare(addJob, sums)(10, 1);
    expect([...sums]).toEqual(Array(10).fill(1));
    await pool.terminate();
  });

  test('has the others work while the leading thread does something else', () => {
    const sums = shared(10);
    const meanwhile = () => {
      while (Atomics.load(sums, 9) === 0) Atomics.wait(sums, 9, 0, 5);
    };
    start(2).prepare(addJob, sums)(10, 1, { meanwhile });
    expect([...sums]).toEqual(Array(10).fill(1));
  });

  test.each([1, 3])('reports progress that rises to 1, on %i threads', (threads) => {
    const [pool, fractions] = [start(threads), []];
    meet(pool);
    pool.prepare(addJob, shared(1000))(1000, 1, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test('halts for good when the leading thread throws, though a worker is still waiting', async () => {
    const [pool, stop, arrived] = [start(2), new Error('Stopped.'), shared(1)];
    const run = pool.prepare(meetJob, { arrived, takenBy: shared(2) });
    const waitForWorker = () => {
      while (Atomics.load(arrived, 0) === 0) Atomics.wait(arrived, 0, 0, 5);
      throw stop;
    };
    expect(() => run(2, 2, { meanwhile: waitForWorker })).toThrow(stop);
    expect(() => run(2, 2)).toThrow(stop);
    await pool.terminate();
  });

  test('stops when the report of progress throws', () => {
    const [stop, sums] = [new Error('Stopped.'), shared(10)];
    const onProgress = () => {
      throw stop;
    };
    expect(() => start(1).prepare(addJob, sums)(10, 1, { onProgress })).toThrow(stop);
    expect([...sums]).toEqual([1, ...Array(9).fill(0)]);
  });
});

describe.each([
  ['at the end of the run', 1],
  ['inside a task', 2],
])('a worker that fails while the leading thread waits %s', (_, awaited) => {
  const run = (pool, fault) => () => pool.prepare(faultyJob, shared(1))(2, { fault, awaited });

  test('ends the run with the error that it threw', async () => {
    const pool = start(2);
    expect(run(pool, 'throw')).toThrow("One of the solver's threads failed: Out of range.");
    await pool.terminate();
  });

  test('ends the run if it exits', () => {
    expect(run(start(2), 'exit')).toThrow(ThreadFailure);
  });

  test('ends the run if it runs out of memory', async () => {
    // The limit applies to threads that start from now on.
    setFlagsFromString('--max-old-space-size=64');
    onTestFinished(() => setFlagsFromString('--max-old-space-size=0'));
    const pool = start(2);
    expect(run(pool, 'exhaust')).toThrow('ended early');
    await expect(pool.terminate()).rejects.toThrow('memory limit');
  });
});

describe('a worker that cannot work', () => {
  test('names the job that its script lacks', () => {
    const pool = start(2);
    const unserved = defineJob('unserved', () => () => {});
    pool.prepare(unserved, undefined);
    expect(() => meet(pool)).toThrow("does not serve the job 'unserved'");
  });

  test('gives the error of a script that does not load', async () => {
    const pool = start(2, scriptOf('throw new Error("No such kernel.")'));
    expect(() => meet(pool)).toThrow(ThreadFailure);
    await expect(pool.terminate()).rejects.toThrow('No such kernel.');
  });
});
