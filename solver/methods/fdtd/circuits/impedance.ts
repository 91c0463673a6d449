// Circuits as an engine takes them: a resistance, an inductance, and filters for the rest.

import { mu0 } from '../../../base/constants.ts';
import { type Complex, divide } from '../../../linalg/complex.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import type { Circuit, Wire } from '../../../model/scene/scene.ts';
import type { Biquad } from '../grid/operator.ts';
import type { Band } from '../settings/band.ts';

/** Of s⁰, s¹ and s². */
type Quadratic = readonly [number, number, number];

/** A ratio of polynomials in s = jω. */
export interface Rational {
  numerator: Quadratic;
  denominator: Quadratic;
}

/** In series. */
export interface Impedance {
  resistance: number;
  inductance: number;
  sections: Rational[];
}

export const resistor = (resistance: number): Impedance => ({ resistance, inductance: 0, sections: [] });

export const scaledImpedance = ({ resistance, inductance, sections }: Impedance, factor: number): Impedance => ({
  resistance: factor * resistance,
  inductance: factor * inductance,
  sections: sections.map(({ numerator: [a, b, c], denominator }) => ({
    numerator: [factor * a, factor * b, factor * c],
    denominator,
  })),
});

export const inSeries = (parts: readonly Impedance[]): Impedance => ({
  resistance: parts.reduce((sum, { resistance }) => sum + resistance, 0),
  inductance: parts.reduce((sum, { inductance }) => sum + inductance, 0),
  sections: parts.flatMap(({ sections }) => sections),
});

export function resistanceOf({ resistance, sections }: Impedance, frequency: number): number {
  const omega = 2 * Math.PI * frequency;
  const atOmega = ([a, b, c]: Quadratic): Complex => [a - c * omega * omega, b * omega];
  return sections.reduce(
    (sum, { numerator, denominator }) => sum + divide(atOmega(numerator), atOmega(denominator))[0],
    resistance,
  );
}

export function impedanceOfCircuit({ topology, r, l, c }: Circuit): Impedance {
  if (topology === 'series' || [r, l, c].filter(Boolean).length === 1) {
    return {
      resistance: r ?? 0,
      inductance: l ?? 0,
      sections: c ? [{ numerator: [1, 0, 0], denominator: [0, c, 0] }] : [],
    };
  }
  const g = r ? 1 / r : 0;
  const section: Rational = l
    ? { numerator: [0, 1, 0], denominator: [1 / l, g, c ?? 0] }
    : { numerator: [1, 0, 0], denominator: [g, c ?? 0, 0] };
  return { ...resistor(0), sections: [section] };
}

/** A pole this far outside the band acts within it as a plain resistance or inductance. */
const farOutside = 20;

/**
 * Per metre. A round wire has exactly Z = R·(1 + Σ s/(s + pₙ)), with R its resistance to direct current,
 * pₙ = jₙ²/(μσa²), and jₙ ≈ (n + ¼)π the zeros of J₁. Neighbouring terms are taken together.
 */
export function skinImpedance({ material, radius }: Wire, band: Band): Impedance {
  if (isPerfectConductor(material)) return resistor(0);
  const direct = 1 / (Math.PI * radius ** 2 * material.sigma[0]);
  const poleAt = (n: number) => ((n + 0.25) * Math.PI) ** 2 / (mu0 * material.muR[0] * material.sigma[0] * radius ** 2);
  const impedance = resistor(direct);
  for (let first = 1; ; ) {
    const count = Math.ceil(first / 3);
    const [low, high] = [first - 0.5, first + count - 0.5];
    const pole = count === 1 ? poleAt(first) : Math.sqrt(poleAt(low) * poleAt(high));
    if (pole > farOutside * 2 * Math.PI * band.highest) {
      return { ...impedance, inductance: (direct * (low + 0.25)) / poleAt(low) };
    }
    if (pole < (2 * Math.PI * band.lowest) / farOutside ** 2) impedance.resistance += count * direct;
    else impedance.sections.push({ numerator: [0, count * direct, 0], denominator: [pole, 1, 0] });
    first += count;
  }
}

/** By the bilinear transform, s = (2/Δt)·(1 − z⁻¹)/(1 + z⁻¹), which keeps a passive circuit passive. */
export function toBiquad({ numerator, denominator }: Rational, timeStep: number): Biquad {
  const k = 2 / timeStep;
  const isFirstOrder = numerator[2] === 0 && denominator[2] === 0;
  const transform = ([a, b, c]: Quadratic): Quadratic =>
    isFirstOrder ? [a + b * k, a - b * k, 0] : [a + b * k + c * k * k, 2 * (a - c * k * k), a - b * k + c * k * k];
  const [[b0, b1, b2], [a0, a1, a2]] = [transform(numerator), transform(denominator)];
  return { b0: b0 / a0, b1: b1 / a0, b2: b2 / a0, a1: a1 / a0, a2: a2 / a0 };
}
