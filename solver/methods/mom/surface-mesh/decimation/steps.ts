// Steps, kinks and notches of microns in an outline. They are no corners: the outline runs on through them.
import { type Bounds, boundsOfPoints, diagonalOf, grown } from '../../../../geometry/bounds.ts';
import { type Corners, nearestOnSegment, TriangleSet } from '../../../../geometry/nearest.ts';
import { sidesOf } from '../../../../geometry/outline.ts';
import { distance, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';

/** A step is at most this fraction of the distance to any other outline, such as the far side of its strip or gap. */
const maxOfClearance = 0.05;
/** Where the sides before and after it have a cosine under this, it is the end of a strip or slot. */
const minCosine = -0.7;

/**
 * `outlines` are the vertices at which each turns. Gives those that are left of each, and where the steps were.
 * `maxStepOf` gives the largest for an outline, by its number.
 */
export function withoutSteps(
  points: readonly Vec3[],
  outlines: readonly number[][],
  maxStepOf: (outline: number) => number,
): { kept: number[]; steps: Bounds[] }[] {
  const sides = outlines.flatMap((own) =>
    own.slice(1).map((b, i): { corners: Corners } => ({ corners: [own[i], b, b] })),
  );
  let set: TriangleSet<{ corners: Corners }> | undefined;
  const direction = (from: number, to: number) => normalized(minus(points[to], points[from]));

  /** Of the vertices from `first` to `last`. */
  function isStep(outline: readonly number[], first: number, last: number, bounds: Bounds): boolean {
    const ways = [direction(outline[first - 1], outline[first]), direction(outline[last], outline[last + 1])];
    if (dot(ways[0], ways[1]) < minCosine) return false;
    set ??= new TriangleSet(points, sides);
    const own = outline.slice(Math.max(0, first - 2), last + 3);
    const [start, reach] = [points[outline[first]], diagonalOf(bounds) / maxOfClearance];
    const run = outline.slice(first, last + 1);
    return set.within(grown(bounds, reach)).every(({ corners: [a, b] }) => {
      const leadsOn = own.includes(a) && own.includes(b) && ways.every((way) => dot(direction(a, b), way) > minCosine);
      if (leadsOn || run.includes(a) || run.includes(b)) return true;
      return distance(start, nearestOnSegment(start, points[a], points[b])) > reach;
    });
  }

  return outlines.map((outline, number) => {
    const maxStep = maxStepOf(number);
    const [kept, steps]: [number[], Bounds[]] = [[], []];
    for (let first = 0, last = 0; first < outline.length; first = ++last) {
      while (last + 1 < outline.length && distance(points[outline[last]], points[outline[last + 1]]) < maxStep) last++;
      const run = outline.slice(first, last + 1);
      const bounds = boundsOfPoints(run.map((vertex) => points[vertex]));
      const isInside = first > 0 && first < last && last < outline.length - 1;
      const goes = isInside && diagonalOf(bounds) < maxStep && isStep(outline, first, last, bounds);
      if (goes) steps.push(bounds);
      for (const vertex of goes ? [run[0]] : run) kept.push(vertex);
    }
    return { kept, steps };
  });
}

/** A loop's turning vertices, from the one whose shorter side is the longest, which is least likely to be in a step. */
export function fromPlainestVertex(loop: readonly number[], points: readonly Vec3[]): number[] {
  const ring = loop.slice(1);
  const sides = sidesOf(ring).map(([a, b]) => distance(points[a], points[b]));
  const shorter = sides.map((side, i) => Math.min(side, sides.at(i - 1) ?? 0));
  const first = shorter.indexOf(shorter.reduce((a, b) => Math.max(a, b)));
  return [...ring.slice(first), ...ring.slice(0, first + 1)];
}
