export type Vec3 = readonly [x: number, y: number, z: number];
export type Axis = 0 | 1 | 2;

export const axes: readonly Axis[] = [0, 1, 2];
export const axisNames = ['x', 'y', 'z'] as const;

/** Builds a triple from its value on each axis. */
export function perAxis<T>(valueOn: (axis: Axis) => T): [T, T, T] {
  const x = valueOn(0);
  const y = valueOn(1);
  const z = valueOn(2);
  // V8 learns each literal's kind of element. One that has held objects would box every number, and slow all geometry.
  if (typeof x === 'number') return [x, y, z];
  return [x, y, z];
}
export const unitVectors = perAxis((axis): Vec3 => perAxis((other) => Number(other === axis)));

/** The other two axes, in right-handed order. */
export const acrossAxes = (axis: Axis): [Axis, Axis] => [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];

export const plus = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
/** By division, which leaves a vector along an axis exactly a unit long. */
export function normalized(a: Vec3): Vec3 {
  const length = norm(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => plus(a, times(minus(b, a), t));
