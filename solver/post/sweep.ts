// A run's port results in order of frequency, and what follows from a reflection coefficient.
import { abs, add, type Complex, divide, subtract } from '../linalg/complex.ts';
import type { Run } from '../results/run.ts';

export interface PortSample {
  frequency: number;
  impedance: Complex;
  /** The port's own S-parameter; or with the ports driven together, its active reflection coefficient. */
  reflection: Complex;
}

/** Rounding noise. It keeps the level of a perfect match, or of no coupling, finite. */
const faintest = 1e-15;

export const decibels = (amplitude: Complex): number => 20 * Math.log10(Math.max(faintest, abs(amplitude)));

export const reflectionOf = (impedance: Complex, reference: number): Complex =>
  divide(subtract(impedance, [reference, 0]), add(impedance, [reference, 0]));

/** Infinite for total reflection and beyond. */
export const vswrOf = (reflection: Complex): number => (1 + abs(reflection)) / Math.max(0, 1 - abs(reflection));

/** Indices into a run's lists, by ascending frequency, each frequency once. */
export function ascendingIndices({ frequencies }: Pick<Run, 'frequencies'>): number[] {
  const order = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  return order.filter((index, i) => i === 0 || frequencies[index] > frequencies[order[i - 1]]);
}

/** Empty where the run has no such port. */
export function portSweep(run: Run, port: number): PortSample[] {
  if (port < 0 || port >= run.ports.length) return [];
  const { impedance, referenceImpedance } = run.ports[port];
  return ascendingIndices(run).map((i) => ({
    frequency: run.frequencies[i],
    impedance: impedance[i],
    reflection: reflectionOf(impedance[i], referenceImpedance),
  }));
}
