// Ports, loads and devices that are placed by their corners, and how a map of space rewrites them.

import { type Affine, axisAlong, tidied } from '../../solver/geometry/affine.ts';
import type { Bounds } from '../../solver/geometry/bounds.ts';
import { type Axis, axes, axisNames, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Scope } from '../../solver/model/design/expression.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';
import type { directions } from '../../solver/model/design/schema-fields.ts';
import { inUnit, productOf, readQuantity, rounded, sumOf, type Triple } from './quantity.ts';

export interface Gap {
  min: Triple;
  max: Triple;
  direction: (typeof directions)[number];
  /** Of a controlled source. */
  control?: Gap;
}

/** A map of the world, in metres. `written` is its displacement as it was typed, where it is no more than that. */
export interface Motion {
  map: Affine;
  written?: Triple;
}

export const axisOf = ({ direction }: Gap) => axisNames.indexOf(direction[1] as 'x') as Axis;

/** A coordinate with an error is NaN. */
export const readPoint = (point: Triple, scope: Scope): Vec3 =>
  perAxis((axis) => readQuantity(point[axis], 'length', scope).value ?? Number.NaN);

export const boundsOfGap = (gap: Gap, scope: Scope): Bounds => ({
  min: readPoint(gap.min, scope),
  max: readPoint(gap.max, scope),
});

/** Its corners and direction after a motion, with their expressions kept. Undefined where it would lie aslant. */
export function movedGap(gap: Gap, { map, written }: Motion, scope: Scope): Gap | undefined {
  const { min, max } = boundsOfGap(gap, scope);
  const basis = map.basis.map(tidied);
  const spanned = axes.filter((axis) => min[axis] !== max[axis]);
  const along = axisAlong(basis[axisOf(gap)]);
  const control = gap.control && movedGap(gap.control, { map, written }, scope);
  const isSquare = spanned.every((axis) => axisAlong(basis[axis]) !== undefined);
  if (along === undefined || !isSquare || (gap.control && !control)) return undefined;
  // What rounding leaves of a turn about the origin.
  const noise = 1e-12 * Math.max(...[...min, ...max, ...map.origin].map(Math.abs));
  const shift = written ?? perAxis((a) => (Math.abs(map.origin[a]) > noise ? inUnit(map.origin[a], scope.unit) : 0));
  const corner = (isUpper: boolean) =>
    perAxis((to): Quantity => {
      const terms = axes.map((from) => {
        const factor = rounded(basis[from][to]);
        const takesMax = spanned.includes(from) && factor > 0 === isUpper;
        return productOf(factor, (takesMax ? gap.max : gap.min)[from]);
      });
      return [...terms, shift[to]].reduce(sumOf);
    });
  const isForward = (gap.direction[0] === '+') === basis[axisOf(gap)][along] > 0;
  const direction = `${isForward ? '+' : '-'}${axisNames[along]}` as const;
  return { min: corner(false), max: corner(true), direction, ...(control && { control }) };
}
