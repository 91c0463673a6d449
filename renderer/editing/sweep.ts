// The solid that a sheet becomes when it is extruded or revolved. Its expressions are carried into it.
import { acrossOf, cosSin, frameAt } from '../../solver/geometry/affine.ts';
import { acrossAxes, axes, norm, normalized, perAxis, plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Scope } from '../../solver/model/design/expression.ts';
import type { DesignObject, Quantity } from '../../solver/model/design/schema.ts';
import { freshName } from './items.ts';
import { readQuantity, rounded, sumOf, type Triple } from './quantity.ts';

export type Sweep =
  { type: 'extrude'; along: Triple } | { type: 'revolve'; center: Triple; axis: Triple; angle?: Quantity };

export type Sweepable = Extract<DesignObject, { type: 'polygon' | 'rectangle' | 'disc' | 'box' }>;
type Framed = { normal?: Triple; xAxis?: Triple };

/** Their polygon has 99.7 % of the circle's area. */
const sidesOfDisc = 48;

export const valuesOf = (triple: Triple, dimension: 'length' | 'number', scope: Scope): Vec3 =>
  perAxis((axis) => readQuantity(triple[axis], dimension, scope).value ?? 0);

function basisOf({ normal = [0, 0, 1], xAxis }: Framed, scope: Scope) {
  const direction = (triple: Triple) => normalized(valuesOf(triple, 'number', scope));
  return frameAt([0, 0, 0], direction(normal), xAxis && direction(xAxis)).basis;
}

function multiple(factor: number, quantity: Quantity): Quantity {
  if (Math.abs(factor) < 1e-12) return 0;
  if (typeof quantity === 'number') return rounded(factor * quantity);
  return `${rounded(factor)}*${/^\w+$/.test(quantity) ? quantity : `(${quantity})`}`;
}

const stepped = (point: Triple, way: Vec3, length: Quantity): Triple =>
  perAxis((axis) => sumOf(point[axis], multiple(way[axis], length)));

const quadrants = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** Undefined for a box that has a thickness. A ring gives its outer edge. */
export function outlineOf(sheet: Sweepable, scope: Scope): Triple[] | undefined {
  if (sheet.type === 'polygon') return sheet.points;
  if (sheet.type === 'box') {
    const [low, high] = [sheet.min, sheet.max].map((corner) => valuesOf(corner, 'length', scope));
    const flat = axes.find((axis) => low[axis] === high[axis]);
    if (flat === undefined) return undefined;
    const [u] = acrossAxes(flat);
    return quadrants.map(([p, q]) => perAxis((axis) => ((axis === u ? p : q) < 0 ? sheet.min : sheet.max)[axis]));
  }
  const [u, v] = basisOf(sheet, scope);
  if (sheet.type === 'rectangle') {
    const { center, width, height } = sheet;
    return quadrants.map(([p, q]) => stepped(stepped(center, times(u, p / 2), width), times(v, q / 2), height));
  }
  return Array.from({ length: sidesOfDisc }, (_, i) => {
    const [cos, sin] = cosSin((360 * i) / sidesOfDisc);
    return stepped(sheet.center, plus(times(u, cos), times(v, sin)), sheet.radius);
  });
}

export const isSweepable = (object: DesignObject, scope: Scope): object is Sweepable =>
  ['polygon', 'rectangle', 'disc', 'box'].includes(object.type) && outlineOf(object as Sweepable, scope) !== undefined;

function solidFrom(sheet: Sweepable, sweep: Sweep, scope: Scope): DesignObject {
  const { name, material } = sheet;
  if (sheet.type === 'disc' && sweep.type === 'extrude') {
    const { center, radius } = sheet;
    const along = valuesOf(sweep.along, 'length', scope);
    if (norm(acrossOf(along, basisOf(sheet, scope)[2])) <= 1e-6 * norm(along)) {
      const to = perAxis((axis) => sumOf(center[axis], sweep.along[axis]));
      return { type: 'cylinder', name, material, from: [...center], to, radius };
    }
  }
  return Object.assign({ type: sweep.type, name, material, points: outlineOf(sheet, scope) ?? [] }, sweep);
}

/** A ring becomes one solid less another, whose names are not among `taken`. */
export function swept(sheet: Sweepable, sweep: Sweep, scope: Scope, taken: readonly string[]): DesignObject {
  const { name, material, transforms } = sheet;
  const placed = transforms && { transforms };
  if (sheet.type !== 'disc' || !sheet.innerRadius || !readQuantity(sheet.innerRadius, 'length', scope).value) {
    return { ...solidFrom(sheet, sweep, scope), ...placed };
  }
  const children = Object.entries({ outside: sheet.radius, bore: sheet.innerRadius }).map(([stem, radius]) =>
    solidFrom({ ...sheet, name: freshName(stem, taken), radius }, structuredClone(sweep), scope),
  );
  return { type: 'subtract', name, material, children, ...placed };
}
