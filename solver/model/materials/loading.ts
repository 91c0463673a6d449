// The impedances that are in series with a wire: lumped circuits, and the metal itself.

import { mu0 } from '../../base/constants.ts';
import { abs, add, type Complex, divide, multiply, polar, scale } from '../../linalg/complex.ts';
import type { Circuit } from '../scene/scene.ts';

/** A trap at its exact resonance is an open circuit. This stands for one, and leaves the matrix its digits. */
const openCircuit = 1e10;

const impedanceOf = (admittance: Complex): Complex =>
  abs(admittance) < 1 / openCircuit ? [0, openCircuit] : divide([1, 0], admittance);

export function circuitImpedance(
  { topology, r = 0, l = 0, c = 0, x = 0, q = Infinity }: Circuit,
  omega: number,
): Complex {
  const coil: Complex = [(omega * l) / q, omega * l];
  const chain = add([r, x], coil);
  if (topology === 'series') return add(chain, [0, c ? -1 / (omega * c) : 0]);
  if (topology === 'trap' && abs(chain) === 0) return chain;
  const branches: Complex[] = topology === 'trap' ? [chain] : [[r, 0], [0, x], coil];
  const present = branches.filter((branch) => abs(branch) > 0);
  return impedanceOf(present.reduce<Complex>((sum, branch) => add(sum, divide([1, 0], branch)), [0, omega * c]));
}

/** I₀(z) / I₁(z) for arg z = 45°: by Gauss's continued fraction, or the asymptotic series where z is large. */
function besselRatio(z: Complex): Complex {
  const w = divide([1, 0], z);
  if (abs(z) > 30)
    return [3 / 8, 3 / 8, 1 / 2, 1].reduce<Complex>((sum, term) => add(multiply(sum, w), [term, 0]), [0, 0]);
  let ratio = scale(w, 2 * 60);
  for (let n = 59; n > 0; n--) ratio = add(scale(w, 2 * n), divide([1, 0], ratio));
  return ratio;
}

/** Per metre of a solid round wire, from direct current to a thin skin: γ I₀(γa) / (2πaσ I₁(γa)), γ² = jωµσ. */
export function internalImpedance(
  { radius, sigma, muR }: Record<'radius' | 'sigma' | 'muR', number>,
  omega: number,
): Complex {
  const gamma = polar(Math.sqrt(omega * mu0 * muR * sigma), Math.PI / 4);
  return scale(multiply(gamma, besselRatio(scale(gamma, radius))), 1 / (2 * Math.PI * radius * sigma));
}
