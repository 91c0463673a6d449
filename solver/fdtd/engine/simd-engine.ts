import { packGrid } from './pack-grid.ts';
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { kernelModule, sharedKernelMemory } from '../../workers/kernel.ts';
import type { Slot } from '../mesh/yee-mesh.ts';
import type { Drive, Engine, Operator } from '../operator.ts';
import { CrewMember, type CrewOrders, crewCounters } from './crew.ts';
import { blockNodes, longestBatch } from './format.ts';
import { floatWord } from './memory-image.ts';
import { packLumped, packWires } from './pack-circuit.ts';
import { packMedia } from './pack-media.ts';
import { PackedMonitor, packGauge } from './pack-monitor.ts';
import { packPeriodic } from './pack-periodic.ts';
import { PackedWave, packInjections } from './pack-sources.ts';
import { beginPacking, type Packing } from './packing.ts';
import { chooseTileSize, type TileSize, tile } from './tiling.ts';

const pieceBytes = 1 << 24;

/** The tuned engine: WebAssembly SIMD kernels, run by several threads on one shared memory. */
export class SimdEngine implements Engine {
  private readonly packing: Packing;
  private readonly monitors: PackedMonitor[];
  private readonly gauges: { record: number; parts: number[] }[];
  private readonly wave?: PackedWave;
  private readonly scratches: number[];
  private readonly rowWeights: number;
  private readonly stateBytes: number;
  private readonly orders: CrewOrders;
  private readonly leader: CrewMember;
  private readonly memory: DataView;
  private readonly workers: Worker[] = [];
  private stepsDone = 0;

  private constructor(operator: Operator, threads: number, tileSize?: TileSize) {
    const { mesh } = operator;
    const packing = beginPacking(operator);
    const { image, fields, programs } = packing;
    packWires(packing);
    packMedia(packing);
    packLumped(packing);
    packInjections(packing);
    packPeriodic(packing);
    this.wave = operator.wave && new PackedWave(packing, operator.wave);
    this.gauges = operator.gauges.map((gauge) => ({ record: gauge.record, parts: packGauge(packing, gauge) }));
    this.monitors = operator.monitors.map((monitor) => new PackedMonitor(packing, monitor));
    this.rowWeights = image.write(
      Array.from({ length: mesh.shape[0] + blockNodes }, (_, i) => floatWord(mesh.axes[mesh.order[0]].primal(i))),
    );
    const grid = packGrid(packing);
    // Whatever depends on the number of threads comes after this, so that a snapshot fits any number.
    this.stateBytes = image.bytes;
    this.scratches = Array.from({ length: threads }, () => image.reserve(this.wave?.spectrumBytes ?? 0));
    const tiling = tile(programs.reach, tileSize ?? chooseTileSize(6 * fields.rowBytes, programs.reach, threads));
    const memory = sharedKernelMemory(image.bytes);
    image.load(memory.buffer);
    fields.settle(memory.buffer);
    this.packing = packing;
    this.orders = {
      module: kernelModule('fdtd'),
      memory,
      grid,
      scratch: this.scratches[0],
      tiling,
      counters: crewCounters(tiling),
    };
    this.leader = new CrewMember(this.orders);
    this.memory = new DataView(memory.buffer);
  }

  /** The calling thread is one of `threads`. Call `close` when done. */
  static async start(operator: Operator, threads: number, tileSize?: TileSize): Promise<SimdEngine> {
    const engine = new SimdEngine(operator, threads, tileSize);
    const script = new URL(`./crew-thread${extname(import.meta.url)}`, import.meta.url);
    try {
      for (const scratch of engine.scratches.slice(1)) {
        engine.workers.push(new Worker(script, { workerData: { ...engine.orders, scratch } }));
      }
      await Promise.all(engine.workers.map((worker) => once(worker, 'message')));
    } catch (error) {
      await engine.close();
      throw error;
    }
    // The leader reports a failure when it finds the thread's task undone.
    for (const worker of engine.workers) worker.on('error', () => {});
    return engine;
  }

  async close(): Promise<void> {
    this.leader.dismiss();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  advance(steps: number, drive: Drive): Float64Array[] {
    const { buffer } = this.memory;
    const { operator, records } = this.packing;
    const recorded = records.map(() => new Float64Array(steps));
    for (let done = 0; done < steps; done += longestBatch) {
      const batch = Math.min(longestBatch, steps - done);
      this.packing.signals.forEach((address, signal) => {
        const values = new Float64Array(buffer, address, 2 * batch);
        for (let i = 0; i < values.length; i++)
          values[i] = drive.signal(signal, (this.stepsDone + i / 2) * operator.timeStep);
      });
      for (const monitor of this.monitors) monitor.prepare(this.memory, this.stepsDone, batch, drive);
      this.wave?.prepare(buffer, this.stepsDone, batch, drive);
      this.leader.lead(batch);
      for (const [i, address] of records.entries()) recorded[i].set(new Float64Array(buffer, address, batch), done);
      for (const { record, parts } of this.gauges) {
        for (const part of parts) {
          for (let i = 0; i < batch; i++) recorded[record][done + i] += this.memory.getFloat64(part + 8 * i, true);
        }
      }
      this.stepsDone += batch;
    }
    return recorded;
  }

  spectrum(monitor: number, frequency: number): Float32Array {
    return this.monitors[monitor].spectrum(this.memory.buffer, frequency);
  }

  valueAt(slot: Slot): number {
    return this.memory.getFloat32(this.packing.fields.addressOf(slot), true);
  }

  fieldNorm(): number {
    const { mesh } = this.packing.operator;
    const [, strip, plane] = mesh.order.map((axis) => mesh.axes[axis]);
    let sum = 0;
    for (let k = 0, row = 0; k < plane.nodes; k++) {
      for (let j = 0; j < strip.nodes; j++, row++) {
        sum += this.leader.kernel.rowNorm(this.orders.grid, row, this.rowWeights) * strip.primal(j) * plane.primal(k);
      }
    }
    return sum;
  }

  /** With the count of steps, all of the engine's state. The pieces are views, good until it next advances. */
  snapshot(): Uint8Array[] {
    return Array.from({ length: Math.ceil(this.stateBytes / pieceBytes) }, (_, i) => {
      const start = i * pieceBytes;
      return new Uint8Array(this.memory.buffer, start, Math.min(pieceBytes, this.stateBytes - start));
    });
  }

  /** Takes up a snapshot of an engine of the same operator. `fill` is given each piece in turn. */
  restore(steps: number, fill: (piece: Uint8Array) => void): void {
    for (const piece of this.snapshot()) fill(piece);
    this.stepsDone = steps;
  }

  reset(): void {
    this.packing.image.reload(this.memory.buffer);
    this.packing.fields.settle(this.memory.buffer);
    this.stepsDone = 0;
  }
}
