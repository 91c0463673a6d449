// How closely an interpolated sweep of wires must follow the solved one.
import { type Sample, type Sampling, vectorError } from './sampling.ts';

/** Wires are quick to solve, so interpolation is held far under the mesh's own error. */
const tolerance = 1e-6;
/** A mutual admittance under this fraction of its gaps' own (−80 dB) has its error measured against that floor. */
const weakestCoupling = 1e-4;

/** Of each admittance against itself, and of each gap's own conductance, which is a tiny part of it on a small antenna. */
function admittanceError(predicted: Float64Array, solved: Float64Array, gaps: number): number {
  const ownAt = (gap: number) => 2 * gap * (gaps + 1);
  const own = Float64Array.from({ length: gaps }, (_, gap) => Math.hypot(solved[ownAt(gap)], solved[ownAt(gap) + 1]));
  let worstSquared = 0;
  for (let i = 0, at = 0; i < gaps; i++) {
    for (let j = 0; j < gaps; j++, at += 2) {
      const residualSquared = (predicted[at] - solved[at]) ** 2 + (predicted[at + 1] - solved[at + 1]) ** 2;
      const squared = Math.max(solved[at] ** 2 + solved[at + 1] ** 2, weakestCoupling ** 2 * own[i] * own[j]);
      worstSquared = Math.max(worstSquared, residualSquared / squared);
    }
    worstSquared = Math.max(worstSquared, (predicted[ownAt(i)] / solved[ownAt(i)] - 1) ** 2);
  }
  return Math.sqrt(worstSquared);
}

/** For samples of the gaps' admittance matrix, the unknowns under each gap, and then those under a plane wave, if any. */
export function wireChecks(gaps: number): Pick<Sampling, 'tolerance' | 'errorOf' | 'changeOf'> {
  const errorFrom = (first: number) => (predicted: Sample, solved: Sample) =>
    solved
      .slice(first)
      .reduce(
        (worst, vector, i) => Math.max(worst, vectorError(predicted[first + i](), vector())),
        admittanceError(predicted[0](), solved[0](), gaps),
      );
  return { tolerance, errorOf: errorFrom(1), changeOf: errorFrom(1 + gaps) };
}
