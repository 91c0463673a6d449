// The field samples by which a run tells that its outputs have settled. Each output is judged against its own size,
// so that a weak one, such as a probe inside a shield, is not hidden by a strong one.
import { abs, type Complex, subtract } from '../../../linalg/complex.ts';
import type { Excitation } from './excitation.ts';
import type { MonitorSet, Probe } from './monitors.ts';

/** The probes to watch, and the measure of their change. */
export type ConvergenceCriterion = Pick<Excitation, 'watched' | 'error'>;

const probesPerMonitor = 10;
/** Of the strongest output. A weaker field is settled when its change is small beside this. */
const faintFraction = 1e-3;

/** A few samples of each monitor, which stand for all of them. */
export function addConvergenceProbes(monitors: MonitorSet): Probe[][] {
  return monitors.dfts.map(({ slots }) => {
    const count = Math.min(probesPerMonitor, slots.length);
    // Steps of the golden ratio do not fall in with the rows of a grid.
    const placeOf = (i: number) => (count < slots.length ? Math.floor(((i * 0.618034 + 0.1) % 1) * slots.length) : i);
    return Array.from({ length: count }, (_, i) =>
      monitors.fieldProbe([{ slot: slots[placeOf(i)], weight: 1 }], false),
    );
  });
}

const rootMeanSquare = (values: Complex[]) => Math.hypot(...values.map(abs)) / Math.sqrt(Math.max(1, values.length));

/** `floor` is a field, in V/m, below which an output counts as nothing. */
export function fieldCriterion(outputs: readonly Probe[][], floor = 0): ConvergenceCriterion {
  const starts = outputs.map((_, i) => outputs.slice(0, i).flat().length);
  const sizes = (values: Complex[]) =>
    outputs.map(({ length }, i) => rootMeanSquare(values.slice(starts[i], starts[i] + length)));
  return {
    watched: outputs.flat(),
    error(now, before) {
      const own = sizes(now);
      const least = Math.max(floor, faintFraction * Math.max(...own));
      const changes = sizes(now.map((value, i) => subtract(value, before[i])));
      return Math.max(0, ...changes.map((change, i) => (change === 0 ? 0 : change / Math.max(own[i], least))));
    },
  };
}

export function combineCriteria(a: ConvergenceCriterion, b: ConvergenceCriterion): ConvergenceCriterion {
  const split = a.watched.length;
  return {
    watched: [...a.watched, ...b.watched],
    error: (now, before, isForGain) =>
      Math.max(
        a.error(now.slice(0, split), before.slice(0, split), isForGain),
        b.error(now.slice(split), before.slice(split), isForGain),
      ),
  };
}
