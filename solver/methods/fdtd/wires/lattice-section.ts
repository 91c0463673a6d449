// The static field that the mesh holds in a plane across a wire, within an earthed circle. Materials are averaged as
// the mesh does it: in series along each edge, and in parallel across it.
import type { Vec2 } from '../../../geometry/outline.ts';
import { add, type Complex, scale } from '../../../linalg/complex.ts';
import { type Capacitor, CapacitorNetwork, earth } from './capacitor-network.ts';
import { integralOf, inverseOf, type Profile } from './permittivity-profile.ts';

/** To each side of an edge. */
const castsBeside = 4;

export class LatticeSection {
  private readonly lines: readonly (readonly number[])[];
  private readonly nodes: number[][];
  private readonly network: CapacitorNetwork;

  /**
   * `lines` ascend along each of the plane's two axes, from beyond the circle to beyond it. `profileAlong` gives the
   * media along one axis, at a place on the other.
   */
  constructor(
    lines: readonly (readonly number[])[],
    radius: number,
    profileAlong: (axis: number, at: number) => Profile,
  ) {
    let size = 0;
    this.lines = lines;
    this.nodes = lines[0].map((u) => lines[1].map((v) => (Math.hypot(u, v) < 0.999 * radius ? size++ : earth)));
    const capacitors: Capacitor[] = [];
    for (const axis of [0, 1]) {
      const [along, across] = [lines[axis], lines[1 - axis]];
      for (let j = 1; j < across.length - 1; j++) {
        const strips = [across[j - 1], across[j + 1]].flatMap((neighbour) => {
          const step = (neighbour - across[j]) / (2 * castsBeside);
          return Array.from({ length: castsBeside }, (_, n) => ({
            width: Math.abs(step),
            profile: profileAlong(axis, across[j] + (n + 0.5) * step),
          }));
        });
        // An edge that crosses the circle ends on it.
        const chord = Math.sqrt(radius ** 2 - across[j] ** 2);
        for (let i = 1; i < along.length; i++) {
          const [from, to] = [i - 1, i].map((n) => (axis === 0 ? this.nodes[n][j] : this.nodes[j][n]));
          if (from === earth && to === earth) continue;
          const [low, high] = [Math.max(along[i - 1], -chord), Math.min(along[i], chord)];
          let capacitance: Complex = [0, 0];
          for (const { width, profile } of strips)
            capacitance = add(capacitance, scale(inverseOf(integralOf(profile, 'inverse', low, high)), width));
          capacitors.push({ from, to, capacitance, distance: Math.hypot((low + high) / 2, across[j]) / radius });
        }
      }
    }
    this.network = new CapacitorNetwork(size, capacitors);
  }

  /** Each part of the charge is shared bilinearly among the nodes around it. */
  elastanceOf(charge: readonly { at: Vec2; weight: number }[]): Complex {
    const charges = new Float64Array(this.network.size);
    for (const { at, weight } of charge) {
      const [us, vs] = this.lines.map((lines, axis) => {
        const i = lines.findIndex((line) => line > at[axis]);
        if (i <= 0) return [];
        const fraction = (at[axis] - lines[i - 1]) / (lines[i] - lines[i - 1]);
        return [
          [i - 1, 1 - fraction],
          [i, fraction],
        ];
      });
      for (const [i, p] of us)
        for (const [j, q] of vs) if (this.nodes[i][j] !== earth) charges[this.nodes[i][j]] += weight * p * q;
    }
    return this.network.elastanceOf(charges);
  }
}
