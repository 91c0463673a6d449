import { type Complex, multiply, polar } from '../../../linalg/complex.ts';
import type { Drive, FieldProbe, StridedDftMonitor } from '../grid/operator.ts';
import { longestBatch, op } from './format.ts';
import { floatWord } from './memory-image.ts';
import type { Packing } from './packing.ts';

const unit: Complex = [1, 0];

/** A DFT monitor in the kernels' memory, with its slots sorted by row. */
export class PackedDftMonitor {
  private readonly monitor: StridedDftMonitor;
  private readonly timeStep: number;
  /** For each sum, the slot's place in the monitor. */
  private readonly order: Uint32Array;
  private readonly sums: number;
  private readonly schedule: number;
  private readonly phases: number;

  constructor({ operator, image, fields, programs }: Packing, monitor: StridedDftMonitor) {
    const { slots, frequencies, stride } = monitor;
    this.monitor = monitor;
    this.timeStep = operator.timeStep;
    const rows = slots.map((slot) => programs.settledRow(slot));
    this.order = Uint32Array.from(slots.keys()).sort((a, b) => rows[a] - rows[b] || a - b);
    this.sums = image.reserve(8 * slots.length * frequencies.length);
    this.schedule = image.reserve(4 * longestBatch);
    this.phases = image.reserve(8 * frequencies.length * Math.ceil(longestBatch / stride));
    const header = image.write([this.schedule, frequencies.length, 8 * slots.length]);
    const addresses = image.write(this.order.map((i) => fields.addressOf(slots[i])));
    const rowOf = (sum: number) => rows[this.order[sum]];
    for (let start = 0, end = 1; end <= slots.length; end++) {
      if (end < slots.length && rowOf(end) === rowOf(start)) continue;
      const words = [op.spectrum, header, this.sums + 8 * start, end - start, addresses + 4 * start];
      programs.add(programs.placeOfRow(rowOf(start)), 'observe', words);
      start = end;
    }
  }

  /** Writes which of a batch's steps are sampled, and their phases. */
  prepare(memory: DataView, firstStep: number, steps: number, drive: Drive): void {
    const { frequencies, stride } = this.monitor;
    let address = this.phases;
    for (let step = 0; step < steps; step++) {
      const done = firstStep + step + 1;
      const time = done * this.timeStep;
      const weights = done % stride === 0 ? frequencies.map((f) => drive.window?.(time, f) ?? unit) : [];
      const isSampled = weights.some(([re, im]) => re !== 0 || im !== 0);
      memory.setUint32(this.schedule + 4 * step, isSampled ? address : 0, true);
      for (const [i, weight] of isSampled ? weights.entries() : []) {
        const [re, im] = multiply(weight, polar(1, -2 * Math.PI * frequencies[i] * time));
        memory.setFloat32(address, re, true);
        memory.setFloat32(address + 4, im, true);
        address += 8;
      }
    }
  }

  spectrum(buffer: ArrayBufferLike, frequency: number): Float32Array {
    const count = this.order.length;
    const sums = new Float32Array(buffer, this.sums + 8 * count * frequency, 2 * count);
    const values = new Float32Array(2 * count);
    this.order.forEach((place, sum) => {
      values[2 * place] = sums[2 * sum];
      values[2 * place + 1] = sums[2 * sum + 1];
    });
    return values;
  }
}

/** Each row sums its own part of a field probe. Gives the addresses of the parts' doubles for one batch. */
export function packFieldProbe({ image, fields, programs }: Packing, { terms }: FieldProbe): number[] {
  return [...Map.groupBy(terms, ({ slot }) => programs.settledRow(slot))].map(([row, own]) => {
    const record = image.reserve(8 * longestBatch);
    const words = own.flatMap(({ slot, weight }) => [fields.addressOf(slot), floatWord(weight)]);
    programs.add(programs.placeOfRow(row), 'observe', [op.fieldProbe, record, own.length, ...words]);
    return record;
  });
}
