// The gaps between metal and its images in the domain's periodic and magnetic faces. An electric wall is a part of its
// own, and a symmetric design is drawn whole, so their gaps are found as any others are.

import {
  type Bounds,
  boundsMeet,
  boundsOfPoints,
  diagonalOf,
  distanceBetween,
  grown,
} from '../../../geometry/bounds.ts';
import { type Facet, facetAt } from '../../../geometry/feature-types.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { type Axis, axes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Domain } from '../../../model/scene/scene.ts';
import { isWall, type Part } from '../../../model/structure/assembly.ts';
import { spansBetween } from '../../../model/structure/metal-facets.ts';

export interface ImageGap {
  axis: Axis;
  /** The coordinate of the face. */
  at: number;
  isPeriodic: boolean;
  /** The part before the face, and the one whose image lies beyond it. */
  parts: [Part, Part];
  /** The box of the first or of one of its faces, and that of the image. */
  sides: [Bounds, Bounds];
  /** Whether the two meet elsewhere, so that this is a slot. */
  isSlot: boolean;
  /** The point of the domain that a point stands for. */
  fold(point: Vec3): Vec3;
}

const moved = (point: Vec3, axis: Axis, move: (x: number) => number) =>
  perAxis((a) => (a === axis ? move(point[a]) : point[a]));

/** Those under `widest`. `inMetal` has the faces of each part. A periodic gap is given once for each of its two faces. */
export function imageGaps(
  region: Domain,
  parts: readonly Part[],
  inMetal: readonly Facet[][],
  widest: number,
  tolerance: number,
): ImageGap[] {
  const noise = parts.reduce(
    (most, { solid, shape }) => Math.max(most, solid.type === 'mesh' ? meshPrecision * diagonalOf(shape.bounds) : 0),
    tolerance,
  );
  function gapsAt(axis: Axis, side: number): ImageGap[] {
    const [min, max, kind] = [region.min[axis], region.max[axis], region.boundaries[axis][side]];
    if (min === max || (kind !== 'periodic' && kind !== 'pmc')) return [];
    const [at, outward, isPeriodic] = [side ? max : min, side ? 1 : -1, kind === 'periodic'];
    const shift = (by: number) => (x: number) => (isPeriodic ? x + by * (max - min) : 2 * at - x);
    const held = (x: number) => Math.max(min, Math.min(max, x));
    const fold = (point: Vec3) => moved(point, axis, (x) => (outward * (x - at) > 0 ? shift(-outward)(x) : x));
    const seen = (move: (x: number) => number, isMirrored: boolean) => {
      const boxOf = (box: Bounds) =>
        boundsOfPoints([box.min, box.max].map((p) => moved(p, axis, (x) => move(held(x)))));
      return parts.flatMap((part, i) => {
        if (!part.isMetal || isWall(part) || !boundsMeet(grown(region, noise), part.shape.bounds)) return [];
        const box = boxOf(part.shape.bounds);
        if (box.min[axis] > at + widest || box.max[axis] < at - widest) return [];
        const facets = inMetal[i]
          .filter((facet) => facet.axis === axis)
          .map((facet) =>
            facetAt(axis, move(held(facet.at)), facet.side > 0 === isMirrored ? -1 : 1, boxOf(facet.bounds)),
          );
        return { part, box, facets };
      });
    };
    const images = seen(shift(outward), !isPeriodic);
    return seen((x) => x, false).flatMap((own) =>
      images.flatMap((image) => {
        const apart = distanceBetween(own.box, image.box);
        if (apart >= widest) return [];
        const between = (p: Bounds, q: Bounds): ImageGap => ({
          axis,
          at,
          isPeriodic,
          parts: [own.part, image.part],
          sides: [p, q],
          isSlot: apart <= noise,
          fold,
        });
        const isOpposite = axes.every(
          (a) => a === axis || (own.box.min[a] <= image.box.max[a] && image.box.min[a] <= own.box.max[a]),
        );
        // A patch is no nearer to the image of its ground than to the ground.
        if (!isOpposite && distanceBetween(own.part.shape.bounds, image.part.shape.bounds) <= apart + noise) return [];
        if (apart > noise) return between(own.box, image.box);
        const [lows, highs] = side ? [own, image] : [image, own];
        return spansBetween(lows.facets, highs.facets, 1, -noise)
          .filter(({ low, high }) => high.at - low.at > noise && high.at - low.at < widest)
          .map(({ low, high }) => (side ? between(low.bounds, high.bounds) : between(high.bounds, low.bounds)));
      }),
    );
  }
  return axes.flatMap((axis) => [0, 1].flatMap((side) => gapsAt(axis, side)));
}
