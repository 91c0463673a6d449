// The static integrals over two wire elements that are too close for a plain Gauss rule.
//
// Current flows on a wire's surface. Between rings of radii a and b whose centres are d apart, the kernel is the mean
// over the angle φ of 1/R, with R² = d² + a² + b² − 2ab cos φ. For coaxial rings that is the exact thin-wire kernel.
// Unlike the reduced kernel it allows elements far shorter than the radius, and its singularity is only logarithmic.
// For each φ the inner integral is a closed form.
import { closestApproach, type LineSegment } from '../../../geometry/line-segment.ts';
import { cross, dot, minus } from '../../../geometry/vector.ts';

export interface Tube extends LineSegment {
  radius: number;
}

/** The means of f, ξ f, η f and ξ η f over two elements, along which ξ and η run from −1 to 1. */
export type Moments = [plain: number, xi: number, eta: number, both: number];

/** Points on [0, 1], and weights that sum to 1. */
type Rule = readonly (readonly [x: number, weight: number])[];

const [innerRoot, outerRoot] = [-1, 1].map((sign) => Math.sqrt(3 / 7 + ((sign * 2) / 7) * Math.sqrt(1.2)));
const gauss4: Rule = [-outerRoot, -innerRoot, innerRoot, outerRoot].map((x) => [
  (1 + x) / 2,
  (18 + (Math.abs(x) < 0.5 ? 1 : -1) * Math.sqrt(30)) / 72,
]);

/** Rules over φ, with 1 − cos φ as their points. */
const midpointRing = (count: number): Rule =>
  Array.from({ length: count }, (_, i) => [1 - Math.cos((Math.PI * (i + 0.5)) / count), 1 / count]);
/** Beyond 10 radii, one point is right to 10⁻⁴. */
const distantRing = midpointRing(1);
/** Beyond one radius, five are. */
const closeRing = midpointRing(5);
/** For rings that touch, φ = π t³ flattens the logarithm at φ = 0. */
const touchingRing: Rule = [0, 1, 2].flatMap((third) =>
  gauss4.map(([x, weight]) => {
    const t = (third + x) / 3;
    return [2 * Math.sin((Math.PI * t ** 3) / 2) ** 2, weight * t * t] as const;
  }),
);

/** `p` as seen from the start of `q`: its own start and its tangent along `q`, and then the same two across `q`. */
function frameOf(p: Tube, q: Tube): Float64Array {
  const offset = minus(p.from, q.from);
  return Float64Array.of(
    dot(offset, q.tangent),
    dot(p.tangent, q.tangent),
    ...cross(offset, q.tangent),
    ...cross(p.tangent, q.tangent),
  );
}

const alongAt = (frame: Float64Array, s: number) => frame[0] + s * frame[1];

const acrossSquaredAt = (frame: Float64Array, s: number) =>
  (frame[2] + s * frame[5]) ** 2 + (frame[3] + s * frame[6]) ** 2 + (frame[4] + s * frame[7]) ** 2;

/** The ends of the stretches of `p` that each take a Gauss rule, crowded where the potential of `q` changes quickly. */
function outerCuts(p: Tube, q: Tube, frame: Float64Array, closest: { onA: number; distance: number }): number[] {
  const sine = Math.sqrt(frame[5] ** 2 + frame[6] ** 2 + frame[7] ** 2);
  const crossingScale = sine < 1e-6 ? Infinity : closest.distance / sine;
  // The potential is smooth within a radius, and what is finer than this fraction of the element weighs nothing.
  const finest = Math.max(Math.min(p.radius, q.radius, p.length) / 4, p.length / 256);
  const cuts = [0];
  function cover(low: number, high: number): void {
    const [middle, width] = [(low + high) / 2, high - low];
    const z = alongAt(frame, middle);
    const clearanceSquared = Math.min(
      acrossSquaredAt(frame, middle) + Math.min(z * z, (q.length - z) ** 2),
      (middle - closest.onA) ** 2 + crossingScale ** 2,
    );
    if (width > 0.8 * Math.sqrt(clearanceSquared) && width > 1.01 * finest) {
      cover(low, middle);
      cover(middle, high);
    } else cuts.push(high);
  }
  cover(0, p.length);
  return cuts;
}

/** x + √(x² + ρ²), without cancellation. */
const logArgument = (x: number, r: number, rhoSquared: number) => (x >= 0 ? x + r : rhoSquared / (r - x));

function accumulate(moments: Moments, xi: number, plain: number, eta: number): void {
  moments[0] += plain;
  moments[1] += xi * plain;
  moments[2] += eta;
  moments[3] += xi * eta;
}

/** The moments of 1/R and of R, the terms of exp(−jkR)/R that are not smooth. ξ is on `p` and η on `q`. */
export function staticMoments(p: Tube, q: Tube): { inverse: Moments; direct: Moments } {
  if (p.length > q.length) {
    // The closed form loses digits on a short element seen from afar, so the longer one takes it.
    const { inverse, direct } = staticMoments(q, p);
    for (const moments of [inverse, direct]) [moments[1], moments[2]] = [moments[2], moments[1]];
    return { inverse, direct };
  }
  const closest = closestApproach(p, q);
  const radii = closest.distance / Math.max(p.radius, q.radius);
  const ring = radii > 10 ? distantRing : radii > 1 ? closeRing : touchingRing;
  const inverse: Moments = [0, 0, 0, 0];
  const direct: Moments = [0, 0, 0, 0];
  const h = q.length;
  const frame = frameOf(p, q);
  const cuts = outerCuts(p, q, frame, closest);
  for (let point = 0; point < 4 * (cuts.length - 1); point++) {
    const low = cuts[point >> 2];
    const width = cuts[(point >> 2) + 1] - low;
    const s = low + gauss4[point & 3][0] * width;
    const u = s / p.length;
    const weight = (gauss4[point & 3][1] * width) / p.length;
    const z = alongAt(frame, s);
    const nearestSquared = acrossSquaredAt(frame, s) + (p.radius - q.radius) ** 2;
    const etaAtFoot = (2 * z) / h - 1;
    for (let i = 0; i < ring.length; i++) {
      const rhoSquared = nearestSquared + 2 * p.radius * q.radius * ring[i][0];
      const ringWeight = (weight * ring[i][1]) / h;
      const r1 = Math.sqrt(z * z + rhoSquared);
      const r2 = Math.sqrt((h - z) * (h - z) + rhoSquared);
      const ofInverse = Math.log(logArgument(h - z, r2, rhoSquared) / logArgument(-z, r1, rhoSquared));
      const ofDirect = ((h - z) * r2 + z * r1 + rhoSquared * ofInverse) / 2;
      // 2 (r2 − r1) / h
      const rise = (2 * (h - 2 * z)) / (r1 + r2);
      accumulate(inverse, 2 * u - 1, ringWeight * ofInverse, ringWeight * (rise + etaAtFoot * ofInverse));
      accumulate(
        direct,
        2 * u - 1,
        ringWeight * ofDirect,
        ringWeight * ((rise * (r1 * r1 + r1 * r2 + r2 * r2)) / 3 + etaAtFoot * ofDirect),
      );
    }
  }
  return { inverse, direct };
}
