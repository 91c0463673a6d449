// Extrude and revolve. They sweep the selected sheet, or an outline that is drawn first.

import { splitPath } from '../../solver/base/diagnostic.ts';
import { type Affine, identity, inverse, mapPoint, mapVector, tidied } from '../../solver/geometry/affine.ts';
import { areaVector } from '../../solver/geometry/outline.ts';
import { minus, normalized, type Vec3 } from '../../solver/geometry/vector.ts';
import { lineageOf } from '../editing/item-paths.ts';
import { namesIn, setAt } from '../editing/items.ts';
import { isObjectPath, objectAt, placementOf, transformsAlong, writtenDirection } from '../editing/move.ts';
import { pointInUnit } from '../editing/quantity.ts';
import { isSweepable, outlineOf, type Sweep, swept, valuesOf } from '../editing/sweep.ts';
import { edit, useProject } from '../state/project.ts';
import { pickOutline } from './draw-solids.ts';
import { addObject, material, type NewObject, pickHeight, trying } from './drawing.ts';
import { awayFrom, pickNumber, pickPoint, strokeThrough } from './picks.ts';
import { asWritten, currentScene, stepBetween, type Typed } from './typed.ts';

interface Outline {
  corners: Vec3[];
  /** From the world to the coordinates that the outline is written in, if they differ. */
  inward?: Affine;
  sweptBy(sweep: Sweep): NewObject;
  finish(sweep: Sweep): void;
}

function selectedOutline(): Outline | undefined {
  const { design, selection } = useProject.getState();
  const [path = '', another] = selection;
  const scene = currentScene();
  const sheet = isObjectPath(path) && !another ? objectAt(design, path) : undefined;
  if (!sheet || !isSweepable(sheet, scene)) return undefined;
  const placement = placementOf(design, path);
  const solid = (sweep: Sweep) => swept(sheet, sweep, scene, namesIn(design, 'objects'));
  return {
    corners: (outlineOf(sheet, scene) ?? []).map((point) => mapPoint(placement, valuesOf(point, 'length', scene))),
    inward: placement === identity ? undefined : inverse(placement),
    sweptBy: (sweep) => ({ ...solid(sweep), transforms: transformsAlong(design, lineageOf(path)) }),
    finish: (sweep) =>
      edit(`${sweep.type === 'extrude' ? 'Extrude' : 'Revolve'} ${sheet.name}`, (draft) =>
        setAt(draft, splitPath(path), solid(sweep)),
      ),
  };
}

async function drawnOutline(): Promise<Outline | undefined> {
  const corners = await pickOutline();
  if (!corners) return undefined;
  const sweptBy = (sweep: Sweep): NewObject => ({ material, points: corners.map(asWritten), ...sweep });
  return { corners, sweptBy, finish: (sweep) => addObject(sweptBy(sweep)) };
}

export async function extrude(): Promise<void> {
  const outline = selectedOutline() ?? (await drawnOutline());
  if (!outline) return;
  const { corners, inward } = outline;
  const from = corners[corners.length - 1];
  const normal = tidied(normalized(areaVector(corners)));
  const upward = normal.reduce((sum, part) => sum + part) < 0 ? minus([0, 0, 0], normal) : normal;
  const sweepTo = (top: Vec3): Sweep => ({
    type: 'extrude',
    along: inward
      ? pointInUnit(tidied(mapVector(inward, minus(top, from))), currentScene().unit)
      : stepBetween(from, top),
  });
  outline.finish(
    sweepTo(
      await pickHeight(
        from,
        trying((top: Vec3) => outline.sweptBy(sweepTo(top))),
        upward,
      ),
    ),
  );
}

export async function revolve(): Promise<void> {
  const outline = selectedOutline() ?? (await drawnOutline());
  if (!outline) return;
  const { corners, inward } = outline;
  const landmarks = corners.map((point) => ({ point, label: 'Corner' }));
  const rim = strokeThrough([...corners, corners[0]]);
  const from = await pickPoint('Click a point on the axis', { landmarks, preview: () => [rim] });
  const about = (to: Vec3, angle?: Typed): Sweep => ({
    type: 'revolve',
    center: asWritten(inward ? mapPoint(inward, from) : from),
    axis: writtenDirection(mapVector(inward ?? identity, minus(to, from))),
    ...(angle && angle.written !== 360 && { angle: angle.written }),
  });
  const whole = trying((to: Vec3) => outline.sweptBy(about(to)));
  const to = await pickPoint('Click a second point on the axis', {
    from,
    landmarks,
    preview: (point) => [rim, ...(awayFrom(from)(point) ? [] : whole.preview(point))],
    objection: (point) => awayFrom(from)(point) ?? whole.objection(point),
  });
  const partly = trying((angle: Typed) => outline.sweptBy(about(to, angle)));
  outline.finish(about(to, await pickNumber('Type the angle', { dimension: 'angle', offered: '360', ...partly })));
}
