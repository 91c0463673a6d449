// The static potentials of a flat triangle at any point, in closed form (Wilton and others, IEEE Trans. AP-32, 1984;
// Graglia, AP-41, 1993).
import { cross, distance, minus, times } from '../../../../geometry/vector.ts';
import { type Element, softeningOf, type Triangle } from './elements.ts';

/** The means over a source of 1/R, ρ′/R (three), ∇(1/R) (three) and R. */
export const potentialSize = 8;

/** Writes the means at a point, which is given from the source's centre. */
export type Potential = (x: number, y: number, z: number, out: Float64Array) => void;

/** Positive from the side of the normal, and 0 in the plane (Van Oosterom and Strackee, IEEE Trans. BME-30, 1983). */
export function solidAngle({ corners, normal, area, size }: Triangle, x: number, y: number, z: number): number {
  const [a, b, c] = corners;
  const ax = a[0] - x;
  const ay = a[1] - y;
  const az = a[2] - z;
  const height = -(ax * normal[0] + ay * normal[1] + az * normal[2]);
  if (Math.abs(height) < 1e-9 * size) return 0;
  const bx = b[0] - x;
  const by = b[1] - y;
  const bz = b[2] - z;
  const cx = c[0] - x;
  const cy = c[1] - y;
  const cz = c[2] - z;
  const ra = Math.sqrt(ax * ax + ay * ay + az * az);
  const rb = Math.sqrt(bx * bx + by * by + bz * bz);
  const rc = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const below =
    ra * rb * rc +
    (ax * bx + ay * by + az * bz) * rc +
    (ax * cx + ay * cy + az * cz) * rb +
    (bx * cx + by * cy + bz * cz) * ra;
  return 2 * Math.atan2(2 * area * height, below);
}

export function exactPotential(triangle: Triangle): Potential {
  const { corners, centre, normal, area, size } = triangle;
  const [nx, ny, nz] = normal;
  /** Each side's start, direction, outward normal and length. */
  const sides = corners.flatMap((from, i) => {
    const length = distance(from, corners[(i + 1) % 3]);
    const along = times(minus(corners[(i + 1) % 3], from), 1 / length);
    return [...minus(from, centre), ...along, ...cross(along, normal), length];
  });
  /** Keeps the logarithm finite on a side itself. */
  const minSquare = (1e-9 * size) ** 2;
  return (x, y, z, out) => {
    const height = x * nx + y * ny + z * nz;
    const angle = solidAngle(triangle, x + centre[0], y + centre[1], z + centre[2]);
    let inverse = -height * angle;
    let direct = 0;
    for (let axis = 0; axis < 3; axis++) {
      out[1 + axis] = 0;
      out[4 + axis] = -normal[axis] * angle;
    }
    for (let at = 0; at < 30; at += 10) {
      const dx = sides[at] - x;
      const dy = sides[at + 1] - y;
      const dz = sides[at + 2] - z;
      const start = dx * sides[at + 3] + dy * sides[at + 4] + dz * sides[at + 5];
      const end = start + sides[at + 9];
      const across = dx * sides[at + 6] + dy * sides[at + 7] + dz * sides[at + 8];
      const square = across * across + height * height + minSquare;
      const toStart = Math.sqrt(square + start * start);
      const toEnd = Math.sqrt(square + end * end);
      const upper = end > 0 ? toEnd + end : square / (toEnd - end);
      const lower = start > 0 ? toStart + start : square / (toStart - start);
      // ∫ dl/R and ∫ R dl along the side.
      const ofInverse = Math.log(upper / lower);
      const ofDirect = (square * ofInverse + end * toEnd - start * toStart) / 2;
      inverse += across * ofInverse;
      direct += across * ofDirect;
      for (let axis = 0; axis < 3; axis++) {
        out[1 + axis] += sides[at + 6 + axis] * ofDirect;
        out[4 + axis] -= sides[at + 6 + axis] * ofInverse;
      }
    }
    out[0] = inverse;
    out[1] += (x - height * nx) * inverse;
    out[2] += (y - height * ny) * inverse;
    out[3] += (z - height * nz) * inverse;
    out[7] = (height * height * inverse + direct) / 3;
    for (let i = 0; i < potentialSize; i++) out[i] /= area;
  };
}

/** The same by the source's three points, as the kernel takes them. A point that coincides adds nothing. */
export function sampledPotential(source: Element, softening: number): Potential {
  const { points } = source;
  const added = softening + softeningOf(source);
  return (x, y, z, out) => {
    for (let i = 0; i < potentialSize; i++) out[i] = 0;
    for (let at = 0; at < 12; at += 4) {
      const dx = x - points[at];
      const dy = y - points[at + 1];
      const dz = z - points[at + 2];
      const square = dx * dx + dy * dy + dz * dz + added;
      if (square === 0) continue;
      const g = points[at + 3] / Math.sqrt(square);
      out[0] += g;
      for (let axis = 0; axis < 3; axis++) out[1 + axis] += g * points[at + axis];
      out[4] -= (g * dx) / square;
      out[5] -= (g * dy) / square;
      out[6] -= (g * dz) / square;
      out[7] += g * square;
    }
  };
}
