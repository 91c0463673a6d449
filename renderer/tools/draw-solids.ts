import { axisAlong } from '../../solver/geometry/affine.ts';
import { axes, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';
import { negated } from '../editing/quantity.ts';
import { notify } from '../state/workspace.ts';
import {
  addObject,
  cornersAround,
  inWorkPlane,
  material,
  type NewObject,
  pickHeight,
  pickPath,
  pickRadius,
  pickRectangle,
  rectangleThrough,
  trying,
} from './drawing.ts';
import { currentPlane, pickPoint, showLength, tryOut } from './picks.ts';
import { isCancellation } from './session.ts';
import { asWritten, stepBetween } from './typed.ts';

const isUpright = () => axisAlong(currentPlane().basis[2]) !== undefined;

export async function drawRectangle(): Promise<void> {
  const corners = await pickRectangle();
  if (isUpright()) addObject({ type: 'box', material, ...cornersAround(corners) }, 'sheet');
  else addObject({ type: 'polygon', material, points: rectangleThrough(...corners).map(asWritten) }, 'sheet');
}

export async function drawBox(): Promise<void> {
  const [first, from] = await pickRectangle();
  if (axes.every((axis) => first[axis] !== from[axis]) && isUpright()) {
    return addObject({ type: 'box', material, ...cornersAround([first, from]) });
  }
  const box = (top: Vec3): NewObject =>
    isUpright()
      ? { type: 'box', material, ...cornersAround([first, from, top]) }
      : {
          type: 'extrude',
          material,
          points: rectangleThrough(first, from).map(asWritten),
          along: stepBetween(from, top),
        };
  addObject(box(await pickHeight(from, { preview: trying(box).preview })), 'box');
}

const discAt =
  (centre: Vec3) =>
  (radius: Quantity): NewObject => ({ type: 'disc', material, center: asWritten(centre), ...inWorkPlane(), radius });

export async function drawDisc(): Promise<void> {
  const centre = await pickPoint('Click the centre of the disc');
  addObject(discAt(centre)((await pickRadius(centre, discAt(centre))).radius));
}

/** Three points or more in the work plane. Enter finishes it, as closing it does. */
export async function pickOutline(): Promise<Vec3[] | undefined> {
  const points = [await pickPoint('Click the first corner of the outline')];
  await pickPath(points, 'inPlane').catch((error) => {
    if (!isCancellation(error, 'finish')) throw error;
  });
  const { objection } = tryOut({ type: 'polygon', material, points: points.map(asWritten) });
  if (objection) notify(`Nothing was drawn. ${objection}`);
  return objection ? undefined : points;
}

export async function drawPolygon(): Promise<void> {
  const points = await pickOutline();
  if (points) addObject({ type: 'polygon', material, points: points.map(asWritten) });
}

export async function drawSphere(): Promise<void> {
  const centre = await pickPoint('Click the centre');
  const sphere = (radius: Quantity): NewObject => ({ type: 'sphere', material, center: asWritten(centre), radius });
  addObject(sphere((await pickRadius(centre, sphere)).radius));
}

export async function drawEllipsoid(): Promise<void> {
  const centre = await pickPoint('Click the centre');
  const normal = currentPlane().basis[2];
  const upright = axisAlong(normal) ?? 2;
  const reach = (point: Vec3) => {
    const step = stepBetween(centre, point);
    return perAxis((axis) => (point[axis] < centre[axis] ? negated(step[axis]) : step[axis]));
  };
  const ellipsoid = (corner: Vec3, top?: Vec3): NewObject => {
    const height = top ? reach(top)[upright] : reach(corner)[(upright + 1) % 3];
    return {
      type: 'ellipsoid',
      material,
      center: asWritten(centre),
      radii: perAxis((axis) => (axis === upright ? height : reach(corner)[axis])),
    };
  };
  const corner = await pickPoint('Click a corner, to set two of its radii', {
    from: centre,
    keep: 'inPlane',
    typedForm: 'radius, radius',
    readout: (point) =>
      axes
        .filter((axis) => axis !== upright)
        .map((axis) => showLength(Math.abs(point[axis] - centre[axis])))
        .join(' × '),
    ...trying((point: Vec3) => ellipsoid(point)),
  });
  addObject(
    ellipsoid(
      corner,
      await pickHeight(
        centre,
        trying((top: Vec3) => ellipsoid(corner, top)),
      ),
    ),
  );
}

async function drawOnRoundBase(type: 'cylinder' | 'cone'): Promise<void> {
  const base = await pickPoint('Click the centre of the base');
  const { radius } = await pickRadius(base, discAt(base));
  const solid = (top: Vec3): NewObject => ({ type, material, from: asWritten(base), to: asWritten(top), radius });
  addObject(solid(await pickHeight(base, trying(solid))));
}

export const drawCylinder = () => drawOnRoundBase('cylinder');
export const drawCone = () => drawOnRoundBase('cone');
