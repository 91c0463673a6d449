import { axes, axisNames, perAxis } from '../../../solver/geometry/vector.ts';
import type { Projection } from './projection.ts';

export function Triad({ projection, x, y }: { projection: Projection; x: number; y: number }) {
  return axes.map((axis) => {
    const [dx, dy] = projection.flatten(perAxis((each) => (each === axis ? 16 : 0)));
    // The name of one that points at the viewer would lie on the others.
    if (Math.hypot(dx, dy) < 8) return null;
    return (
      <g key={axis}>
        <path d={`M${x},${y}l${dx},${dy}`} stroke="var(--text-muted)" />
        <text x={x + 1.4 * dx} y={y + 1.4 * dy + 3} textAnchor="middle" fontSize={10}>
          {axisNames[axis]}
        </text>
      </g>
    );
  });
}
