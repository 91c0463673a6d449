// The damped sinusoids in a set of signals, by ESPRIT (Roy and Kailath, 1989): the signals' windows span a space that
// a shift of one sample maps onto itself, and that map's eigenvalues are the modes' growth factors.
//
// The band is first filtered out and moved to a quarter of a low sampling rate. Filtering keeps a damped sinusoid one.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import type { Trace } from '../signals/trace.ts';

export interface DampedMode {
  frequency: number;
  /** Of the amplitude, in 1/s. */
  decay: number;
}

/** In half-widths of the band: the filter's edge, how soft that is, and the new sampling rate. */
const filterEdge = 1.25;
const filterSoftness = 0.25;
const sampleRate = 10;
/** The filter is cut off this many standard deviations from its middle. */
const filterReach = 4.8;
const longestWindow = 160;
/** Relative to the strongest mode, and to the signals' peak, whose rounding stays behind. */
const weakestMode = 3e-5;
const roundingFloor = 3e-6;

export class HarmonicInverter {
  private readonly centre: number;
  private readonly halfWidth: number;

  constructor(centre: number, halfWidth: number) {
    this.centre = centre;
    this.halfWidth = halfWidth;
  }

  /** Of the filter's Gaussian window, in time. */
  private get sigma(): number {
    return 1 / (2 * Math.PI * filterSoftness * this.halfWidth);
  }

  /** The lowest and the highest frequency that the filter lets through. */
  get passband(): number[] {
    return [-1, 1].map((sign) => Math.max(0, this.centre + sign * filterEdge * this.halfWidth));
  }

  /** How long a record must be to give so many samples. */
  timeFor(samples: number): number {
    return 2 * filterReach * this.sigma + samples / (sampleRate * this.halfWidth);
  }

  /** The signals from `start` on, filtered and resampled, and the time between the new samples. */
  condense(traces: readonly Trace[], start: number): { signals: number[][]; interval: number; floor: number } {
    const { centre, halfWidth, sigma } = this;
    const fine = traces[0].interval;
    const every = Math.max(1, Math.floor(1 / (sampleRate * halfWidth * fine)));
    const reach = Math.ceil((filterReach * sigma) / fine);
    const cut = 2 * Math.PI * filterEdge * halfWidth * fine;
    const taps = Array.from({ length: 2 * reach + 1 }, (_, i) => {
      const n = i - reach;
      return (n === 0 ? cut / Math.PI : Math.sin(cut * n) / (Math.PI * n)) * Math.exp(-0.5 * ((n * fine) / sigma) ** 2);
    });
    const signals = traces.map(({ values }) => {
      const [cosines, sines] = [Math.cos, Math.sin].map((part) =>
        values.map((value, i) => value * part(2 * Math.PI * centre * fine * i)),
      );
      const signal: number[] = [];
      for (let first = Math.ceil(start / fine); first + taps.length <= values.length; first += every) {
        // The real part of the baseband times jⁿ.
        const [source, sign] = [signal.length & 1 ? sines : cosines, signal.length & 2 ? -1 : 1];
        signal.push(sign * taps.reduce((sum, tap, i) => sum + tap * source[first + i], 0));
      }
      return signal;
    });
    const peak = traces.reduce((most, { values }) => values.reduce((a, b) => Math.max(a, Math.abs(b)), most), 0);
    return { signals, interval: every * fine, floor: roundingFloor * peak };
  }

  /** From the first `count` samples. Undefined where they are too few for the modes that they hold. */
  invert(
    { signals, interval, floor }: ReturnType<HarmonicInverter['condense']>,
    count: number,
  ): DampedMode[] | undefined {
    const length = Math.min(longestWindow, count >> 1);
    const windows = new Matrix(
      signals.flatMap((signal) => Array.from({ length: count - length }, (_, i) => signal.slice(i, i + length + 1))),
    );
    const { realEigenvalues: powers, eigenvectorMatrix } = new EigenvalueDecomposition(
      windows.transpose().mmul(windows),
      { assumeSymmetric: true },
    );
    const least = Math.max(weakestMode ** 2 * Math.max(...powers), floor ** 2 * windows.rows * length);
    const kept = [...powers.keys()].filter((n) => powers[n] > least);
    if (kept.length === 0) return [];
    if (kept.length > 0.9 * length) return undefined;
    const space = eigenvectorMatrix.subMatrixColumn(kept);
    const [early, late] = [0, 1].map((first) => space.subMatrix(first, first + length - 1, 0, kept.length - 1));
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(solve(early, late));
    return [...realEigenvalues.keys()]
      .filter((n) => imaginaryEigenvalues[n] > 0)
      .map((n) => ({
        frequency:
          this.centre +
          (Math.atan2(imaginaryEigenvalues[n], realEigenvalues[n]) - Math.PI / 2) / (2 * Math.PI * interval),
        decay: -Math.log(Math.hypot(realEigenvalues[n], imaginaryEigenvalues[n])) / interval,
      }))
      .sort((a, b) => a.frequency - b.frequency);
  }
}
