// Triangles and pieces of wire in one form, so that one kernel couples them all.
import { pointOn } from '../../../../geometry/line-segment.ts';
import { cross, distance, minus, norm, normalized, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { gaussLegendre } from '../../../../linalg/gauss-legendre.ts';
import { mirrored } from '../../../../model/structure/wire-structure.ts';
import type { Tube } from '../../integrals/near-integrals.ts';
import { imageOf } from '../../wires/wire-coupling.ts';

export type Corners = readonly [Vec3, Vec3, Vec3];

interface Sampled {
  centre: Vec3;
  /** From the centre to the farthest point. */
  size: number;
  /** Elements whose centres are nearer than this need more than the three points. */
  reach: number;
  /** Three points, each as its offset ρ from the centre and its weight. The weights sum to 1. */
  points: number[];
}

export interface Triangle extends Sampled {
  corners: Corners;
  normal: Vec3;
  area: number;
  tube?: undefined;
}

export interface Segment extends Sampled {
  tube: Tube;
}

export type Element = Triangle | Segment;

/** Beyond so many sizes, three points serve a triangle to about 5·10⁻⁴. */
const nearSizes = 4;
/** At ten radii a ring acts as a point to 10⁻⁴. */
const nearRadii = 10;

export function triangleElement(corners: Corners): Triangle {
  const [a, b, c] = corners;
  const centre = times(plus(plus(a, b), c), 1 / 3);
  const twice = cross(minus(b, a), minus(c, a));
  const size = Math.max(...corners.map((corner) => distance(corner, centre)));
  // Halfway to each corner: exact for quadratics.
  const points = corners.flatMap((corner) => [...times(minus(corner, centre), 0.5), 1 / 3]);
  const area = norm(twice) / 2;
  return { corners, centre, size, reach: nearSizes * size, points, area, normal: times(twice, 0.5 / area) };
}

export function segmentElement(tube: Tube): Segment {
  const { points, weights } = gaussLegendre(3);
  const size = tube.length / 2;
  return {
    tube,
    centre: pointOn(tube, size),
    size,
    reach: 3 * tube.length + nearRadii * tube.radius,
    points: [...points].flatMap((xi, i) => [...times(tube.tangent, xi * size), weights[i]]),
  };
}

export function imageElement(element: Element): Element {
  if (element.tube) return segmentElement(imageOf(element.tube));
  const [a, b, c] = element.corners;
  return triangleElement([mirrored(a), mirrored(b), mirrored(c)]);
}

/** Evenly around a wire's surface, from its axis. */
export function ringOf({ tangent, radius }: Tube, count: number): Vec3[] {
  const u = normalized(cross(tangent, Math.abs(tangent[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  const v = cross(tangent, u);
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return plus(times(u, radius * Math.cos(angle)), times(v, radius * Math.sin(angle)));
  });
}

/** What the three-point rule adds to R², for a current on a ring. */
export const softeningOf = ({ tube }: Element): number => (tube ? tube.radius ** 2 : 0);

/** ⟨ρ²⟩ */
export function spreadOf({ points }: Element): number {
  let sum = 0;
  for (let at = 0; at < 12; at += 4)
    sum += points[at + 3] * (points[at] ** 2 + points[at + 1] ** 2 + points[at + 2] ** 2);
  return sum;
}
