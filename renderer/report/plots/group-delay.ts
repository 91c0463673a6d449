import { abs, type Complex, conjugate, multiply } from '../../../solver/linalg/complex.ts';
import type { Point } from '../charts/chart.ts';

/** Over a longer step of phase, the way it turned is in doubt. */
const longestTurn = Math.PI / 2;
/** −80 dB. The phase of less is noise. */
const faintest = 1e-4;

/** τ = −dφ/dω, midway between each pair of ascending frequencies. NaN where the sweep does not resolve the phase. */
export function groupDelay(frequencies: number[], values: Complex[]): Point[] {
  return frequencies.slice(1).map((to, i) => {
    const [re, im] = multiply(values[i + 1], conjugate(values[i]));
    const turn = Math.atan2(im, re);
    const isKnown = Math.abs(turn) < longestTurn && Math.min(abs(values[i]), abs(values[i + 1])) > faintest;
    return [(frequencies[i] + to) / 2, isKnown ? -turn / (2 * Math.PI * (to - frequencies[i])) : NaN];
  });
}
