// The homogeneous regions at one frequency.

import { eta0 } from '../../../../base/constants.ts';
import { type Complex, divide, multiply, scale, squareRoot } from '../../../../linalg/complex.ts';
import { permeability, permittivity } from '../../../../model/materials/response.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { wavenumber } from '../../wires/wire-basis.ts';

export interface Medium {
  /** Its imaginary part is never positive. */
  k: Complex;
  /** jωμ, and jωε η₀². */
  electric: Complex;
  magnetic: Complex;
}

export function mediumOf(material: Material, frequency: number): Medium {
  const k0 = wavenumber(frequency);
  const [eps, mu] = [permittivity(material, 0, frequency), permeability(material, 0, frequency)];
  const index = squareRoot(multiply(eps, mu));
  const factor: Complex = [0, k0 * eta0];
  return { k: scale(index, index[1] > 0 ? -k0 : k0), electric: multiply(factor, mu), magnetic: multiply(factor, eps) };
}

/** What multiplies a current's charge where `factor` multiplies the current. */
export const ofCharge = (factor: Complex, k: Complex): Complex => divide(scale(factor, -1), multiply(k, k));
