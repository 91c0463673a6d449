// The proximity effect. In the field of its neighbours, a wire's current and charge crowd to one side, and it acts as a
// line of dipoles with the polarisability α of a cylinder. To second order in radius over spacing, that adds
//
//   Z = jωµ₀ αₘ ∫ H · H′ ds − αₑ/(jωε₀) ∫ E · E′ ds
//
// over the static fields across it. The imaginary part of αₘ is the loss of its eddy currents. The neighbours' own
// dipoles add to the field, which turns each α into α/(1 − αt), as in the Clausius–Mossotti relation.

import { c0, eta0 } from '../../../../base/constants.ts';
import { add, type Complex, divide, multiply, scale, subtract } from '../../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { internalImpedance } from '../../../../model/materials/loading.ts';
import type { StretchLoad } from '../../../../model/scene/scene.ts';
import { wireLength } from '../../../../model/structure/wire-radius.ts';
import type { Weights, WireBasis } from '../wire-basis.ts';
import type { Element } from '../wire-mesh.ts';
import { crowdedElements } from './neighbours.ts';
import { type Product, type SparseSymmetric, sumOfProducts } from './sparse-products.ts';
import { StaticFieldProbe } from './static-fields.ts';

type Metal = Parameters<typeof internalImpedance>[0];

/** A real matrix, and what it is multiplied by at the wavenumber k. */
interface Term {
  matrix: SparseSymmetric;
  factorAt(k: number): Complex;
}

export interface Surroundings {
  /** Over a perfect ground. */
  hasImages: boolean;
  /** The shortest that is solved. */
  wavelength: number;
  /** The size of εr around an element, if it is not in vacuum. */
  permittivityAt?(element: number): number;
}

/** Elements whose αt is the same to this share a term. */
const feedbackStep = 0.02;
/** Beyond a half, wires all but touch, and dipoles no longer describe them. */
const bounded = (feedback: number) => Math.max(-0.5, Math.min(0.5, feedback));

/** Undefined for a perfect conductor. */
function metalOf({ span, place, length, radius }: Element, loads: readonly StretchLoad[]): Metal | undefined {
  const { wire, start, end } = span;
  if (!isPerfectConductor(wire.material)) return { radius, sigma: wire.material.sigma[0], muR: wire.material.muR[0] };
  const at = (start + ((end - start) * (place + length / 2)) / span.length) / wireLength(wire);
  for (const load of loads)
    if (load.type === 'conductivity' && load.wire === wire && load.from <= at && at <= load.to)
      return { radius, sigma: load.sigma, muR: load.muR };
  return undefined;
}

/** αₘ over 2πa²: (µr + 1 − w)/(µr − 1 + w), where w = γa I₀(γa)/I₁(γa). Alone, it is −1 once the skin is thin. */
function magneticResponse(metal: Metal, feedback: number, omega: number): Complex {
  const w = scale(internalImpedance(metal, omega), 2 * Math.PI * metal.radius ** 2 * metal.sigma);
  const above = subtract([metal.muR + 1, 0], w);
  return divide(above, subtract(add([metal.muR - 1, 0], w), scale(above, feedback)));
}

/** αₑ of a conductor in its sleeve. */
function electricPolarisability({ radius, span }: Element): number {
  const { epsR = 1, thickness = 0 } = span.wire.insulation ?? {};
  const outer = (radius + thickness) ** 2;
  const [sum, difference] = [outer + radius ** 2, outer - radius ** 2];
  return (2 * Math.PI * outer * (epsR * sum - difference)) / (epsR * sum + difference);
}

function termsOf(basis: WireBasis, loads: readonly StretchLoad[], surroundings: Surroundings): Term[] {
  const { hasImages, wavelength, permittivityAt = () => 1 } = surroundings;
  const crowded = crowdedElements(basis.elements, hasImages);
  if (crowded.length === 0) return [];
  const probe = new StaticFieldProbe(basis, hasImages, wavelength);
  const [inductance, elastance]: Product[][] = [[], []];
  const lossy = new Map<string, { metal: Metal; feedback: number; products: Product[] }>();
  for (const p of crowded) {
    const element = basis.elements[p];
    const { length, radius } = element;
    const { interaction, magnetic, electric, vectorPotential, scalarPotential } = probe.across(element);
    const current: Weights = basis.halves[p].map(({ unknown, level }) => [unknown, level]);
    const charge: Weights = basis.halves[p].map(({ unknown, slope }) => [unknown, (2 * slope) / length]);
    // The element is both source and observer of what the potentials lack.
    inductance.push([2 * length, current, vectorPotential]);
    const weight = length / permittivityAt(p);
    elastance.push([2 * weight, charge, scalarPotential]);
    const [area, metal] = [2 * Math.PI * radius ** 2, metalOf(element, loads)];
    const alpha = electricPolarisability(element);
    for (const [axis, t] of [interaction, -interaction].entries()) {
      elastance.push([(-alpha / (1 - bounded(alpha * t))) * weight, electric[axis], electric[axis]]);
      const product = (factor: number): Product => [factor * area * length, magnetic[axis], magnetic[axis]];
      const feedback = feedbackStep * Math.round(bounded(area * t) / feedbackStep);
      const key = JSON.stringify([metal, feedback]);
      if (!metal) inductance.push(product(-1 / (1 + bounded(area * t))));
      else if (!lossy.get(key)?.products.push(product(1))) lossy.set(key, { metal, feedback, products: [product(1)] });
    }
  }
  return [
    { matrix: sumOfProducts(inductance), factorAt: (k) => [0, k * eta0] },
    { matrix: sumOfProducts(elastance), factorAt: (k) => [0, -eta0 / k] },
    ...[...lossy.values()].map(({ metal, feedback, products }) => ({
      matrix: sumOfProducts(products),
      factorAt: (k: number) => multiply([0, k * eta0], magneticResponse(metal, feedback, k * c0)),
    })),
  ];
}

export class ProximityEffect {
  readonly #find: () => Term[];
  #terms?: Term[];

  /** The work is left until it is first used, as a plan does not need it. */
  constructor(basis: WireBasis, loads: readonly StretchLoad[], surroundings: Surroundings) {
    this.#find = () => termsOf(basis, loads, surroundings);
  }

  /** Visits its entries of the impedance matrix on and below the diagonal. One may come several times. */
  forEach(k: number, visit: (row: number, column: number, re: number, im: number) => void): void {
    this.#terms ??= this.#find();
    for (const { matrix, factorAt } of this.#terms) {
      const [{ rows, columns, values }, [re, im]] = [matrix, factorAt(k)];
      for (let i = 0; i < values.length; i++) visit(rows[i], columns[i], re * values[i], im * values[i]);
    }
  }

  /** `watts` by sink, with those of the eddy currents added. */
  addLoss(watts: Record<string, number>, k: number, x: Float64Array): Record<string, number> {
    let loss = 0;
    this.forEach(k, (m, n, re) => {
      loss += (m === n ? 0.5 : 1) * re * (x[2 * m] * x[2 * n] + x[2 * m + 1] * x[2 * n + 1]);
    });
    return loss === 0 ? watts : { ...watts, conductor: (watts.conductor ?? 0) + loss };
  }
}
