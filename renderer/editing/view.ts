// A view as plain numbers, and what lies under the pointer in it.

import { type LengthUnit, metresPer } from '../../solver/base/units.ts';
import { polylineLength } from '../../solver/geometry/polyline.ts';
import {
  type Axis,
  distance,
  dot,
  lerp,
  minus,
  normalized,
  plus,
  times,
  type Vec3,
} from '../../solver/geometry/vector.ts';
import type { Scene, Wire } from '../../solver/model/scene/scene.ts';
import { roundUp125 } from './quantity.ts';

/** CSS pixels from the viewport's top left corner. */
export type Pixel = readonly [x: number, y: number];

/** What lies beyond `at` along `sign`·`axis` is cut away. */
export interface Section {
  axis: Axis;
  at: number;
  sign: 1 | -1;
}

export const isCutAway = ({ section }: View, point: Vec3): boolean =>
  section !== undefined && section.sign * (point[section.axis] - section.at) > 1e-9 * Math.abs(section.at);

export interface View {
  /** The point in the middle of the viewport. */
  centre: Vec3;
  right: Vec3;
  up: Vec3;
  /** Away from the viewer. */
  forward: Vec3;
  metresPerPixel: number;
  width: number;
  height: number;
  /** From the eye to `centre`, where `metresPerPixel` holds. An orthographic view has none. */
  eyeDistance?: number;
  section?: Section;
}

/** The size of a pixel at a point's depth. What is behind the eye is taken to be just before it. */
export function pixelSizeAt({ centre, forward, eyeDistance, metresPerPixel }: View, point: Vec3): number {
  if (eyeDistance === undefined) return metresPerPixel;
  return metresPerPixel * Math.max(1e-3, 1 + dot(minus(point, centre), forward) / eyeDistance);
}

export function project(view: View, point: Vec3): Pixel {
  const offset = times(minus(point, view.centre), 1 / pixelSizeAt(view, point));
  return [view.width / 2 + dot(offset, view.right), view.height / 2 - dot(offset, view.up)];
}

/** A line of sight. Its origin is as far from the eye as the view's centre, and its direction has unit length. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

export function rayThrough(view: View, [x, y]: Pixel): Ray {
  const { right, up, forward, eyeDistance } = view;
  const offset = times(plus(times(right, x - view.width / 2), times(up, view.height / 2 - y)), view.metresPerPixel);
  const direction = eyeDistance === undefined ? forward : normalized(plus(offset, times(forward, eyeDistance)));
  return { origin: plus(view.centre, offset), direction };
}

export const pixelDistance = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The t at which from + t·along comes nearest to a ray. There is none for a line that is seen end-on. */
export function nearestOnLine({ origin, direction }: Ray, from: Vec3, along: Vec3): number | undefined {
  const across = minus(along, times(direction, dot(along, direction)));
  const squared = dot(across, across);
  return squared > 1e-4 * dot(along, along) ? dot(minus(origin, from), across) / squared : undefined;
}

/** Where a ray meets a plane, unless it runs along it. */
export function onPlane({ origin, direction }: Ray, through: Vec3, normal: Vec3): Vec3 | undefined {
  const slope = dot(direction, normal);
  return Math.abs(slope) < 1e-3
    ? undefined
    : plus(origin, times(direction, dot(minus(through, origin), normal) / slope));
}

const minGridPixels = 12;

/** In metres: a round number in the design's unit. */
export const gridStep = (view: View, unit: LengthUnit): number =>
  roundUp125((minGridPixels * view.metresPerPixel) / metresPer[unit]) * metresPer[unit];

/** How near the pointer must come to a thing, in pixels. */
export const reach = 9;

export interface WireHit {
  wire: Wire;
  point: Vec3;
  /** From 0 to 1 along the wire. */
  fraction: number;
  /** Likewise, for the middle of the straight piece that was hit. */
  middleOfSide: number;
}

export function wireUnder(view: View, at: Pixel, scene: Scene): WireHit | undefined {
  let best: WireHit | undefined;
  let min = reach;
  const ray = rayThrough(view, at);
  for (const wire of scene.objects) {
    if (wire.type !== 'wire' || wire.hidden) continue;
    let travelled = 0;
    for (let i = 1; i < wire.points.length; i++) {
      const [from, to] = [wire.points[i - 1], wire.points[i]];
      const t = Math.max(0, Math.min(1, nearestOnLine(ray, from, minus(to, from)) ?? 0.5));
      const point = lerp(from, to, t);
      const gap = pixelDistance(project(view, point), at) - wire.radius / view.metresPerPixel;
      if (gap < min && !isCutAway(view, point)) {
        min = gap;
        const along = (part: number) => (travelled + part * distance(from, to)) / polylineLength(wire.points);
        best = { wire, point, fraction: along(t), middleOfSide: Number(along(0.5).toPrecision(10)) };
      }
      travelled += distance(from, to);
    }
  }
  return best;
}

/** The nearest within reach. Of several on one line of sight, the one in front. */
export function nearestMark<T extends { point: Vec3 }>(view: View, at: Pixel, marks: readonly T[]): T | undefined {
  let best: T | undefined;
  let min = reach;
  for (const mark of marks) {
    const gap = pixelDistance(project(view, mark.point), at);
    const isInFront = best && Math.abs(gap - min) < 0.01 && dot(minus(mark.point, best.point), view.forward) < 0;
    if ((gap < min - 0.01 || isInFront) && !isCutAway(view, mark.point)) [best, min] = [mark, gap];
  }
  return best;
}
