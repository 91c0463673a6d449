// A pattern as a surface within the unit sphere, whose radius follows the gain in dB.
import { times, type Vec3 } from '../../../solver/geometry/vector.ts';
import { type Direction, gainToward, unitVector } from '../../../solver/post/pattern.ts';
import type { Pattern } from '../../../solver/results/run.ts';

/** dB from the top of the scale to the centre. */
export const patternRange = 30;

/** From 0 at the centre to 1 at the top of the scale. */
export const levelOf = (pattern: Pattern, direction: Direction, top: number): number =>
  Math.max(0, 1 - (top - 10 * Math.log10(gainToward(pattern, direction))) / patternRange);

/** Rings from θ = 0 to 180°, each from φ = 0 to 360°. */
export const ringsOf = (pattern: Pattern, top: number, rows: number): Vec3[][] =>
  Array.from({ length: rows + 1 }, (_, i) =>
    Array.from({ length: 2 * rows + 1 }, (_, j) => {
      const direction = { theta: (180 * i) / rows, phi: (180 * j) / rows };
      return times(unitVector(direction), levelOf(pattern, direction, top));
    }),
  );
