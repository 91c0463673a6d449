// The error of a figure that lies between solved frequencies. It is alike on every mesh, so refining does not show it.

import { add, type Complex, divide, subtract } from '../linalg/complex.ts';
import { ascendingIndices } from '../post/sweep.ts';
import type { Run } from '../results/run.ts';
import { linearValue } from './figure-scales.ts';
import { interpolatedReadings, kindOf } from './readings.ts';

/** A ratio of two quadratics, which holds any one resonance exactly, passes through five samples; one of two lines, three. */
const rationalSamples = [5, 3];

/** Thiele's continued fraction through the samples, at `x`. */
function rationalAt(xs: number[], ys: Complex[], x: number): Complex {
  const terms = [...ys];
  for (let k = 1; k < xs.length; k++)
    for (let i = k; i < xs.length; i++) terms[i] = divide([xs[i] - xs[k - 1], 0], subtract(terms[i], terms[k - 1]));
  return terms.reduceRight((tail, term, k) => add(term, divide([x - xs[k], 0], tail)));
}

/** The run's impedances with one more between each two. Undefined where the sweep is too short, or degenerate. */
function withMidpoints(run: Run): Run | undefined {
  const order = ascendingIndices(run);
  const count = rationalSamples.find((needed) => needed <= order.length);
  if (!count) return undefined;
  const solved = order.map((index) => run.frequencies[index]);
  const midpoints = solved.slice(1).map((next, i) => (solved[i] + next) / 2);
  const ports = run.ports.map((port) => {
    const added = midpoints.map((frequency, i) => {
      const from = Math.max(0, Math.min(i - (count >> 1), order.length - count));
      const near = order.slice(from, from + count);
      return rationalAt(
        near.map((index) => run.frequencies[index] / frequency),
        near.map((index) => port.impedance[index]),
        1,
      );
    });
    return { ...port, impedance: [...port.impedance, ...added] };
  });
  if (!ports.every(({ impedance }) => impedance.flat().every(Number.isFinite))) return undefined;
  return { ...run, frequencies: [...run.frequencies, ...midpoints], ports };
}

function everyOther(run: Run, phase: number): Run {
  const kept = ascendingIndices(run).filter((_, i) => i % 2 === phase);
  const thin = <T>(list: T[]) => kept.map((index) => list[index]);
  const ports = run.ports.map((port) => ({ ...port, impedance: thin(port.impedance) }));
  return { ...run, frequencies: thin(run.frequencies), ports };
}

/**
 * By figure, on the scale of `linearValue`. The error goes as the square of the step, so half of the change on doubling
 * the step covers it. Where the sweep is too coarse to be thinned, twice the change on halving the step does.
 */
export function interpolationErrors(run: Run): Map<string, number> {
  const thinned = [0, 1].map((phase) => interpolatedReadings(everyOther(run, phase)));
  const denser = withMidpoints(run);
  const filled = denser ? [interpolatedReadings(denser)] : [];
  const sweep = ascendingIndices(run).map((index) => run.frequencies[index]);
  const widestStep = sweep.reduce((max, frequency, i) => Math.max(max, frequency - (sweep[i - 1] ?? frequency)), 0);
  return new Map(
    interpolatedReadings(run).map((reading) => {
      const { name } = reading;
      const value = linearValue(reading);
      const changesIn = (lists: typeof thinned) =>
        lists.flat().flatMap((other) => (other.name === name ? Math.abs(linearValue(other) - value) : []));
      const [coarser, [finer]] = [changesIn(thinned), changesIn(filled)];
      if (coarser.length > 0) return [name, Math.max(...coarser) / 2];
      if (finer !== undefined) return [name, 2 * finer];
      return [name, kindOf(name).unit === 'Hz' ? widestStep / 2 : Math.abs(value) / 4];
    }),
  );
}
