// The impedance of a conductor's surface, in ohms per square.
import { mu0 } from '../../base/constants.ts';
import {
  add,
  type Complex,
  divide,
  exponential,
  logarithm,
  multiply,
  polar,
  scale,
  squareRoot,
  subtract,
} from '../../linalg/complex.ts';
import type { Material } from '../scene/scene.ts';
import { isPerfectConductor } from './classify.ts';

const one: Complex = [1, 0];

/** In skin depths. Thicker metal has a transfer impedance under 0.5 % of Zs. */
export const opaqueThickness = 6;

export const skinDepth = ({ sigma, muR }: Material, frequency: number): number =>
  1 / Math.sqrt(Math.PI * frequency * mu0 * muR[0] * sigma[0]);

/**
 * Hammerstad and Jensen's roughness multiplies the loss by 1 + (2/π) atan x, with x = 1.4 (Δ/δ)². This is the causal
 * factor on Zs that has that loss: 1 + (2/π) [ln(1 + √s) − ½ ln(1 + s) + atan √s], with s = jx.
 */
export function roughnessFactor(metal: Material, frequency: number): Complex {
  if (!metal.roughness) return one;
  const s: Complex = [0, 1.4 * (metal.roughness / skinDepth(metal, frequency)) ** 2];
  const root = squareRoot(s);
  const jRoot = multiply([0, 1], root);
  const atan = multiply([0, 0.5], subtract(logarithm(subtract(one, jRoot)), logarithm(add(one, jRoot))));
  const sum = add(subtract(logarithm(add(one, root)), scale(logarithm(add(one, s)), 0.5)), atan);
  return add(one, scale(sum, 2 / Math.PI));
}

const intrinsicImpedance = (metal: Material, frequency: number): Complex =>
  scale([1, 1], 1 / (metal.sigma[0] * skinDepth(metal, frequency)));

/** Of a face of metal that is many skin depths thick. Each layer of its plating is a length of transmission line. */
export function surfaceImpedance(metal: Material, frequency: number): Complex {
  if (isPerfectConductor(metal)) return [0, 0];
  const { plating = [] } = metal;
  const smooth = plating.reduceRight(
    (beneath, layer) => {
      const own = intrinsicImpedance(layer.metal, frequency);
      const decay = exponential(scale([1, 1], (-2 * layer.thickness) / skinDepth(layer.metal, frequency)));
      const reflection = multiply(decay, divide(subtract(beneath, own), add(beneath, own)));
      return multiply(own, divide(add(one, reflection), subtract(one, reflection)));
    },
    intrinsicImpedance(metal, frequency),
  );
  return multiply(smooth, roughnessFactor(plating[0]?.metal ?? metal, frequency));
}

/** With J₁ and J₂ the currents n × H on a sheet's two sides, E₁ = self·J₁ + transfer·J₂, and likewise E₂. */
export interface SheetImpedance {
  self: Complex;
  transfer: Complex;
  /** `self` less `transfer`, without the cancellation of a thin film. It acts on currents that oppose each other. */
  odd: Complex;
}

/**
 * Zs coth γt and Zs csch γt, which hold from direct current to the skin effect. Roughness adds to each face alone.
 * Without a thickness the sheet is opaque.
 */
export function sheetImpedance(metal: Material, frequency: number, thickness = metal.thickness): SheetImpedance {
  const face = surfaceImpedance(metal, frequency);
  if (thickness === undefined || isPerfectConductor(metal)) return { self: face, transfer: [0, 0], odd: face };
  const depth = skinDepth(metal, frequency);
  const smooth = intrinsicImpedance(metal, frequency);
  const gammaT = polar((Math.SQRT2 * thickness) / depth, Math.PI / 4);
  const decay = exponential(scale(gammaT, -1));
  // 1 − exp(−γt), to all its digits.
  const [x, y] = gammaT;
  const rest: Complex = [-Math.expm1(-x) + 2 * Math.exp(-x) * Math.sin(y / 2) ** 2, -decay[1]];
  const transfer = multiply(smooth, divide(scale(decay, 2), multiply(rest, add(one, decay))));
  const odd = add(multiply(smooth, divide(rest, add(one, decay))), subtract(face, smooth));
  return { self: add(odd, transfer), transfer, odd };
}
