// Tools that act on the selection: move, rotate, scale, mirror and the arrays.

import { limits } from '../../solver/base/limits.ts';
import {
  type Affine,
  identity,
  inverse,
  mapPoint,
  mapVector,
  mirroring,
  rotation,
  scaling,
  tidied,
  translation,
} from '../../solver/geometry/affine.ts';
import { centreOf } from '../../solver/geometry/bounds.ts';
import { type Axis, axisNames, minus, normalized, perAxis, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Form } from '../../solver/model/scene/scene.ts';
import { transformed } from '../../solver/model/shapes/transform.ts';
import { objectsAmong, wrapObjects } from '../editing/arrange.ts';
import { equipCopies } from '../editing/array-riders.ts';
import { clippingOf, paste } from '../editing/clipping.ts';
import type { Motion } from '../editing/gaps.ts';
import { moveItems, placementOf, turnObjects, writtenDirection } from '../editing/move.ts';
import { pointInUnit, productOf } from '../editing/quantity.ts';
import { boundsOfObjects, objectsAt } from '../editing/shapes.ts';
import { unitAlong } from '../editing/work-plane.ts';
import { edit, useProject } from '../state/project.ts';
import { remark } from '../state/workspace.ts';
import { awayFrom, currentPlane, pickNumber, pickPoint } from './picks.ts';
import { asWritten, currentScene, stepBetween, type Typed } from './typed.ts';

const selection = () => useProject.getState().selection;
const selectedObjects = () => objectsAt(currentScene(), new Set(selection()));

function selectionCentre(): Vec3 {
  const bounds = boundsOfObjects(selectedObjects());
  return bounds ? centreOf(bounds) : [0, 0, 0];
}

/** More than so many shapes would hold up the pointer. */
const maxPreviewed = 500;

/** An import is shown by its bounds, which cost nothing to move. */
function ghosts(maps: Affine[]): Form[] {
  const objects = selectedObjects().slice(0, maxPreviewed);
  return maps.slice(0, Math.ceil(maxPreviewed / Math.max(1, objects.length))).flatMap((map) =>
    objects.map((object) => {
      const bounds = object.type === 'mesh' ? boundsOfObjects([object]) : undefined;
      return transformed(bounds ? { ...object, type: 'box', ...bounds } : object, map);
    }),
  );
}

export async function moveBetweenPoints(): Promise<void> {
  const from = await pickPoint('Click the point to move from');
  const to = await pickPoint('Click the point to move to', {
    from,
    preview: (point) => ghosts([translation(minus(point, from))]),
  });
  edit('Move', (design) => remark(moveItems(design, selection(), minus(to, from), stepBetween(from, to))));
}

export async function moveAlong(axis: Axis): Promise<void> {
  const by = ({ value }: Typed) => times(unitAlong(axis), value);
  const typed = await pickNumber(`Type the distance along ${axisNames[axis]}`, {
    dimension: 'length',
    offered: '0',
    preview: (distance) => ghosts([translation(by(distance))]),
  });
  const written = perAxis((a) => (a === axis ? typed.written : 0));
  edit('Move', (design) => remark(moveItems(design, selection(), by(typed), written)));
}

export async function rotateAbout(axis: Vec3, centre: Vec3): Promise<void> {
  const { written: angle } = await pickNumber('Type the angle, anticlockwise', {
    dimension: 'angle',
    offered: '90',
    preview: ({ value }) => ghosts([rotation(axis, value, centre)]),
  });
  edit('Rotate', (design) => remark(turnObjects(design, selection(), { type: 'rotate', centre, axis, angle })));
}

export async function rotateAboutPoint(): Promise<void> {
  const centre = await pickPoint('Click the centre. The turn is in the work plane');
  await rotateAbout(currentPlane().basis[2], centre);
}

