// The colour scales on which fields are shown.

import type { Axis } from '../../../solver/geometry/vector.ts';
import type { Movie, PlaneGrid } from '../../../solver/results/field-results.ts';
import { extentOf } from '../charts/chart.ts';
import type { ColourScale } from '../charts/colour-scale.tsx';
import { prefixedUnit } from '../charts/notation.ts';
import { fieldUnits } from './field-units.ts';
import { type Display, magnitudesOf } from './field-values.ts';
import { isLine, resampled } from './plane-grid.ts';

/** dB from the top of a scale to its foot. */
const decibelRange = 50;
/**
 * Fields grow without bound at sources and edges, and a scale up to their peak would leave all else dark. A plane is
 * judged by area, as its lines crowd at just those places. A graph has no such trouble, and reaches its peak.
 */
export function usualPeak(values: Float32Array, grid?: PlaneGrid): number {
  if (grid && isLine(grid)) return Math.max(...extentOf(values).map(Math.abs));
  const sorted = (grid ? resampled(grid, values, { width: 96, height: 96 }, false) : values)
    .filter((value) => !Number.isNaN(value))
    .map(Math.abs)
    .sort();
  const usual = sorted[Math.floor(0.98 * (sorted.length - 1))] ?? 0;
  const peak = Math.max(...extentOf(values).map(Math.abs));
  return usual > 1e-4 * peak ? Math.min(peak, 1.5 * usual) : peak;
}

export function linearScale(top: number, peak: number, unit: string, isSigned: boolean): ColourScale {
  const high = top || 1;
  const { factor, symbol } = prefixedUnit(high, unit);
  const ramp = isSigned ? 'signed' : 'magnitude';
  return { ramp, low: isSigned ? -high : 0, high, unit: symbol, factor, isClipped: peak > high };
}

function decibelScale(peak: number, unit: string): ColourScale {
  const high = Math.ceil(20 * Math.log10(peak || 1));
  return { ramp: 'magnitude', low: high - decibelRange, high, unit: `dB${unit}` };
}

/** One scale for several sets of vectors, and for every step of an animation. */
export function scaleOf(
  sets: Float32Array[],
  axis: Axis | undefined,
  display: Display,
  unit: string,
  grids: PlaneGrid[] = [],
) {
  const magnitudes = sets.map((vectors) => magnitudesOf(vectors, axis));
  const peak = Math.max(...magnitudes.map((each) => extentOf(each)[1]));
  if (display === 'Phase') return { ramp: 'phase', low: -180, high: 180, unit: '°' } satisfies ColourScale;
  if (display === 'dB') return decibelScale(peak, unit);
  const top = Math.max(...magnitudes.map((each, i) => usualPeak(each, grids[i])));
  return linearScale(top, peak, unit, display === 'Animation' && axis !== undefined);
}

export interface Levels {
  peak: number;
  usual: number;
}

export function movieScale(component: Movie['component'], { peak, usual }: Levels, isDecibels = false): ColourScale {
  const unit = fieldUnits[component[0] as 'E' | 'H'];
  return isDecibels ? decibelScale(peak, unit) : linearScale(usual, peak, unit, component.length > 1);
}
