// Writes impressed sources in the form that `kernels/sources.as.ts` reads.

import type { Drive, SeparableWave } from '../grid/operator.ts';
import { isMagnetic, type Slot } from '../grid/yee-mesh.ts';
import { longestBatch, op } from './format.ts';
import { floatWord } from './memory-image.ts';
import type { Packing } from './packing.ts';

const phaseOf = (slot: Slot) => (isMagnetic(slot) ? 'afterH' : 'afterE');
/** H takes its sources at the start of a step, and E half a step on. */
const halfStepOf = (slot: Slot) => (isMagnetic(slot) ? 0 : 1);

export function packInjections({ operator, fields, programs, signals }: Packing): void {
  for (const group of Map.groupBy(
    operator.injections,
    ({ slot }) => 2 * programs.rowOf(slot) + halfStepOf(slot),
  ).values()) {
    const words = group.flatMap(({ slot, signal, weight }) => [
      fields.addressOf(slot),
      signals[signal] + 8 * halfStepOf(slot),
      floatWord(weight),
    ]);
    programs.add(programs.placeOf(group[0].slot), phaseOf(group[0].slot), [op.injections, group.length, ...words]);
  }
}

export class PackedWave {
  readonly spectrumBytes: number;
  private readonly timeStep: number;
  private readonly schedule: number;
  private readonly phasors: number;

  constructor({ operator, image, fields, programs }: Packing, { frequencies, factors, taps }: SeparableWave) {
    this.spectrumBytes = 32 * Math.ceil(frequencies / 4);
    this.timeStep = operator.timeStep;
    this.schedule = image.reserve(4 * 2 * longestBatch);
    this.phasors = image.reserve(this.spectrumBytes * 2 * longestBatch);
    const addresses = factors.map((list) =>
      list.map((factor) => image.write(new Uint32Array(this.inLanes(factor).buffer))),
    );
    const [x, y, z] = operator.mesh.order;
    const keyOf = (tap: (typeof taps)[number]) =>
      `${programs.rowOf(tap.slot)} ${halfStepOf(tap.slot)} ${tap.factors[y]} ${tap.factors[z]}`;
    for (const group of Map.groupBy(taps, keyOf).values()) {
      const [{ slot, factors: shared }] = group;
      const words = group
        .sort((a, b) => a.factors[x] - b.factors[x])
        .flatMap((tap) => [fields.addressOf(tap.slot), addresses[x][tap.factors[x]], floatWord(tap.weight)]);
      const header = [
        this.schedule + 4 * halfStepOf(slot),
        this.spectrumBytes,
        addresses[y][shared[y]],
        addresses[z][shared[z]],
      ];
      programs.add(programs.placeOf(slot), phaseOf(slot), [op.wave, ...header, group.length, ...words]);
    }
  }

  /** Pairs of re and im as 4 × re, 4 × im. What is too small to count becomes zero, as its products would be denormal. */
  private inLanes(pairs: Float64Array): Float32Array {
    const lanes = new Float32Array(this.spectrumBytes / 4);
    pairs.forEach((value, i) => {
      lanes[8 * (i >> 3) + 4 * (i & 1) + ((i >> 1) & 3)] = Math.abs(value) < 1e-12 ? 0 : value;
    });
    return lanes;
  }

  prepare(buffer: ArrayBufferLike, firstStep: number, steps: number, drive: Drive): void {
    const schedule = new Uint32Array(buffer, this.schedule, 2 * steps);
    for (const half of schedule.keys()) {
      const phasors = drive.phasors?.((firstStep + half / 2) * this.timeStep);
      schedule[half] = phasors ? this.phasors + half * this.spectrumBytes : 0;
      if (phasors) new Float32Array(buffer, schedule[half], this.spectrumBytes / 4).set(this.inLanes(phasors));
    }
  }
}
