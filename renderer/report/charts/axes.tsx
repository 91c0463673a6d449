import type { ReactNode } from 'react';
import type { Tick } from './chart-layout.ts';

export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface DrawnAxis {
  title: string;
  ticks: Tick[];
  scale(value: number): number;
}

/** A box with numbers and titles at its left and foot. `margin` is the room at its left. */
export function Axes(props: { area: Area; x: DrawnAxis; y: DrawnAxis; margin: number; hasGrid?: boolean }) {
  const { area, x, y, margin, hasGrid } = props;
  const { left, right, top, bottom } = area;
  const [width, height] = [Math.max(0, right - left), Math.max(0, bottom - top)];
  const stroke = hasGrid ? 'var(--grid)' : 'var(--text-muted)';
  return (
    <>
      {y.ticks.map(({ value, text }) => (
        <g key={value} transform={`translate(${left} ${y.scale(value).toFixed(1)})`}>
          <path d={`M0,0h${hasGrid ? width : -3}`} stroke={stroke} />
          <text x={-5} y={4} textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      {x.ticks.map(({ value, text }) => (
        <g key={value} transform={`translate(${x.scale(value).toFixed(1)} ${bottom})`}>
          <path d={`M0,0V${hasGrid ? -height : 3}`} stroke={stroke} />
          <text y={14} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      <rect x={left} y={top} width={width} height={height} fill="none" stroke="var(--border)" />
      <text x={(left + right) / 2} y={bottom + 29} textAnchor="middle">
        {x.title}
      </text>
      <text transform={`translate(${left - margin + 15} ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
        {y.title}
      </text>
    </>
  );
}

/** Clips what it holds, which a clip path cannot without an id. */
export function Clipped({ area: { left, right, top, bottom }, children }: { area: Area; children: ReactNode }) {
  const [width, height] = [Math.max(0, right - left), Math.max(0, bottom - top)];
  return (
    // biome-ignore lint/a11y/noSvgWithoutTitle: it is part of a picture that has a name.
    <svg x={left} y={top} width={width} height={height} viewBox={`${left} ${top} ${width} ${height}`}>
      {children}
    </svg>
  );
}
