// The flat faces of metal as it is left when later solids have been laid over it.

import { boundsMeet, grown, overlapOf } from '../../geometry/bounds.ts';
import { type Facet, facetAt } from '../../geometry/feature-types.ts';
import { acrossAxes, type Vec3 } from '../../geometry/vector.ts';
import { featuresOf } from '../shapes/features.ts';
import type { Part } from './assembly.ts';

/** The later solids that are not metal, and may take some of a part's place. `noise` is a length that is rounding alone. */
export function carversOf(parts: readonly Part[], index: number, noise: number): Part[] {
  const core = grown(parts[index].shape.bounds, -noise);
  return parts.filter((later, i) => i > index && !later.isMetal && boundsMeet(core, later.shape.bounds));
}

/** For each part, its own faces and those that are carved into it. None for a part that is not metal. */
export function metalFacets(parts: readonly Part[], noise: number): Facet[][] {
  return parts.map(({ solid, shape: { bounds }, isMetal }, index) => {
    if (!isMetal) return [];
    const carved = carversOf(parts, index, noise)
      .flatMap((carver) => featuresOf(carver.solid).facets)
      .filter(
        ({ axis, at, bounds: face }) =>
          at > bounds.min[axis] + noise && at < bounds.max[axis] - noise && boundsMeet(face, bounds),
      )
      .map(({ axis, at, side, bounds: face }) => facetAt(axis, at, side > 0 ? -1 : 1, overlapOf(face, bounds)));
    return [...featuresOf(solid).facets, ...carved];
  });
}

/** Two faces that look at each other across a gap, or away from each other across material. */
export interface Span {
  low: Facet;
  high: Facet;
  /** The sizes of what they share, on the two other axes. */
  widths: number[];
}

/** Each face of `lows` that has `side` outward, with the nearest of `highs` that it meets going up its axis. */
export function spansBetween(lows: readonly Facet[], highs: readonly Facet[], side: 1 | -1, min: number): Span[] {
  return lows.flatMap((low) => {
    let nearest: Span | undefined;
    for (const high of low.side === side ? highs : []) {
      if (
        high.axis !== low.axis ||
        high.side === side ||
        high.at - low.at < min ||
        high.at >= (nearest?.high.at ?? Infinity)
      )
        continue;
      const shared = (pick: (a: number, b: number) => number, a: Vec3, b: Vec3) =>
        acrossAxes(low.axis).map((axis) => pick(a[axis], b[axis]));
      const starts = shared(Math.max, low.bounds.min, high.bounds.min);
      const widths = shared(Math.min, low.bounds.max, high.bounds.max).map((end, i) => end - starts[i]);
      if (Math.min(...widths) >= 0 && Math.max(...widths) > 0) nearest = { low, high, widths };
    }
    return nearest ?? [];
  });
}
