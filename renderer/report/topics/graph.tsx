import { type Chart, type ChartAxis, type Curve, type Extent, extentAlong } from '../charts/chart.ts';
import { LineChart } from '../charts/line-chart.tsx';
import { frequencyAxis } from '../charts/quantities.ts';
import type { Plots } from '../charts/sheet.ts';

type Extras = Pick<Chart, 'name' | 'guide'> & { x?(curves: Curve[]): ChartAxis };

/** A line chart, by default over frequency. Without curves there is none. */
export function graph(
  title: string,
  { curves, legend }: Pick<Chart, 'curves' | 'legend'>,
  yAxis: (extent: Extent) => ChartAxis,
  { x: xAxis = frequencyAxis, ...extras }: Extras = {},
): Plots {
  if (curves.length === 0) return {};
  const chart = { title, curves, legend, x: xAxis(curves), y: yAxis(extentAlong(curves, 1)), ...extras };
  return { [extras.name ?? title]: ({ width, height }) => <LineChart {...chart} width={width} height={height} /> };
}
