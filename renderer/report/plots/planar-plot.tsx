// The pattern of a design in 2D.

import { formatFrequency } from '../../../solver/base/format.ts';
import { acrossAxes, axisNames } from '../../../solver/geometry/vector.ts';
import type { PlanarPattern } from '../../../solver/results/field-results.ts';
import { extentOf } from '../charts/chart.ts';
import type { Size } from '../charts/frame.tsx';
import { PolarChart } from '../charts/polar-chart.tsx';
import { powerDecibels } from '../charts/quantities.ts';
import { seriesOf } from '../charts/series.ts';
import type { Trace } from '../charts/traces.ts';

export const planarTotals = ({ tm, te }: PlanarPattern): number[] => tm.map((value, i) => value + te[i]);

export const planarNames = ({ quantity }: PlanarPattern) =>
  quantity === 'gain' ? { quantity: '2D gain', unit: 'dB' } : { quantity: 'Echo width', unit: 'dB m' };

/** A polarisation that is absent is left out. */
export function PlanarPlot({ trace, pattern, ...size }: Size & { trace: Trace; pattern: PlanarPattern }) {
  const { frequency, flatAxis, step } = pattern;
  const peak = powerDecibels(extentOf(planarTotals(pattern))[1]);
  const rimLabel = (angle: number) => (450 - angle) % 360;
  const drawn = seriesOf([trace], ['TM', 'TE'], (_, i) => {
    const values = i ? pattern.te : pattern.tm;
    if (powerDecibels(extentOf(values)[1]) < peak - 60) return undefined;
    return (angle: number) => {
      const at = rimLabel(angle) / step;
      const [before, after] = [Math.floor(at), Math.floor(at) + 1].map((j) => values[j % values.length]);
      return powerDecibels(before + (after - before) * (at % 1));
    };
  });
  const [from, toward] = acrossAxes(flatAxis).map((axis) => axisNames[axis]);
  const names = planarNames(pattern);
  return (
    <PolarChart
      {...{ ...size, ...drawn, ...names, step, peak, rimLabel }}
      name={`${names.quantity} pattern`}
      title={`Pattern, from ${from} toward ${toward}`}
      note={formatFrequency(frequency)}
      coordinatesAt={(angle) => ({ Angle: rimLabel(angle) })}
    />
  );
}
