import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import { formatNumber } from '../../../solver/base/format.ts';
import { type Chart, type Extent, extentAlong, extentOf, isMarked, isSparse, type Point } from './chart.ts';
import { headingHeight, textWidth } from './frame.tsx';
import { fixed } from './notation.ts';

export interface Zoom {
  x: Extent;
  y: Extent;
}

export interface Tick {
  value: number;
  text: string;
}

function padded([low, high]: Extent, fraction: number): Extent {
  const pad = high - low > 1e-9 * Math.abs(high) ? fraction * (high - low) : 0.05 * Math.abs(high) || 1;
  return [low - pad, high + pad];
}

export function labelled(values: number[], factor = 1): Tick[] {
  const step = values.length > 1 ? (values[values.length - 1] - values[values.length - 2]) / factor : 1;
  const decimals = Math.max(0, Math.min(12, -Math.floor(Math.log10(step) + 1e-6)));
  return values.map((value) => ({
    value,
    text: step >= 1e6 && value !== 0 ? (value / factor).toExponential(1) : fixed(value / factor, decimals),
  }));
}

/** Of each run of points in one column of pixels, the first, last, lowest and highest: these draw the same line. */
export function thinned(points: Point[]): Point[] {
  const kept: Point[] = [];
  for (let first = 0, end = 1; first < points.length; first = end++) {
    const isAlike = ([x, y]: Point) => Math.floor(x) === Math.floor(points[first][0]) && !Number.isNaN(y);
    let [lowest, highest] = [first, first];
    for (; end < points.length && isAlike(points[first]) && isAlike(points[end]); end++) {
      if (points[end][1] < points[lowest][1]) lowest = end;
      if (points[end][1] > points[highest][1]) highest = end;
    }
    for (const i of new Set([first, lowest, highest, end - 1].sort((a, b) => a - b))) kept.push(points[i]);
  }
  return kept;
}

function verticalAxis({ curves, y }: Chart, range: Extent, zoom?: Extent) {
  const rows = Math.max(3, Math.min(10, (range[0] - range[1]) / 34));
  const domain = zoom ?? (y.ticks ? extentOf(y.ticks) : (y.domain ?? padded(extentAlong(curves, 1), 0.02)));
  const yScale = scaleLinear(padded(domain, 0), range);
  if (zoom) return { yScale, yTicks: labelled(yScale.ticks(rows), y.factor) };
  const round = y.ticks ?? yScale.nice(rows).ticks(rows);
  const { floor = round[0] } = y;
  if (y.floor !== undefined) yScale.domain([floor, yScale.domain()[1]]);
  return { yScale, yTicks: labelled([floor, ...round.filter((tick) => tick > floor)], y.factor) };
}

export function layOut(chart: Chart, zoom?: Zoom) {
  const { width, height, curves, x, spans } = chart;
  const [top, bottom] = [headingHeight(chart, width) + (spans?.length ? 12 : 0), height - 36];
  const { yScale, yTicks } = verticalAxis(chart, [bottom, top], zoom?.y);
  const [left, right] = [26 + Math.max(0, ...yTicks.map(({ text }) => textWidth(text))), width - 16];
  const pad = curves.some((curve) => isMarked(curve.points.length)) ? 0.05 : 0;
  const whole = x.ticks ? extentOf(x.ticks) : padded(x.domain ?? extentAlong(curves, 0), pad);
  const xScale = scaleLinear(zoom?.x ?? whole, [left, right]);
  const known = curves.flatMap(({ points }) => points.filter(([, y]) => !Number.isNaN(y)).map(([at]) => at));
  const solved = [...new Set(known)].sort((a, b) => a - b);
  const areApart = solved.every((value, i) => i === 0 || xScale(value) - xScale(solved[i - 1]) > 50);
  const round = xScale.ticks(Math.max(3, Math.min(12, (right - left) / 70)));
  const xTicks =
    solved.length > 0 && isSparse(solved.length) && areApart && !zoom
      ? solved.map((value) => ({ value, text: formatNumber(value / (x.factor ?? 1), 6) }))
      : labelled((!zoom && x.ticks) || (round.length > 1 ? round : xScale.ticks(5)), x.factor);

  // Far outside the plot, a coordinate need only point the right way.
  const near = (pixel: number) => Math.max(-1e5, Math.min(1e5, pixel));
  const place = ([u, v]: Point): Point => [near(xScale(u)), Number.isFinite(v) ? near(yScale(v)) : NaN];
  const isInside = ([u, v]: Point) => u >= left - 0.5 && u <= right + 0.5 && v >= top - 0.5 && v <= bottom + 0.5;
  const path = line<Point>()
    .defined(([, v]) => !Number.isNaN(v))
    .digits(1);
  const paths = curves.map(({ points }) => path(thinned(points.map(place))) ?? '');
  return { top, bottom, left, right, xScale, yScale, xTicks, yTicks, solved, place, isInside, paths };
}

export type Layout = ReturnType<typeof layOut>;
