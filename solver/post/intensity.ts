// A radiator's intensity over all directions, from as few evaluations of its field as resolve it.
//
// Intensity is a sum of terms exp(jk r̂·(r₁ − r₂)) over pairs of sources. So, unlike the field, it does not depend on
// the phase centre, and its harmonics end a little above 2kR. In φ it is interpolated as a periodic function. In θ
// Chebyshev points serve the whole sphere and the half above a ground alike, and crowd at the horizon, where a real
// ground's reflection changes fastest.
import { c0, eta0 } from '../base/constants.ts';
import type { Radiator } from '../results/solver.ts';
import { chebyshevRule, periodicRule, type Rule, weightedSum } from './interpolation.ts';

/** W/sr in the θ and φ polarisations, then the real and imaginary parts of Eφ Eθ* in the same measure. */
export type Intensity = readonly [theta: number, phi: number, crossRe: number, crossIm: number];

export interface IntensityGrid {
  theta: Rule;
  phi: Rule;
  /** `[part of the intensity][φ][θ]` */
  values: Float64Array[][];
  /** The highest angular harmonic with a visible fraction of the pattern. */
  detail: number;
  /** The largest error found between the nodes, relative to the peak. */
  error: number;
}

export const nodesOf = ({ theta, phi }: IntensityGrid): number => theta.nodes.length * phi.nodes.length;

/** Relative to the peak: 50 dB down, below any plot's floor. */
const tolerance = 1e-5;
/** A weak source far from the rest adds a fine ripple. It is worth only so many samples while under 0.005 dB. */
const ripple = { tolerance: 1e-3, samples: 20_000 };
const fewestNodes = 12;
const maxNodes = 1024;
/** Follows the pseudo-Brewster dip of sea water, a tenth of a degree above the horizon. */
const nodesOverGround = 256;
const probeCount = 24;

export function intensityToward(radiator: Radiator, theta: number, phi: number): Intensity {
  const { theta: a, phi: b } = radiator.field(theta, phi);
  const perSquareVolt = 1 / (2 * eta0);
  return [
    perSquareVolt * (a[0] * a[0] + a[1] * a[1]),
    perSquareVolt * (b[0] * b[0] + b[1] * b[1]),
    perSquareVolt * (b[0] * a[0] + b[1] * a[1]),
    perSquareVolt * (b[1] * a[0] - b[0] * a[1]),
  ];
}

/** Jₙ(x) is under 10⁻⁶ beyond this order: the excess bandwidth formula x + 1.8·d^⅔·x^⅓, for d = 6 digits. */
const bandLimit = (x: number) => x + 6 * Math.cbrt(x) + 2;

/** The even count from which repeated doubling just passes `limit`. */
function firstCount(limit: number): number {
  const doublings = Math.max(0, Math.floor(Math.log2(limit / fewestNodes)));
  return 2 * Math.ceil(limit / 2 ** (doublings + 1));
}

/** An even spread over [0, 1) that meets no grid: multiples of an irrational number. */
const scatter = (i: number, irrational: number) => ((i + 1) * irrational) % 1;

/** The worst interpolation errors along θ and along φ, each probed with the other angle on a node. */
function probe({ theta, phi, values }: Samples, at: Sampler, end: number) {
  const errors = { theta: 0, phi: 0 };
  for (let i = 0; i < probeCount; i++) {
    const [u, v] = [scatter(i, Math.SQRT2), scatter(i, Math.sqrt(3))];
    const [row, column] = [Math.floor(v * theta.nodes.length), Math.floor(v * phi.nodes.length)];
    const [offTheta, offPhi] = [end * Math.sin((u * Math.PI) / 2), 2 * Math.PI * u];
    const [thetaWeights, phiWeights] = [theta.weightsAt(offTheta), phi.weightsAt(offPhi)];
    const [onMeridian, onRing] = [at(offTheta, phi.nodes[column]), at(theta.nodes[row], offPhi)];
    for (const [p, meridians] of values.entries()) {
      const alongTheta = weightedSum(thetaWeights, meridians[column]);
      const ring = Float64Array.from(meridians, (meridian) => meridian[row]);
      const alongPhi = weightedSum(phiWeights, ring);
      errors.theta = Math.max(errors.theta, Math.abs(alongTheta - onMeridian[p]));
      errors.phi = Math.max(errors.phi, Math.abs(alongPhi - onRing[p]));
    }
  }
  return errors;
}

