// Shapes composed exactly from others.
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsMeet, diagonalOf, grown, overlapOf, unionOf } from '../../geometry/bounds.ts';
import { complement, intersected, united } from '../../geometry/chords.ts';
import type { Shape, Side } from '../../geometry/shape-type.ts';
import { type Axis, axes, perAxis, plus, times, type Vec3 } from '../../geometry/vector.ts';

/** Faces that are flush but for rounding must leave neither a film nor a crack. */
const noiseOf = (bounds: Bounds) => 1e-11 * diagonalOf(bounds);

const sideIn = (shape: Shape, box: Bounds): Side => (boundsMeet(shape.bounds, box) ? shape.sideOf(box) : 'outside');

const spans = (shape: Shape, axis: Axis, { min, max }: Bounds) =>
  shape.extrudedAlong.includes(axis) && shape.bounds.min[axis] <= min[axis] && shape.bounds.max[axis] >= max[axis];

function lineMeets({ min, max }: Bounds, origin: Vec3, direction: Vec3): boolean {
  let enter = -Infinity;
  let exit = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const low = min[axis] - origin[axis];
    const high = max[axis] - origin[axis];
    const rate = direction[axis];
    if (rate === 0) {
      if (low > 0 || high < 0) return false;
    } else {
      enter = Math.max(enter, (rate > 0 ? low : high) / rate);
      exit = Math.min(exit, (rate > 0 ? high : low) / rate);
    }
  }
  return enter <= exit;
}

/** Along the axis on which it is largest. It is negative inside. */
function gapTo({ min, max }: Bounds, point: Vec3): number {
  let gap = -Infinity;
  for (let axis = 0; axis < 3; axis++) gap = Math.max(gap, min[axis] - point[axis], point[axis] - max[axis]);
  return gap;
}

/** A union may have hundreds of shapes, of which their bounds rule out all but a few. */
export function unionShape(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const bounds = unionOf(shapes.map((shape) => shape.bounds));
  const noise = noiseOf(bounds);
  const reaches = shapes.map((shape) => grown(shape.bounds, noise));
  return {
    bounds,
    extrudedAlong: axes.filter((axis) => shapes.every((shape) => spans(shape, axis, bounds))),
    chords: (origin, direction) =>
      united(
        shapes
          .filter((_, i) => lineMeets(reaches[i], origin, direction))
          .flatMap((shape) => shape.chords(origin, direction)),
        noise,
      ),
    signedDistance(point) {
      const gaps = reaches.map((reach) => gapTo(reach, point));
      const first = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
      return shapes.reduce(
        (smallest, shape, i) =>
          i === first || gaps[i] > Math.max(0, smallest) ? smallest : Math.min(smallest, shape.signedDistance(point)),
        shapes[first].signedDistance(point),
      );
    },
    sideOf(box) {
      const sides = shapes.map((shape) => sideIn(shape, box));
      return sides.includes('inside') ? 'inside' : sides.includes('cut') ? 'cut' : 'outside';
    },
  };
}

/** A box that takes off a whole end takes it off the bounds too. */
function trimmed(bounds: Bounds, tool: Shape): Bounds {
  const [min, max] = [bounds.min, bounds.max].map((corner) => perAxis((axis) => corner[axis]));
  for (const axis of tool.extrudedAlong.length === 3 ? axes : []) {
    if (!axes.every((other) => other === axis || spans(tool, other, bounds))) continue;
    const [low, high] = [tool.bounds.min[axis], tool.bounds.max[axis]];
    if (low <= min[axis]) min[axis] = Math.min(max[axis], Math.max(min[axis], high));
    else if (high >= max[axis]) max[axis] = Math.min(max[axis], low);
  }
  return { min, max };
}

/** What is inside all of `within`, of which there is at least one, and outside all of `without`. */
export function carvedShape(within: readonly Shape[], without: readonly Shape[]): Shape {
  const bounds = without.reduce(trimmed, within.map((shape) => shape.bounds).reduce(overlapOf));
  const noise = noiseOf(within[0].bounds);
  const reaches = ({ bounds: tool }: Shape) =>
    axes.every((a) => tool.min[a] < bounds.max[a] && tool.max[a] > bounds.min[a]);
  return {
    bounds,
    extrudedAlong: axes.filter((axis) =>
      [...within, ...without.filter(reaches)].every((shape) => spans(shape, axis, bounds)),
    ),
    chords(origin, direction) {
      let chords = within[0].chords(origin, direction);
      for (let i = 1; i < within.length && chords.length > 0; i++)
        chords = intersected(chords, within[i].chords(origin, direction), noise);
      for (let i = 0; i < without.length && chords.length > 0; i++) {
        const cut = without[i].chords(origin, direction);
        if (cut.length > 0) chords = intersected(chords, complement(cut), noise);
      }
      return chords;
    },
    signedDistance(point) {
      const kept = within.reduce((largest, shape) => Math.max(largest, shape.signedDistance(point)), -Infinity);
      return without.reduce((largest, shape) => Math.max(largest, -shape.signedDistance(point)), kept);
    },
    sideOf(box) {
      const kept = within.map((shape) => sideIn(shape, box));
      if (kept.includes('outside')) return 'outside';
      const cut = without.map((shape) => sideIn(shape, box));
      return cut.includes('inside') ? 'outside' : kept.includes('cut') || cut.includes('cut') ? 'cut' : 'inside';
    },
  };
}

/** A tool that ends on a sheet must cut through the sheet's whole skin, so it also acts `reach` to either side. */
export function smearedShape(tool: Shape, normal: Vec3, reach: number): Shape {
  const shifts = [0, reach, -reach].map((by) => times(normal, by));
  const { min, max } = tool.bounds;
  return {
    bounds: unionOf(shifts.map((shift) => ({ min: plus(min, shift), max: plus(max, shift) }))),
    extrudedAlong: tool.extrudedAlong.filter((axis) => normal[axis] === 0 || Math.abs(normal[axis]) === 1),
    chords: (origin, direction) =>
      united(
        shifts.flatMap((shift) => tool.chords(plus(origin, shift), direction)),
        0,
      ),
    signedDistance: (point) => Math.min(...shifts.map((shift) => tool.signedDistance(plus(point, shift)))),
    sideOf: (box) => tool.sideOf(grown(box, reach)),
  };
}
