// The whole pattern as a shaded surface, whose radius and colour both follow the gain in dB.
import { interpolateViridis } from 'd3-scale-chromatic';
import { useMemo } from 'react';
import { formatFrequency } from '../../../solver/base/format.ts';
import {
  axes,
  axisNames,
  cross,
  dot,
  minus,
  norm,
  perAxis,
  times,
  type Vec3,
} from '../../../solver/geometry/vector.ts';
import { type Direction, directionOf, unitVector } from '../../../solver/post/pattern.ts';
import type { Pattern } from '../../../solver/results/run.ts';
import { turning, turningHint } from '../charts/camera.ts';
import { ColourBar } from '../charts/colour-scale.tsx';
import { Frame, Label } from '../charts/frame.tsx';
import { decibelText } from '../charts/notation.ts';
import type { Table } from '../charts/plot-tools.ts';
import { obliqueView, polygonPath, projectionFrom } from '../charts/projection.ts';
import { powerDecibels } from '../charts/quantities.ts';
import type { Slot } from '../charts/sheet.ts';
import { runTitle, type Trace } from '../charts/traces.ts';
import type { Lobes } from './cuts.ts';
import { type Patterns, peakOf } from './pattern-cut.tsx';
import { levelOf, patternRange, ringsOf } from './pattern-shape.ts';

const axisLength = 1.25;

function facetsOf(pattern: Pattern, top: number) {
  const nodes = ringsOf(pattern, top, pattern.step >= 2 ? 40 : 72);
  return nodes.slice(1).flatMap((below, i) =>
    below.slice(1).map((_, j) => {
      const corners = [nodes[i][j], below[j], below[j + 1], nodes[i][j + 1]];
      const normal = cross(minus(corners[2], corners[0]), minus(corners[3], corners[1]));
      const centre = perAxis((axis) => corners.reduce((sum, corner) => sum + corner[axis] / 4, 0));
      const colour = interpolateViridis(corners.reduce((sum, corner) => sum + norm(corner) / 4, 0));
      return { id: `${i} ${j}`, corners, normal, centre, colour };
    }),
  );
}

const dimmed = (hex: string, brightness: number) =>
  hex.replace(/\w\w/g, (channel) =>
    Math.round(Number.parseInt(channel, 16) * brightness)
      .toString(16)
      .padStart(2, '0'),
  );

function Surface({ pattern, top, view, radius }: { pattern: Pattern; top: number; view: Direction; radius: number }) {
  const facets = useMemo(() => facetsOf(pattern, top), [pattern, top]);
  const { eye, flatten } = projectionFrom(view);
  const light = unitVector({ theta: view.theta - 25, phi: view.phi - 25 });
  const place = (point: Vec3) => flatten(times(point, radius));
  const drawAxes = (isNear: boolean) =>
    axes.map((axis) => {
      if (eye[axis] >= 0 !== isNear) return null;
      const along = perAxis((other) => (other === axis ? 1 : 0));
      const [from, to] = [levelOf(pattern, directionOf(along), top), axisLength].map((at) => place(times(along, at)));
      const [x, y] = place(times(along, axisLength + 9 / radius));
      return (
        <g key={axis}>
          <path d={`M${from}L${to}`} stroke="var(--text)" />
          <Label x={x} y={y + 4} textAnchor="middle" fill="var(--text)">
            {axisNames[axis]}
          </Label>
        </g>
      );
    });
  return (
    <>
      {drawAxes(false)}
      {/* Each facet is outlined in its own colour, to close the hairline between it and the next. */}
      <g strokeWidth={0.6} strokeLinejoin="round">
        {facets
          .filter(({ normal }) => dot(normal, eye) > 0)
          .sort((a, b) => dot(a.centre, eye) - dot(b.centre, eye))
          .map(({ id, corners, normal, colour }) => {
            const shade = dimmed(colour, 0.62 + 0.38 * Math.max(0, dot(normal, light) / norm(normal)));
            return <path key={id} d={polygonPath(corners.map(place))} fill={shade} stroke={shade} />;
          })}
      </g>
      {drawAxes(true)}
    </>
  );
}

function tableOf({ step, gainTheta, gainPhi, phase }: Pattern, { quantity, unit }: Patterns): Table {
  const levels = ['total', 'θ', 'φ'].map((part) => `${quantity}, ${part} (${unit})`);
  const rows = Array.from(gainTheta, (theta, i) => [
    step * Math.floor((i * step) / 360),
    (i * step) % 360,
    ...[theta + gainPhi[i], theta, gainPhi[i]].map((gain) => Number(powerDecibels(gain).toFixed(4))),
    ...(phase ? [Number(phase[i].toFixed(3))] : []),
  ]);
  return [['θ (°)', 'φ (°)', ...levels, ...(phase ? ['Phase of Eφ less that of Eθ (°)'] : [])], ...rows];
}

/** One trace's pattern, on a scale that serves all of them. */
export function PatternSolid(props: Slot & { trace: Trace; field: Lobes; patterns: Patterns }) {
  const { trace, field, patterns, camera, width, height } = props;
  const title = runTitle(trace, '3D pattern');
  const top = Math.ceil(peakOf(patterns));
  const offer = { table: () => tableOf(field.pattern, patterns), hint: turningHint };
  const radius = Math.max(10, Math.min(width - 64, height - 36) / 2 / axisLength);
  const length = Math.max(20, Math.min(240, height - 100));
  return (
    <Frame {...{ width, height, title, offer }} legend={[]} {...(camera && turning(camera))}>
      <g transform={`translate(${(width - 44) / 2} ${height / 2 + 12})`} opacity={trace.pen.opacity}>
        <Surface pattern={field.pattern} top={top} view={camera?.view ?? obliqueView} radius={radius} />
      </g>
      <ColourBar
        scale={{ ramp: 'magnitude', low: top - patternRange, high: top, unit: patterns.unit }}
        x={width - 46}
        y={(height - length) / 2 + 8}
        length={length}
      />
      <text x={10} y={height - 7}>{`Max ${decibelText(field.maxGain, patterns.unit)}`}</text>
      <text x={width - 10} y={height - 7} textAnchor="end">
        {formatFrequency(field.frequency)}
      </text>
    </Frame>
  );
}