type Sampler = (theta: number, phi: number) => Intensity;

type Samples = Pick<IntensityGrid, 'theta' | 'phi' | 'values'>;

/** The nodes of a `coarser` grid are among these, and are not evaluated again. */
function sampleGrid(theta: Rule, phi: Rule, at: Sampler, coarser?: Samples): Samples {
  const values = [0, 1, 2, 3].map(() => phi.nodes.map(() => new Float64Array(theta.nodes.length)));
  const rowStride = (theta.nodes.length - 1) / ((coarser?.theta.nodes.length ?? 2) - 1);
  const columnStride = phi.nodes.length / (coarser?.phi.nodes.length ?? 1);
  for (let j = 0; j < phi.nodes.length; j++) {
    const known = j % columnStride === 0 ? coarser?.values.map((part) => part[j / columnStride]) : undefined;
    for (let i = 0; i < theta.nodes.length; i++) {
      if (known && i % rowStride === 0) for (let p = 0; p < 4; p++) values[p][j][i] = known[p][i / rowStride];
      else {
        const parts = at(theta.nodes[i], phi.nodes[j]);
        for (let p = 0; p < 4; p++) values[p][j][i] = parts[p];
      }
    }
  }
  return { theta, phi, values };
}

/**
 * Doubles the nodes in θ and in φ, each until probes between them agree or the band limit is reached. Lobes that are
 * far too fine for the most nodes end it one doubling early.
 */
export function sampleIntensity(radiator: Radiator, frequency: number, report: () => void): IntensityGrid {
  const end = radiator.halfSpace ? Math.PI / 2 : Math.PI;
  const size = (4 * Math.PI * frequency * radiator.radius) / c0;
  // Taking a polarisation adds two harmonics, and the sin θ of the quadrature one more.
  const harmonics = bandLimit(size) + 3;
  const limits = {
    theta: Math.min(maxNodes, Math.max(bandLimit((harmonics * end) / 2), radiator.halfSpace ? nodesOverGround : 0)),
    phi: Math.min(maxNodes, 2 * harmonics),
  };
  const counts = { theta: firstCount(limits.theta), phi: firstCount(limits.phi) };
  const at: Sampler = (theta, phi) => {
    report();
    return intensityToward(radiator, theta, phi);
  };
  for (let samples: Samples | undefined; ; ) {
    samples = sampleGrid(chebyshevRule(counts.theta, end), periodicRule(counts.phi), at, samples);
    const { theta, phi, values } = samples;
    const peak = values.flat().reduce((max, meridian) => Math.max(max, ...meridian), 0);
    const errors = probe(samples, at, end);
    const allowed = peak * (counts.theta * counts.phi > ripple.samples ? ripple.tolerance : tolerance);
    const coarse = (['theta', 'phi'] as const).filter((axis) => errors[axis] > allowed && counts[axis] < limits[axis]);
    const isHopeless = coarse.length === 2 && 2 * harmonics > 1.5 * maxNodes && 2 * counts.phi >= maxNodes;
    if (coarse.length === 0 || isHopeless) {
      const detail = Math.min(size + 2, Math.max((2 * counts.theta) / end, counts.phi / 2));
      return { theta, phi, values, detail, error: Math.max(errors.theta, errors.phi) / peak };
    }
    for (const axis of coarse) counts[axis] *= 2;
  }
}

/** ∬ U sin θ dθ dφ */
export function radiatedPower({ theta, phi, values }: IntensityGrid): number {
  const weights = Float64Array.from(theta.quadrature, (weight, i) => weight * Math.sin(theta.nodes[i]));
  const meridians = Float64Array.from(
    phi.nodes,
    (_, j) => weightedSum(weights, values[0][j]) + weightedSum(weights, values[1][j]),
  );
  return weightedSum(Float64Array.from(phi.quadrature), meridians);
}

/** The interpolated parts of the intensity at the nodes of φ, on the cone at `theta`. */
export function ringAt(grid: IntensityGrid, theta: number, parts = 4): Float64Array[] {
  const weights = grid.theta.weightsAt(theta);
  return grid.values.slice(0, parts).map((meridians) => {
    const ring = new Float64Array(meridians.length);
    for (let j = 0; j < ring.length; j++) ring[j] = weightedSum(weights, meridians[j]);
    return ring;
  });
}
