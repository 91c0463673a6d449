// Moving, turning and scaling. Expressions are added to, never replaced, so a design stays parametric.

import { splitPath } from '../../solver/base/diagnostic.ts';
import {
  type Affine,
  composed,
  determinant,
  identity,
  inverse,
  mapPoint,
  mapVector,
  tidied,
  translation,
} from '../../solver/geometry/affine.ts';
import { axes, axisNames, norm, normalized, perAxis, times, type Vec3 } from '../../solver/geometry/vector.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import type { Design, DesignObject, DesignTransform, Quantity } from '../../solver/model/design/schema.ts';
import { FieldReader } from '../../solver/model/fields/field-reader.ts';
import { ObjectFields } from '../../solver/model/fields/object-fields.ts';
import { readTransforms } from '../../solver/model/resolve/placement.ts';
import { carryAlong, snapshotOf } from './carry.ts';
import { lineageOf, outermost } from './item-paths.ts';
import { pointInUnit, rounded, sumOf, type Triple } from './quantity.ts';
import { valueAt } from './schema-fields.ts';

export const objectAt = (design: Design, path: string) => valueAt(design, splitPath(path)) as DesignObject;
export const isObjectPath = (path: string): boolean => path.startsWith('objects[');

/** The transforms that the objects of a lineage apply, in the order in which they act. */
export const transformsAlong = (design: Design, lineage: readonly string[]): DesignTransform[] =>
  lineage.toReversed().flatMap((path) => objectAt(design, path).transforms ?? []);

/** From the coordinates in which an item's fields are written to the world's. `outer` leaves out its own transforms. */
export function placementOf(design: Design, path: string, part: 'whole' | 'outer' = 'whole'): Affine {
  if (!isObjectPath(path)) return identity;
  const transforms = transformsAlong(design, lineageOf(path).slice(0, part === 'outer' ? -1 : undefined));
  if (transforms.length === 0) return identity;
  const reader = new FieldReader(resolveParameters(design).scope);
  const fields = new ObjectFields(objectAt(design, path), path, reader);
  return reader.whole(() => readTransforms(transforms, fields)) ?? identity;
}

const positionKeys = ['center', 'from', 'to', 'min', 'max', 'position'];

/** The points that place an item, each with its keys in the item. */
export function pointsOf(item: object): { keys: (string | number)[]; point: Triple }[] {
  const fields = item as Record<string, Triple> & { points?: Triple[]; control?: object };
  return [
    ...(fields.points ?? []).map((point, i) => ({ keys: ['points', i], point })),
    ...positionKeys.filter((key) => Array.isArray(fields[key])).map((key) => ({ keys: [key], point: fields[key] })),
    ...(fields.control ? pointsOf(fields.control) : []).map(({ keys, point }) => ({
      keys: ['control', ...keys],
      point,
    })),
  ];
}

export function shiftPoint(point: Triple, by: readonly Quantity[]): void {
  for (const axis of axes) point[axis] = sumOf(point[axis], by[axis]);
}

/** The selected items that have a place of their own. Those on a wire go where the wire goes. */
export function movableAmong(design: Design, paths: readonly string[]): string[] {
  return outermost(paths.filter((path) => path.endsWith(']'))).filter((path) => {
    const item = valueAt(design, splitPath(path)) as object | undefined;
    return item && (isObjectPath(path) || 'normal' in item || pointsOf(item).length > 0);
  });
}

/**
 * `written` is the same displacement as it was typed, which is kept where no parent turns it. Gives a remark on any
 * port or load that could not go along.
 */
export function moveItems(design: Design, paths: readonly string[], by: Vec3, written?: Triple): string | undefined {
  if (norm(by) === 0) return undefined;
  const before = snapshotOf(design);
  for (const path of movableAmong(design, paths)) {
    // What lies between conductors is carried, below.
    if (/^(ports|loads|devices)\[/.test(path) && paths.some(isObjectPath)) continue;
    const outer = placementOf(design, path, 'outer');
    const local = pointInUnit(tidied(mapVector(inverse(outer), by)), design.unit ?? 'm');
    const step: Triple = written && outer === identity ? [...written] : local;
    const item = objectAt(design, path);
    const points = pointsOf(item);
    if (isObjectPath(path) && (item.transforms?.length || 'children' in item || points.length === 0)) {
      const last = item.transforms?.at(-1);
      if (last?.type === 'translate') shiftPoint(last.by, step);
      else item.transforms = [...(item.transforms ?? []), { type: 'translate', by: step }];
      continue;
    }
    for (const { point } of points) shiftPoint(point, step);
    const plane = item as { at?: Quantity; normal?: unknown };
    const normal = (axisNames as readonly unknown[]).indexOf(plane.normal);
    if (plane.at !== undefined && normal >= 0) plane.at = sumOf(plane.at, step[normal]);
  }
  return paths.some(isObjectPath) ? carryAlong(design, before, paths, { map: translation(by), written }) : undefined;
}

/** What has taken an object from where it was to where it is. */
export const displacementOf = (design: Design, before: Design, path: string): Affine =>
  composed(inverse(placementOf(before, path)), placementOf(design, path));

/** In the world's coordinates and in metres. */
export type Turn =
  | { type: 'rotate'; centre: Vec3; axis: Vec3; angle: Quantity }
  | { type: 'scale'; centre: Vec3; factor: Quantity | Triple }
  | { type: 'mirror'; centre: Vec3; normal: Vec3 };

export const writtenDirection = (vector: Vec3): Triple => perAxis((axis) => rounded(tidied(normalized(vector))[axis]));

function inFrameOf(turn: Turn, outer: Affine, design: Design): DesignTransform {
  const inward = inverse(outer);
  const center = pointInUnit(mapPoint(inward, turn.centre), design.unit ?? 'm');
  if (turn.type === 'mirror')
    return { type: 'mirror', normal: writtenDirection(mapVector(inward, turn.normal)), center };
  if (turn.type === 'rotate') {
    // A mirror reverses the sense of a turn.
    const axis = writtenDirection(times(mapVector(inward, turn.axis), Math.sign(determinant(outer))));
    return { type: 'rotate', axis, angle: turn.angle, center };
  }
  const { factor } = turn;
  const nearest = (way: Vec3) => axes.reduce((a, b) => (Math.abs(way[b]) > Math.abs(way[a]) ? b : a));
  return {
    type: 'scale',
    factor: Array.isArray(factor) ? perAxis((a) => factor[nearest(outer.basis[a])]) : factor,
    center,
  };
}

/** Adds a transform to each selected object. A second turn about the same line joins the first. Gives a remark as a move does. */
export function turnObjects(design: Design, paths: readonly string[], turn: Turn): string | undefined {
  const [before, objects] = [snapshotOf(design), outermost(paths.filter(isObjectPath))];
  for (const path of objects) {
    const object = objectAt(design, path);
    const added = inFrameOf(turn, placementOf(design, path, 'outer'), design);
    const last = object.transforms?.at(-1);
    const lineOf = (about: { axis: Triple; center?: Triple }) => String([about.axis, about.center]);
    if (last?.type === 'rotate' && added.type === 'rotate' && lineOf(last) === lineOf(added)) {
      last.angle = sumOf(last.angle, added.angle);
    } else object.transforms = [...(object.transforms ?? []), added];
  }
  return objects.length > 0
    ? carryAlong(design, before, paths, { map: displacementOf(design, before, objects[0]) })
    : undefined;
}
