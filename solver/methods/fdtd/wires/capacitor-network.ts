// Laplace's equation within an earthed circle around a wire, as a network of capacitors.
// Capacitances are per unit length, over ε₀.
import { BandMatrix } from '../../../linalg/band-matrix.ts';
import { abs, type Complex } from '../../../linalg/complex.ts';

/** In place of a node's number. */
export const earth = -1;

export interface Capacitor {
  from: number;
  to: number;
  capacitance: Complex;
  /** From the wire, as a fraction of the earthed circle's radius. */
  distance: number;
}

/**
 * The field counts fully up to the first distance, and not at all from the second. Where the circle passes close by a
 * dielectric it has a strong field of its own making, which two grids would not resolve alike.
 */
const [fadeFrom, fadeTo] = [0.35, 0.8];

const weightAt = (distance: number): number =>
  Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, (distance - fadeFrom) / (fadeTo - fadeFrom)))) ** 2;

export class CapacitorNetwork {
  readonly size: number;
  private readonly capacitors: readonly Capacitor[];
  private readonly matrix: BandMatrix;

  constructor(size: number, capacitors: readonly Capacitor[]) {
    const reach = capacitors.reduce(
      (most, { from, to }) => (from === earth || to === earth ? most : Math.max(most, Math.abs(from - to))),
      0,
    );
    this.size = size;
    this.capacitors = capacitors;
    this.matrix = new BandMatrix(size, reach);
    for (const { from, to, capacitance } of capacitors) {
      const value = abs(capacitance);
      if (from !== earth) this.matrix.add(from, from, value);
      if (to !== earth) this.matrix.add(to, to, value);
      if (from === earth || to === earth) continue;
      this.matrix.add(from, to, -value);
      this.matrix.add(to, from, -value);
    }
    this.matrix.factorise(() => {});
  }

  /**
   * Twice the energy of a unit charge's field near the wire, Σ C*·V². The field is that of the capacitances'
   * magnitudes, which is right to first order in the differences between their loss angles.
   */
  elastanceOf(charges: Float64Array): Complex {
    const potentials = this.matrix.solve(charges);
    const at = (node: number) => (node === earth ? 0 : potentials[node]);
    let [re, im] = [0, 0];
    for (const { from, to, capacitance, distance } of this.capacitors) {
      const square = weightAt(distance) * (at(from) - at(to)) ** 2;
      re += capacitance[0] * square;
      im -= capacitance[1] * square;
    }
    return [re, im];
  }
}
