// The graded mesh: places the lines of one axis, given where lines are wanted and how small the cells must be.
// The mesh of another accuracy is the normal one with `density` times as many cells between each two fixed lines.

import type { Bounds } from '../../../geometry/bounds.ts';

export interface SizeConstraint {
  from: number;
  to: number;
  size: number;
  /** The item that asks for it, and where. */
  path: string;
  place?: Bounds;
}

export interface LineConstraint {
  at: number;
  /** It is dropped if a line that ranks before it is nearer than this fraction of a cell. The smallest ranks first. */
  tolerance: number;
  /** It is dropped too if one is nearer than this, unless the cells there are as small. */
  clearance?: number;
}

export interface AxisConstraints {
  sizes: SizeConstraint[];
  lines: LineConstraint[];
  /** No count of cells is rounded up where that would make them smaller than this. */
  minCell?: number;
}

/** At normal accuracy, cell size may change by this much per unit of distance: neighbours differ by about a quarter. */
export const normalSlope = 0.22;
/** An interval may hold this much of a cell more than a whole number before it gets another. */
const overfill = 0.1;
const samplesPerCell = 8;

export class TooManyLines extends Error {}

/** The largest size at each place that meets every constraint and keeps to the slope. */
function sizeFunction(
  min: number,
  max: number,
  constraints: readonly SizeConstraint[],
  density: number,
): (x: number) => number {
  const slope = normalSlope / density;
  const knots = [...new Set([min, max, ...constraints.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
  const placeOf = new Map(knots.map((knot, i) => [knot, i]));
  const atKnot = knots.map(() => Infinity);
  const after = knots.map(() => Infinity);
  for (const { from, to, size } of constraints) {
    for (let i = placeOf.get(from) ?? 0; knots[i] <= to; i++) {
      atKnot[i] = Math.min(atKnot[i], size);
      if (knots[i] < to) after[i] = Math.min(after[i], size);
    }
  }
  const spread = (i: number, source: number) => {
    atKnot[i] = Math.min(atKnot[i], atKnot[source] + slope * Math.abs(knots[i] - knots[source]));
  };
  for (let i = 1; i < knots.length; i++) spread(i, i - 1);
  for (let i = knots.length - 2; i >= 0; i--) spread(i, i + 1);
  return (x) => {
    let [low, high] = [0, knots.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= x) low = middle;
      else high = middle;
    }
    return Math.min(after[low], atKnot[low] + slope * (x - knots[low]), atKnot[high] + slope * (knots[high] - x));
  };
}

/** `given` ascend from one end of the axis to the other. Adds those of `lines` that there is room for. */
function keptLines(
  given: readonly number[],
  lines: readonly LineConstraint[],
  sizeAt: (x: number) => number,
): number[] {
  const kept = [...given];
  const [min, max] = [given[0], given[given.length - 1]];
  for (const { at, tolerance, clearance: least = 0 } of lines.toSorted((a, b) => a.tolerance - b.tolerance)) {
    const clearance = Math.max(tolerance * sizeAt(at), (1 - overfill) * Math.min(least, sizeAt(at)));
    if (at > min && at < max && kept.every((line) => Math.abs(line - at) >= clearance)) kept.push(at);
  }
  return kept.sort((a, b) => a - b);
}

/**
 * The lines strictly between two, at equal steps of ∫ dx / size. The count is rounded up at normal accuracy and then
 * scaled. Rounding up each accuracy's own would give a thin substrate or a narrow strip the same cells in two meshes.
 */
function linesBetween(
  from: number,
  to: number,
  sizeAt: (x: number) => number,
  density: number,
  most: number,
  minCell: number,
): number[] {
  const places = [from];
  const counts = [0];
  let smallest = Infinity;
  for (let x = from, count = 0; x < to; ) {
    const step = Math.min(to - x, (density * sizeAt(x)) / samplesPerCell);
    const size = sizeAt(x + step / 2);
    count += step / size;
    smallest = Math.min(smallest, size);
    x = step === to - x ? to : x + step;
    places.push(x);
    if (density * counts.push(count) > samplesPerCell * most) throw new TooManyLines();
  }
  const total = counts[counts.length - 1];
  const rounded = Math.round(density * Math.max(1, Math.ceil(total / density - overfill)));
  const cells = Math.max(
    1,
    Math.min(rounded, smallest < minCell ? Infinity : Math.floor((total * smallest) / minCell + 1e-6)),
  );
  const lines: number[] = [];
  for (let line = 1, i = 1; line < cells; line++) {
    const wanted = (total * line) / cells;
    while (counts[i] < wanted) i++;
    lines.push(places[i] - ((places[i] - places[i - 1]) * (counts[i] - wanted)) / (counts[i] - counts[i - 1]));
  }
  return lines;
}

/**
 * Ascending from `min` to `max`. Some constraint must bound the size, and the sizes are those for `density`, which is
 * relative to normal accuracy. Throws `TooManyLines` past `most`.
 */
export function gradedLines(
  min: number,
  max: number,
  { sizes, lines, minCell = 0 }: AxisConstraints,
  most: number,
  density = 1,
): number[] {
  const wanted = sizeFunction(min, max, sizes, density);
  // Every accuracy has the normal mesh's lines, and so its geometry. A finer one may part lines that were merged.
  const shared = keptLines([min, max], lines, (x) => density * wanted(x));
  const fixed = density > 1 ? keptLines(shared, lines, wanted) : shared;
  // Two fixed lines that lie close make a small cell, to which its neighbours must grade.
  const gaps = fixed.slice(1).map((to, i) => {
    const from = fixed[i];
    const scale = shared.includes(from) && shared.includes(to) ? density : 1;
    return { from, to, scale, size: (1.2 * (to - from)) / scale, path: '' };
  });
  const sizeAt = sizeFunction(min, max, [...sizes, ...gaps], density);
  const all = [min];
  for (const { from, to, scale } of gaps) {
    for (const line of linesBetween(from, to, sizeAt, scale, most - all.length, minCell)) all.push(line);
    all.push(to);
  }
  return all;
}
