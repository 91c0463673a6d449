// How closely an interpolated sweep of wires must follow the solved one.
import { type Sample, type Sampling, vectorError } from './sampling.ts';

/** Wires are quick to solve, so interpolation is held far under the mesh's own error. */
const tolerance = 1e-6;
/** A mutual admittance under this share of its gaps' own (−80 dB) has its error counted against that share. */
const weakestCoupling = 1e-4;

/** Of each admittance against itself, and of each gap's own conductance, which is a tiny part of it on a small antenna. */
function admittanceError(guess: Float64Array, truth: Float64Array, gaps: number): number {
  const ownAt = (gap: number) => 2 * gap * (gaps + 1);
  const own = Float64Array.from({ length: gaps }, (_, gap) => Math.hypot(truth[ownAt(gap)], truth[ownAt(gap) + 1]));
  let worstSquared = 0;
  for (let i = 0, at = 0; i < gaps; i++) {
    for (let j = 0; j < gaps; j++, at += 2) {
      const missSquared = (guess[at] - truth[at]) ** 2 + (guess[at + 1] - truth[at + 1]) ** 2;
      const squared = Math.max(truth[at] ** 2 + truth[at + 1] ** 2, weakestCoupling ** 2 * own[i] * own[j]);
      worstSquared = Math.max(worstSquared, missSquared / squared);
    }
    worstSquared = Math.max(worstSquared, (guess[ownAt(i)] / truth[ownAt(i)] - 1) ** 2);
  }
  return Math.sqrt(worstSquared);
}

/** For samples of the gaps' admittance matrix, the unknowns under each gap, and then those under a plane wave, if any. */
export function wireChecks(gaps: number): Pick<Sampling, 'tolerance' | 'errorOf' | 'changeOf'> {
  const errorFrom = (first: number) => (guess: Sample, truth: Sample) =>
    truth
      .slice(first)
      .reduce(
        (worst, vector, i) => Math.max(worst, vectorError(guess[first + i](), vector())),
        admittanceError(guess[0](), truth[0](), gaps),
      );
  return { tolerance, errorOf: errorFrom(1), changeOf: errorFrom(1 + gaps) };
}
