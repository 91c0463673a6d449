import { axes, cross, dot, minus, norm, normalized, perAxis, plus, times, unitVectors, type Vec3 } from './vector.ts';

/** Takes (x, y, z) to origin + x·basis[0] + y·basis[1] + z·basis[2]. */
export interface Affine {
  origin: Vec3;
  basis: readonly [Vec3, Vec3, Vec3];
}

export const mapVector = ({ basis: [u, v, w] }: Affine, [x, y, z]: Vec3): Vec3 => [
  x * u[0] + y * v[0] + z * w[0],
  x * u[1] + y * v[1] + z * w[1],
  x * u[2] + y * v[2] + z * w[2],
];
export const mapPoint = (map: Affine, point: Vec3): Vec3 => plus(map.origin, mapVector(map, point));

/** Drops components that are rounding alone, so that a quarter turn leaves an axis exactly on an axis. */
export const tidied = (vector: Vec3): Vec3 =>
  perAxis((axis) => (Math.abs(vector[axis]) > 1e-12 * norm(vector) ? vector[axis] : 0));

/** `first`, then `second`. */
export const composed = (first: Affine, second: Affine): Affine => ({
  origin: mapPoint(second, first.origin),
  basis: perAxis((axis) => tidied(mapVector(second, first.basis[axis]))),
});

export const determinant = ({ basis: [u, v, w] }: Affine): number => dot(u, cross(v, w));

export function inverse(map: Affine): Affine {
  const { basis } = map;
  const rows = perAxis((i) => times(cross(basis[(i + 1) % 3], basis[(i + 2) % 3]), 1 / determinant(map)));
  return {
    origin: perAxis((i) => -dot(rows[i], map.origin)),
    basis: perAxis((axis) => perAxis((i) => rows[i][axis])),
  };
}

export const translation = (by: Vec3): Affine => ({ origin: by, basis: unitVectors });
export const identity = translation([0, 0, 0]);

function about(centre: Vec3, image: (unit: Vec3) => Vec3): Affine {
  const basis = perAxis((axis) => tidied(image(unitVectors[axis])));
  return { origin: minus(centre, mapVector({ origin: centre, basis }, centre)), basis };
}

/** Exact at multiples of 90°. */
export function cosSin(degrees: number): [cos: number, sin: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cos) + 0, Math.round(sin) + 0] : [cos, sin];
}

/** Right-handed about the unit vector `axis` (Rodrigues' formula). */
export function rotation(axis: Vec3, degrees: number, centre: Vec3): Affine {
  const [cos, sin] = cosSin(degrees);
  return about(centre, (v) =>
    plus(plus(times(v, cos), times(cross(axis, v), sin)), times(axis, dot(axis, v) * (1 - cos))),
  );
}

export const scaling = (factors: Vec3, centre: Vec3): Affine => about(centre, (v) => perAxis((a) => v[a] * factors[a]));
export const mirroring = (normal: Vec3, centre: Vec3): Affine =>
  about(centre, (v) => minus(v, times(normal, 2 * dot(normal, v))));

/** The part of `vector` at right angles to the unit vector `normal`. */
export const acrossOf = (vector: Vec3, normal: Vec3): Vec3 => minus(vector, times(normal, dot(vector, normal)));

/**
 * A right-handed frame whose z is the unit vector `normal`. Its x lies toward `xAxis`, else +x, or +y if that is the
 * normal.
 */
export function frameAt(origin: Vec3, normal: Vec3, xAxis?: Vec3): Affine {
  const u = tidied(normalized(acrossOf(xAxis ?? unitVectors[Math.abs(normal[0]) > 0.999 ? 1 : 0], normal)));
  return { origin, basis: [u, tidied(cross(normal, u)), normal] };
}

export const areSquare = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) <= 1e-10 * norm(a) * norm(b);
export const areEquallyLong = (a: Vec3, b: Vec3): boolean => Math.abs(norm(a) - norm(b)) <= 1e-10 * norm(a);

/** The axis along which a vector lies, if any. */
export const axisAlong = (vector: Vec3) =>
  axes.find(
    (axis) =>
      Math.abs(vector[axis]) > 0 &&
      axes.every((other) => other === axis || Math.abs(vector[other]) <= 1e-9 * Math.abs(vector[axis])),
  );
