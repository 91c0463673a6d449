// The static field beside a flat wall or a sheet's rim, and the media with which the mesh holds that field exactly.
//
// Neither field varies along a direction τ. Across it each has a complex potential w = Ψ + jΦ, with Φ = 0 on the metal:
// w = s + jt for a wall and √(s + jt) for a rim, where t is the height over the metal and s runs along it. Then
// E = ∇Φ = −∇×(Ψτ) and H = ∇Ψ = ∇×(Φτ), so that by Stokes's theorem every flux is a sum along the sides of its face.
// A sample's factor is the true flux over the flux that the mesh would take from the line integral. On an edge that a
// wall cuts this is the rule of Dey and Mittra, which it carries on to a wall that lies beyond the edge's end.

import type { Bounds } from '../../../../geometry/bounds.ts';
import { centreOf } from '../../../../geometry/bounds.ts';
import { type Axis, acrossAxes, cross, dot, lerp, minus, perAxis, type Vec3 } from '../../../../geometry/vector.ts';
import { add, type Complex, divide, multiply, scale, squareRoot } from '../../../../linalg/complex.ts';
import { gaussLegendre } from '../../../../linalg/gauss-legendre.ts';

/** s runs along `inward` from `origin`, and t along `normal`. */
export interface WallFrame {
  origin: Vec3;
  inward: Vec3;
  normal: Vec3;
}

export interface LocalField {
  along: Vec3;
  at(point: Vec3): Complex;
  /** Over a straight path. Where that passes through the metal, the field of its start is carried on smoothly. */
  meanOn(from: Vec3, to: Vec3): Complex;
  /** Whether Φ on the metal is as `at` gives it, and not zero. */
  spansMetal?: boolean;
  /** About |∇w| over a sample of this size. */
  strength(point: Vec3, size: number): number;
}

export function placeIn({ origin, inward, normal }: WallFrame, point: Vec3): Complex {
  const offset = minus(point, origin);
  return [dot(offset, inward), dot(offset, normal)];
}

export const wallField = (frame: WallFrame): LocalField => ({
  along: cross(frame.inward, frame.normal),
  at: (point) => placeIn(frame, point),
  meanOn: (from, to) => placeIn(frame, lerp(from, to, 0.5)),
  strength: () => 1,
});

/** The sheet lies at s > 0. What is within `tolerance` of its plane is on the upper side. */
export function rimField(frame: WallFrame, tolerance: number): LocalField {
  function at(point: Vec3): Complex {
    const [s, t] = placeIn(frame, point);
    const root = squareRoot([s, Math.abs(t) < tolerance ? 0 : Math.abs(t)]);
    return t > -tolerance ? root : [-root[0], root[1]];
  }
  return {
    along: cross(frame.inward, frame.normal),
    at,
    meanOn(from, to) {
      const [start, principal] = [at(from), at(to)];
      const end = start[0] * principal[0] + start[1] * principal[1] < 0 ? scale(principal, -1) : principal;
      // (2/3)·(end³ − start³)/(end² − start²), with the common factor taken out.
      const sum = add(start, end);
      const isOnRim = sum[0] === 0 && sum[1] === 0;
      return isOnRim ? sum : scale(add(sum, scale(divide(multiply(start, end), sum), -1)), 2 / 3);
    },
    strength: (point, size) => 0.5 / Math.sqrt(Math.max(size / 2, Math.hypot(...placeIn(frame, point)))),
  };
}

function meanOf(at: LocalField['at'], from: Vec3, to: Vec3): Complex {
  const { points, weights } = gaussLegendre(4);
  return points.reduce<Complex>((sum, x, i) => add(sum, scale(at(lerp(from, to, (1 + x) / 2)), weights[i])), [0, 0]);
}

const strengthOfLine = (frame: WallFrame) => (point: Vec3, size: number) =>
  1 / Math.max(size / 2, Math.hypot(...placeIn(frame, point)));

/** Of the sheet that has the field of a strip with a thickness (Wheeler). */
export const equivalentWidth = (width: number, thickness: number): number =>
  width + (thickness > 0 ? (thickness / Math.PI) * (1 + Math.log(1 + (4 * Math.PI * width) / thickness)) : 0);

/**
 * Of a strip that reaches `half` its width to either side of the origin: w = j·acosh((s + jt)/half). Ψ is an angle, and is
 * taken within half a turn of its value at `near`.
 */
export function stripField(frame: WallFrame, half: number, near: Vec3): LocalField {
  function principal(point: Vec3): Complex {
    const [s, t] = scale(placeIn(frame, point), 1 / half);
    const mean = Math.max(1, (Math.hypot(s - 1, t) + Math.hypot(s + 1, t)) / 2);
    return [(t < 0 ? 1 : -1) * Math.acos(Math.max(-1, Math.min(1, s / mean))), Math.acosh(mean)];
  }
  const [reference] = principal(near);
  function at(point: Vec3): Complex {
    const [angle, potential] = principal(point);
    return [angle - 2 * Math.PI * Math.round((angle - reference) / (2 * Math.PI)), potential];
  }
  return {
    along: cross(frame.inward, frame.normal),
    at,
    meanOn: (from, to) => meanOf(at, from, to),
    strength: strengthOfLine(frame),
  };
}

