// Axes for the quantities that many plots share.

import { formatFrequency, formatPrefixed } from '../../../solver/base/format.ts';
import type { Complex } from '../../../solver/linalg/complex.ts';
import { ascendingIndices } from '../../../solver/post/sweep.ts';
import type { Run } from '../../../solver/results/run.ts';
import { type ChartAxis, type Curve, type Extent, extentAlong, type Point } from './chart.ts';
import { decibelText, fixed, percentText, prefixedText, prefixedUnit } from './notation.ts';

/** Rounding noise, as a ratio of powers. */
const faintest = 1e-30;
export const powerDecibels = (ratio: number): number => 10 * Math.log10(Math.max(faintest, ratio));

export function frequencyAxis(curves: Curve[]): ChartAxis {
  const { factor, symbol } = prefixedUnit(extentAlong(curves, 0)[1], 'Hz');
  return { title: `Frequency (${symbol})`, link: 'frequency', factor, describe: formatFrequency };
}

/** Of a signal's peak. Less than this cannot be seen. */
const quietest = 2e-3;

/** It ends a little after the signals have died away. */
export function timeAxis(curves: Curve[]): ChartAxis {
  const [[start, end], peak] = [extentAlong(curves, 0), Math.max(...extentAlong(curves, 1).map(Math.abs))];
  const lasts = curves.map(({ points }) => points.findLast(([, y]) => Math.abs(y) > quietest * peak)?.[0] ?? 0);
  const shown = Math.min(end, 1.2 * Math.max(...lasts) || end);
  const { factor, symbol } = prefixedUnit(shown, 's');
  const describe = (time: number) => formatPrefixed(time, 's');
  return { title: `Time (${symbol})`, link: 'time', factor, domain: [Math.min(0, start), shown], describe };
}

/** It takes in zero. */
export function linearAxis(name: string, unit: string, [low, high]: Extent): ChartAxis {
  const { factor, symbol } = unit ? prefixedUnit(Math.max(-low, high), unit) : { factor: 1, symbol: '' };
  return {
    title: symbol ? `${name} (${symbol})` : name,
    factor,
    domain: [1.02 * Math.min(0, low), 1.02 * Math.max(0, high) || (low < 0 ? 0 : 1)],
    describe: (value) => prefixedText(value, unit),
  };
}

/** For values in dB. It spans at least 1 dB, so that ripple does not look large, and at most `range`. */
export function levelAxis(name: string, unit: string, [low, high]: Extent, range = 60): ChartAxis {
  const pad = Math.max(0.02 * Math.min(range, high - low), (1 - (high - low)) / 2);
  return {
    title: `${name} (${unit})`,
    domain: [Math.max(low - pad, high - range), high + pad],
    describe: (level) => decibelText(level, unit),
  };
}

export const percentAxis = (name: string, [, high]: Extent): ChartAxis => ({
  title: `${name} (%)`,
  factor: 0.01,
  domain: [0, high > 1.005 ? high : 1],
  describe: (fraction) => percentText(fraction, 2),
});

export const degreeAxis = (name: string, ticks?: number[]): ChartAxis => ({
  title: `${name} (°)`,
  ticks,
  describe: (degrees) => `${fixed(degrees, 1)}°`,
});

export const halfTurns = [-180, -90, 0, 90, 180];

/** Breaks a line of phases, in degrees, where they wrap round. */
export const brokenAtWraps = (points: Point[]): Point[] =>
  points.flatMap((point, i): Point[] =>
    Math.abs(point[1] - points[i - 1]?.[1]) > 180 ? [[(points[i - 1][0] + point[0]) / 2, NaN], point] : [point],
  );

/** A list with a value for each of a run's frequencies, as points. */
export const overSweep = (run: Run, values: number[] | undefined): Point[] | undefined =>
  values && ascendingIndices(run).map((i) => [run.frequencies[i], values[i]]);

/** In degrees. */
export const phaseOf = ([re, im]: Complex): number => (Math.atan2(im, re) * 180) / Math.PI;
