// A port's results over frequency.
import { abs, type Complex } from '../../../solver/linalg/complex.ts';
import { isActive } from '../../../solver/post/active.ts';
import { ascendingIndices, decibels, type PortSample, portSweep, vswrOf } from '../../../solver/post/sweep.ts';
import { type ChartAxis, type Curve, extentAlong, extentOf, isSparse, type Point } from '../charts/chart.ts';
import { EmptyFrame, type LegendEntry, type Size } from '../charts/frame.tsx';
import { LineChart } from '../charts/line-chart.tsx';
import { decibelText, prefixedUnit, significant } from '../charts/notation.ts';
import { frequencyAxis, linearAxis } from '../charts/quantities.ts';
import { curvesOf, maxSeries } from '../charts/series.ts';
import {
  type Choice,
  isNormalised,
  leadingTrace,
  portFigureName,
  portIn,
  reflectionName,
  sName,
  type Trace,
  traceOf,
} from '../charts/traces.ts';
import { groupDelay } from './group-delay.ts';

export interface PlotProps extends Size {
  traces: Trace[];
  choice: Choice;
}

/** The most that a plot in dB spans. */
const decibelRange = 80;
const highestVswr = 10;

/** The chosen port's sweep in each trace that has it. */
export const portSweeps = (traces: Trace[], choice: Choice): { trace: Trace; samples: PortSample[] }[] =>
  traces
    .map((trace) => ({ trace, samples: portSweep(trace.record.run, portIn(trace, traces, choice)) }))
    .filter(({ samples }) => samples.length > 0);

/** Reflections compare only where these are one. */
export const referencesOf = (traces: Trace[], choice: Choice): number[] => [
  ...new Set(
    traces.flatMap((trace) => trace.record.run.ports[portIn(trace, traces, choice)]?.referenceImpedance ?? []),
  ),
];

/** A title that names the port where there are several. */
export function portTitle(subject: string, traces: Trace[], { port }: Choice): string {
  const { ports } = leadingTrace(traces).record.run;
  return ports.length > 1 ? `${subject} at ${ports[port].name}` : subject;
}

/** For what comes from the S-matrix, where it stands beside active figures. */
const passiveTitle = (subject: string, traces: Trace[]) =>
  traces.some(({ record }) => isActive(record)) ? `${subject}, passive` : subject;

function portCurves(traces: Trace[], choice: Choice, quantities: Record<string, (sample: PortSample) => number>) {
  return portSweeps(traces, choice).flatMap(({ trace, samples }) =>
    Object.entries(quantities).map(
      ([quantity, value], i): Curve => ({
        label: `${trace.label} ${quantity}`,
        pen: { ...trace.pen, style: i },
        points: samples.map((sample) => [sample.frequency, value(sample)]),
      }),
    ),
  );
}

/** Colours name the runs and, where a plot has several quantities, dashes name those. */
function legendOf(traces: Trace[], choice: Choice, quantities: string[] = []): LegendEntry[] {
  const runs = portSweeps(traces, choice).map(({ trace, samples }) => ({
    label: trace.label,
    pen: trace.pen,
    isPoint: isSparse(samples.length),
  }));
  const kinds = quantities.map((label, i) => ({
    label,
    pen: { colour: 'var(--text-muted)', opacity: 1, style: i },
    isPoint: runs.every(({ isPoint }) => isPoint),
  }));
  return [...runs, ...kinds];
}

function decibelAxis(title: string, curves: Curve[]): ChartAxis {
  const [low, high] = extentAlong(curves, 1);
  const domain: [number, number] = [Math.max(-decibelRange, Math.min(1.03 * low, -1)), high > 0.01 ? high : 0];
  return { title: `${title} (dB)`, domain, describe: decibelText };
}

export function ImpedancePlot({ traces, choice, ...rest }: PlotProps) {
  const curves = portCurves(traces, choice, { R: ({ impedance }) => impedance[0], X: ({ impedance }) => impedance[1] });
  const [low, high] = extentOf([0, ...extentAlong(curves, 1)]);
  const largest = Math.max(-low, high);
  const isRatio = isNormalised(traces, choice);
  const { factor, symbol } = isRatio
    ? { factor: 1, symbol: 'normalised' }
    : prefixedUnit(largest < 5000 ? 1 : largest, 'Ω');
  return (
    <LineChart
      {...rest}
      title={portTitle(portFigureName(traces, 'Impedance'), traces, choice)}
      legend={legendOf(traces, choice, ['R', 'X'])}
      curves={curves}
      x={frequencyAxis(curves)}
      y={{
        title: `R, X (${symbol})`,
        factor,
        domain: [1.03 * low, 1.03 * high],
        describe: (value) => significant(value) + (isRatio ? '' : ' Ω'),
      }}
      guide={0}
    />
  );
}

