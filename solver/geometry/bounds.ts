import { distance, perAxis, type Vec3 } from './vector.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export function boundsOfPoints(points: readonly Vec3[]): Bounds {
  return {
    min: perAxis((axis) => points.reduce((smallest, point) => Math.min(smallest, point[axis]), Infinity)),
    max: perAxis((axis) => points.reduce((largest, point) => Math.max(largest, point[axis]), -Infinity)),
  };
}

export const unionOf = (all: readonly Bounds[]): Bounds => boundsOfPoints(all.flatMap(({ min, max }) => [min, max]));

export const grown = ({ min, max }: Bounds, by: number): Bounds => ({
  min: perAxis((axis) => min[axis] - by),
  max: perAxis((axis) => max[axis] + by),
});

export const centreOf = ({ min, max }: Bounds): Vec3 => [
  min[0] + (max[0] - min[0]) / 2,
  min[1] + (max[1] - min[1]) / 2,
  min[2] + (max[2] - min[2]) / 2,
];
export const diagonalOf = ({ min, max }: Bounds): number => distance(min, max);

/** Bit 0, 1 or 2 of a corner's number says whether it is at the upper end of x, y or z. */
export const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, corner) => perAxis((axis) => ((corner >> axis) & 1 ? max : min)[axis]));

const isBelow = (a: Vec3, b: Vec3) => a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2];

/** Touching counts. */
export const boundsMeet = (a: Bounds, b: Bounds): boolean => isBelow(a.min, b.max) && isBelow(b.min, a.max);

export const boundsHold = (outer: Bounds, inner: Bounds): boolean =>
  isBelow(outer.min, inner.min) && isBelow(inner.max, outer.max);

/** Where they do not meet, it has no size. */
export function overlapOf(a: Bounds, b: Bounds): Bounds {
  const min = perAxis((axis) => Math.max(a.min[axis], b.min[axis]));
  return { min, max: perAxis((axis) => Math.max(min[axis], Math.min(a.max[axis], b.max[axis]))) };
}

/** Where two boxes overlap, or on an axis where they do not, the space between them. */
export function boundsBetween(a: Bounds, b: Bounds): Bounds {
  const low = perAxis((axis) => Math.max(a.min[axis], b.min[axis]));
  return boundsOfPoints([low, perAxis((axis) => Math.min(a.max[axis], b.max[axis]))]);
}

/** Zero where they meet. */
export function distanceBetween(a: Bounds, b: Bounds): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += Math.max(0, a.min[axis] - b.max[axis], b.min[axis] - a.max[axis]) ** 2;
  return Math.sqrt(sum);
}

/** Its three sides, from the shortest. */
export const sortedSizes = ({ min, max }: Bounds): number[] => max.map((end, a) => end - min[a]).sort((a, b) => a - b);

/** On the line through its centre, at fractions of its longest side. */
export function pointsAlong(bounds: Bounds, fractions: readonly number[]): Vec3[] {
  const [centre, sizes] = [centreOf(bounds), bounds.max.map((end, a) => end - bounds.min[a])];
  const longest = sizes.indexOf(Math.max(...sizes));
  return fractions.map((fraction) => perAxis((a) => centre[a] + (a === longest ? (fraction - 0.5) * sizes[a] : 0)));
}
