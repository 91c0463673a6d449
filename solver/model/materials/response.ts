// How a material answers a field at one frequency, with time as exp(+jωt).

import { eps0, mu0 } from '../../base/constants.ts';
import type { Axis } from '../../geometry/vector.ts';
import { add, type Complex, divide, multiply, scale, squareRoot } from '../../linalg/complex.ts';
import type { Material, Pole } from '../scene/scene.ts';

type Ferrite = NonNullable<Material['ferrite']>;

function poleTerm(pole: Pole, f: number): Complex {
  if (pole.type === 'debye') return divide([pole.deltaEps, 0], [1, 2 * Math.PI * f * pole.tau]);
  if (pole.type === 'drude') return divide([-(pole.fp ** 2), 0], [f * f, -f * pole.gamma]);
  return divide([pole.deltaEps * pole.f0 ** 2, 0], [pole.f0 ** 2 - f * f, f * pole.gamma]);
}

/** Relative, with the conductivity included. */
export function permittivity(material: Material, axis: Axis, frequency: number): Complex {
  const plain: Complex = [material.epsR[axis], -material.sigma[axis] / (2 * Math.PI * frequency * eps0)];
  return material.poles.reduce((sum, pole) => add(sum, poleTerm(pole, frequency)), plain);
}

/** The electron's gyromagnetic ratio over 2π, in Hz/T. */
export const gyromagneticRatio = 28.025e9;

/** The susceptibilities of a ferrite to the two circular polarisations: with the precession, and against it. */
function circularSusceptibilities({ saturation, bias, damping }: Ferrite, f: number): Complex[] {
  return [-f, f].map((turn) =>
    divide([gyromagneticRatio * saturation, 0], [gyromagneticRatio * bias + turn, damping * f]),
  );
}

/** Relative, with the magnetic conductivity included. Of a ferrite, the diagonal of Polder's tensor. */
export function permeability(material: Material, axis: Axis, frequency: number): Complex {
  const { muR, sigmaM, magneticPoles = [], ferrite } = material;
  const plain: Complex = [muR[axis], -(sigmaM?.[axis] ?? 0) / (2 * Math.PI * frequency * mu0)];
  const turning = ferrite && ferrite.axis !== axis ? circularSusceptibilities(ferrite, frequency) : [];
  return [...magneticPoles.map((pole) => poleTerm(pole, frequency)), ...turning.map((chi) => scale(chi, 0.5))].reduce(
    add,
    plain,
  );
}

/** √(εμ): the index, and the extinction. */
export const refractiveIndex = (material: Material, axis: Axis, frequency: number): Complex =>
  squareRoot(multiply(permittivity(material, axis, frequency), permeability(material, axis, frequency)));

/** Of a metal many skin depths thick, in ohms per square: √(ωμ/2σ). */
export function surfaceResistance(material: Material, frequency: number): number {
  return Math.sqrt((Math.PI * frequency * mu0 * material.muR[0]) / material.sigma[0]);
}
