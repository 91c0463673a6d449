import type { Drive, Engine, Operator } from '../grid/operator.ts';
import type { Slot } from '../grid/yee-mesh.ts';
import type { EngineRunner } from './engine-job.ts';
import type { EngineRuntime } from './engine-runtime.ts';
import { longestBatch } from './format.ts';
import { packLumped, packWires } from './pack-circuit.ts';
import { packGrid } from './pack-grid.ts';
import { packMedia } from './pack-media.ts';
import { PackedDftMonitor, packFieldProbe } from './pack-monitor.ts';
import { packPeriodic } from './pack-periodic.ts';
import { PackedWave, packInjections } from './pack-sources.ts';
import { beginPacking, type Packing } from './packing.ts';
import { chooseTileSize, type TileSize, tile } from './tiling.ts';

const pieceBytes = 1 << 24;

/** The tuned engine: WebAssembly SIMD kernels, run by several threads on one shared memory. */
export class SimdEngine implements Engine {
  readonly threads: number;
  private readonly packing: Packing;
  private readonly monitors: PackedDftMonitor[];
  private readonly fieldProbes: { record: number; parts: number[] }[];
  private readonly wave?: PackedWave;
  private readonly norms: number;
  private readonly stateBytes: number;
  private readonly runner: EngineRunner;
  private readonly memory: DataView;
  private stepsDone = 0;

  /** It lasts until the runtime starts another engine, or is terminated. */
  constructor(operator: Operator, runtime: EngineRuntime, tileSize?: TileSize) {
    const { mesh } = operator;
    const packing = beginPacking(operator);
    const { image, fields, programs } = packing;
    packWires(packing);
    packMedia(packing);
    packLumped(packing);
    packInjections(packing);
    packPeriodic(packing);
    this.wave = operator.wave && new PackedWave(packing, operator.wave);
    this.fieldProbes = operator.fieldProbes.map((probe) => ({
      record: probe.record,
      parts: packFieldProbe(packing, probe),
    }));
    this.monitors = operator.monitors.map((monitor) => new PackedDftMonitor(packing, monitor));
    this.norms = image.reserve((4 * mesh.nodes) / mesh.shape[0]);
    const grid = packGrid(packing, this.norms);
    // Whatever depends on the number of threads comes after this, so that a snapshot fits any number.
    this.stateBytes = image.bytes;
    const scratches = Array.from({ length: runtime.threads }, () => image.reserve(this.wave?.spectrumBytes ?? 0));
    const tiling = tile(
      programs.reach,
      tileSize ?? chooseTileSize(6 * fields.rowBytes, programs.reach, runtime.threads),
    );
    this.threads = runtime.threads;
    this.packing = packing;
    this.runner = runtime.start(image.bytes, { grid, tiling, scratches });
    this.memory = new DataView(this.runner.buffer);
    this.load();
  }

  private load(): void {
    this.packing.image.load(this.memory.buffer);
    this.packing.fields.initialize(this.memory.buffer);
  }

  /** Before the first step: fills E with values from `noise`, so that every mode of the mesh rings. */
  fillWithNoise(noise: () => number): void {
    this.packing.fields.initialize(this.memory.buffer, noise);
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
      this.runner.advance(batch);
      for (const [i, address] of records.entries()) recorded[i].set(new Float64Array(buffer, address, batch), done);
      for (const { record, parts } of this.fieldProbes) {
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
    const norms = new Float32Array(this.memory.buffer, this.norms, strip.nodes * plane.nodes);
    this.runner.measure(norms.length);
    let sum = 0;
    for (let k = 0, row = 0; k < plane.nodes; k++) {
      for (let j = 0; j < strip.nodes; j++, row++) {
        sum += norms[row] * strip.primal(j) * plane.primal(k);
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
    this.runner.clear(this.stateBytes);
    this.load();
    this.stepsDone = 0;
  }
}
