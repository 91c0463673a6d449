import { type Curve, isSparse, type Point } from './chart.ts';
import type { LegendEntry } from './frame.tsx';
import { styleCount } from './strokes.tsx';
import type { Pen, Trace } from './traces.ts';

/** None is a solver's. */
export const seriesColours = ['--load', '--accent', '--port', '--text-muted', '--warning'].map(
  (name) => `var(${name})`,
);

/** How many quantities one plot can tell apart. */
export const maxSeries = styleCount;

/**
 * Pens and a legend for the quantities `names`, in those traces that have them. With several runs, colours name the
 * runs and dashes the quantities. With one, the quantities have colours, which are easier to follow.
 */
export function seriesOf<Data>(
  traces: Trace[],
  names: string[],
  dataOf: (trace: Trace, i: number) => Data | undefined,
) {
  const found = traces.flatMap((trace) =>
    names.flatMap((name, i) => {
      const data = dataOf(trace, i);
      return data === undefined ? [] : [{ trace, name, i, data }];
    }),
  );
  const runs = [...new Set(found.map(({ trace }) => trace))];
  const kinds = [...new Set(found.map(({ i }) => i))].sort((a, b) => a - b);
  const penOf = ({ pen }: Trace, kind: number): Pen =>
    runs.length > 1
      ? { ...pen, style: kinds.indexOf(kind) }
      : { opacity: pen.opacity, colour: [pen.colour, ...seriesColours][kinds.indexOf(kind)] };
  const series = found.map(({ trace, name, i, data }) => ({
    label: `${trace.label} ${name}`.trim(),
    pen: penOf(trace, i),
    data,
  }));
  const dashes = kinds.map((i, style) => ({
    label: names[i],
    pen: { colour: 'var(--text-muted)', opacity: 1, style },
  }));
  const legend: LegendEntry[] =
    runs.length > 1
      ? [...runs, ...(names[0] ? dashes : [])]
      : series.map(({ label, pen }, j) => ({ label: j === 0 ? label : found[j].name, pen }));
  return { series, legend };
}

/** An only quantity may have the name ''. */
export function curvesOf(traces: Trace[], names: string[], pointsOf: (trace: Trace, i: number) => Point[] | undefined) {
  const { series, legend } = seriesOf(traces, names, (trace, i) => {
    const points = pointsOf(trace, i);
    return points?.some(([, y]) => !Number.isNaN(y)) ? points : undefined;
  });
  const curves = series.map(({ label, pen, data }): Curve => ({ label, pen, points: data }));
  const isPoint = curves.every(({ points }) => isSparse(points.length));
  return { curves, legend: legend.map(({ label, pen }): LegendEntry => ({ label, pen, isPoint })) };
}

/** In runs of as many as one plot can tell apart. */
export const plotfulsOf = (names: string[]): string[][] =>
  Array.from({ length: Math.ceil(names.length / maxSeries) }, (_, i) =>
    names.slice(i * maxSeries, (i + 1) * maxSeries),
  );
