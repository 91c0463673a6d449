// Turns the pointer's two coordinates into a point in space.
import { axisAlong } from '../../solver/geometry/affine.ts';
import { pointAlong } from '../../solver/geometry/polyline.ts';
import {
  type Axis,
  axes,
  axisNames,
  dot,
  minus,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../solver/geometry/vector.ts';
import type { Scene } from '../../solver/model/scene/scene.ts';
import { type Landmark, landmarksOf } from '../editing/landmarks.ts';
import { boundsOfShape } from '../editing/shapes.ts';
import {
  gridStep,
  nearestMark,
  nearestOnLine,
  onPlane,
  type Pixel,
  pixelDistance,
  project,
  rayThrough,
  reach,
  type View,
  type WireHit,
  wireUnder,
} from '../editing/view.ts';
import { axisPlanes, ontoPlane, planeThrough, unitAlong, type WorkPlane } from '../editing/work-plane.ts';
import { faceUnder } from '../view/faces.ts';

export interface Pointer {
  view: View;
  at: Pixel;
  scene: Scene;
  workPlane: WorkPlane;
  /** The axis that the user has locked to. */
  lock?: Axis;
}

export interface Constraint {
  /** The point before. Free points lie in the plane through it. */
  from?: Vec3;
  /** On the line through `from` along a unit vector, or whichever axis is nearest; or in the plane through `from`. */
  keep?: Vec3 | 'anyAxis' | 'inPlane';
  /** Points of the shape being drawn. */
  landmarks?: readonly Landmark[];
}

export interface Snap extends Landmark {
  /** The direction that the point was guided along. */
  guide?: Vec3;
}

const origin: Vec3 = [0, 0, 0];

export const longestAxis = (vector: Vec3): Axis =>
  axes.reduce((best, axis) => (Math.abs(vector[axis]) > Math.abs(vector[best]) ? axis : best));

/** The work plane, unless it is seen too nearly edge-on to point at. */
export const usablePlane = (view: View, workPlane: WorkPlane): WorkPlane =>
  Math.abs(dot(view.forward, workPlane.basis[2])) > 0.15 ? workPlane : axisPlanes[longestAxis(view.forward)];

export function toGrid({ view, scene }: Pick<Pointer, 'view' | 'scene'>, value: number): number {
  const step = gridStep(view, scene.unit);
  return Math.round(value / step) * step + 0;
}

/** The point of a line that is level with `other`. Along an axis it is exactly so. */
function levelWith(from: Vec3, direction: Vec3, other: Vec3): Vec3 {
  const along = axisAlong(direction);
  if (along !== undefined) return perAxis((axis) => (axis === along ? other : from)[axis]);
  return plus(from, times(direction, dot(minus(other, from), direction)));
}

/** Where a line along an axis passes the top or bottom of a solid, such as the ground plane under a patch. */
function levelsOn({ scene }: Pointer, from: Vec3, axis: Axis): Landmark[] {
  return scene.objects.flatMap((object) => {
    if (object.type === 'wire' || object.hidden) return [];
    const { min, max } = boundsOfShape(object);
    if (axes.some((other) => other !== axis && (from[other] < min[other] || from[other] > max[other]))) return [];
    return [min, max]
      .filter((corner) => corner[axis] !== from[axis])
      .map((corner) => ({ point: levelWith(from, unitAlong(axis), corner), label: `At ${object.name}` }));
  });
}

function alongLine(pointer: Pointer, from: Vec3, guide: Vec3): Snap & { gap: number; guide: Vec3 } {
  const { view, at } = pointer;
  const axis = axisAlong(guide);
  const label = axis === undefined ? 'Along the normal' : `Along ${axisNames[axis]}`;
  const isEndOn = Math.abs(dot(view.forward, guide)) > 0.99;
  const travel = isEndOn ? undefined : nearestOnLine(rayThrough(view, at), from, guide);
  if (travel === undefined) return { point: from, label, guide, gap: Number.POSITIVE_INFINITY };
  const exact = plus(from, times(guide, travel));
  const gap = pixelDistance(project(view, exact), at);
  if (axis === undefined) return { point: plus(from, times(guide, toGrid(pointer, travel))), label, guide, gap };
  const level = nearestMark(view, project(view, exact), levelsOn(pointer, from, axis));
  return {
    point: levelWith(
      from,
      guide,
      perAxis((a) => toGrid(pointer, exact[a])),
    ),
    label,
    ...level,
    guide,
    gap,
  };
}

const nearestAxis = (pointer: Pointer, from: Vec3) =>
  axes
    .map((axis) => alongLine(pointer, from, unitAlong(axis)))
    .reduce((best, snap) => (snap.gap < best.gap ? snap : best));

function gridPoint(pointer: Pointer, near: Vec3, through: Vec3, { basis: [u, v, normal] }: WorkPlane): Vec3 {
  const inPlane = plus(times(u, toGrid(pointer, dot(near, u))), times(v, toGrid(pointer, dot(near, v))));
  return ontoPlane(inPlane, through, normal);
}

function onGrid(pointer: Pointer, through?: Vec3): Snap {
  const plane = usablePlane(pointer.view, pointer.workPlane);
  const level = through ?? plane.origin;
  const hit = onPlane(rayThrough(pointer.view, pointer.at), level, plane.basis[2]) ?? level;
  return { point: gridPoint(pointer, hit, level, plane), label: 'Grid' };
}

/** On a face that is square to an axis, the grid's nearest point, if that is on the face too. */
function onFace(pointer: Pointer): Snap | undefined {
  const { view, at, scene } = pointer;
  const hit = faceUnder(view, at, scene);
  if (!hit) return undefined;
  const label = `On ${hit.solid.name}`;
  if (axisAlong(hit.normal) === undefined) return { point: hit.point, label };
  const point = gridPoint(pointer, hit.point, hit.point, planeThrough(hit.point, hit.normal));
  const there = faceUnder(view, project(view, point), { ...scene, objects: [hit.solid] });
  return { point: there && dot(minus(there.point, point), hit.normal) === 0 ? point : hit.point, label };
}

const sceneLandmarks = new WeakMap<Scene, Landmark[]>();

function landmarkUnder({ view, at, scene }: Pointer, own: readonly Landmark[] = []): Landmark | undefined {
  const known = sceneLandmarks.get(scene) ?? [
    ...scene.objects.filter(({ hidden }) => !hidden).flatMap(landmarksOf),
    { point: origin, label: 'Origin' },
  ];
  sceneLandmarks.set(scene, known);
  return nearestMark(view, at, own) ?? nearestMark(view, at, known);
}

/** In order of preference: a vertex or middle, an axis through the point before, a wire, a face, the grid. */
export function snapPoint(pointer: Pointer, { from, keep, landmarks }: Constraint = {}): Snap {
  const landmark = landmarkUnder(pointer, landmarks);
  if (from && keep === 'inPlane') {
    const normal = usablePlane(pointer.view, pointer.workPlane).basis[2];
    return landmark ? { ...landmark, point: ontoPlane(landmark.point, from, normal) } : onGrid(pointer, from);
  }
  const held = typeof keep === 'object' ? keep : pointer.lock === undefined ? undefined : unitAlong(pointer.lock);
  if (from && (held || keep === 'anyAxis')) {
    const snap = held ? alongLine(pointer, from, held) : nearestAxis(pointer, from);
    const point = landmark && levelWith(from, snap.guide, landmark.point);
    return point && dot(minus(point, from), snap.guide) !== 0 ? { ...snap, point } : snap;
  }
  if (landmark) return landmark;
  const guided = nearestAxis(pointer, from ?? origin);
  if (from && guided.gap < reach) return guided;
  const hit = wireUnder(pointer.view, pointer.at, pointer.scene);
  if (hit) return { point: hit.point, label: `On ${hit.wire.name}` };
  const face = onFace(pointer);
  if (face) return face;
  if (guided.gap < reach / 2)
    return { point: guided.point, label: `On the ${axisNames[longestAxis(guided.guide)]} axis` };
  return onGrid(pointer, from);
}

/** A place on a wire: its middle, a side's middle or an end where one is near, and otherwise a whole percentage of its length. */
export function snapToWire({ view, at, scene }: Pointer): (Pick<WireHit, 'wire' | 'fraction'> & Landmark) | undefined {
  const hit = wireUnder(view, at, scene);
  if (!hit) return undefined;
  const place = (fraction: number, label: string) => ({
    wire: hit.wire,
    point: pointAlong(hit.wire.points, fraction).point,
    fraction,
    label: `${label} ${hit.wire.name}`,
  });
  const middle = place(0.5, 'Middle of');
  const percent = Math.round(hit.fraction * 100);
  if (Math.abs(percent - 50) <= 6) return middle;
  const special = nearestMark(view, at, [
    place(hit.middleOfSide, 'Middle of a side of'),
    place(0, 'Start of'),
    place(1, 'End of'),
  ]);
  return special ?? place(percent / 100, `${percent} % along`);
}
