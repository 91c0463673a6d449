import { formatFrequency } from '../../../solver/base/format.ts';
import { polarizationOf } from '../../../solver/post/polarization.ts';
import { extentOf, type Point } from '../charts/chart.ts';
import type { Size } from '../charts/frame.tsx';
import { LineChart } from '../charts/line-chart.tsx';
import { decibelText } from '../charts/notation.ts';
import { PolarChart } from '../charts/polar-chart.tsx';
import { degreeAxis, halfTurns, powerDecibels } from '../charts/quantities.ts';
import { curvesOf, seriesOf } from '../charts/series.ts';
import { leadingTrace, type Trace } from '../charts/traces.ts';
import { type CutKind, cutThroughMaximum, type Lobes } from './cuts.ts';
import { partsOf, type Split, waveToward } from './pattern-parts.ts';

/** The patterns of the traces that have one. There must be at least one. */
export interface Patterns {
  fields: Map<Trace, Lobes>;
  /** "Radiation pattern", "Gain" and "dBi". */
  subject: string;
  quantity: string;
  unit: string;
}

type CutProps = Size & { patterns: Patterns; kind: CutKind };

export const peakOf = ({ fields }: Patterns): number => Math.max(...[...fields.values()].map(({ maxGain }) => maxGain));

function cutOf({ patterns: { fields }, kind }: CutProps) {
  const traces = [...fields.keys()];
  const leading = fields.get(leadingTrace(traces)) as Lobes;
  const cut = cutThroughMaximum(leading, kind);
  const step = Math.min(...[...fields.values()].map(({ pattern }) => pattern.step));
  return { traces, leading, cut, step };
}

export function PatternCut(props: CutProps & { split: Split }) {
  const { patterns, kind, split, width, height } = props;
  const { fields, subject, quantity, unit } = patterns;
  const { traces, leading, cut, step } = cutOf(props);
  const parts = partsOf(split, leading, cut);
  const needsPhase = split === 'Co and cross' || split === 'Right and left';
  const drawn = seriesOf(
    traces,
    parts.map(({ name }) => name),
    (trace, i) => {
      const pattern = fields.get(trace)?.pattern;
      if (!pattern || (needsPhase && !pattern.phase)) return undefined;
      return (angle: number) => {
        const toward = cut.directionAt(angle);
        return powerDecibels(parts[i].of(waveToward(pattern, toward), toward));
      };
    },
  );
  return (
    <PolarChart
      {...{ width, height, step, quantity, unit, ...drawn }}
      name={`${subject}, ${kind}`}
      title={`${kind === 'elevation' ? 'Elevation' : 'Azimuth'}, ${cut.plane}`}
      peak={peakOf(patterns)}
      note={formatFrequency(leading.frequency)}
      rimLabel={cut.rimLabel}
      coordinatesAt={(angle) => ({ θ: cut.directionAt(angle).theta, φ: cut.directionAt(angle).phi })}
    />
  );
}

/** Of the peak. In a deeper null, polarisation is noise. */
const faintest = 1e-4;

/** In elevation, a negative θ is on the far side of the z axis. */
export function AxialRatioCut(props: CutProps) {
  const { patterns, kind, width, height } = props;
  const { traces, leading, cut, step } = cutOf(props);
  const angles = Array.from({ length: 360 / step + 1 }, (_, i) => i * step - 180);
  const drawn = curvesOf(traces, [''], (trace) => {
    const field = patterns.fields.get(trace);
    if (!field?.pattern.phase) return undefined;
    return angles.map((angle): Point => {
      const wave = waveToward(
        field.pattern,
        cut.directionAt(((kind === 'elevation' ? angle : 90 - angle) + 360) % 360),
      );
      const isKnown = wave[0] + wave[1] > faintest * 10 ** (field.maxGain / 10);
      return [angle, isKnown ? polarizationOf(...wave).axialRatio : NaN];
    });
  });
  const [min] = extentOf(drawn.curves.flatMap(({ points }) => points.map(([, ratio]) => ratio)));
  return (
    <LineChart
      {...{ width, height, ...drawn }}
      name={`Axial ratio, ${kind}`}
      title={`Axial ratio, ${cut.plane}, ${formatFrequency(leading.frequency)}`}
      x={degreeAxis(kind === 'elevation' ? 'θ' : 'φ', halfTurns)}
      y={{ title: 'Axial ratio (dB)', domain: [0, min < 15 ? 20 : 100], describe: decibelText }}
      guide={3}
    />
  );
}
