// Complex vectors as one number a point.

import type { Axis } from '../../../solver/geometry/vector.ts';
import { extentOf } from '../charts/chart.ts';
import { phaseOf } from '../charts/quantities.ts';
import type { Timeline } from '../charts/sheet.ts';

export const displays = ['Magnitude', 'dB', 'Phase', 'Animation'] as const;
export type Display = (typeof displays)[number];

const phaseSteps = 36;
export const phaseTimeline: Timeline = {
  name: 'Phase',
  count: phaseSteps,
  first: 0,
  describe: (step) => `ωt = ${(360 * step) / phaseSteps}°`,
};

/** Of the largest magnitude. The phase of less is noise. */
const faintest = 1e-5;

/** Of six numbers a point. Without an axis, of the whole vector. */
export function magnitudesOf(vectors: Float32Array, axis?: Axis): Float32Array {
  const [from, to] = axis === undefined ? [0, 6] : [2 * axis, 2 * axis + 2];
  return new Float32Array(vectors.length / 6).map((_, i) => {
    let sum = 0;
    for (let j = from; j < to; j++) sum += vectors[6 * i + j] ** 2;
    return Math.sqrt(sum);
  });
}

/** The component with the most energy. */
export function strongestAxis(vectors: Float32Array): Axis {
  const sums = [0, 0, 0];
  for (let i = 0; i < vectors.length; i++) sums[(i % 6) >> 1] += vectors[i] ** 2 || 0;
  return sums.indexOf(Math.max(...sums)) as Axis;
}

/** An animation shows Re(F·exp(jωt)) at a step of `phaseTimeline`. A phase, in degrees, needs an axis. */
export function valuesOf(vectors: Float32Array, axis: Axis | undefined, display: Display, step = 0): Float32Array {
  const magnitudes = magnitudesOf(vectors, axis);
  if (display === 'Magnitude') return magnitudes;
  if (display === 'dB') return magnitudes.map((magnitude) => 20 * Math.log10(Math.max(1e-30, magnitude)));
  if (display === 'Phase') {
    const [min, at] = [faintest * extentOf(magnitudesOf(vectors))[1], 2 * (axis ?? 0)];
    return magnitudes.map((magnitude, i) =>
      magnitude > min ? phaseOf([vectors[6 * i + at], vectors[6 * i + at + 1]]) : NaN,
    );
  }
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * step) / phaseSteps));
  const now = (i: number, along: number) => vectors[6 * i + 2 * along] * cos - vectors[6 * i + 2 * along + 1] * sin;
  return magnitudes.map((_, i) => (axis === undefined ? Math.hypot(now(i, 0), now(i, 1), now(i, 2)) : now(i, axis)));
}
