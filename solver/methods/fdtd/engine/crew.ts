// One thread's part in working through a tiling's tasks. All threads run the same code on shared counters.
import { instantiateKernel } from '../../../runtime/kernel.ts';
import { type FdtdKernel, longestBatch } from './format.ts';
import type { Tiling } from './tiling.ts';

/** All that a thread needs. It can be posted. */
export interface CrewOrders {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  grid: number;
  /** This thread's own. */
  scratch: number;
  tiling: Tiling;
  counters: Int32Array;
}

/** Counters lie a cache line apart. Tasks are numbered on from batch to batch. */
const pitch = 16;
const [nextTask, endTask, firstTask, doneTasks, job, jobSize, state, progress] = [0, 1, 2, 3, 4, 5, 6, 7].map(
  (i) => i * pitch,
);
const [stepping, measuring, clearing] = [0, 1, 2];
/** What one task clears, and the unit of that job's size. */
const [pieceBytes, kibibyte] = [1 << 21, 1 << 10];
/** A mesh of few and long planes still gives each thread something to measure. */
const measuringTasks = 64;
const [working, dismissed, broken] = [0, 1, 2];
/** About as long as a position or two take. Going to sleep and being woken would cost more. */
const spins = 100_000;

const stripsOf = (tiling: Tiling) => tiling.stripBefore.length;

export function crewCounters(tiling: Tiling): Int32Array {
  const tasks = Math.ceil(longestBatch / tiling.rows.length) * stripsOf(tiling);
  return new Int32Array(new SharedArrayBuffer(4 * (progress + tasks * pitch)));
}

export class CrewMember {
  private readonly kernel: FdtdKernel;
  private readonly orders: CrewOrders;

  constructor(orders: CrewOrders) {
    this.orders = orders;
    this.kernel = instantiateKernel<FdtdKernel>(orders.module, orders.memory);
    this.kernel.useScratch(orders.scratch);
  }

  /** Gives false if the crew broke up first. */
  private await(counter: number, least: number): boolean {
    const { counters } = this.orders;
    for (let tries = 0; ; tries++) {
      const seen = Atomics.load(counters, counter);
      if (seen >= least) return true;
      if (tries < spins) continue;
      if (Atomics.load(counters, state) !== working) return false;
      Atomics.wait(counters, counter, seen, 100);
    }
  }

  private post(counter: number, value: number): void {
    Atomics.store(this.orders.counters, counter, value);
    Atomics.notify(this.orders.counters, counter);
  }

  private step(task: number): void {
    const { counters, grid, tiling } = this.orders;
    const { rows, planes, stripBefore, positionBefore } = tiling;
    const strips = stripsOf(tiling);
    const strip = task % strips;
    const firstStep = Math.floor(task / strips) * rows.length;
    const levels = Math.min(rows.length, Atomics.load(counters, jobSize) - firstStep);
    const before = task - strip - strips + stripBefore[strip];
    for (let position = 1; position < positionBefore.length; position++) {
      if (strip > 0 && !this.await(progress + (task - 1) * pitch, position)) return;
      if (firstStep > 0 && !this.await(progress + before * pitch, positionBefore[position])) return;
      for (let level = 0; level < levels; level++) {
        const j = rows[level];
        const k = planes[level];
        this.kernel.advanceTile(grid, j[strip], j[strip + 1], k[position - 1], k[position], firstStep + level);
      }
      this.post(progress + task * pitch, position);
    }
  }

  private runTask(task: number): void {
    const { counters, grid, memory } = this.orders;
    const [kind, size] = [Atomics.load(counters, job), Atomics.load(counters, jobSize)];
    if (kind === stepping) this.step(task);
    else if (kind === measuring) {
      const rowAt = (share: number) => Math.floor((size * share) / measuringTasks);
      this.kernel.measureRows(grid, rowAt(task), rowAt(task + 1));
    } else {
      const start = task * pieceBytes;
      new Uint8Array(memory.buffer, start, Math.min(pieceBytes, size * kibibyte - start)).fill(0);
    }
    if (Atomics.load(counters, state) !== working) return;
    Atomics.add(counters, doneTasks, 1);
    Atomics.notify(counters, doneTasks);
  }

  /** Takes tasks until none is left, and gives the number of the next one to come. */
  private takeTasks(): number {
    const { counters } = this.orders;
    for (;;) {
      const task = Atomics.load(counters, nextTask);
      if (task >= Atomics.load(counters, endTask)) return task;
      if (Atomics.compareExchange(counters, nextTask, task, task + 1) !== task) continue;
      this.runTask(task - Atomics.load(counters, firstTask));
    }
  }

  get buffer(): ArrayBufferLike {
    return this.orders.memory.buffer;
  }

  /** For the leading thread, as are the next two: advances the whole mesh by at most `longestBatch` steps. */
  advance(steps: number): void {
    const { counters, tiling } = this.orders;
    counters.fill(0, progress);
    this.lead(stepping, steps, Math.ceil(steps / tiling.rows.length) * stripsOf(tiling));
  }

  /** Has each row's norm written to the grid's list. */
  measure(rows: number): void {
    this.lead(measuring, rows, measuringTasks);
  }

  /** Fresh memory is cleared too: a page that is first read and then written costs the system twice. */
  clear(bytes: number): void {
    this.lead(clearing, Math.ceil(bytes / kibibyte), Math.ceil(bytes / pieceBytes));
  }

  private lead(kind: number, size: number, tasks: number): void {
    const { counters } = this.orders;
    const first = Atomics.load(counters, endTask);
    Atomics.store(counters, firstTask, first);
    Atomics.store(counters, job, kind);
    Atomics.store(counters, jobSize, size);
    this.post(endTask, first + tasks);
    this.takeTasks();
    if (!this.await(doneTasks, first + tasks)) throw new Error("One of the FDTD engine's threads failed.");
  }

  /** For the other threads: works until dismissed. */
  follow(): void {
    try {
      while (this.await(endTask, this.takeTasks() + 1));
    } catch (error) {
      this.post(state, broken);
      throw error;
    }
  }

  dismiss(): void {
    this.post(state, dismissed);
    Atomics.notify(this.orders.counters, endTask);
  }
}