/** Of a gap that reaches `half` its width to either side of the origin: w = j·asin((s + jt)/half). */
export function gapField(frame: WallFrame, half: number, tolerance: number): LocalField {
  function at(point: Vec3): Complex {
    const [s, t] = scale(placeIn(frame, point), 1 / half);
    const mean = Math.max(1, (Math.hypot(s - 1, t) + Math.hypot(s + 1, t)) / 2);
    return [(t < 0 ? 1 : -1) * Math.acosh(mean), Math.asin(Math.max(-1, Math.min(1, s / mean)))];
  }
  /** ∫Φ ds in the sheet's plane, where Φ has kinks at the rims. */
  const integral = (s: number) =>
    Math.abs(s) < 1 ? s * Math.asin(s) + Math.sqrt(1 - s * s) : (Math.PI / 2) * Math.abs(s);
  return {
    along: cross(frame.inward, frame.normal),
    at,
    spansMetal: true,
    meanOn(from, to) {
      const [[a, height], [b, other]] = [from, to].map((point) => placeIn(frame, point));
      const isLevel = Math.max(Math.abs(height), Math.abs(other)) < tolerance && Math.abs(b - a) > tolerance;
      return isLevel ? [0, ((integral(b / half) - integral(a / half)) * half) / (b - a)] : meanOf(at, from, to);
    },
    strength: strengthOfLine(frame),
  };
}

/**
 * Of the field's strength. A sample that lies all but square to the field learns nothing from it, and keeps the factor
 * that it had.
 */
const faintest = 0.05;

function ratioOf(flux: number, line: number, strength: number, before: number): number {
  const floor = (faintest * strength) ** 2;
  return Math.sqrt((flux * flux + floor * before) / (line * line + floor / before));
}

/** A sample's box is its edge times the dual face, or its face times the dual edge. */
const sizeOf = ({ min, max }: Bounds) => Math.max(...minus(max, min));

/** Anticlockwise about `normal`, in the plane at `level`. */
function cornersOf({ min, max }: Bounds, normal: Axis, level: number): Vec3[] {
  const [u] = acrossAxes(normal);
  return [
    [min, min],
    [max, min],
    [max, max],
    [min, max],
  ].map(([first, second]) => perAxis((axis) => (axis === normal ? level : (axis === u ? first : second)[axis])));
}

/** ∮ value·τ·dl over the area, where `meanOn` gives the value's mean on the side from each corner to the next. */
function curlOf(field: LocalField, { min, max }: Bounds, normal: Axis, meanOn: (side: number) => number): number {
  const [u, v] = acrossAxes(normal);
  const across = (along: Axis, other: Axis, plus: number, minus: number) =>
    Math.abs(field.along[along]) < 1e-9
      ? 0
      : (field.along[along] * (meanOn(plus) - meanOn(minus))) / (max[other] - min[other]);
  return across(u, v, 0, 2) + across(v, u, 1, 3);
}

/** The factor on ε of the edge that runs along `axis` through `node`. `onMetal` is for its two ends. */
export function edgeFactor(
  field: LocalField,
  box: Bounds,
  axis: Axis,
  node: Vec3,
  onMetal: readonly boolean[],
  before: number,
): number {
  const centre = centreOf(box);
  const corners = cornersOf(box, axis, centre[axis]);
  const flux = curlOf(field, box, axis, (side) => field.meanOn(corners[side], corners[(side + 1) % 4])[0]);
  const [start, end] = [box.min, box.max].map((bound, i) =>
    onMetal[i] ? 0 : field.at(perAxis((a) => (a === axis ? bound : node)[a]))[1],
  );
  return ratioOf(flux, (end - start) / (box.max[axis] - box.min[axis]), field.strength(centre, sizeOf(box)), before);
}

/**
 * The factor on μ of the face through `node`. `onMetal` is for its corners, anticlockwise from that one. A wall has a
 * second field, `crossed`, whose H is square to the face's normal. Where the wall is aslant to all three axes that too
 * has some flux, which one number cannot hold. Fitting H to the flux would then err one way, and the flux to H the
 * other, so the ratio is that of the root mean squares.
 */
export function faceFactor(
  field: LocalField,
  box: Bounds,
  normal: Axis,
  node: Vec3,
  onMetal: readonly boolean[],
  before: number,
  crossed?: LocalField,
): number {
  const corners = cornersOf(box, normal, node[normal]);
  const fluxOf = (own: LocalField) =>
    curlOf(own, box, normal, (side) => {
      const [from, to] = onMetal[side] ? [(side + 1) % 4, side] : [side, (side + 1) % 4];
      return onMetal[from] ? 0 : own.meanOn(corners[from], corners[to])[1];
    });
  const flux = Math.hypot(fluxOf(field), crossed ? fluxOf(crossed) : 0);
  const centre = centreOf(box);
  const [start, end] = [box.min, box.max].map(
    (bound) => field.at(perAxis((a) => (a === normal ? bound : centre)[a]))[0],
  );
  const line = (end - start) / (box.max[normal] - box.min[normal]);
  return ratioOf(flux, line, field.strength(centre, sizeOf(box)), before);
}
