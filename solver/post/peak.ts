// The direction of the greatest gain: the lobes come from the pattern's grid, and each is climbed to its top.
import { plus, times } from '../geometry/vector.ts';
import type { Pattern } from '../results/run.ts';
import { type Direction, directionOf, gainAtNode, unitVector } from './pattern.ts';

type Height = (theta: number, phi: number) => number;

/** With six points to a lobe, the grid misses its top by less than this factor. */
const contender = 0.8;
const maxLobes = 24;
/** Lobes closer in height than this (0.0004 dB) are equal, and the first wins, so symmetry gives a steady answer. */
const tie = 1e-4;
const finestStride = 0.002;
/** A lobe takes some twenty steps. More only creep along a ridge that is all but level. */
const maxSteps = 100;

/** In the grid's order, with the highest kept. */
function lobesOf(pattern: Pattern, lastTheta: number): Direction[] {
  const { step } = pattern;
  const lastRow = lastTheta / step;
  const lobes: (Direction & { gain: number })[] = [];
  for (let row = 0; row <= lastRow; row++) {
    const isPole = row === 0 || row * step === 180;
    for (let column = 0; column < (isPole ? 1 : 360 / step); column++) {
      const gain = gainAtNode(pattern, row, column);
      if (gainAtNode(pattern, Math.max(0, row - 1), column) > gain) continue;
      if (gainAtNode(pattern, Math.min(lastRow, row + 1), column) > gain) continue;
      if (isPole || !(gainAtNode(pattern, row, column - 1) > gain || gainAtNode(pattern, row, column + 1) > gain)) {
        lobes.push({ theta: row * step, phi: column * step, gain });
      }
    }
  }
  const top = lobes.reduce((max, { gain }) => Math.max(max, gain), 0);
  const highest = lobes.toSorted((a, b) => b.gain - a.gain).slice(0, maxLobes);
  const first = lobes.find(({ gain }) => gain >= top * (1 - tie));
  const kept = new Set([first, ...highest.filter(({ gain }) => gain >= top * contender)]);
  return lobes.filter((lobe) => kept.has(lobe));
}

/** Along θ and φ, which follows the ridge that a ground makes; near a pole, along great circles. */
function neighbours(from: Direction, stride: number): Direction[] {
  const sine = Math.sin((from.theta * Math.PI) / 180);
  const tangents = [unitVector({ ...from, theta: from.theta + 90 }), unitVector({ theta: 90, phi: from.phi + 90 })];
  return tangents.flatMap((tangent, i) =>
    [stride, -stride].map((step) =>
      i === 1 && sine > 0.2
        ? { theta: from.theta, phi: (from.phi + step / sine + 360) % 360 }
        : directionOf(plus(unitVector(from), times(tangent, (step * Math.PI) / 180))),
    ),
  );
}

/** A compass search. */
function climb(start: Direction, firstStride: number, lastTheta: number, height: Height) {
  let best = { theta: start.theta, phi: start.phi, value: height(start.theta, start.phi) };
  for (let stride = firstStride, step = 0; stride > finestStride && step < maxSteps; step++) {
    const from = best;
    for (const to of neighbours(from, stride)) {
      const theta = Math.min(to.theta, lastTheta);
      const value = height(theta, to.phi);
      if (value > best.value * (1 + 1e-8)) best = { theta, phi: to.phi, value };
    }
    if (best === from) stride /= 2;
  }
  return best;
}

/** `height` is the smooth function, of degrees, that the pattern tabulates. The angles are rounded to 0.01°. */
export function findPeak(pattern: Pattern, lastTheta: number, height: Height): Direction {
  const tops = lobesOf(pattern, lastTheta).map((lobe) => climb(lobe, pattern.step / 2, lastTheta, height));
  const highest = Math.max(...tops.map(({ value }) => value));
  const peak = tops.find(({ value }) => value >= highest * (1 - tie)) ?? { theta: Number.NaN, phi: Number.NaN };
  const [theta, phi] = [peak.theta, peak.phi].map((degrees) => Math.round(degrees * 100) / 100);
  return { theta, phi: theta % 180 === 0 ? 0 : phi % 360 };
}
