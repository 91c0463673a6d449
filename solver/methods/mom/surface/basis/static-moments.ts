// Singularity extraction: the exact integral of the static kernel between two near elements, less what the three-point
// rule gives for it. This correction holds at every frequency.
//
// With ρ and ρ′ from the centres of the test and the source element, R = r − r′, g = 1/R and ∇g = h R, the moments are
// the means of:  g | gρ (3) | gρ′ (3) | g ρ·ρ′ | hR (3) | h ρ × R (3) | h ρ·R | h (n·R) ρ² | R.
import { closestApproach, lineSegment } from '../../../../geometry/line-segment.ts';
import { cross, distance, dot, minus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { gaussLegendre } from '../../../../linalg/gauss-legendre.ts';
import { staticMoments, type Tube } from '../../integrals/near-integrals.ts';
import { type Element, ringOf, type Segment, softeningOf, type Triangle } from './elements.ts';
import { slenderRule } from './slender-rule.ts';
import { exactPotential, type Potential, potentialSize, sampledPotential } from './triangle-potential.ts';

export const momentCount = 17;
/** The two that only the MFIE uses. They cannot be had from the pair taken the other way round. */
export const mfieMoments = [14, 15];

/** Each point is its first two barycentric coordinates, and its weight. */
type TriangleRule = readonly (readonly [number, number, number])[];

/** Radon's rule, exact to the fifth degree. */
const sevenPoints: TriangleRule = [
  [1 / 3, 1 / 3, 9 / 40],
  ...[-1, 1].flatMap((sign): TriangleRule => {
    const [a, weight] = [(6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 1200];
    return [
      [a, a, weight],
      [a, 1 - 2 * a, weight],
      [1 - 2 * a, a, weight],
    ];
  }),
];

/** A neighbour's field is singular along the sides, so the points crowd there as the square of a Gauss rule's. */
const towardSides: TriangleRule = [0, 1, 2].flatMap((side) => {
  const { points, weights } = gaussLegendre(4);
  return [...points].flatMap((x, i) =>
    [...points].map((y, j): [number, number, number] => {
      const [t, along] = [(1 + x) / 2, (1 + y) / 2];
      const out = 1 - t * t;
      const barycentric = (corner: number) => (1 - out) / 3 + out * [along, 1 - along, 0][(corner + side) % 3];
      return [barycentric(0), barycentric(1), (4 / 3) * t * out * weights[i] * weights[j]];
    }),
  );
});

const ringPoints = 6;
const sample = new Float64Array(potentialSize);

/** Adds one test point, at ρ = (x, y, z), from the source's means in `sample`. */
function gather(moments: Float64Array, x: number, y: number, z: number, weight: number, normal: Vec3): void {
  const g = weight * sample[0];
  const ux = weight * sample[4];
  const uy = weight * sample[5];
  const uz = weight * sample[6];
  moments[0] += g;
  moments[1] += g * x;
  moments[2] += g * y;
  moments[3] += g * z;
  for (let i = 1; i < 7; i++) moments[i < 4 ? i + 3 : i + 4] += weight * sample[i];
  moments[7] += weight * (x * sample[1] + y * sample[2] + z * sample[3]);
  moments[11] += y * uz - z * uy;
  moments[12] += z * ux - x * uz;
  moments[13] += x * uy - y * ux;
  moments[14] += x * ux + y * uy + z * uz;
  moments[15] += (normal[0] * ux + normal[1] * uy + normal[2] * uz) * (x * x + y * y + z * z);
  moments[16] += weight * sample[7];
}

function overTriangle(moments: Float64Array, test: Triangle, source: Triangle, potential: Potential): void {
  const { points, normal } = test;
  const [dx, dy, dz] = minus(test.centre, source.centre);
  const mayTouch = distance(test.centre, source.centre) < 1.05 * (test.size + source.size);
  for (const point of slenderRule(test, source) ?? (mayTouch ? towardSides : sevenPoints)) {
    // The three points lie halfway to the corners.
    const a = 2 * point[0];
    const b = 2 * point[1];
    const c = 2 - a - b;
    const x = a * points[0] + b * points[4] + c * points[8];
    const y = a * points[1] + b * points[5] + c * points[9];
    const z = a * points[2] + b * points[6] + c * points[10];
    potential(dx + x, dy + y, dz + z, sample);
    gather(moments, x, y, z, point[2], normal);
  }
}

/** Around the wire's surface, on stretches that are halved until each is no longer than its distance from the source. */
function overSegment(moments: Float64Array, { tube, centre }: Segment, source: Triangle, potential: Potential): void {
  const { tangent, radius, length } = tube;
  const [coarseRing, fineRing] = [2, ringPoints].map((count) => ringOf(tube, count));
  const offset = minus(centre, source.centre);
  const sides = source.corners.map((corner, i) => lineSegment(corner, source.corners[(i + 1) % 3]));
  const { points, weights } = gaussLegendre(3);
  function stretch(from: number, to: number): void {
    const middle = (from + to) / 2;
    const [start, end] = [from, to].map((s) => minus(centre, times(tangent, -s)));
    const part = lineSegment(start, end);
    const gap = Math.min(...sides.map((side) => closestApproach(part, side).distance));
    if (to - from > Math.max(gap, radius)) {
      stretch(from, middle);
      stretch(middle, to);
      return;
    }
    const ring = gap > 10 * radius ? coarseRing : fineRing;
    for (const [i, xi] of points.entries()) {
      const [x, y, z] = times(tangent, middle + (xi * (to - from)) / 2);
      for (const out of ring) {
        potential(x + offset[0] + out[0], y + offset[1] + out[1], z + offset[2] + out[2], sample);
        gather(moments, x, y, z, (weights[i] * (to - from)) / length / ring.length, tangent);
      }
    }
  }
  stretch(-length / 2, length / 2);
}

function betweenWires(moments: Float64Array, p: Tube, q: Tube): void {
  const { inverse, direct } = staticMoments(p, q);
  const [reachP, reachQ] = [p, q].map(({ tangent, length }) => times(tangent, length / 2));
  moments.set([inverse[0], ...times(reachP, inverse[1]), ...times(reachQ, inverse[2])]);
  moments[7] = dot(reachP, reachQ) * inverse[3];
  moments[16] = direct[0];
}

/** A wire must be the test element of a pair that has one. Otherwise the smaller is the better. */
export function singularCorrection(test: Element, source: Element, potential?: Potential): Float64Array {
  const moments = new Float64Array(momentCount);
  if (source.tube) {
    if (test.tube) betweenWires(moments, test.tube, source.tube);
  } else if (test.tube) overSegment(moments, test, source, potential ?? exactPotential(source));
  else overTriangle(moments, test, source, potential ?? exactPotential(source));
  const sampled = sampledPotential(source, softeningOf(test));
  const [dx, dy, dz] = minus(test.centre, source.centre);
  const { points } = test;
  for (let at = 0; at < 12; at += 4) {
    sampled(dx + points[at], dy + points[at + 1], dz + points[at + 2], sample);
    gather(
      moments,
      points[at],
      points[at + 1],
      points[at + 2],
      -points[at + 3],
      test.tube?.tangent ?? (test as Triangle).normal,
    );
  }
  return moments;
}

/** For the pair taken the other way round, where `apart` ran from the source's centre to the test element's. */
export function exchanged(m: Float64Array, apart: Vec3): Float64Array {
  const other = m.slice();
  const turned = cross([m[8], m[9], m[10]], apart);
  for (let axis = 0; axis < 3; axis++) {
    other[1 + axis] = m[4 + axis];
    other[4 + axis] = m[1 + axis];
    other[8 + axis] = -m[8 + axis];
    other[11 + axis] = turned[axis] - m[11 + axis];
  }
  return other;
}

/** For the pair's mirror image in the ground. */
export function reflected(moments: Float64Array): Float64Array {
  const image = moments.slice();
  for (const i of [3, 6, 10, 11, 12]) image[i] = -image[i];
  return image;
}
