// What every plot has: a title, a legend above the data, and a read-out. Colours are the theme's CSS variables.
import { type PointerEvent, type ReactNode, type SVGProps, useContext, useRef } from 'react';
import { type Offer, PlotTools } from './plot-tools.ts';
import { Markers, Stroke } from './strokes.tsx';
import type { Pen } from './traces.ts';

export interface Size {
  width: number;
  height: number;
}

export interface LegendEntry {
  label: string;
  pen: Pen;
  /** Shown as a marker, for data too sparse to join. */
  isPoint?: boolean;
}

export interface Heading {
  title: string;
  legend: LegendEntry[];
}

const fontSize = 11;
const margin = 10;
const lineHeight = 16;
const swatch = 18;
/** Kept free at the upper right, for the plot's menu. */
const corner = 18;

/** A generous estimate, since plots are also drawn where nothing can measure text. */
export const textWidth = (text: string): number =>
  fontSize *
  (0.56 * text.length + 0.3 * (text.match(/[MWm]/g)?.length ?? 0) + 0.1 * (text.match(/[A-Z\d]/g)?.length ?? 0));

export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const fitting = Math.max(2, Math.floor((text.length * width) / textWidth(text)));
  return `${[...text].slice(0, fitting - 1).join('')}…`;
}

/** The legend shares the title's line where it fits, and else takes lines of its own. */
function layOutHeading({ title, legend }: Heading, width: number) {
  const widths = legend.map(({ label }) => swatch + 14 + textWidth(label));
  const total = widths.reduce((sum, each) => sum + each, 0);
  const isBeside = legend.length === 0 || 1.1 * textWidth(title) + total + margin + corner <= width;
  let [x, y] = isBeside ? [width - total - corner, lineHeight] : [margin, 2 * lineHeight];
  const places = widths.map((each) => {
    if (x + each > width + 1 && x > margin) [x, y] = [margin, y + lineHeight];
    x += each;
    return { x: x - each, y };
  });
  return { places, bottom: y + 10 };
}

/** Where the data may begin. */
export const headingHeight = (heading: Heading, width: number): number => layOutHeading(heading, width).bottom;

/** Text that stays legible over lines. */
export const Label = (props: SVGProps<SVGTextElement>) => (
  <text stroke="var(--surface)" strokeWidth={3} strokeLinejoin="round" paintOrder="stroke" {...props} />
);

export function pointerPlace(event: PointerEvent<SVGSVGElement>): [x: number, y: number] {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

type FrameProps = Size &
  Heading &
  Omit<SVGProps<SVGSVGElement>, keyof Size> & { name?: string; offer?: Offer; children?: ReactNode };

/** `name` is the accessible name, where the title is too short or changes with the data. */
export function Frame({ width, height, title, legend, name = title, offer, children, ...rest }: FrameProps) {
  const svg = useRef<SVGSVGElement>(null);
  const Tools = useContext(PlotTools);
  const { places } = layOutHeading({ title, legend }, width);
  const picture = (
    <svg
      ref={svg}
      role="img"
      aria-label={name}
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      fontSize={fontSize}
      fill="var(--text-muted)"
      {...rest}
    >
      <text x={margin} y={lineHeight} fontSize={12} fontWeight={600} fill="var(--text)">
        {shortened(title, width - margin - corner)}
      </text>
      {legend.map(({ label, pen, isPoint }, i) => (
        <g key={label} transform={`translate(${places[i].x} ${places[i].y})`}>
          {isPoint ? <Markers points={[[swatch - 6, -4]]} pen={pen} /> : <Stroke d={`M0,-4h${swatch}`} pen={pen} />}
          <text x={swatch + 4}>{label}</text>
        </g>
      ))}
      {children}
    </svg>
  );
  return (
    <>
      {picture}
      {Tools && offer && <Tools {...offer} svg={svg} title={name} />}
    </>
  );
}

/** A plot's place, saying why there is nothing in it. */
export function EmptyFrame({ title, lines, ...size }: Size & { title: string; lines: string[] }) {
  return (
    <Frame {...size} title={title} legend={[]} name={`${title}: ${lines.join(' ')}`}>
      {lines.map((line, i) => (
        <text key={line} x={size.width / 2} y={size.height / 2 + i * lineHeight} textAnchor="middle">
          {line}
        </text>
      ))}
    </Frame>
  );
}

export interface Reading {
  label: string;
  colour: string;
  value: string;
}

/** The values under the pointer, in the upper corner further from `avoid`. */
export function Readout(props: { title: string; readings: Reading[]; avoid: number; top: number; width: number }) {
  const { title, readings, avoid, top, width } = props;
  const lines = [title, ...readings.map(({ label, value }) => `${label}  ${value}`)];
  const boxWidth = 16 + Math.max(...lines.map(textWidth));
  const x = avoid > width / 2 ? 4 : width - boxWidth - 4;
  return (
    <g className="plot-readout" transform={`translate(${x} ${top})`} pointerEvents="none" fill="var(--text)">
      <rect
        width={boxWidth}
        height={lines.length * lineHeight + 8}
        rx={4}
        fill="var(--surface-raised)"
        stroke="var(--border)"
      />
      <text x={8} y={lineHeight} fontWeight={600}>
        {title}
      </text>
      {readings.map(({ label, colour, value }, i) => (
        <g key={label} transform={`translate(0 ${(i + 2) * lineHeight})`}>
          <text x={8} fill={colour}>
            {label}
          </text>
          <text x={boxWidth - 8} textAnchor="end">
            {value}
          </text>
        </g>
      ))}
    </g>
  );
}
