// The steps that drawing tools share.
import { axisAlong } from '../../solver/geometry/affine.ts';
import { distance, dot, minus, perAxis, plus, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';
import { addItem, type NewItem } from '../editing/items.ts';
import { writtenDirection } from '../editing/move.ts';
import { edit } from '../state/project.ts';
import { awayFrom, currentPlane, type PointOptions, pickPoint, showLength, strokeThrough, tryOut } from './picks.ts';
import { asWritten, lengthBetween } from './typed.ts';

export type NewObject = NewItem<'objects'>;

export const material = 'pec';

export function addObject(object: NewObject, stem: string = object.type): void {
  edit(`Draw ${stem}`, (design) => [addItem(design, 'objects', stem, object)]);
}

/** Shows the object that a value would make, and objects where that has an error. */
export const trying = <T>(make: (value: T) => NewObject) => ({
  preview: (value: T) => tryOut(make(value)).shapes,
  objection: (value: T) => tryOut(make(value)).objection,
});

/** The `normal` of an object in the work plane. The usual one is left out. */
export function inWorkPlane() {
  const normal = currentPlane().basis[2];
  return axisAlong(normal) === 2 ? {} : { normal: writtenDirection(normal) };
}

export async function pickRadius(from: Vec3, make: (radius: Quantity) => NewObject, name = 'radius') {
  const rim = await pickPoint(`Click to set the ${name}`, {
    from,
    keep: 'inPlane',
    typedForm: name,
    readout: (point) => `Radius ${showLength(distance(from, point))}`,
    ...trying((point: Vec3) => make(lengthBetween(from, point))),
  });
  return { radius: lengthBetween(from, rim), rim };
}

export function pickHeight(from: Vec3, options: PointOptions, keep = currentPlane().basis[2]): Promise<Vec3> {
  return pickPoint('Click to set the height', {
    from,
    keep,
    typedForm: 'height',
    objection: awayFrom(from),
    ...options,
  });
}

/** The rectangle's corners in the work plane, beginning at `from`. */
export function rectangleThrough(from: Vec3, to: Vec3): Vec3[] {
  const [u, v] = currentPlane().basis;
  const corner = (way: Vec3) => plus(from, times(way, dot(minus(to, from), way)));
  return [from, corner(u), to, corner(v)];
}

export async function pickRectangle(): Promise<[Vec3, Vec3]> {
  const from = await pickPoint('Click a corner');
  const sides = (point: Vec3) => currentPlane().basis.map((way) => Math.abs(dot(minus(point, from), way)));
  const to = await pickPoint('Click the opposite corner', {
    from,
    keep: 'inPlane',
    typedForm: 'width, height',
    preview: (point) => [strokeThrough([...rectangleThrough(from, point), from])],
    readout: (point) => sides(point).slice(0, 2).map(showLength).join(' × '),
    objection: (point) =>
      sides(point).filter((side) => side > 1e-9 * distance(from, point)).length < 2
        ? 'That has no area. Pick another corner.'
        : undefined,
  });
  return [from, to];
}

/** The box around some points, with each coordinate as it was written. */
export function cornersAround(points: readonly Vec3[]) {
  const extreme = (sign: number) =>
    perAxis((axis) => asWritten(points.reduce((best, p) => (sign * p[axis] > sign * best[axis] ? p : best)))[axis]);
  return { min: extreme(-1), max: extreme(1) };
}

/** Adds clicked points to a list until it closes or its last point is clicked again. Gives whether it closed. */
export async function pickPath(points: Vec3[], keep?: 'inPlane'): Promise<boolean> {
  const [first] = points;
  for (;;) {
    const from = points[points.length - 1];
    const isSecond = points.length === 1;
    const point = await pickPoint(
      isSecond ? 'Click the next point; X, Y or Z locks an axis' : 'Click to go on, or Enter to finish',
      {
        from,
        keep,
        landmarks: [
          { point: from, label: 'Finish' },
          { point: first, label: 'Close' },
        ].slice(0, points.length - 1),
        preview: (next) => [strokeThrough([...points, next, ...(keep ? [first] : [])])],
        objection: isSecond ? awayFrom(from) : undefined,
      },
    );
    if (distance(point, from) === 0) return false;
    if (distance(point, first) === 0) return points.length > 2;
    points.push(point);
  }
}
