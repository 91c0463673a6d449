// Field planes and movies: a map, or where the plane is a line, a graph.

import { useMemo } from 'react';
import { formatFrequency, formatLength } from '../../../solver/base/format.ts';
import { metresPer } from '../../../solver/base/units.ts';
import { type Axis, axisNames } from '../../../solver/geometry/vector.ts';
import type { FieldPlane, Movie } from '../../../solver/results/field-results.ts';
import type { ChartAxis, Point } from '../charts/chart.ts';
import type { ColourScale } from '../charts/colour-scale.tsx';
import { LineChart } from '../charts/line-chart.tsx';
import { decibelText, fixed, prefixedText, prefixedUnit } from '../charts/notation.ts';
import { brokenAtWraps, halfTurns } from '../charts/quantities.ts';
import type { Slot, Timeline } from '../charts/sheet.ts';
import { runTitle, sceneOfRun, type Trace } from '../charts/traces.ts';
import { FieldMap, type MapProps } from './field-map.tsx';
import { movieScale } from './field-scales.ts';
import { type Field, fieldUnits } from './field-units.ts';
import { type Display, phaseTimeline, valuesOf } from './field-values.ts';
import { spansOf } from './model-section.ts';
import { frameAtFraction, frameCount, frameOf, surveyOf } from './movie-frames.ts';
import { isLine, sidesOf } from './plane-grid.ts';
import { rotatingField } from './rotating-field.ts';

function describerOf(display: Display, unit: string): (value: number) => string {
  if (display === 'Phase') return (degrees) => `${fixed(degrees, 1)}°`;
  return display === 'dB' ? (level) => decibelText(level, `dB${unit}`) : (value) => prefixedText(value, unit);
}

function quantityName(symbol: string, axis: Axis | undefined, display: Display): string {
  if (axis === undefined) return `|${symbol}|`;
  const name = symbol.length > 1 ? symbol : symbol + axisNames[axis];
  return display === 'Phase' ? `∠${name}` : display === 'Animation' ? name : `|${name}|`;
}

type GridProps = Omit<MapProps, 'scene' | 'opacity' | 'grid'> & { trace: Trace; grid: FieldPlane | Movie };

function GridPlot({ trace, title, ...props }: GridProps) {
  const scene = sceneOfRun(trace.record);
  const { name, grid, values, scale, quantity, describe, width, height } = props;
  if (!isLine(grid)) {
    const plane = `${axisNames[grid.normal]} = ${formatLength(grid.at, scene.unit)}`;
    const isFlat = scene.domain && scene.domain.min[grid.normal] === scene.domain.max[grid.normal];
    const heading = runTitle(trace, isFlat ? title : `${title}, ${plane}`);
    return <FieldMap {...props} title={heading} scene={scene} opacity={trace.pen.opacity} />;
  }
  const [{ axis, lines }] = sidesOf(grid).sort((a, b) => b.lines.length - a.lines.length);
  const points = lines.map((at, i): Point => [at, values[i]]);
  const pen = { ...trace.pen, isBeneath: false };
  const curves = [{ label: trace.label, pen, points: scale.ramp === 'phase' ? brokenAtWraps(points) : points }];
  const x: ChartAxis = {
    title: `${axisNames[axis]} (${scene.unit})`,
    factor: metresPer[scene.unit],
    describe: (at) => `${axisNames[axis]} ${formatLength(at, scene.unit)}`,
  };
  const y: ChartAxis = {
    title: `${quantity} (${scale.unit})`,
    factor: scale.factor,
    domain: [scale.low, scale.high],
    ticks: scale.ramp === 'phase' ? halfTurns : undefined,
    describe,
  };
  return (
    <LineChart {...{ name, title, width, height, curves, x, y }} legend={curves} spans={spansOf(scene, grid, axis)} />
  );
}

export interface PlaneProps extends Slot {
  trace: Trace;
  plane: FieldPlane;
  field: Field;
  axis?: Axis;
  display: Display;
  scale: ColourScale;
}

export const vectorsOf = ({ e, h }: FieldPlane, field: Field): Float32Array =>
  field === 'E' ? e : field === 'H' ? h : rotatingField(h, field === 'B1+' ? 1 : -1);

export function PlanePlot({ trace, plane, field, axis, display, scale, step = 0, width, height }: PlaneProps) {
  const values = useMemo(
    () => valuesOf(vectorsOf(plane, field), axis, display, step),
    [plane, field, axis, display, step],
  );
  const quantity = quantityName(field, axis, display);
  const when = display === 'Animation' ? `, ${phaseTimeline.describe(step)}` : '';
  return (
    <GridPlot
      {...{ trace, values, scale, quantity, width, height }}
      grid={plane}
      name={`Field plane ${plane.name}, ${quantity}`}
      title={`${plane.name}: ${quantity}, ${formatFrequency(plane.frequency)}${when}`}
      describe={describerOf(display, fieldUnits[field])}
    />
  );
}

export function movieTimeline(movie: Movie): Timeline {
  const count = frameCount(movie);
  const { factor, symbol } = prefixedUnit(count * movie.interval, 's');
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(movie.interval / factor)));
  return {
    name: 'Time',
    count,
    first: frameAtFraction(movie, 0.4),
    describe: (step) => `${fixed(((step + 1) * movie.interval) / factor, decimals)} ${symbol}`,
  };
}

/** One scale serves every frame. */
export function MoviePlot(props: Slot & { trace: Trace; movie: Movie; isDecibels?: boolean }) {
  const { trace, movie, isDecibels, width, height } = props;
  const timeline = movieTimeline(movie);
  const step = Math.min(timeline.count - 1, props.step ?? timeline.first);
  const { component } = movie;
  const unit = fieldUnits[component[0] as Field];
  const isSigned = component.length > 1 && !isDecibels;
  const scale = useMemo(() => movieScale(movie.component, surveyOf(movie), isDecibels), [movie, isDecibels]);
  const values = useMemo(() => {
    const frame = frameOf(movie, step);
    return isDecibels ? frame.map((value) => 20 * Math.log10(Math.max(1e-30, Math.abs(value)))) : frame;
  }, [movie, step, isDecibels]);
  const quantity = isSigned ? component : `|${component}|`;
  return (
    <GridPlot
      {...{ trace, values, scale, quantity, width, height }}
      grid={movie}
      name={`Movie ${movie.name}`}
      title={`${movie.name}: ${quantity}, ${timeline.describe(step)}`}
      describe={describerOf(isDecibels ? 'dB' : 'Magnitude', unit)}
    />
  );
}
