import { formatFrequency, formatLength, formatPrefixed } from '../../../solver/base/format.ts';
import { metresPer } from '../../../solver/base/units.ts';
import { abs } from '../../../solver/linalg/complex.ts';
import type { WireCurrent } from '../../../solver/results/run.ts';
import { type ChartAxis, type Curve, extentOf, type Point } from '../charts/chart.ts';
import { EmptyFrame } from '../charts/frame.tsx';
import { LineChart } from '../charts/line-chart.tsx';
import { prefixedUnit } from '../charts/notation.ts';
import { brokenAtWraps, degreeAxis, halfTurns, phaseOf } from '../charts/quantities.ts';
import { type Choice, leadingTrace, type Trace } from '../charts/traces.ts';
import type { PlotProps } from './port-plots.tsx';

/** Of the largest current. The phase of less is noise. */
const faintest = 1e-4;

export const currentsIn = (trace: Trace, { frequency }: Choice): WireCurrent[] =>
  trace.record.run.currents.filter((current) => current.frequency === frequency);

/** The wires laid end to end. */
function spansOf(currents: WireCurrent[]) {
  const lengths = new Map<string, number>();
  for (const { wire, positions } of currents)
    lengths.set(wire, Math.max(lengths.get(wire) ?? 0, extentOf(positions)[1]));
  let end = 0;
  return [...lengths].map(([label, length]) => {
    end += length;
    return { label, from: end - length, to: end };
  });
}

function phasePoints(xs: number[], { current }: WireCurrent, largest: number): Point[] {
  const phases = current.map((i) => (abs(i) > faintest * largest ? phaseOf(i) : NaN));
  return brokenAtWraps(phases.map((phase, i) => [xs[i], phase]));
}

/** The current along one wire, or along all of them in turn. */
export function CurrentPlot(props: PlotProps & { part: 'magnitude' | 'phase'; wire?: string }) {
  const { traces, choice, part, wire, ...rest } = props;
  const name = `Current ${part}`;
  const shown = traces
    .map((trace) => ({
      trace,
      currents: currentsIn(trace, choice).filter((each) => (wire ?? each.wire) === each.wire),
    }))
    .filter(({ currents }) => currents.length > 0);
  const all = shown.flatMap(({ currents }) => currents);
  if (all.length === 0) {
    const lines = ['There are no wire currents here.', 'They are kept for wires, at each far-field frequency.'];
    return <EmptyFrame width={rest.width} height={rest.height} title={name} lines={lines} />;
  }

  const spans = spansOf(all);
  const starts = new Map(spans.map(({ label, from }) => [label, from]));
  const largest = extentOf(all.flatMap(({ current }) => current.map(abs)))[1];
  const curves = shown.map(({ trace: { label, pen }, currents }): Curve => {
    const ordered = currents.toSorted((a, b) => (starts.get(a.wire) ?? 0) - (starts.get(b.wire) ?? 0));
    const points = ordered.flatMap((each): Point[] => {
      const xs = each.positions.map((position) => position + (starts.get(each.wire) ?? 0));
      const own =
        part === 'phase' ? phasePoints(xs, each, largest) : xs.map((x, i): Point => [x, abs(each.current[i])]);
      return [...own, [xs[xs.length - 1], NaN]];
    });
    return { label, pen, points };
  });

  const unit = leadingTrace(traces).record.design.unit ?? 'm';
  const x: ChartAxis = {
    title: `Distance along ${spans.length > 1 ? 'the wires, end to end' : 'the wire'} (${unit})`,
    factor: metresPer[unit],
    domain: [0, spans[spans.length - 1].to],
    describe(at) {
      const { label, from } = spans.find(({ to }) => at <= to) ?? spans[spans.length - 1];
      return `${label}, ${formatLength(at - from, unit)}`;
    },
  };
  const { factor, symbol } = prefixedUnit(largest, 'A');
  const y: ChartAxis =
    part === 'phase'
      ? degreeAxis('Phase', halfTurns)
      : { title: `|I| (${symbol})`, factor, domain: [0, 1.02 * largest], describe: (i) => formatPrefixed(i, 'A') };
  const title = `${name}, ${formatFrequency(all[0].frequency)}`;
  return (
    <LineChart
      {...rest}
      {...{ name, title, curves, x, y }}
      spans={spans.length > 1 ? spans : undefined}
      legend={curves}
    />
  );
}
