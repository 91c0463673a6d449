// Quadrature over a triangle for the potential of a neighbour, where one of the two is long and narrow. Along their
// length that potential changes quickly only beside the neighbour's corners, so the triangle is cut there into slices.
import { cross, distance, dot, minus, norm, times, type Vec3 } from '../../../../geometry/vector.ts';
import { gaussLegendre } from '../../../../linalg/gauss-legendre.ts';
import type { Triangle } from './elements.ts';

/** The square of its size over its area. That is 0.77 for an equilateral triangle, and 3 for half a 1 by 3 rectangle. */
const slendernessOf = ({ size, area }: Triangle) => size ** 2 / area;
const minSlenderness = 3;

/** On [0, 1], as pairs of point and weight. */
function gaussRule(order: number): number[][] {
  const { points, weights } = gaussLegendre(order);
  return [...points].map((x, i) => [(1 + x) / 2, weights[i]]);
}

/** The map 3t² − 2t³ crowds the points toward both ends, where the integrand goes as x ln x. */
const crowdedRule = (order: number) => gaussRule(order).map(([t, w]) => [t * t * (3 - 2 * t), 6 * t * (1 - t) * w]);

const plain = [2, 3].map(gaussRule);
const crowded = [5, 7].map(crowdedRule);

/** For a stretch that is `ratio` times as long as the nearest singularity is far from it. */
const ruleFor = (ratio: number) => (ratio < 0.3 ? plain[0] : ratio < 1.5 ? plain[1] : crowded[ratio < 30 ? 0 : 1]);

function longestSide({ corners }: Triangle): Vec3 {
  return corners.map((corner, i) => minus(corners[(i + 1) % 3], corner)).reduce((a, b) => (norm(b) > norm(a) ? b : a));
}

/** Each point is its first two barycentric coordinates in `test`, and its weight. Undefined if neither is slender. */
export function slenderRule(test: Triangle, source: Triangle): [number, number, number][] | undefined {
  if (Math.max(slendernessOf(test), slendernessOf(source)) < minSlenderness) return undefined;
  if (distance(test.centre, source.centre) > source.size + 2 * test.size) return undefined;
  const { normal, centre } = test;
  const side = longestSide(slendernessOf(test) < minSlenderness ? source : test);
  const inPlane = minus(side, times(normal, dot(side, normal)));
  if (norm(inPlane) < norm(side) / 2) return undefined;
  const u = times(inPlane, 1 / norm(inPlane));
  const v = cross(normal, u);
  const local = (point: Vec3) => [u, v, normal].map((axis) => dot(minus(point, centre), axis));
  const [own, theirs] = [test.corners.map(local), source.corners.map(local)];
  const rangeOf = (points: number[][], axis: number) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  };
  const ranges = [0, 1, 2].map((axis) => rangeOf(own, axis));
  const gapOn = (axis: number, [min, max]: number[]) => Math.max(0, min - ranges[axis][1], ranges[axis][0] - max);
  const gaps = [0, 1, 2].map((axis) => gapOn(axis, rangeOf(theirs, axis)));
  const [length, width] = ranges.map(([min, max]) => max - min);
  const clearance = Math.hypot(...gaps);
  const across = ruleFor(Math.min(width / clearance, 10));

  const [first, middle, last] = [0, 1, 2].sort((a, b) => own[a][0] - own[b][0]);
  const [start, bend, end] = [first, middle, last].map((corner) => own[corner][0]);
  const cuts = [start, bend, end];
  if (clearance < length) for (const [s] of theirs) if (s > start && s < end) cuts.push(s);
  cuts.sort((a, b) => a - b);

  const rule: [number, number, number][] = [];
  const barycentric = [0, 0, 0];
  for (let i = 1; i < cuts.length; i++) {
    const span = cuts[i] - cuts[i - 1];
    if (span <= 1e-9 * length) continue;
    for (const [x, outer] of ruleFor(span / Math.max(clearance, width / 4))) {
      // The slice runs from the side between the first and last corners to one of the other two sides.
      const s = cuts[i - 1] + x * span;
      const onLong = (s - start) / length;
      const [tip, height] = s < bend ? [first, (s - start) / (bend - start)] : [last, (end - s) / (end - bend)];
      for (const [y, inner] of across) {
        barycentric[first] = (1 - y) * (1 - onLong);
        barycentric[last] = (1 - y) * onLong;
        barycentric[middle] = y * height;
        barycentric[tip] += y * (1 - height);
        rule.push([barycentric[0], barycentric[1], (2 * height * span * outer * inner) / length]);
      }
    }
  }
  return rule;
}
