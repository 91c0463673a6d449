// The extrapolated tail of a record that was stopped while it rang.
import { type Complex, polar } from '../../../linalg/complex.ts';
import type { Trace } from '../signals/trace.ts';
import { TailFilter } from './tail-filter.ts';

/** Of the samples since the source ended: the filter's length. The rest are the shifts by which it is fitted. */
const tapFraction = 0.88;
export const [minTaps, maxTaps] = [4, 160];

/** How the records of one run lie in time. All counts are of samples of the domain probes. */
export interface TailGrid {
  /** Signals in which every mode of the design shows. */
  domainProbes: readonly Trace[];
  /** The first sample that the source no longer drives. */
  freeFrom: number;
}

export const tapsFor = ({ freeFrom }: TailGrid, end: number): number =>
  Math.min(maxTaps, Math.floor(tapFraction * (end - freeFrom)));

/** Gives whole spectra from the first `end` samples. */
export class Tail {
  readonly end: number;
  readonly interval: number;
  readonly filter: TailFilter;
  private known?: { frequency: number; taps: number; weights: Complex[] };

  constructor(grid: TailGrid, end: number) {
    const taps = tapsFor(grid, end);
    const from = Math.max(grid.freeFrom, end - Math.ceil(taps / tapFraction) - 1);
    const signals = grid.domainProbes.map(({ values }) => Float64Array.from(values.slice(from, end)));
    this.end = end;
    this.interval = grid.domainProbes[0].interval;
    this.filter = new TailFilter(signals, taps, this.interval);
  }

  /** Of any trace of the run whose samples divide the domain probes'. */
  spectrumAt(trace: Trace, frequency: number, taps = this.filter.taps): Complex {
    if (this.known?.frequency !== frequency || this.known.taps !== taps) {
      this.known = { frequency, taps, weights: this.filter.weightsAt(frequency, taps) };
    }
    const { weights } = this.known;
    // A finer trace's samples go with the domain probes' next one.
    const finer = Math.round(this.interval / trace.interval);
    const count = (this.end - 1) * finer + 1;
    const angle = 2 * Math.PI * frequency * trace.interval;
    const [turnRe, turnIm] = polar(1, angle);
    let [cos, sin] = polar(trace.interval, -2 * Math.PI * frequency * trace.start - (count - 1) * angle);
    let [re, im] = trace.spectrumAt(frequency, count);
    for (let back = 0; back < (taps - 1) * finer; back++) {
      const weight = weights[Math.floor(back / finer)];
      const value = trace.values[count - 1 - back];
      re += value * ((weight[0] - 1) * cos - weight[1] * sin);
      im += value * ((weight[0] - 1) * sin + weight[1] * cos);
      const next = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = next;
    }
    return [re, im];
  }
}
