// Fits ε∞, a conductivity and Debye poles to a permittivity over a band. Once the poles' corners are chosen the rest
// is linear, so only the corners are searched for. No strength is negative and ε∞ ≥ 1, so the fit is passive.

import { eps0 } from '../../base/constants.ts';
import type { Complex } from '../../linalg/complex.ts';
import type { Pole } from '../scene/scene.ts';

export interface DebyeFit {
  epsR: number;
  sigma: number;
  poles: Pole[];
  /** The largest relative error in the real or the imaginary part. */
  error: number;
}

export const fitTolerance = 0.02;
/** The error is seen at the samples only, and may be a little larger between them. */
const sampledTolerance = 0.95 * fitTolerance;
const samplesPerDecade = 8;
const minSamples = 13;
/** A corner may lie this far outside the band. */
const reach = 30;
/** A further pole must leave at most this fraction of the misfit, or the spectrum is not one that poles can follow. */
const minGain = 0.9;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Least squares by Gram–Schmidt. A column that comes out negative is dropped, and the rest are fitted again. */
function positiveStrengths(columns: readonly Float64Array[], target: Float64Array): number[] {
  const basis: Float64Array[] = [];
  const overlaps = columns.map((column) => {
    const rest = column.slice();
    const own = basis.map((other) => {
      const overlap = dot(rest, other);
      for (let i = 0; i < rest.length; i++) rest[i] -= overlap * other[i];
      return overlap;
    });
    const length = Math.sqrt(dot(rest, rest)) || 1;
    for (let i = 0; i < rest.length; i++) rest[i] /= length;
    basis.push(rest);
    return [...own, length];
  });
  const strengths = basis.map((unit) => dot(unit, target));
  for (let n = columns.length - 1; n >= 0; n--) {
    strengths[n] /= overlaps[n][n];
    for (let m = 0; m < n; m++) strengths[m] -= overlaps[n][m] * strengths[n];
  }
  const negative = strengths.findLastIndex((strength) => strength < 0);
  if (negative < 0) return strengths;
  return positiveStrengths(columns.toSpliced(negative, 1), target).toSpliced(negative, 0, 0);
}

interface Trial {
  corners: number[];
  /** ε∞ − 1, σ, and each pole's Δε. */
  strengths: number[];
  misfit: number;
  error: number;
}

/** Rows are the real and the imaginary part at each sample, relative to what is wanted there. */
function trialsOf(
  permittivity: (frequency: number) => Complex,
  samples: readonly number[],
): (corners: number[]) => Trial {
  const wanted = samples.map(permittivity);
  function column(term: (f: number) => Complex): Float64Array {
    const rows = new Float64Array(2 * samples.length);
    for (let i = 0; i < samples.length; i++) {
      const value = term(samples[i]);
      rows[2 * i] = value[0] / wanted[i][0];
      rows[2 * i + 1] = value[1] / wanted[i][1];
    }
    return rows;
  }
  const plain = [column(() => [1, 0]), column((f) => [0, -1 / (2 * Math.PI * f * eps0)])];
  const target = plain[0].map((ofVacuum) => 1 - ofVacuum);
  const poles = new Map<number, Float64Array>();
  function poleAt(corner: number): Float64Array {
    const rows = poles.get(corner) ?? column((f) => [1 / (1 + (f / corner) ** 2), -1 / (f / corner + corner / f)]);
    poles.set(corner, rows);
    return rows;
  }
  return (corners) => {
    const columns = [...plain, ...corners.map(poleAt)];
    const strengths = positiveStrengths(columns, target);
    let [misfit, error] = [0, 0];
    for (let i = 0; i < target.length; i++) {
      let left = target[i];
      for (let n = 0; n < columns.length; n++) left -= strengths[n] * columns[n][i];
      misfit += left * left;
      error = Math.max(error, Math.abs(left));
    }
    return { corners, strengths, misfit, error };
  };
}

const logSpaced = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));

const better = (a: Trial, b: Trial) => (b.misfit < a.misfit ? b : a);

/** With the fewest poles that keep within `fitTolerance`, or if none do, with as many as still help. */
export function fitDebye(permittivity: (frequency: number) => Complex, lowest: number, highest: number): DebyeFit {
  const decades = Math.log10(highest / lowest);
  const attempt = trialsOf(
    permittivity,
    logSpaced(lowest, highest, minSamples + Math.floor(samplesPerDecade * decades)),
  );
  const [min, max] = [lowest / reach, highest * reach];
  const candidates = logSpaced(min, max, Math.ceil(2 * Math.log10(max / min)));
  let best = attempt([]);
  while (best.error > sampledTolerance) {
    const { corners } = best;
    let next = candidates
      .flatMap((corner) => (corners.includes(corner) ? [] : attempt([...corners, corner])))
      .reduce(better, best);
    for (const step of [2, 2, 1.4, 1.4, 1.15]) {
      for (const n of next.corners.keys()) {
        const { corners: held } = next;
        const moves = [held[n] * step, held[n] / step].filter((to) => to >= min && to <= max);
        next = moves.map((to) => attempt(held.with(n, to))).reduce(better, next);
      }
    }
    if (!(next.misfit < minGain * best.misfit)) break;
    best = next;
  }
  const [excess, sigma, ...strengths] = best.strengths;
  const poles = best.corners.flatMap((corner, n): Pole[] =>
    strengths[n] > 0 ? [{ type: 'debye', deltaEps: strengths[n], tau: 1 / (2 * Math.PI * corner) }] : [],
  );
  return { epsR: 1 + excess, sigma, poles, error: best.error };
}
