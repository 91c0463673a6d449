// Adaptive frequency sampling: solves a sweep at as few frequencies as will give the rest by rational interpolation.

import { type Diagnostic, infoAt } from '../../../base/diagnostic.ts';
import { formatNumber } from '../../../base/format.ts';
import { addMultiple, normOf } from '../../../linalg/complex-vector.ts';
import { RationalInterpolant } from '../../../linalg/rational-interpolant.ts';
import type { Interpolation } from '../../../results/run.ts';
import { superpose } from '../wires/wire-basis.ts';

/** So many predictions in a row must be right, each where the interpolant's error indicator is largest. */
const confirmations = 2;
/** The most samples in one interpolant. A band that needs more is halved. */
export const maxSamples = 24;

/** The vectors at one frequency, such as the unknowns under each excitation. Each is summed when it is asked for. */
export type Sample = readonly (() => Float64Array)[];

export const sampleOf = (vectors: readonly Float64Array[]): Sample => vectors.map((vector) => () => vector);

export interface Sampling {
  /** They ascend. */
  frequencies: readonly number[];
  /** These are solved in any case. */
  exact: readonly number[];
  solve(frequency: number): Float64Array[];
  /** A prediction is right when its error is within this. */
  tolerance: number;
  errorOf(predicted: Sample, solved: Sample): number;
  /**
   * A measure that is quick enough to take at every frequency. By it the interpolant must also agree, all over the
   * band, with what it was before its last samples.
   */
  changeOf(before: Sample, after: Sample): number;
  /** Called once for each frequency, in order. Samples that it does not keep are freed as the sweep goes on. */
  deliver(frequency: number, sample: Sample): void;
}

/** Relative to the length of `solved`. */
export function vectorError(predicted: Float64Array, solved: Float64Array): number {
  const residual = predicted.slice();
  addMultiple(residual, solved, -1, 0);
  return normOf(residual) / (normOf(solved) || 1);
}

/** The frequency with the highest measure. One that is no number counts as the highest. */
function worstOf(frequencies: readonly number[], measure: (frequency: number) => number) {
  const measured = frequencies.map((frequency) => ({ frequency, value: measure(frequency) }));
  return measured.reduce((worst, own) => (own.value <= worst.value || Number.isNaN(worst.value) ? worst : own));
}

type Predictor = (frequency: number) => Sample;

/** The interpolant of one band. */
class Fit {
  /** One for each sample that was taken, from it and those before. */
  readonly predictors: Predictor[] = [];
  readonly #interpolant = new RationalInterpolant();
  readonly #samples: Float64Array[][] = [];
  readonly #highest: number;

  constructor(highest: number) {
    this.#highest = highest;
  }

  take(frequency: number, vectors: Float64Array[]): void {
    const samples = this.#samples;
    samples.push(vectors);
    // Vectors differ in unit, so each is counted against its own first sample.
    const joined = new Float64Array(vectors.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const [i, own] of vectors.entries()) {
      addMultiple(joined.subarray(at, at + own.length), own, 1 / (normOf(samples[0][i]) || 1), 0);
      at += own.length;
    }
    this.#interpolant.add(frequency / this.#highest, joined);
    this.predictors.push(predictorOf(samples.slice(), this.#interpolant.coefficients(), this.#highest));
  }

  errorIndicator(frequency: number): number {
    return this.#interpolant.errorIndicator(frequency / this.#highest);
  }
}

function predictorOf(
  samples: Float64Array[][],
  coefficientsAt: ReturnType<RationalInterpolant['coefficients']>,
  unit: number,
): Predictor {
  const series = samples[0].map((_, i) => samples.map((vectors) => vectors[i]));
  return (frequency) => {
    const coefficients = coefficientsAt(frequency / unit);
    return series.map((vectors) => () => superpose(vectors, coefficients));
  };
}

/** Undefined if every frequency was solved. */
export function sampleSweep(sampling: Sampling): Interpolation | undefined {
  const { frequencies, tolerance, changeOf } = sampling;
  const solved = new Map<number, Float64Array[]>();
  const result = { solved: 0, error: 0 };
  let delivered = -Infinity;

  function solveOnce(frequency: number): Float64Array[] {
    if (!solved.has(frequency)) result.solved++;
    const vectors = solved.get(frequency) ?? sampling.solve(frequency);
    solved.set(frequency, vectors);
    return vectors;
  }

  /** Undefined if the band needs too many samples. */
  function fit(band: readonly number[]): Predictor | undefined {
    const own = new Fit(band[band.length - 1]);
    const { predictors } = own;
    for (const frequency of band) if (solved.has(frequency)) own.take(frequency, solveOnce(frequency));
    for (let errors: number[] = []; ; ) {
      const left = band.filter((frequency) => !solved.has(frequency));
      const predict = predictors[predictors.length - 1];
      if (left.length === 0) return predict;
      let next: number | undefined;
      if (errors.length >= confirmations) {
        const before = predictors[predictors.length - 1 - confirmations];
        const change = worstOf(left, (frequency) => changeOf(before(frequency), predict(frequency)));
        if (change.value <= tolerance) {
          result.error = Math.max(result.error, change.value, ...errors.slice(-confirmations));
          return predict;
        }
        next = change.frequency;
      }
      if (predictors.length >= maxSamples) return undefined;
      next ??= worstOf(left, (frequency) => own.errorIndicator(frequency)).frequency;
      const residual = sampling.errorOf(predict(next), sampleOf(solveOnce(next)));
      errors = residual <= tolerance ? [...errors, residual] : [];
      own.take(next, solveOnce(next));
    }
  }

  function cover(band: readonly number[]): void {
    const last = band[band.length - 1];
    solveOnce(band[0]);
    solveOnce(last);
    const known = band.filter((frequency) => solved.has(frequency)).length;
    const predict = known < Math.min(band.length, maxSamples) ? fit(band) : undefined;
    if (!predict && band.some((frequency) => !solved.has(frequency))) {
      for (const half of [band.slice(0, (band.length >> 1) + 1), band.slice(band.length >> 1)]) cover(half);
      return;
    }
    for (const frequency of band) {
      const sample = predict && !solved.has(frequency) ? predict(frequency) : sampleOf(solveOnce(frequency));
      if (frequency > delivered) sampling.deliver(frequency, sample);
      delivered = frequency;
      // The next band begins with the last.
      if (frequency < last) solved.delete(frequency);
    }
  }

  for (const frequency of sampling.exact) solveOnce(frequency);
  cover(frequencies);
  return result.solved < frequencies.length ? result : undefined;
}

/** `count` is that of the sweep's frequencies. */
export function describeInterpolation(count: number, interpolation?: Interpolation): Diagnostic[] {
  if (!interpolation) return [];
  const { solved, error } = interpolation;
  const checked = `The checked error of that is ${formatNumber(100 * error, 2)} %.`;
  return [
    infoAt('frequencies', `MoM solved ${solved} of the ${count} frequencies, and interpolated the rest. ${checked}`),
  ];
}