/** Along one axis, or with none, along all. */
export async function scaleAbout(axis?: Axis, centre = selectionCentre()): Promise<void> {
  const factors = <T>(factor: T) => perAxis((a) => ((axis ?? a) === a ? factor : 1));
  const { written } = await pickNumber('Type the factor', {
    dimension: 'number',
    offered: '2',
    preview: ({ value }) => (value > 0 ? ghosts([scaling(factors(value), centre)]) : []),
    objection: ({ value }) => (value > 0 ? undefined : 'Type a factor greater than zero.'),
  });
  const factor = axis === undefined ? written : factors(written);
  edit('Scale', (design) => remark(turnObjects(design, selection(), { type: 'scale', centre, factor })));
}

export async function mirror(keepsOriginal: boolean): Promise<void> {
  const centre = await pickPoint('Click a point on the mirror');
  const normalTo = (point: Vec3) => tidied(normalized(minus(point, centre)));
  const toward = await pickPoint('Click straight out from the mirror', {
    from: centre,
    keep: 'anyAxis',
    typedForm: '@1, 0, 0',
    preview: (point) => (awayFrom(centre)(point) ? [] : ghosts([mirroring(normalTo(point), centre)])),
    objection: awayFrom(centre),
  });
  const clipping = clippingOf(useProject.getState().design, objectsAmong(selection()));
  edit('Mirror', (design) => {
    const paths = keepsOriginal ? paste(design, clipping) : [...selection()];
    remark(turnObjects(design, paths, { type: 'mirror', centre, normal: normalTo(toward) }));
    return paths;
  });
}

function pickCount(offered: number, mapTo: (i: number, count: number) => Affine): Promise<Typed> {
  const copies = (count: number) =>
    Array.from({ length: Math.min(maxPreviewed, count - 1) }, (_, i) => mapTo(i + 1, count));
  return pickNumber('Type how many, the original included', {
    dimension: 'number',
    offered: String(offered),
    preview: ({ value }) => ghosts(copies(value)),
    objection: ({ value }) => (Number.isInteger(value) && value > 0 ? undefined : 'Type a whole number, such as 4.'),
  });
}

/** An array's fields are written in the coordinates of the parent that it is in. */
function intoArraySite(): Affine | undefined {
  const outer = placementOf(useProject.getState().design, objectsAmong(selection())[0], 'outer');
  return outer === identity ? undefined : inverse(outer);
}

/** `motionTo` gives the way from the original to a copy. */
function makeArray(
  label: string,
  shell: Parameters<typeof wrapObjects>[3],
  count: number,
  motionTo: (i: number) => Motion,
) {
  const [paths, before] = [objectsAmong(selection()), useProject.getState().design];
  const motions = Array.from({ length: Math.min(count, limits.geometry.copies) - 1 }, (_, i) => motionTo(i + 1));
  edit(label, (design) => {
    remark(equipCopies(design, before, paths, motions));
    return [wrapObjects(design, paths, 'array', shell)];
  });
}

export async function linearArray(): Promise<void> {
  const from = await pickPoint('Click a point on the original');
  const to = await pickPoint('Click the same point on the next copy', {
    from,
    preview: (point) => ghosts([translation(minus(point, from))]),
    objection: awayFrom(from),
  });
  const mapTo = (i: number) => translation(times(minus(to, from), i));
  const { written: count, value } = await pickCount(3, mapTo);
  const inward = intoArraySite();
  const step = inward
    ? pointInUnit(tidied(mapVector(inward, minus(to, from))), currentScene().unit)
    : stepBetween(from, to);
  makeArray('Linear array', { type: 'linearArray', count, step }, value, (i) => ({
    map: mapTo(i),
    written: inward ? undefined : perAxis((axis) => productOf(i, step[axis])),
  }));
}

export async function polarArray(): Promise<void> {
  const centre = await pickPoint('Click the centre. The copies go round in the work plane');
  const normal = currentPlane().basis[2];
  const mapTo = (i: number, all: number) => rotation(normal, (360 * i) / all, centre);
  const { written: count, value } = await pickCount(4, mapTo);
  const inward = intoArraySite();
  const [axis, center] = [
    writtenDirection(mapVector(inward ?? identity, normal)),
    asWritten(inward ? mapPoint(inward, centre) : centre),
  ];
  makeArray('Polar array', { type: 'polarArray', count, axis, center }, value, (i) => ({ map: mapTo(i, value) }));
}
