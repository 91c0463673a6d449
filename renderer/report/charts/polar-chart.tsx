// Levels in dB round a circle. Angles are in degrees, clockwise from the top.
import { lineRadial, pointRadial } from 'd3-shape';
import { type PointerEvent, useState } from 'react';
import { Frame, type Heading, headingHeight, Label, pointerPlace, Readout, type Size } from './frame.tsx';
import { decibelText, fixed } from './notation.ts';
import type { Table } from './plot-tools.ts';
import { Markers, Stroke } from './strokes.tsx';
import type { Pen } from './traces.ts';

interface PolarProps extends Size, Heading {
  name: string;
  /** Each gives its level at an angle. */
  series: { label: string; pen: Pen; data(angle: number): number }[];
  step: number;
  /** The highest level, or one above it. */
  peak: number;
  quantity: string;
  unit: string;
  /** For the lower right corner. */
  note: string;
  rimLabel(angle: number): number;
  /** The angles that name a direction, such as θ and φ. */
  coordinatesAt(angle: number): Record<string, number>;
}

/** dB from the rim to the centre. */
const range = 40;
const rings = [0, 10, 20, 30];
const radians = Math.PI / 180;
const spokes = Array.from({ length: 12 }, (_, i) => 30 * i);

export function PolarChart(props: PolarProps) {
  const { name, title, legend, series, step, quantity, unit, note, rimLabel, coordinatesAt, width, height } = props;
  const [pointed, setPointed] = useState<number>();
  const top = headingHeight(props, width);
  const radius = Math.max(10, Math.min(width / 2 - 36, (height - top) / 2 - 20));
  const [cx, cy] = [width / 2, (top + height) / 2 - 2];
  const rim = 5 * Math.ceil(props.peak / 5);
  const radiusOf = (level: number) => radius * Math.max(0, 1 - (rim - level) / range);
  const angles = Array.from({ length: Math.round(360 / step) }, (_, i) => i * step);
  const table = (): Table => [
    [
      ...Object.keys(coordinatesAt(0)).map((symbol) => `${symbol} (°)`),
      ...series.map(({ label }) => `${label}: ${quantity} (${unit})`),
    ],
    ...angles.map((angle) => [...Object.values(coordinatesAt(angle)), ...series.map(({ data }) => data(angle))]),
  ];
  function point(event: PointerEvent<SVGSVGElement>) {
    const [x, y] = pointerPlace(event);
    setPointed((Math.round(Math.atan2(x - cx, cy - y) / radians) + 360) % 360);
  }

  return (
    <Frame
      {...{ width, height, name, title, legend }}
      offer={{ table }}
      onPointerMove={point}
      onPointerLeave={() => setPointed(undefined)}
    >
      <g transform={`translate(${cx} ${cy})`} fontSize={10} textAnchor="middle">
        {spokes.map((angle) => {
          const [x, y] = pointRadial(angle * radians, 1);
          return (
            <g key={angle}>
              <path d={`M0,0L${x * radius},${y * radius}`} stroke="var(--grid)" />
              <text x={x * (radius + 17)} y={y * (radius + 10) + 3.5}>{`${rimLabel(angle)}°`}</text>
            </g>
          );
        })}
        {rings.map((down) => (
          <circle key={down} r={radiusOf(rim - down)} fill="none" stroke={down ? 'var(--grid)' : 'var(--border)'} />
        ))}
        {series.map(({ label, pen, data }) => (
          <Stroke
            key={label}
            d={`${lineRadial()(angles.map((at) => [at * radians, radiusOf(data(at))]))}Z`}
            pen={pen}
          />
        ))}
        {rings
          .filter((_, i) => radius > 60 || i % 2 === 0)
          .map((down) => {
            const [x, y] = pointRadial(195 * radians, radiusOf(rim - down));
            return (
              <Label key={down} x={x} y={y + 2} fontSize={9}>
                {fixed(rim - down, 0)}
              </Label>
            );
          })}
        {pointed !== undefined && (
          <g className="plot-readout">
            <path d={`M0,0L${pointRadial(pointed * radians, radius)}`} stroke="var(--text-muted)" />
            {series.map(({ label, pen, data }) => (
              <Markers key={label} pen={pen} points={[pointRadial(pointed * radians, radiusOf(data(pointed)))]} />
            ))}
          </g>
        )}
      </g>
      <text x={10} y={height - 7}>{`${quantity} (${unit})`}</text>
      <text x={width - 10} y={height - 7} textAnchor="end">
        {note}
      </text>
      {pointed !== undefined && (
        <Readout
          title={Object.entries(coordinatesAt(pointed))
            .map(([symbol, angle]) => `${symbol} = ${fixed(angle, 0)}°`)
            .join(', ')}
          readings={series.map(({ label, pen, data }) => ({
            label,
            colour: pen.colour,
            value:
              data(pointed) > rim - range ? decibelText(data(pointed), unit) : `< ${fixed(rim - range, 0)} ${unit}`,
          }))}
          avoid={pointed < 180 ? width : 0}
          top={top}
          width={width}
        />
      )}
    </Frame>
  );
}
