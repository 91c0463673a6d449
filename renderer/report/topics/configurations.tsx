// The configurations of one design beside each other, each by its own leading run.
import { isActive } from '../../../solver/post/active.ts';
import { headlineFigures } from '../../../solver/post/figures.ts';
import { decibels, type PortSample, portSweep } from '../../../solver/post/sweep.ts';
import { type Curve, type Extent, isSparse } from '../charts/chart.ts';
import { absent, decibelText, frequencyText, impedanceText, percentText } from '../charts/notation.ts';
import { levelAxis, linearAxis } from '../charts/quantities.ts';
import { maxSeries, seriesColours } from '../charts/series.ts';
import type { Sheet } from '../charts/sheet.ts';
import { leadingTrace, type SolvedConfiguration, type Trace, traceOf } from '../charts/traces.ts';
import { ListTable } from '../results/list-table.tsx';
import { graph } from './graph.tsx';

function cellsOf({ name, label, record, isStale }: Trace): string[] {
  const { impedance, radiation } = headlineFigures(record.run);
  const frequency = (impedance ?? radiation)?.frequency;
  return [
    isActive(record) ? `${traceOf(record, name, isStale).label}, active` : label,
    frequency && frequencyText(frequency),
    impedance && impedanceText(impedance.value),
    impedance && decibelText(impedance.s11),
    radiation && decibelText(radiation.gain, 'dBi'),
    radiation && percentText(radiation.efficiency),
  ].map((cell) => cell || absent);
}

export function configurationSheet(configurations: SolvedConfiguration[]): Sheet {
  const solved = configurations.filter(({ traces }) => traces.length > 0);
  function sweeps(read: (sample: PortSample) => number) {
    const curves = solved
      .slice(0, maxSeries)
      .map(({ name, traces }, i): Curve => {
        const trace = leadingTrace(traces);
        const { record, pen } = trace;
        return {
          label: `${name}, ${cellsOf(trace)[0]}`,
          pen: { colour: seriesColours[i], opacity: pen.opacity, style: i },
          points: portSweep(record.run, 0).map((sample) => [sample.frequency, read(sample)]),
        };
      })
      .filter(({ points }) => points.length > 0);
    return { curves, legend: curves.map((curve) => ({ ...curve, isPoint: isSparse(curve.points.length) })) };
  }
  const ohms = (name: string) => (extent: Extent) => linearAxis(name, 'Ω', extent);
  const rows = configurations.flatMap(({ name, traces }) =>
    traces.length > 0
      ? traces.map((trace) => [name, ...cellsOf(trace)])
      : [[name, 'not run', ...Array(5).fill(absent)]],
  );
  return {
    plots: {
      ...graph(
        'S11',
        sweeps(({ reflection }) => decibels(reflection)),
        ([low, high]) => levelAxis('|S11|', 'dB', [low, high]),
        { name: 'S11 by configuration', guide: -10 },
      ),
      ...graph(
        'Resistance',
        sweeps(({ impedance }) => impedance[0]),
        ohms('R'),
        { name: 'Resistance by configuration' },
      ),
      ...graph(
        'Reactance',
        sweeps(({ impedance }) => impedance[1]),
        ohms('X'),
        { name: 'Reactance by configuration', guide: 0 },
      ),
    },
    tables: (
      <ListTable
        name="Configurations"
        headings={['Configuration', 'Solver', 'At', 'Impedance', 'S11', 'Gain', 'Efficiency']}
        rows={rows}
        note={`At the first port.${solved.length > maxSeries ? ` The first ${maxSeries} are plotted.` : ''}`}
      />
    ),
  };
}
