// Outlines swept along a line or about an axis, and ellipsoids. Each is worked out in a frame of its own, which leaves
// distances along a line as they are.

import { type Affine, axisAlong, cosSin, inverse, mapPoint, mapVector } from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsOfPoints } from '../../geometry/bounds.ts';
import { type Chord, chordsBetween, everywhere, nowhere, throughSlab } from '../../geometry/chords.ts';
import { distanceToOutline, inFrame, planeOf, sidesOf, type Vec2 } from '../../geometry/outline.ts';
import { outsideAll, type Shape, withSides } from '../../geometry/shape-type.ts';
import {
  type Axis,
  axes,
  dot,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../geometry/vector.ts';
import type { Disc, Form, Revolution } from '../scene/scene.ts';
import { planeOfSheet } from './sheets.ts';

type Local = Pick<Shape, 'chords' | 'signedDistance'>;

/** By Gershgorin's theorem no length grows by more than this on the way into the frame. */
function growthInto(frame: Affine): number {
  const { basis } = inverse(frame);
  const rows = perAxis((i) => perAxis((axis) => basis[axis][i]));
  return Math.sqrt(Math.max(...rows.map((row) => rows.reduce((sum, other) => sum + Math.abs(dot(row, other)), 0))));
}

function framed(frame: Affine, bounds: Bounds, extrudedAlong: Axis[], local: Local): Shape {
  const [toLocal, growth] = [inverse(frame), growthInto(frame)];
  return withSides({
    bounds,
    extrudedAlong,
    chords: (origin, direction) => local.chords(mapPoint(toLocal, origin), mapVector(toLocal, direction)),
    signedDistance: (point) => local.signedDistance(mapPoint(toLocal, point)) / growth,
  });
}

/** The axis along which the frame's z lies, with its x and y square to that. */
export function uprightAxes({ basis: [u, v, w] }: Affine): Axis[] {
  const axis = axisAlong(w);
  return axis !== undefined && [u, v].every((side) => Math.abs(side[axis]) <= 1e-9 * norm(side)) ? [axis] : [];
}

/** Where |start + t·rate| ≤ radius. */
export function throughBall(radius: number, start: Vec3, rate: Vec3): Chord {
  const a = dot(rate, rate);
  const b = dot(start, rate);
  const c = dot(start, start) - radius * radius;
  if (a < 1e-24) return c <= 0 ? everywhere : nowhere;
  const root = Math.sqrt(b * b - a * c);
  return root > 0 ? [(-b - root) / a, (-b + root) / a] : nowhere;
}

export function ellipsoidShape(frame: Affine): Shape {
  const reach = perAxis((axis) => Math.hypot(...frame.basis.map((side) => side[axis])));
  // A phantom is made of these, and meshing it casts millions of lines, so here they are found without allocating.
  const { origin: shift, basis } = inverse(frame);
  const map = Float64Array.from([...basis, shift].flat());
  function chords(origin: Vec3, direction: Vec3): Chord[] {
    let a = 0;
    let b = 0;
    let c = -1;
    for (let i = 0; i < 3; i++) {
      const start = origin[0] * map[i] + origin[1] * map[3 + i] + origin[2] * map[6 + i] + map[9 + i];
      const rate = direction[0] * map[i] + direction[1] * map[3 + i] + direction[2] * map[6 + i];
      a += rate * rate;
      b += start * rate;
      c += start * start;
    }
    const root = Math.sqrt(b * b - a * c);
    return root > 0 ? [[(-b - root) / a, (-b + root) / a]] : [];
  }
  const bounds = { min: minus(frame.origin, reach), max: plus(frame.origin, reach) };
  const growth = growthInto(frame);
  function signedDistance(point: Vec3): number {
    let squares = 0;
    for (let i = 0; i < 3; i++) {
      squares += (point[0] * map[i] + point[1] * map[3 + i] + point[2] * map[6 + i] + map[9 + i]) ** 2;
    }
    return (Math.sqrt(squares) - 1) / growth;
  }
  return withSides({ bounds, extrudedAlong: [], chords, signedDistance });
}

/** The outline swept from `low` to `high` along the unit vector `along`. */
export function prismShape(points: readonly Vec3[], along: Vec3, low: number, high: number): Shape {
  const plane = planeOf(points);
  const frame: Affine = { origin: plane.origin, basis: [plane.basis[0], plane.basis[1], along] };
  const outline = inFrame(points, frame);
  const sides = sidesOf(outline);
  const bounds = boundsOfPoints([low, high].flatMap((by) => points.map((point) => plus(point, times(along, by)))));
  return framed(frame, bounds, uprightAxes(frame), {
    chords([x, y, z], [dx, dy, dz]) {
      const crossings: number[] = [];
      for (const [a, b] of sides) {
        const p = (a[0] - x) * dy - (a[1] - y) * dx;
        const q = (b[0] - x) * dy - (b[1] - y) * dx;
        if (p * q > 0 || p === q) continue;
        const fraction = p / (p - q);
        crossings.push(
          ((a[0] + fraction * (b[0] - a[0]) - x) * dx + (a[1] + fraction * (b[1] - a[1]) - y) * dy) /
            (dx * dx + dy * dy),
        );
      }
      const isInside = (t: number) => distanceToOutline(outline, x + t * dx, y + t * dy) <= 0;
      return chordsBetween(throughSlab(low, high, z, dz), crossings, isInside);
    },
    signedDistance: ([x, y, z]) => outsideAll(distanceToOutline(outline, x, y), Math.max(low - z, z - high)),
  });
}

export function boundsOfRevolution({ frame, profile, angle }: Omit<Form<Revolution>, 'type'>): Bounds {
  const [u, v] = frame.basis;
  const peaks = axes.flatMap((axis) =>
    [360, 540].map((turn) => ((Math.atan2(v[axis], u[axis]) * 180) / Math.PI + turn) % 360),
  );
  const turns = [0, angle, ...peaks.filter((peak) => peak < angle)].map(cosSin);
  return boundsOfPoints(profile.flatMap(([r, z]) => turns.map(([cos, sin]) => mapPoint(frame, [r * cos, r * sin, z]))));
}

/** Where a line meets the plane, cylinder or cone that a side of a profile sweeps. */
function meetSide([a, b]: [Vec2, Vec2], [x, y, z]: Vec3, [dx, dy, dz]: Vec3, crossings: number[]): void {
  if (Math.abs(b[1] - a[1]) <= 1e-8 * Math.abs(b[0] - a[0])) return void crossings.push((a[1] - z) / dz);
  const slope = (b[0] - a[0]) / (b[1] - a[1]);
  const [r, dr] = [a[0] + slope * (z - a[1]), slope * dz];
  const [square, half, constant] = [dx * dx + dy * dy - dr * dr, x * dx + y * dy - r * dr, x * x + y * y - r * r];
  // The form of the roots that keeps its digits. A line that misses gets a crossing too many, which does no harm.
  const q = -half - (half < 0 ? -1 : 1) * Math.sqrt(Math.max(0, half * half - square * constant));
  crossings.push(q / square, constant / q);
}

export function revolutionShape(given: Omit<Form<Revolution>, 'type'>): Shape {
  const [u, v, w] = given.frame.basis;
  const frame: Affine = { origin: given.frame.origin, basis: [normalized(u), times(v, 1 / norm(u)), normalized(w)] };
  const profile = given.profile.map(([r, z]): Vec2 => [r * norm(u), z * norm(w)]);
  const sides = sidesOf(profile).filter(([a, b]) => a[0] > 0 || b[0] > 0);
  const heights = profile.map(([, z]) => z);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const { angle } = given;
  const [cos, sin] = cosSin(angle);
  function signedDistance([x, y, z]: Vec3): number {
    const toProfile = distanceToOutline(profile, Math.sqrt(x * x + y * y), z, true);
    return angle === 360 ? toProfile : Math.max(toProfile, (angle <= 180 ? Math.max : Math.min)(-y, y * cos - x * sin));
  }
  const isStraight = sides.every(([a, b]) => a[0] === b[0] || (a[1] === b[1] && (a[1] === low || a[1] === high)));
  return framed(frame, boundsOfRevolution(given), isStraight ? uprightAxes(frame) : [], {
    chords(origin, direction) {
      const [[x, y, z], [dx, dy, dz]] = [origin, direction];
      const crossings = angle === 360 ? [] : [-y / dy, (x * sin - y * cos) / (dy * cos - dx * sin)];
      for (const side of sides) meetSide(side, origin, direction, crossings);
      const isInside = (t: number) => signedDistance([x + t * dx, y + t * dy, z + t * dz]) <= 0;
      return chordsBetween(throughSlab(low, high, z, dz), crossings, isInside);
    },
    signedDistance,
  });
}

export function discShape(disc: Form<Disc>, skin: number): Shape {
  const { origin, basis } = disc.frame;
  return revolutionShape({
    frame: { origin, basis: [basis[0], basis[1], planeOfSheet(disc).basis[2]] },
    profile: [
      [disc.hole, -skin],
      [1, -skin],
      [1, skin],
      [disc.hole, skin],
    ],
    angle: 360,
  });
}
