// The frequencies at which a sweep with surfaces is solved, and the currents at all of them.
import { abs, subtract } from '../../../linalg/complex.ts';
import type { Interpolation } from '../../../results/run.ts';
import { type Sample, sampleSweep, vectorError } from '../plan/sampling.ts';
import { measureCurrent, type Weights } from '../wires/wire-basis.ts';

/** A prediction is right when its currents, and each gap's own, are within this fraction of the solved ones. */
const tolerance = 1e-3;

/** The unknowns under each excitation. */
export type Solutions = Float64Array[];

export interface SampledSweep {
  at(frequency: number): Solutions;
  interpolation?: Interpolation;
}

/** `frequencies` ascend, and `exact` are solved in any case. The first excitations are those of `gaps`, in turn. */
export function sampleSurfaces(
  frequencies: readonly number[],
  exact: readonly number[],
  gaps: readonly Weights[],
  solve: (frequency: number) => Solutions,
): SampledSweep {
  function errorOf(predicted: Sample, solved: Sample): number {
    const errors = solved.flatMap((vector, i) => {
      const [predictedVector, solvedVector] = [predicted[i](), vector()];
      if (i >= gaps.length) return [vectorError(predictedVector, solvedVector)];
      const [predictedCurrent, own] = [predictedVector, solvedVector].map((solution) =>
        measureCurrent(gaps[i], solution),
      );
      return [vectorError(predictedVector, solvedVector), abs(subtract(predictedCurrent, own)) / abs(own)];
    });
    return Math.max(0, ...errors);
  }
  const samples = new Map<number, Sample>();
  const deliver = (frequency: number, sample: Sample) => samples.set(frequency, sample);
  const interpolation = sampleSweep({ frequencies, exact, solve, tolerance, errorOf, changeOf: errorOf, deliver });
  function at(frequency: number): Solutions {
    const sample = samples.get(frequency);
    if (!sample) throw new RangeError(`The currents at ${frequency} Hz were not solved.`);
    return sample.map((vector) => vector());
  }
  return { at, interpolation };
}
