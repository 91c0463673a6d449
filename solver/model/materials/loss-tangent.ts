// A loss tangent that is constant in frequency is not causal by itself. It is given by a few Debye poles spread over
// the band, and the permittivity then falls slowly with frequency, as a real substrate's does (Djordjević et al., 2001).
import { perAxis } from '../../geometry/vector.ts';
import type { Material, Pole } from '../scene/scene.ts';

/** One pole is flat within 2 % over a band this wide, and each further one covers this much more. */
const firstSpan = 1.5;
const spanPerPole = 3.5;
const fitPoints = 24;

const logSpaced = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, i) => from * (to / from) ** (count > 1 ? i / (count - 1) : 0.5));

/** `at` is where the material's permittivity holds; by default the band's geometric middle. */
export function withLossTangent(
  material: Material,
  tangent: number,
  frequencies: readonly number[],
  at?: number,
): Material {
  if (tangent === 0 || frequencies.length === 0) return material;
  const [low, high] = [Math.min, Math.max].map((pick) => frequencies.reduce((a, b) => pick(a, b)));
  const middle = Math.sqrt(low * high);
  const drift = (f: number) => (f / (at ?? middle)) ** ((-2 * Math.atan(tangent)) / Math.PI);
  const mean = (material.epsR[0] + material.epsR[1] + material.epsR[2]) / 3;

  const count = 1 + Math.max(0, Math.ceil(Math.log(high / low / firstSpan) / Math.log(spanPerPole)));
  const corners = logSpaced(low / firstSpan, high * firstSpan, count);
  // Each row gives a pole's loss at each point, over the loss wanted there. Scaling keeps the strengths positive.
  const poleLosses = corners.map((corner) =>
    logSpaced(low, high, fitPoints).map((f) => 1 / (f / corner + corner / f) / (tangent * mean * drift(f))),
  );
  let strengths = corners.map(() => tangent * mean);
  for (let pass = 0; pass < 200; pass++) {
    const totals = poleLosses[0].map((_, point) =>
      strengths.reduce((sum, strength, n) => sum + strength * poleLosses[n][point], 0),
    );
    const weighted = (row: number[], by: (point: number) => number) =>
      row.reduce((sum, loss, i) => sum + loss * by(i), 0);
    strengths = strengths.map(
      (strength, n) => (strength * weighted(poleLosses[n], () => 1)) / weighted(poleLosses[n], (i) => totals[i]),
    );
  }
  const added = corners.reduce((sum, corner, n) => sum + strengths[n] / (1 + (middle / corner) ** 2), 0);
  const poles = corners.map(
    (corner, n): Pole => ({ type: 'debye', deltaEps: strengths[n], tau: 1 / (2 * Math.PI * corner) }),
  );
  return {
    ...material,
    epsR: perAxis((axis) => material.epsR[axis] * drift(middle) - added),
    poles: [...material.poles, ...poles],
  };
}
