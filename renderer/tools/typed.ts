// Dimensions that are typed while drawing. One that names a parameter goes into the design as it was written.

import type { Dimension } from '../../solver/base/units.ts';
import { axisAlong } from '../../solver/geometry/affine.ts';
import {
  axes,
  distance,
  dot,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../solver/geometry/vector.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { inUnit, negated, pointInUnit, quantityFrom, readQuantity, sumOf, type Triple } from '../editing/quantity.ts';
import { resolved } from '../editing/resolved.ts';
import { unitAlong, type WorkPlane } from '../editing/work-plane.ts';
import { useProject } from '../state/project.ts';
import type { Constraint } from './snapping.ts';

export const currentScene = (): Scene => resolved(useProject.getState().design).scene;

/** Such a letter starts a typed value, where any other would be a shortcut. */
export const beginsParameter = (letter: string): boolean =>
  letter !== '' && [...currentScene().parameters.keys()].some((name) => name.startsWith(letter));

export interface Typed {
  value: number;
  written: Quantity;
}

type Answer<T> = { value: T } | { error: string };

export function readTyped(text: string, dimension: Dimension): Answer<Typed> {
  const scene = currentScene();
  const quantity = quantityFrom(text);
  const reading = readQuantity(quantity, dimension, scene);
  if (reading.value === undefined) return reading;
  const { value } = reading;
  const isParametric = readQuantity(quantity, dimension, { unit: scene.unit, parameters: new Map() }).error;
  return {
    value: { value, written: isParametric ? quantity : dimension === 'length' ? inUnit(value, scene.unit) : value },
  };
}

const writtenPoints = new WeakMap<Vec3, Triple>();
const writtenLengths = new WeakMap<Vec3, Quantity>();

/** A point as the design is to hold it. */
export const asWritten = (point: Vec3): Triple => [
  ...(writtenPoints.get(point) ?? pointInUnit(point, currentScene().unit)),
];

/** A diagonal across the grid is no round number, and nobody means its last digits. */
export const lengthBetween = (from: Vec3, to: Vec3): Quantity =>
  writtenLengths.get(to) ?? Number(inUnit(distance(from, to), currentScene().unit).toPrecision(6));

const writtenSteps = new WeakMap<Vec3, Triple>();

/** The displacement to a point from the one before it. */
export const stepBetween = (from: Vec3, to: Vec3): Triple =>
  writtenSteps.get(to) ??
  perAxis((axis) => sumOf(inUnit(to[axis], currentScene().unit), -inUnit(from[axis], currentScene().unit)));

/** A clicked point shares the expressions of the point before, on the axes where it has not moved. */
export function following(from: Vec3, clicked: Vec3): Vec3 {
  const point: Vec3 = [...clicked];
  const [before, own] = [asWritten(from), asWritten(clicked)];
  writtenPoints.set(
    point,
    perAxis((axis) => (point[axis] === from[axis] ? before : own)[axis]),
  );
  return point;
}

function displaced(from: Vec3, moves: [direction: Vec3, by: Typed][]): Vec3 {
  const point = moves.reduce((sum, [direction, { value }]) => plus(sum, times(direction, value)), from);
  const step: Triple = [0, 0, 0];
  for (const [direction, { written }] of moves) {
    const axis = axisAlong(direction);
    if (axis === undefined) return point;
    step[axis] = direction[axis] > 0 ? written : negated(written);
  }
  const start = asWritten(from);
  writtenSteps.set(point, step);
  writtenPoints.set(
    point,
    perAxis((axis) => sumOf(start[axis], step[axis])),
  );
  return point;
}

/** `x, y, z`; `@dx, dy, dz` from the point before; two lengths in the work plane; or one toward the pointer. */
export function readPoint(text: string, { from, keep }: Constraint, plane: WorkPlane, toward?: Vec3): Answer<Vec3> {
  const values: Typed[] = [];
  for (const part of text.replace(/^@/, '').split(/,(?![^(]*\))/)) {
    const answer = readTyped(part, 'length');
    if ('error' in answer) return answer;
    values.push(answer.value);
  }
  const aimed = from && toward && distance(from, toward) > 0 ? normalized(minus(toward, from)) : undefined;
  if (values.length === 3) {
    const start: Vec3 = from && text.startsWith('@') ? from : [0, 0, 0];
    const point = displaced(
      start,
      axes.map((axis) => [unitAlong(axis), values[axis]]),
    );
    if (start !== from) writtenSteps.delete(point);
    return { value: point };
  }
  if (values.length === 2) {
    const sideOf = (way: Vec3) => (keep === 'inPlane' && aimed && dot(aimed, way) < 0 ? times(way, -1) : way);
    return {
      value: displaced(
        from ?? plane.origin,
        values.map((value, i) => [sideOf(plane.basis[i]), value]),
      ),
    };
  }
  if (values.length !== 1 || !from) return { error: 'Type three coordinates, such as 0, 0, 10.' };
  const usual = typeof keep === 'object' ? keep : keep === 'inPlane' ? plane.basis[0] : unitAlong(2);
  const point = displaced(from, [[aimed ?? usual, values[0]]]);
  if (values[0].value > 0) writtenLengths.set(point, values[0].written);
  return { value: point };
}
