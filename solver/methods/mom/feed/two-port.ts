// Each kind of network as two linear equations, which stay finite where its Y or Z matrix does not: a line of a whole
// number of half waves, a transformer, a series resonance.

import { c0 } from '../../../base/constants.ts';
import { type Complex, exponential, scale } from '../../../linalg/complex.ts';
import { circuitImpedance } from '../../../model/materials/loading.ts';
import type { Line, Network } from '../../../model/scene/scene.ts';

/** The factors of V₁, V₂, I₁ and I₂ in a sum that is zero. Currents flow into the network. */
export type Equation = readonly [v1: Complex, v2: Complex, i1: Complex, i2: Complex];

const [zero, one, minusOne]: Complex[] = [
  [0, 0],
  [1, 0],
  [-1, 0],
];
const nepersPerDecibel = Math.LN10 / 20;

/** The wave that leaves each end is that which entered the other, delayed: V₁ − Z₀I₁ = ±exp(−γl) (V₂ + Z₀I₂). */
function lineEquations(line: Line, length: number, frequency: number): Equation[] {
  const { impedance, loss, lossFrequency = frequency, velocityFactor, crossed } = line;
  const nepers = nepersPerDecibel * loss * Math.sqrt(frequency / lossFrequency);
  const delay = exponential([-nepers, (-2 * Math.PI * frequency * length) / (c0 * velocityFactor)]);
  const passed = scale(delay, crossed ? 1 : -1);
  const [own, other]: Complex[] = [[-impedance, 0], scale(passed, impedance)];
  return [
    [one, passed, own, other],
    [passed, one, other, own],
  ];
}

/** `distance` is that between the network's ends, for a line without a length. */
export function twoPortEquations(network: Network, distance: number, frequency: number): Equation[] {
  switch (network.type) {
    case 'line':
      return lineEquations(network, network.length ?? distance, frequency);
    case 'admittance':
      return [
        [network.y11, network.y12, minusOne, zero],
        [network.y12, network.y22, zero, minusOne],
      ];
    case 'circuit':
      return [
        [minusOne, one, circuitImpedance(network, 2 * Math.PI * frequency), zero],
        [zero, zero, one, one],
      ];
    case 'transformer':
      return [
        [[network.ratio, 0], minusOne, zero, zero],
        [zero, zero, one, [network.ratio, 0]],
      ];
  }
}

export function isLossless(network: Network): boolean {
  switch (network.type) {
    case 'line':
      return !network.loss && !network.shuntFrom[0] && !network.shuntTo[0];
    case 'admittance':
      return !network.y11[0] && !network.y12[0] && !network.y22[0];
    case 'circuit':
      return !network.r && !network.q;
    case 'transformer':
      return true;
  }
}
