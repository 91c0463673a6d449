// The engine's work on its memory as a job for the thread pool: stepping a tiling, measuring the field and clearing.
import { instantiateKernel } from '../../../runtime/kernel.ts';
import { defineJob, signal, type Task } from '../../../runtime/pool-job.ts';
import type { JobRunner, ThreadPool } from '../../../runtime/thread-pool.ts';
import { type FdtdKernel, longestBatch } from './format.ts';
import type { Tiling } from './tiling.ts';

export interface EngineParameters {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  grid: number;
  /** An address for each thread. */
  scratches: readonly number[];
  tiling: Tiling;
}

type Work = { steps: number } | { rows: number } | { bytes: number };

/** The counters of positions lie a cache line apart. */
const pitch = 16;
const bytesPerClearingTask = 1 << 21;
/** A mesh of few and long planes still gives each thread something to measure. */
const measuringTasks = 64;

const steppingTasks = ({ rows, stripBefore }: Tiling, steps: number) =>
  Math.ceil(steps / rows.length) * stripBefore.length;

/** `positions` holds the position that each stepping task of a batch has reached. */
export const engineJob = defineJob(
  'engine',
  (parameters: EngineParameters & { positions: Int32Array }, thread): Task<Work> => {
    const { module, memory, grid, scratches, tiling, positions } = parameters;
    const { rows, planes, stripBefore, positionBefore } = tiling;
    const strips = stripBefore.length;
    const kernel = instantiateKernel<FdtdKernel>(module, memory);
    kernel.useScratch(scratches[thread.index]);

    function step(task: number, steps: number): void {
      const strip = task % strips;
      const firstStep = Math.floor(task / strips) * rows.length;
      const levels = Math.min(rows.length, steps - firstStep);
      const before = task - strip - strips + stripBefore[strip];
      for (let position = 1; position < positionBefore.length; position++) {
        if (strip > 0) thread.waitFor(positions, (task - 1) * pitch, position);
        if (firstStep > 0) thread.waitFor(positions, before * pitch, positionBefore[position]);
        for (let level = 0; level < levels; level++) {
          const j = rows[level];
          const k = planes[level];
          kernel.advanceTile(grid, j[strip], j[strip + 1], k[position - 1], k[position], firstStep + level);
        }
        signal(positions, task * pitch, position);
      }
    }

    function measure(task: number, count: number): void {
      const firstRowOf = (own: number) => Math.floor((count * own) / measuringTasks);
      kernel.measureRows(grid, firstRowOf(task), firstRowOf(task + 1));
    }

    function clear(task: number, bytes: number): void {
      const start = task * bytesPerClearingTask;
      new Uint8Array(memory.buffer, start, Math.min(bytesPerClearingTask, bytes - start)).fill(0);
    }

    return (task, work) => {
      if ('steps' in work) step(task, work.steps);
      else if ('rows' in work) measure(task, work.rows);
      else clear(task, work.bytes);
    };
  },
);

/** Runs `engineJob` for one engine. Each call returns when all threads have done their part. */
export class EngineRunner {
  readonly #parameters: EngineParameters;
  readonly #positions: Int32Array;
  readonly #run: JobRunner<Work>;

  constructor(pool: ThreadPool, parameters: EngineParameters) {
    this.#parameters = parameters;
    this.#positions = new Int32Array(new SharedArrayBuffer(4 * pitch * steppingTasks(parameters.tiling, longestBatch)));
    this.#run = pool.prepare(engineJob, { ...parameters, positions: this.#positions });
  }

  get buffer(): ArrayBufferLike {
    return this.#parameters.memory.buffer;
  }

  /** Advances the whole mesh by at most `longestBatch` steps. */
  advance(steps: number): void {
    this.#positions.fill(0);
    this.#run(steppingTasks(this.#parameters.tiling, steps), { steps });
  }

  /** Has each row's norm written to the grid's list. */
  measure(rows: number): void {
    this.#run(measuringTasks, { rows });
  }

  clear(bytes: number): void {
    this.#run(Math.ceil(bytes / bytesPerClearingTask), { bytes });
  }
}
