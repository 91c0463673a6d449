// A sweep's figures against a parameter, and an optimisation's history.

import { interpolateViridis } from 'd3-scale-chromatic';
import { formatNumber } from '../../../solver/base/format.ts';
import { figureText, shownUnit } from '../../../solver/study/figure-text.ts';
import { betterPoint } from '../../../solver/study/goals.ts';
import type { Optimization, Study, StudyPoint, Sweep } from '../../../solver/study/study.ts';
import {
  type Column,
  goalColumns,
  orderedPoints,
  valueText,
  variableLabel,
} from '../../../solver/study/study-table.ts';
import { type Chart, type ChartAxis, type Curve, extentAlong, type Point } from '../charts/chart.ts';
import { LineChart } from '../charts/line-chart.tsx';
import { frequencyText, prefixedUnit } from '../charts/notation.ts';
import type { Plots } from '../charts/sheet.ts';
import { solverColour } from '../charts/solver-colours.ts';
import type { Pen } from '../charts/traces.ts';

/** More cannot be told apart, and their legend would fill the plot. */
const maxCurves = 6;

const solverPen = ({ solver }: Study): Pen => ({ colour: solverColour(solver), opacity: 1 });

/** The ends of the colour map are lost on a dark or a light ground. */
const familyPen = (i: number, count: number): Pen => ({
  colour: interpolateViridis(0.36 + (0.47 * i) / Math.max(1, count - 1)),
  opacity: 1,
});

function thinned<T>(items: T[]): T[] {
  if (items.length <= maxCurves) return items;
  return Array.from({ length: maxCurves }, (_, i) => items[Math.round((i * (items.length - 1)) / (maxCurves - 1))]);
}

const titled = (title: string, shown: number, all: number) => (shown < all ? `${title} (${shown} of ${all})` : title);

const plot =
  (chart: Omit<Chart, 'width' | 'height' | 'legend'>): Plots[string] =>
  ({ width, height }) => (
    <LineChart {...chart} {...{ width, height }} legend={chart.curves.length > 1 ? chart.curves : []} />
  );

function figureAxis({ figure }: Column, curves: Curve[]): ChartAxis {
  const { factor, symbol } = shownUnit(figure, Math.max(...extentAlong(curves, 1).map(Math.abs)));
  return { title: symbol, factor, describe: (value) => figureText(figure, value) };
}

function reflectionPlot(
  study: Study,
  all: StudyPoint[],
  labelOf: (point: StudyPoint) => string,
  title = 'Reflection',
): Plots {
  const swept = all.filter(({ reflection = [] }) => reflection.length > 1);
  if (swept.length === 0) return {};
  const curves = thinned(swept).map((point, i, { length }) => ({
    label: labelOf(point),
    pen: length > 1 ? familyPen(i, length) : solverPen(study),
    points: point.reflection ?? [],
  }));
  const { factor, symbol } = prefixedUnit(extentAlong(curves, 0)[1], 'Hz');
  const x = { title: `Frequency (${symbol})`, factor, describe: (value: number) => frequencyText(value) };
  const y = { title: 'dB', describe: (value: number) => figureText('s11', value) };
  return { reflection: plot({ title: titled(title, curves.length, swept.length), curves, x, y, guide: -10 }) };
}

/** One curve for each combination of the other variables. `along` is an index into the variables. */
export function sweepPlots(study: Sweep, column: Column, along: number): Plots {
  const points = orderedPoints(study);
  const othersOf = ({ values }: StudyPoint) =>
    study.variables.flatMap((variable, i) => (i === along ? [] : valueText(variable, values[i]))).join(', ');
  const families = [...Map.groupBy(points, othersOf)];
  const curves = thinned(families).map(([label, members], i, { length }) => ({
    label: label || column.label,
    pen: length > 1 ? familyPen(i, length) : solverPen(study),
    points: members.map((point): Point => [point.values[along], column.read(point) ?? Number.NaN]),
  }));
  const variable = study.variables[along];
  const x = { title: variableLabel(variable), describe: (value: number) => valueText(variable, value) };
  return {
    figure: plot({
      title: titled(column.label, curves.length, families.length),
      curves,
      x,
      y: figureAxis(column, curves),
    }),
    ...reflectionPlot(
      study,
      points,
      ({ values }) => values.join(', '),
      `Reflection by ${study.variables.map(variableLabel).join(', ')}`,
    ),
  };
}

/** Each goal's value, and each parameter, at the best point so far. */
export function historyPlots(study: Optimization): Plots {
  let best: StudyPoint | undefined;
  const leaders = study.points.map((point) => {
    best = betterPoint(study.goals, best, point);
    return best;
  });
  const history = (points: (StudyPoint | undefined)[], read: (point: StudyPoint) => number | undefined) =>
    points.map((point, i): Point => [i + 1, (point && read(point)) ?? Number.NaN]);
  const x = { title: 'Run', describe: (value: number) => `Run ${Math.round(value)}` };
  const goals = goalColumns(study).map((column) => {
    const curves = [
      {
        label: 'Each run',
        pen: { colour: 'var(--text-muted)', opacity: 0.45 },
        points: history(study.points, column.read),
      },
      { label: 'Best point', pen: solverPen(study), points: history(leaders, column.read) },
    ];
    return [column.name, plot({ title: column.label, curves, x, y: figureAxis(column, curves), guide: column.limit })];
  });
  const curves = study.variables.map(({ name, min, max }, i, { length }) => ({
    label: name,
    pen: familyPen(i, length),
    points: history(leaders, ({ values }) => (100 * (values[i] - min)) / (max - min)),
  }));
  const y: ChartAxis = { title: '% of range', domain: [0, 100], describe: (value) => `${formatNumber(value, 3)} %` };
  const [first] = study.points;
  return {
    ...Object.fromEntries(goals),
    parameters: plot({ title: 'Parameters of the best point', curves, x, y }),
    ...reflectionPlot(study, [...new Set([first, best ?? first])], (point) => (point === first ? 'Start' : 'Best')),
  };
}
