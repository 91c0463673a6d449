// Colours for values: viridis for magnitudes, blue to red for signed values, and a closed loop for phases.
import { scaleLinear } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { labelled } from './chart-layout.ts';
import { halfTurns } from './quantities.ts';

export const ramps = {
  magnitude: interpolateViridis,
  signed: (t: number) => interpolateRdBu(1 - t),
  phase: scaleLinear([0, 0.25, 0.5, 0.75, 1], ['#2f1437', '#5f7fbf', '#e2d9e2', '#b85f4f', '#2f1437']),
} satisfies Record<string, (t: number) => string>;

export interface ColourScale {
  ramp: keyof typeof ramps;
  low: number;
  high: number;
  /** Ticks show values over `factor`, in `unit`. */
  unit: string;
  factor?: number;
  /** Some values lie beyond its ends. */
  isClipped?: boolean;
}

/** For CSS, from low at the left. */
export const gradientOf = (ramp: ColourScale['ramp']): string =>
  `linear-gradient(to right, ${Array.from({ length: 9 }, (_, i) => ramps[ramp](i / 8)).join()})`;

/** The room that a bar needs. */
export const barWidth = 58;
const bands = Array.from({ length: 48 }, (_, i) => i);

/** Its top left corner is at (x, y), with the unit above that. A point marks an end that values go beyond. */
export function ColourBar({ scale, x, y, length }: { scale: ColourScale; x: number; y: number; length: number }) {
  const { ramp, low, high, unit, factor, isClipped } = scale;
  const down = scaleLinear([high, low], [0, length]);
  const round = down.ticks(Math.max(3, Math.min(8, length / 32))).reverse();
  return (
    <g transform={`translate(${x} ${y})`}>
      <text x={barWidth / 4} y={-11} textAnchor="middle">
        {unit}
      </text>
      {bands.map((i) => (
        <rect
          key={i}
          y={((i * length) / bands.length).toFixed(1)}
          width={10}
          height={(length / bands.length + 0.6).toFixed(1)}
          fill={ramps[ramp](1 - (i + 0.5) / bands.length)}
        />
      ))}
      {isClipped && <path d="M0,0l5,-7l5,7Z" fill={ramps[ramp](1)} />}
      {isClipped && ramp === 'signed' && <path d={`M0,${length}l5,7l5,-7Z`} fill={ramps[ramp](0)} />}
      {labelled(ramp === 'phase' ? halfTurns : round, factor).map(({ value, text }) => (
        <text key={value} x={14} y={(down(value) + 4).toFixed(1)}>
          {text}
        </text>
      ))}
    </g>
  );
}
