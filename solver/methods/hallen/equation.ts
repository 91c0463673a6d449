// Hallén's equation for a straight dipole with 1 V across a delta gap at its centre (Hallén, 1938):
//
//   ∫₀ᴸ I(z′) [G(z − z′) + G(z + z′)] dz′ = A cos kz − (j/2η) sin kz,   G(u) = exp(−jkR)/4πR,   R = √(a² + u²)
//
// G is the reduced thin-wire kernel. The basis is N pulses of width Δ = L/N, with point matching at their centres. The
// last pulse is zero, and A takes its place among the unknowns.

import { eta0 } from '../../base/constants.ts';
import { type Complex, scale } from '../../linalg/complex.ts';
import { gaussLegendre } from '../../linalg/gauss-legendre.ts';
import { GeneralSystem } from '../../linalg/general-system.ts';

export interface DipoleSize {
  halfLength: number;
  radius: number;
}

/** ∫ G du from `from` to `to`. With u = a sinh t, it is ∫ exp(−jka cosh t) dt/4π, which is smooth. */
function integrateKernel(from: number, to: number, radius: number, k: number): Complex {
  const [low, high] = [Math.asinh(from / radius), Math.asinh(to / radius)];
  const panels = Math.ceil(high - low + k * (to - from));
  const { points, weights } = gaussLegendre(8);
  let [re, im] = [0, 0];
  for (let panel = 0; panel < panels; panel++) {
    for (const [i, x] of points.entries()) {
      const phase = k * radius * Math.cosh(low + ((high - low) * (panel + (1 + x) / 2)) / panels);
      re += weights[i] * Math.cos(phase);
      im -= weights[i] * Math.sin(phase);
    }
  }
  return scale([re, im], (high - low) / (4 * Math.PI * panels));
}

/** The current of each pulse, from the centre outward. `report` is called often, and may throw to end the work. */
export function solveHallen(
  { halfLength, radius }: DipoleSize,
  k: number,
  pulses: number,
  report?: () => void,
): Complex[] {
  const width = halfLength / pulses;
  const byOffset = Array.from({ length: 2 * pulses }, (_, i) =>
    integrateKernel((i - 0.5) * width, (i + 0.5) * width, radius, k),
  );
  const phases = Array.from({ length: pulses }, (_, m) => k * (m + 0.5) * width);
  const system = new GeneralSystem(pulses);
  for (const [m, phase] of phases.entries()) {
    for (let n = 0; n < pulses - 1; n++) {
      system.add(m, n, byOffset[Math.abs(m - n)]);
      system.add(m, n, byOffset[m + n + 1]);
    }
    system.add(m, pulses - 1, [-Math.cos(phase), 0]);
  }
  system.factorise(report);
  return system.solve(phases.map((phase): Complex => [0, -Math.sin(phase) / (2 * eta0)])).with(-1, [0, 0]);
}
