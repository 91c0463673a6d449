import { formatFrequency } from '../../../solver/base/format.ts';
import { decibels, type PortSample, portSweep, vswrOf } from '../../../solver/post/sweep.ts';
import { absent, fixed, significant } from '../charts/notation.ts';
import { powerDecibels } from '../charts/quantities.ts';
import { type Choice, isNormalised, portFigureName, portIn, reflectionName, type Trace } from '../charts/traces.ts';
import { portTitle } from '../plots/port-plots.tsx';
import { crossSectionOf } from './field-figures.ts';

/** Text by frequency. */
type Column = { heading: string; cells: Map<number, string> };

function columnsOf(trace: Trace, traces: Trace[], choice: Choice): Column[] {
  const { run } = trace.record;
  const samples = portSweep(run, portIn(trace, traces, choice));
  const atPort = (heading: string, show: (sample: PortSample) => string): Column => ({
    heading,
    cells: new Map(samples.map((sample) => [sample.frequency, show(sample)])),
  });
  const swept = (
    heading: string,
    values: number[] = [],
    show = (fraction: number) => significant(100 * fraction),
  ): Column => ({
    heading,
    cells: new Map(values.map((value, i) => [run.frequencies[i], show(value)])),
  });
  const { name, unit } = crossSectionOf(trace.record);
  const ohms = isNormalised(traces, choice) ? 'normalised' : 'Ω';
  return [
    atPort(portFigureName(traces, `R (${ohms})`), ({ impedance }) => significant(impedance[0])),
    atPort(portFigureName(traces, `X (${ohms})`), ({ impedance }) => significant(impedance[1])),
    atPort(`${reflectionName(traces, choice)} (dB)`, ({ reflection }) => fixed(decibels(reflection), 2)),
    atPort(portFigureName(traces, 'VSWR'), ({ reflection }) => fixed(vswrOf(reflection), 2)),
    swept('Reflectance (%)', run.reflectance),
    swept('Transmittance (%)', run.transmittance),
    swept(`${name} (${unit})`, run.rcs, (area) => fixed(powerDecibels(area), 2)),
  ].filter(({ cells }) => cells.size > 0);
}

export const hasValues = (traces: Trace[]): boolean =>
  traces.some((trace) => columnsOf(trace, traces, { port: 0 }).length > 0);

/** The chosen port's values, and a plane wave's, by frequency. A longer sweep is thinned to `maxRows`, and says so. */
export function ValuesTable({ traces, choice, maxRows }: { traces: Trace[]; choice: Choice; maxRows: number }) {
  const groups = traces
    .map((trace) => ({ trace, columns: columnsOf(trace, traces, choice) }))
    .filter(({ columns }) => columns.length > 0);
  const columns = groups.flatMap(({ trace, columns }) => columns.map((column) => ({ ...column, trace })));
  const all = [...new Set(columns.flatMap(({ cells }) => [...cells.keys()]))].sort((a, b) => a - b);
  const stride = Math.max(1, Math.ceil((all.length - 1) / (maxRows - 1)));
  const shown = all.filter((_, i) => i % stride === 0 || i === all.length - 1);

  return (
    <table className="result-table values" aria-label={portTitle('Values', traces, choice)}>
      {stride > 1 && <caption>{`${shown.length} of ${all.length} frequencies. The CSV export has them all.`}</caption>}
      <thead>
        <tr>
          <td />
          {groups.map(({ trace, columns }) => (
            <th key={trace.name} scope="colgroup" colSpan={columns.length} style={{ color: trace.pen.colour }}>
              {trace.label}
            </th>
          ))}
        </tr>
        <tr>
          <th scope="col">Frequency</th>
          {columns.map(({ trace, heading }) => (
            <th key={trace.name + heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map((frequency) => (
          <tr key={frequency}>
            <th scope="row">{formatFrequency(frequency, 8)}</th>
            {columns.map(({ trace, heading, cells }) => (
              <td key={trace.name + heading} className={trace.isStale ? 'muted' : undefined}>
                {cells.get(frequency) ?? absent}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
