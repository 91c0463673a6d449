// Quadrature along elements for kernels that peak as a power of the distance, whatever else they do.
import { closestApproach, type LineSegment, pointOn } from '../../../geometry/line-segment.ts';
import { dot, minus, type Vec3 } from '../../../geometry/vector.ts';
import { gaussLegendre } from '../../../linalg/gauss-legendre.ts';

/** Beyond so many of its lengths, two Gauss points serve an element to 2·10⁻⁵. */
export const nearLengths = 4;

const maxPoints = 32;

/**
 * Visits places ξ from −1 to 1 on `line`, with weights that sum to 1, for a kernel in R² = distance² + `softening`²
 * from `point`. With s = d sinh t from the foot of the point, 1/R becomes constant in t.
 */
export function sampleAlong(
  line: LineSegment,
  point: Vec3,
  softening: number,
  visit: (xi: number, weight: number) => void,
): void {
  const { length } = line;
  const offset = minus(point, line.from);
  const foot = dot(offset, line.tangent);
  const d = Math.sqrt(Math.max(0, dot(offset, offset) - foot * foot) + softening ** 2 + 1e-12 * length ** 2);
  const lengthsAway = Math.sqrt(d * d + Math.max(0, -foot, foot - length) ** 2) / length;
  if (lengthsAway > 1) {
    const { points, weights } = gaussLegendre(lengthsAway > nearLengths ? 2 : 4);
    for (let i = 0; i < points.length; i++) visit(points[i], weights[i]);
    return;
  }
  const [low, high] = [Math.asinh(-foot / d), Math.asinh((length - foot) / d)];
  const { points, weights } = gaussLegendre(Math.min(maxPoints, Math.ceil(4 + 2 * (high - low))));
  for (let i = 0; i < points.length; i++) {
    const t = (low + high + (high - low) * points[i]) / 2;
    visit((2 * (foot + d * Math.sinh(t))) / length - 1, (weights[i] * (high - low) * d * Math.cosh(t)) / length);
  }
}

/** The same for two elements that are near each other, with ξ on `p` and η on `q`. */
export function samplePair(
  p: LineSegment,
  q: LineSegment,
  softening: number,
  visit: (xi: number, eta: number, weight: number) => void,
): void {
  if (p.length > q.length) {
    samplePair(q, p, softening, (eta, xi, weight) => visit(xi, eta, weight));
    return;
  }
  const lengthsAway = closestApproach(p, q).distance / p.length;
  const { points, weights } = gaussLegendre(lengthsAway > nearLengths ? 2 : lengthsAway > 1 ? 4 : 10);
  for (let i = 0; i < points.length; i++) {
    const point = pointOn(p, ((1 + points[i]) / 2) * p.length);
    sampleAlong(q, point, softening, (eta, weight) => visit(points[i], eta, weights[i] * weight));
  }
}