export function ReflectionPlot({ traces, choice, ...rest }: PlotProps) {
  const name = reflectionName(traces, choice);
  const curves = portCurves(traces, choice, { [name]: ({ reflection }) => decibels(reflection) });
  const references = referencesOf(traces, choice).map((ohms) => `${Number(ohms.toPrecision(4))} Ω`);
  return (
    <LineChart
      {...rest}
      name={name}
      title={isNormalised(traces, choice) ? name : `${name} in ${references.join(' or ')}`}
      legend={legendOf(traces, choice)}
      curves={curves}
      x={frequencyAxis(curves)}
      y={decibelAxis(`|${sName(choice.port, choice.port)}|`, curves)}
      guide={-10}
    />
  );
}

/** The chosen port, then the others, or the most strongly coupled of them. */
function coupledPorts(traces: Trace[], { port }: Choice): number[] {
  const { s, ports } = leadingTrace(traces).record.run;
  const strengths = ports.map((_, row) => extentOf(s.map((matrix) => abs(matrix[row][port])))[1]);
  const others = [...ports.keys()].filter((row) => row !== port).sort((a, b) => strengths[b] - strengths[a]);
  return [port, ...others.slice(0, maxSeries - 1).sort((a, b) => a - b)];
}

/** Curves for what a wave into the chosen port gives at each of `rows`. */
function scatteringCurves(
  traces: Trace[],
  choice: Choice,
  rows: number[],
  pointsOf: (frequencies: number[], values: Complex[]) => Point[],
) {
  const names = rows.map((row) => sName(row, choice.port));
  const passive = traces.map((trace) => ({ ...trace, label: traceOf(trace.record, trace.name, trace.isStale).label }));
  return curvesOf(passive, names, (trace, i) => {
    const { run } = trace.record;
    const [row, column] = [portIn(trace, traces, { port: rows[i] }), portIn(trace, traces, choice)];
    if (row < 0 || column < 0) return undefined;
    const order = ascendingIndices(run);
    return pointsOf(
      order.map((j) => run.frequencies[j]),
      order.map((j) => run.s[j][row][column]),
    );
  });
}

export function ScatteringPlot({ traces, choice, ...rest }: PlotProps) {
  const [rows, { ports }] = [coupledPorts(traces, choice), leadingTrace(traces).record.run];
  const { curves, legend } = scatteringCurves(traces, choice, rows, (frequencies, values) =>
    frequencies.map((frequency, i) => [frequency, decibels(values[i])]),
  );
  return (
    <LineChart
      {...{ ...rest, curves, legend }}
      name="S-parameters"
      title={passiveTitle(
        rows.length < ports.length ? `S-parameters, ${rows.length} of ${ports.length}` : 'S-parameters',
        traces,
      )}
      x={frequencyAxis(curves)}
      y={decibelAxis('|S|', curves)}
    />
  );
}

/** Of the waves to the other ports, or with one port, of its reflection. */
export function GroupDelayPlot({ traces, choice, ...rest }: PlotProps) {
  const rows = coupledPorts(traces, choice);
  const { curves, legend } = scatteringCurves(traces, choice, rows.length > 1 ? rows.slice(1) : rows, groupDelay);
  if (curves.length === 0) {
    const lines = ['The sweep does not resolve the phase.', 'Add frequencies, then run again.'];
    return <EmptyFrame width={rest.width} height={rest.height} title="Group delay" lines={lines} />;
  }
  const y = linearAxis('Delay', 's', extentAlong(curves, 1));
  return (
    <LineChart
      {...{ ...rest, curves, legend, y }}
      name="Group delay"
      title={passiveTitle('Group delay', traces)}
      x={frequencyAxis(curves)}
    />
  );
}

export function VswrPlot({ traces, choice, ...rest }: PlotProps) {
  const curves = portCurves(traces, choice, { VSWR: ({ reflection }) => vswrOf(reflection) });
  const [low, high] = extentAlong(curves, 1);
  const shown = curves.every(({ points }) => isSparse(points.length)) ? high : Math.max(highestVswr, 3 * low);
  return (
    <LineChart
      {...rest}
      title={portTitle(portFigureName(traces, 'VSWR'), traces, choice)}
      legend={legendOf(traces, choice)}
      curves={curves}
      x={frequencyAxis(curves)}
      y={{
        title: 'VSWR',
        floor: 1,
        domain: [1, Math.max(2, Math.min(1.05 * high, shown))],
        describe: (ratio) => significant(ratio),
      }}
      guide={2}
    />
  );
}
