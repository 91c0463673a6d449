// Reading a stored pattern. Angles are in degrees.
import type { Vec3 } from '../geometry/vector.ts';
import type { Pattern } from '../results/run.ts';

export interface Direction {
  theta: number;
  phi: number;
}

const radians = Math.PI / 180;

export function unitVector({ theta, phi }: Direction): Vec3 {
  const sine = Math.sin(theta * radians);
  return [sine * Math.cos(phi * radians), sine * Math.sin(phi * radians), Math.cos(theta * radians)];
}

export const directionOf = ([x, y, z]: Vec3): Direction => ({
  theta: Math.atan2(Math.hypot(x, y), z) / radians,
  phi: (Math.atan2(y, x) / radians + 360) % 360,
});

/** Total gain, as a power ratio, at a point of the grid. Columns wrap round. */
export function gainAtNode({ step, gainTheta, gainPhi }: Pattern, row: number, column: number): number {
  const columns = 360 / step;
  const index = row * columns + (((column % columns) + columns) % columns);
  return gainTheta[index] + gainPhi[index];
}

/** Total gain, as a power ratio, interpolated linearly. */
export function gainToward(pattern: Pattern, { theta, phi }: Direction): number {
  const [y, x] = [theta / pattern.step, phi / pattern.step];
  const [row, column] = [Math.min(Math.floor(y), 180 / pattern.step - 1), Math.floor(x)];
  const along = (i: number) =>
    gainAtNode(pattern, i, column) * (column + 1 - x) + gainAtNode(pattern, i, column + 1) * (x - column);
  return along(row) * (row + 1 - y) + along(row + 1) * (y - row);
}
