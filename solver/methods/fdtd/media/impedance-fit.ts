// A wall's impedance Z as a permeability. A face beside the wall holds an extra flux of Z·H/s for each length of wall,
// so with Z = R + sL + Σ Rₖ·s/(s + pₖ) it has a magnetic conductivity and Debye poles. No term is negative, which makes
// the fit passive at every frequency.

import { mu0 } from '../../../base/constants.ts';
import { type Complex, divide } from '../../../linalg/complex.ts';
import { leastSquares } from '../../../linalg/non-negative.ts';
import { vacuum } from '../../../model/materials/library.ts';
import type { Material, Pole } from '../../../model/scene/scene.ts';
import type { Band } from '../settings/band.ts';

/** In ln p. It trades the count of poles against a ripple, which is under 1 % with this. */
const poleStep = 1.6;
const samplesPerPole = 4;
/** The fit reaches this factor beyond each end of the band. */
const margin = 1.5;
/** The reactance is small beside that of the field outside, while the resistance is all of the loss. */
const reactanceWeight = 0.3;
/** A term that nowhere makes this much of the impedance is left out. */
const negligible = 1e-3;

/** Least squares, with the most negative term dropped until none is left. Columns have a largest entry of 1. */
function positiveWeights(columns: readonly number[][], target: readonly number[]): number[] {
  for (let kept = columns; ; ) {
    const weights = leastSquares(kept, target, 1e-9);
    const least = Math.min(...weights);
    if (!(least < negligible)) return columns.map((column) => weights[kept.indexOf(column)] ?? 0);
    kept = kept.toSpliced(weights.indexOf(least), 1);
  }
}

/**
 * The permeability that a unit of wall length for each unit of area adds. Errors count as fractions of `scaleAt`, in
 * ohms. All fits over one band have the same poles.
 */
export function fitImpedance(
  name: string,
  { lowest, highest }: Band,
  impedanceAt: (frequency: number) => Complex,
  scaleAt: (frequency: number) => number,
): Material {
  const [middle, range] = [2 * Math.PI * Math.sqrt(lowest * highest), Math.log((margin ** 2 * highest) / lowest)];
  const spread = (count: number, step: number) =>
    Array.from({ length: count }, (_, i) => middle * Math.exp(step * (i - (count - 1) / 2)));
  const corners = spread(Math.ceil(range / poleStep) + 2, poleStep);
  const omegas = spread(samplesPerPole * corners.length + 1, range / (samplesPerPole * corners.length));
  const scales = omegas.map((omega) => scaleAt(omega / (2 * Math.PI)));
  const sampled = (term: (omega: number) => Complex) =>
    omegas.flatMap((omega, i) => {
      const [re, im] = term(omega);
      return [re / scales[i], (reactanceWeight * im) / scales[i]];
    });
  const columns = [
    sampled(() => [1, 0]),
    sampled((omega) => [0, omega]),
    ...corners.map((corner) => sampled((omega) => divide([0, omega], [corner, omega]))),
  ];
  const peaks = columns.map((column) => Math.max(...column));
  const [resistance, inductance, ...resistances] = positiveWeights(
    columns.map((column, i) => column.map((value) => value / peaks[i])),
    sampled((omega) => impedanceAt(omega / (2 * Math.PI))),
  ).map((weight, i) => weight / peaks[i]);
  const magneticPoles = corners.flatMap((corner, i): Pole[] =>
    resistances[i] > 0 ? [{ type: 'debye', deltaEps: resistances[i] / (corner * mu0), tau: 1 / corner }] : [],
  );
  const muR = inductance / mu0;
  return { ...vacuum, name, muR: [muR, muR, muR], sigmaM: [resistance, resistance, resistance], magneticPoles };
}
