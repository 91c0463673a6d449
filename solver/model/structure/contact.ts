// Whether parts, as later solids leave them, are there at all and touch each other.
import type { Bounds } from '../../geometry/bounds.ts';
import {
  boundsHold,
  boundsMeet,
  centreOf,
  diagonalOf,
  grown,
  overlapOf,
  sortedSizes,
  unionOf,
} from '../../geometry/bounds.ts';
import type { Chord } from '../../geometry/chords.ts';
import { cornersOfTriangle } from '../../geometry/triangles.ts';
import { type Axis, axes, lerp, minus, perAxis, type Vec3 } from '../../geometry/vector.ts';
import type { Solid } from '../scene/scene.ts';
import { plainTriangles } from '../shapes/plain-triangles.ts';
import { gapToMetal, looks, type Part, stretchesAlong } from './assembly.ts';

/** A part, then the later ones that may take its place. */
export type Layers = readonly Part[];

/** How many boxes are followed at each halving. */
const maxBoxes = 96;

const shown = (layers: Layers, origin: Vec3, direction: Vec3, range: Chord) =>
  stretchesAlong(layers, origin, direction, range).filter(({ part }) => part === layers[0]);

const mayShow = ([part, ...later]: Layers, box: Bounds) =>
  part.shape.sideOf(box) !== 'outside' &&
  !later.some(({ shape }) => boundsMeet(shape.bounds, box) && shape.sideOf(box) === 'inside');

/** Halved along each side that is over half as long as the longest. */
function halves(box: Bounds): Bounds[] {
  const [sizes, centre] = [minus(box.max, box.min), centreOf(box)];
  const cut = (corner: Vec3, axis: number) => perAxis((a) => (a === axis ? centre : corner)[a]);
  return axes
    .filter((axis) => sizes[axis] > Math.max(...sizes) / 2)
    .reduce(
      (boxes, axis) =>
        boxes.flatMap(({ min, max }) => [
          { min, max: cut(max, axis) },
          { min: cut(min, axis), max },
        ]),
      [box],
    );
}

/**
 * A place in one of the `regions` that is within about `reach` of every one of `bodies`. The search halves the boxes
 * that they may all be in, and a find is always borne out by lines that pass through them.
 */
export function placeShared(bodies: readonly Layers[], regions: readonly Bounds[], reach: number): Vec3 | undefined {
  const limits = bodies.map(([{ shape }]) => grown(shape.bounds, reach));
  if (!limits.every((a) => limits.every((b) => boundsMeet(a, b)))) return undefined;
  const common = limits.reduce(overlapOf);
  function placeIn(box: Bounds): Vec3 | undefined {
    const [centre, sizes] = [centreOf(box), minus(box.max, box.min)];
    if (Math.max(...sizes) <= reach) {
      const isNear = (body: Layers) =>
        looks.some((look) => shown(body, centre, look, [-2 * reach, 2 * reach]).length > 0);
      return bodies.every(isNear) ? centre : undefined;
    }
    for (const axis of axes) {
      const [first, ...others] = bodies.map((body) =>
        shown(body, centre, looks[axis], [-sizes[axis] / 2, sizes[axis] / 2]),
      );
      const met = first.find((a) =>
        others.every((list) => list.some((b) => b.from <= a.to + reach && a.from <= b.to + reach)),
      );
      if (met) return perAxis((a) => centre[a] + (a === axis ? met.from : 0));
    }
    return undefined;
  }
  let boxes = regions.filter((region) => boundsMeet(region, common)).map((region) => overlapOf(region, common));
  while (boxes.length > 0) {
    boxes = boxes.filter((box) => bodies.every((body) => mayShow(body, grown(box, reach / 2))));
    if (boxes.length > maxBoxes) {
      // Half are those nearest to all the bodies, and half are spread evenly, as a Boolean's distance can mislead.
      const gapAt = (box: Bounds) => Math.max(...bodies.map(([{ shape }]) => shape.signedDistance(centreOf(box))));
      const nearest = boxes.map((box) => ({ box, gap: gapAt(box) })).sort((a, b) => a.gap - b.gap);
      const stride = Math.ceil((2 * boxes.length) / maxBoxes);
      boxes = [
        ...new Set([
          ...nearest.slice(0, maxBoxes / 2).map(({ box }) => box),
          ...boxes.filter((_, i) => i % stride === 0),
        ]),
      ];
    }
    for (const box of boxes) {
      const place = placeIn(box);
      if (place) return place;
    }
    boxes = boxes.filter(({ min, max }) => Math.max(...minus(max, min)) > reach).flatMap(halves);
  }
  return undefined;
}

/** How many points of a part's surface stand for all of it. */
const maxSamples = 48;

function cornersAndSides(solid: Solid): Vec3[] {
  if ('children' in solid) return solid.children.flatMap(cornersAndSides);
  const mesh = plainTriangles(solid);
  const count = mesh.indices.length / 3;
  const chosen = Math.min(count, maxSamples / 4);
  return Array.from({ length: chosen }, (_, i) => cornersOfTriangle(mesh, Math.floor((i * count) / chosen))).flatMap(
    ([a, b, c]) => [a, b, c, lerp(lerp(a, b, 0.5), c, 1 / 3)],
  );
}

/**
 * Whether all of a part lies in the others or within `reach` of them, as a sliver or a copy does. For a metal part, only
 * the metal that they leave counts.
 */
export function liesAlong({ solid, shape, isMetal }: Part, others: readonly Part[], reach: number): boolean {
  const near = others.filter((other) => boundsMeet(grown(shape.bounds, reach), other.shape.bounds));
  if (!Number.isFinite(diagonalOf(shape.bounds))) return false;
  const like = near.filter((other) => other.isMetal === isMetal).map((other) => other.shape.bounds);
  if (like.length === 0 || !boundsHold(grown(unionOf(like), reach), shape.bounds)) return false;
  const points = cornersAndSides(solid).filter((point) => shape.signedDistance(point) < reach);
  const gapAt = (point: Vec3) =>
    isMetal ? gapToMetal(near, point) : Math.min(...near.map((other) => other.shape.signedDistance(point)));
  return points.length > 0 && points.every((point) => gapAt(point) < reach);
}

/** Whether a box is a hole: its centre is free, and metal lies just beyond both of its sides on two axes. */
export function isAperture(parts: readonly Part[], place: Bounds): boolean {
  const [centre, sizes] = [centreOf(place), minus(place.max, place.min)];
  const near = parts.filter(({ shape }) => boundsMeet(shape.bounds, grown(place, diagonalOf(place) / 10)));
  const isWalled = (axis: Axis) =>
    [-0.55, 0.55].every(
      (by) =>
        gapToMetal(
          near,
          perAxis((a) => centre[a] + (a === axis ? by * sizes[a] : 0)),
        ) < 0,
    );
  // The bore of a via or a rivet is lined with other metal.
  const isLined = near.some(
    ({ shape, isMetal }) => isMetal && sortedSizes(shape.bounds)[1] < 2 * sortedSizes(place)[1],
  );
  return !isLined && gapToMetal(near, centre) > 0 && axes.filter(isWalled).length >= 2;
}
