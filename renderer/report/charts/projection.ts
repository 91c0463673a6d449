import { cross, dot, type Vec3 } from '../../../solver/geometry/vector.ts';
import { type Direction, unitVector } from '../../../solver/post/pattern.ts';

/** A parallel projection with z up. */
export interface Projection {
  /** From the model to the eye. */
  eye: Vec3;
  /** Rightward and downward, as in SVG. */
  flatten(point: Vec3): [x: number, y: number];
}

export const obliqueView: Direction = { theta: 65, phi: 35 };

export function projectionFrom(view: Direction): Projection {
  const eye = unitVector(view);
  const right = unitVector({ theta: 90, phi: view.phi + 90 });
  const down = cross(right, eye);
  return { eye, flatten: (point) => [dot(point, right), dot(point, down)] };
}

export const polygonPath = (points: number[][]): string =>
  `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}Z`;
