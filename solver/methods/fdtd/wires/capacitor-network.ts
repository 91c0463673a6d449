// Laplace's equation within an earthed circle around a wire, as a network of capacitors.
// Capacitances are per unit length, over ε₀.
import { BandMatrix } from '../../../linalg/band-matrix.ts';
import { abs, type Complex } from '../../../linalg/complex.ts';

/** In place of a node's number. */
export const earth = -1;

export type Term = readonly [node: number, factor: number];

export interface Capacitor {
  from: number;
  to: number;
  capacitance: Complex;
  /** Further unknowns, each with the factor by which it adds to the voltage. */
  inSeries?: readonly Term[];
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

const termsOf = ({ from, to, inSeries = [] }: Capacitor): Term[] =>
  [[from, 1] as const, [to, -1] as const, ...inSeries].filter(([node]) => node !== earth);

export class CapacitorNetwork {
  readonly size: number;
  private readonly capacitors: readonly Capacitor[];
  private readonly terms: readonly Term[][];
  private readonly matrix: BandMatrix;

  constructor(size: number, capacitors: readonly Capacitor[]) {
    this.size = size;
    this.capacitors = capacitors;
    this.terms = capacitors.map(termsOf);
    let reach = 0;
    for (const terms of this.terms) for (const [a] of terms) for (const [b] of terms) reach = Math.max(reach, a - b);
    this.matrix = new BandMatrix(size, reach);
    this.terms.forEach((terms, i) => {
      const value = abs(capacitors[i].capacitance);
      for (const [row, p] of terms) for (const [column, q] of terms) this.matrix.add(row, column, p * q * value);
    });
    this.matrix.factoriseSymmetric();
  }

  /**
   * Twice the energy of a unit charge's field near the wire, Σ C*·V². The field is that of the capacitances'
   * magnitudes, which is right to first order in the differences between their loss angles.
   */
  elastanceOf(charges: Float64Array): Complex {
    const potentials = this.matrix.solve(charges);
    let [re, im] = [0, 0];
    this.capacitors.forEach(({ capacitance, distance }, i) => {
      const voltage = this.terms[i].reduce((sum, [node, factor]) => sum + factor * potentials[node], 0);
      const square = weightAt(distance) * voltage ** 2;
      re += capacitance[0] * square;
      im -= capacitance[1] * square;
    });
    return [re, im];
  }
}
