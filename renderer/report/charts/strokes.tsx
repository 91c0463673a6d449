import { symbol, symbolCircle, symbolDiamond, symbolSquare, symbolStar, symbolTriangle } from 'd3-shape';
import type { Pen } from './traces.ts';

const styles = [
  { dash: undefined, marker: symbolCircle },
  { dash: '6 3', marker: symbolDiamond },
  { dash: '2 3', marker: symbolSquare },
  { dash: '10 3 2 3', marker: symbolTriangle },
  { dash: '14 5', marker: symbolStar },
];
const beadSpacing = 36;

/** How many quantities one plot can tell apart. */
export const styleCount = styles.length;

/** `isMarked` leaves the beads off a line whose own points have markers. */
export function Stroke({ d, pen, isMarked }: { d: string; pen: Pen; isMarked?: boolean }) {
  return (
    <g fill="none" stroke={pen.colour} opacity={pen.opacity} strokeLinejoin="round">
      <path d={d} strokeWidth={pen.isBeneath ? 2.2 : 1.7} strokeDasharray={styles[pen.style ?? 0].dash} />
      {pen.isBeneath && !isMarked && (
        <path
          d={d}
          strokeWidth={6.5}
          strokeLinecap="round"
          strokeDasharray={`0 ${beadSpacing}`}
          strokeDashoffset={-9}
        />
      )}
    </g>
  );
}

export function Markers({ points, pen }: { points: (readonly [number, number])[]; pen: Pen }) {
  const d = symbol(styles[pen.style ?? 0].marker, pen.isBeneath ? 90 : 32)() ?? '';
  return (
    <g fill={pen.colour} opacity={pen.opacity}>
      {[...new Set(points.map(([x, y]) => `translate(${x.toFixed(1)} ${y.toFixed(1)})`))].map((place) => (
        <path key={place} d={d} transform={place} />
      ))}
    </g>
  );
}
