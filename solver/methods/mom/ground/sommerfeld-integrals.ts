// The Sommerfeld integrals: what soil adds to the field of the perfect image, as four scalar kernels of a symmetric
// mixed-potential form.
//
// Split a current f into plane waves, with q = ∇·f, u² = λ² − k² and u₁² = λ² − εk². Its TE part is reflected by
// (u − u₁)/(u + u₁), and its TM part, which goes as uq + k²f_z, by (εu − u₁)/(εu + u₁). Less the perfect image, the
// reaction of two currents is then
//
//   Z = jωµ/4π ∫∫ [ A (f_x f′_x + f_y f′_y) + V f_z f′_z + K q q′/k² + C (q f′_z + f_z q′)/k ]
//
// Each kernel is ∫₀^∞ (…) exp(−uh) J₀(λρ) λ/u dλ, where h = z + z′ and, with S = 2(ε − 1)/((εu + u₁)(u + u₁)),
//
//   A: 2u/(u + u₁)     V: k²S − 2u/(u + u₁)     K: −2u₁/(εu + u₁) − k²S     C: kuS
//
// Lengths here are in units of 1/k.
import {
  abs,
  add,
  type Complex,
  divide,
  multiply,
  polar,
  scale,
  squareRoot,
  subtract,
} from '../../../linalg/complex.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';
import { writePhasor } from '../integrals/phasor.ts';
import { bessel0, hankel0, minHankelArgument } from './bessel.ts';

/** A, V, K and C, each as (re, im). */
export const kernelSize = 8;

/** exp(−x) is negligible beyond this. */
const maxNepers = 18;
/** A panel of eight points spans this many radians or nepers, or this fraction of the way to a branch point. */
const panel = { rule: gaussLegendre(8), phase: 6, reach: 0.8 };

/** The four factors of the plane wave with the given u. */
export function spectralFactors(epsilon: Complex, u: Complex): number[] {
  const excess: Complex = [epsilon[0] - 1, epsilon[1]];
  const [re, im] = subtract(multiply(u, u), excess);
  // Above the real axis of λ, a wave that soil without loss lets in travels downward.
  const u1 = squareRoot([re, im + 0]);
  const [te, tm] = [add(u, u1), add(multiply(epsilon, u), u1)];
  const s = divide(scale(excess, 2), multiply(te, tm));
  const a = divide(scale(u, 2), te);
  const k = subtract(divide(scale(u1, -2), tm), s);
  const c = multiply(u, s);
  return [a[0], a[1], s[0] - a[0], s[1] - a[1], k[0], k[1], c[0], c[1]];
}

const decayOf = (lambda: Complex) => squareRoot(subtract(multiply(lambda, lambda), [1, 0]));

/**
 * The kernels at one distance ρ > 0 and several ascending heights, one after another.
 *
 * The path rises into the first quadrant, to clear the branch points and the Zenneck pole, and runs level until past
 * them. There J₀ splits into Hankel functions, which each leave at 45° and decay as fast as they oscillate.
 */
export function sommerfeldIntegrals(epsilon: Complex, rho: number, heights: readonly number[]): Float64Array {
  const sums = new Float64Array(kernelSize * heights.length);
  const [lowest, highest] = [heights[0], heights[heights.length - 1]];
  const index = squareRoot(epsilon);
  const phasor = new Float64Array(2);

  function addPoint(lambda: Complex, weight: Complex): void {
    const u = decayOf(lambda);
    const factors = spectralFactors(epsilon, u);
    const common = divide(multiply(weight, lambda), u);
    for (let i = 0; i < heights.length && u[0] * heights[i] < maxNepers; i++) {
      writePhasor(phasor, 0, Math.exp(-u[0] * heights[i]), -u[1] * heights[i]);
      const re = phasor[0] * common[0] - phasor[1] * common[1];
      const im = phasor[0] * common[1] + phasor[1] * common[0];
      for (let j = 0, at = i * kernelSize; j < kernelSize; j += 2, at += 2) {
        sums[at] += re * factors[j] - im * factors[j + 1];
        sums[at + 1] += re * factors[j + 1] + im * factors[j];
      }
    }
  }

  function follow(start: Complex, angle: number, length: number, radial: (argument: Complex) => Complex): void {
    const heading = polar(1, angle);
    for (let done = 0; done < length; ) {
      const from = add(start, scale(heading, done));
      const u = decayOf(from);
      if (u[0] * lowest > maxNepers) return;
      const effectiveHeight = Math.min(highest, maxNepers / u[0]) * Math.max(0.5, abs(from) / abs(u));
      const clearance = Math.min(
        abs(subtract(from, [1, 0])),
        Math.max(abs(subtract(from, index)), 0.01 / (rho + effectiveHeight)),
      );
      const step = Math.min(length - done, panel.reach * clearance, panel.phase / Math.max(rho, effectiveHeight));
      for (const [i, x] of panel.rule.points.entries()) {
        const lambda = add(from, scale(heading, (step * (1 + x)) / 2));
        addPoint(lambda, multiply(radial(scale(lambda, rho)), scale(heading, step * panel.rule.weights[i])));
      }
      done = step === length - done ? length : done + step;
    }
  }

  const rise = Math.min(0.4, 1.5 / rho);
  // The soil's branch point may be left outside where the descending path has decayed before it gets that deep.
  const isDeep = -index[1] * (rho + lowest) > maxNepers;
  const end = Math.max(1.5, minHankelArgument / rho, isDeep ? 0 : 1.2 * index[0] + 0.5);
  follow([0, 0], Math.PI / 4, Math.SQRT2 * rise, bessel0);
  follow([rise, rise], 0, end - rise, bessel0);
  for (const sign of [1, -1] as const) {
    const length = (Math.SQRT2 * maxNepers) / (rho + lowest);
    follow([end, rise], (sign * Math.PI) / 4, length, (argument) => scale(hankel0(argument, sign), 0.5));
  }
  return sums;
}
