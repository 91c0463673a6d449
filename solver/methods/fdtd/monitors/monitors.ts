// What a run records. Sources, ports and outputs ask for what they need here while the operator is being built.

import type { FieldProbe, StridedDftMonitor, Term } from '../grid/operator.ts';
import { isMagnetic, type Slot } from '../grid/yee-mesh.ts';

/** A signal in time, as a weighted sum of the engine's records. Step n holds its value at time n + `offset`. */
export interface Probe {
  terms: { record: number; weight: number }[];
  offset: number;
  /** Sampled finely enough to be plotted, not just enough for its spectrum. */
  isFine: boolean;
}

/** The running DFT of many field samples, at a few frequencies. */
export type DftMonitor = Omit<StridedDftMonitor, 'stride'>;

export class MonitorSet {
  readonly probes: Probe[] = [];
  /** The six components of each of the design's probes. */
  readonly outputProbes: Probe[][] = [];
  readonly fieldProbes: FieldProbe[] = [];
  readonly dfts: DftMonitor[] = [];
  private recordCount = 0;
  private signalCount = 0;

  get records(): number {
    return this.recordCount;
  }

  get signals(): number {
    return this.signalCount;
  }

  newRecord(): number {
    return this.recordCount++;
  }

  newSignal(): number {
    return this.signalCount++;
  }

  probe(terms: Probe['terms'], offset: number, isFine = true): Probe {
    this.probes.push({ terms, offset, isFine });
    return this.probes[this.probes.length - 1];
  }

  /** The terms are all of E, or all of H. */
  fieldProbe(terms: Term[], isFine = true): Probe {
    const record = this.newRecord();
    this.fieldProbes.push({ terms, record });
    return this.probe([{ record, weight: 1 }], terms.some(({ slot }) => isMagnetic(slot)) ? 0.5 : 1, isFine);
  }

  dft(slots: ArrayLike<Slot>, frequencies: readonly number[]): DftMonitor {
    this.dfts.push({ slots: Float64Array.from(slots), frequencies: [...new Set(frequencies)] });
    return this.dfts[this.dfts.length - 1];
  }
}
