// Reading numbers off a chart's curves.
import { type Chart, type Curve, isSparse } from './chart.ts';
import type { Table } from './plot-tools.ts';

/** Each curve's value at `at`: its own there, or between its neighbours if they are joined. */
export function readAt(curves: Curve[], at: number): { curve: Curve; y: number }[] {
  const values = curves.flatMap((curve) => {
    const i = curve.points.findIndex(([x]) => x >= at);
    const [before, after] = [curve.points[i - 1], curve.points[i]];
    if (after?.[0] === at) return [{ curve, y: after[1] }];
    if (!before || !after || isSparse(curve.points.length)) return [];
    return [{ curve, y: before[1] + ((after[1] - before[1]) * (at - before[0])) / (after[0] - before[0]) }];
  });
  return values.filter(({ y }) => !Number.isNaN(y));
}

/** A column for each curve. One that has other x values than the curve before it has its own column of those too. */
export function tableOf({ curves, x, y }: Pick<Chart, 'curves' | 'x' | 'y'>): Table {
  const scaled = (value: number, factor = 1) => Number((value / factor).toPrecision(12));
  const known = curves.map(({ points }) => points.filter((point) => !Number.isNaN(point[1])));
  const columns = known.flatMap((points, i) => {
    const isShared = known[i - 1]?.length === points.length && points.every(([at], j) => at === known[i - 1][j][0]);
    const values = [`${curves[i].label}: ${y.title}`, ...points.map((point) => scaled(point[1], y.factor))];
    return isShared ? [values] : [[x.title, ...points.map(([at]) => scaled(at, x.factor))], values];
  });
  const length = Math.max(...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) => columns.map((column) => column[row]));
}
