// The gaps in and between metal parts. A gap must stay open, and its fringing field needs cells as small along its edges.

import { eps0 } from '../../../base/constants.ts';
import {
  type Bounds,
  boundsBetween,
  boundsMeet,
  centreOf,
  diagonalOf,
  distanceBetween,
  grown,
  overlapOf,
  pointsAlong,
  unionOf,
} from '../../../geometry/bounds.ts';
import type { Facet } from '../../../geometry/feature-types.ts';
import { meshPrecision } from '../../../geometry/mesh-features.ts';
import { axes, distance, minus, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Domain } from '../../../model/scene/scene.ts';
import { normalAt } from '../../../model/shapes/shape.ts';
import { gapToMetal, isWall, type Part } from '../../../model/structure/assembly.ts';
import { spansBetween } from '../../../model/structure/metal-facets.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Feature, MeshConstraints } from './constraints.ts';
import type { Drive } from './drive.ts';
import { type ImageGap, imageGaps } from './image-gaps.ts';

/** At normal accuracy. */
export const cellsAcrossGap = 3;
/** Of the impedance around it. A gap of less reactance is as good as a contact. */
const contactReactance = 0.02;
/** In scales: the widest gap that may count as a contact, and the widest that is broad enough to be a cavity. */
const maxContactGap = { narrow: 1 / 20, broad: 1 / 500 };
/** In scales. */
const minCavity = 8;
/** Of a gap that a face of the domain divides. A smaller piece needs no cell. */
const minPiece = 0.1;

export interface GapSetting {
  metalwork: Metalwork;
  region: Domain;
  drive: Drive;
  /** The least with which a gap may be in series, times the lowest angular frequency. */
  omegaImpedance: number;
  resonantLength: number;
}

/** Whether the two come about as near as `width` somewhere around the place. */
function faceEachOther([a, b]: readonly Part[], place: Bounds, width: number): boolean {
  const footOn = ({ shape }: Part, point: Vec3) =>
    minus(point, times(normalAt(shape, point, width / 64), Math.max(0, shape.signedDistance(point))));
  return pointsAlong(place, [0.5, 0.1, 0.9]).some((start) => {
    const onA = footOn(a, footOn(b, footOn(a, start)));
    return distance(onA, footOn(b, onA)) < 2 * width;
  });
}

/** Pads on a via have no voltage between them, nor have planes with vias over most of their length and breadth. */
function isShortedAllOver(
  { metalwork: { parts, tolerance }, resonantLength }: GapSetting,
  own: readonly Part[],
  sides: readonly Bounds[],
  place: Bounds,
): boolean {
  const bridges = parts
    .filter((part) => part.isMetal && !own.includes(part))
    .map(({ shape }) => shape.bounds)
    .filter((bounds) => sides.every((side) => boundsMeet(grown(side, tolerance), bounds)));
  if (bridges.length === 0) return false;
  const { min, max } = overlapOf(place, grown(unionOf(bridges), resonantLength / 8));
  return axes.every((axis) => 2 * (max[axis] - min[axis]) >= place.max[axis] - place.min[axis]);
}

/** Between the boxes `p` and `q`, which are the parts' own or those of two of their faces. */
function gapBetween(density: number, setting: GapSetting, parts: readonly Part[], p: Bounds, q: Bounds): Feature {
  const { metalwork, drive, omegaImpedance } = setting;
  const place = boundsBetween(p, q);
  const width = distanceBetween(p, q);
  const across = axes.filter((axis) => p.min[axis] > q.max[axis] || q.min[axis] > p.max[axis]);
  const sides = axes.map((axis) => (across.includes(axis) ? 0 : place.max[axis] - place.min[axis]));
  const [, breadth, length] = sides.toSorted((a, b) => a - b);
  const cell = width / (cellsAcrossGap * density);
  const near = () => metalwork.parts.filter(({ shape }) => boundsMeet(shape.bounds, place));
  // Other metal that lies in it makes narrower gaps of its own, or none.
  const isFilled = (within: Part[]) =>
    [0.02, 0.5, 0.98].some((depth) =>
      pointsAlong(place, [0.2, 0.5, 0.8]).every((point) => {
        const at = perAxis((a) =>
          across.includes(a) ? place.min[a] + depth * (place.max[a] - place.min[a]) : point[a],
        );
        return gapToMetal(within, at) < 0;
      }),
    );
  const isFed = drive.terminals.some((ends) => parts[0] !== parts[1] && parts.every((part) => ends.includes(part)));
  const isStitched = () => breadth > width && !isFed && isShortedAllOver(setting, parts, [p, q], place);
  const isContact = (scale: number) =>
    width < scale * maxContactGap[breadth < minCavity * scale ? 'narrow' : 'broad'] &&
    width < contactReactance * omegaImpedance * eps0 * breadth * length &&
    !near().some(({ shape, isMetal }) => !isMetal && shape.signedDistance(centreOf(place)) < 0);
  let isSpurious: boolean | undefined;
  return {
    kind: 'gap',
    parts,
    place,
    width,
    length,
    cell,
    isSlot: parts[0] === parts[1],
    fieldCell: Math.max(cell, breadth / (4 * density)),
    ranges: axes.flatMap((axis) => {
      const [from, to] = [place.min[axis], place.max[axis]];
      return across.includes(axis)
        ? { axis, from, to }
        : [from, to].map((at) => ({ axis, from: at, to: at, factor: 2 }));
    }),
    isIdle: (scale) => isStitched() || isContact(scale),
    isSpurious: () =>
      (isSpurious ??= isFilled(near()) || (parts[0] !== parts[1] && !faceEachOther(parts, place, width))),
  };
}

function gapToImage(density: number, setting: GapSetting, { axis, at, parts, sides, isSlot, fold }: ImageGap): Feature {
  const gap = gapBetween(density, setting, parts, ...sides);
  const { place, width } = gap;
  const pieces = [at - place.min[axis], place.max[axis] - at].filter((piece) => piece > minPiece * width);
  const maxCell = Math.min(width, ...pieces);
  const isFilled = () =>
    pointsAlong(place, [0.2, 0.5, 0.8]).every((point) => gapToMetal(setting.metalwork.parts, fold(point)) < 0);
  let isSpurious: boolean | undefined;
  return { ...gap, isSlot, maxCell, isSpurious: () => (isSpurious ??= isFilled()) };
}

/** `parts` includes metal walls, and `inMetal` has the faces of each. */
export function constrainGaps(
  constraints: MeshConstraints,
  parts: readonly Part[],
  inMetal: readonly Facet[][],
  setting: GapSetting,
): void {
  const widest = cellsAcrossGap * constraints.background;
  const sizeOf = ({ solid, shape }: Part) => (solid.type === 'mesh' ? diagonalOf(shape.bounds) : 0);
  for (const [i, part] of parts.entries()) {
    const vicinity = grown(part.shape.bounds, widest);
    for (let j = 0; j <= i && part.isMetal; j++) {
      const other = parts[j];
      if (!other.isMetal || !boundsMeet(vicinity, other.shape.bounds)) continue;
      const noise = Math.max(setting.metalwork.tolerance, meshPrecision * sizeOf(part), meshPrecision * sizeOf(other));
      const add = (p: Bounds, q: Bounds) => {
        if (distanceBetween(p, q) <= noise) return;
        const pair = isWall(part) ? [other, part] : [part, other];
        constraints.features.push(gapBetween(constraints.density, setting, pair, p, q));
      };
      add(other.shape.bounds, part.shape.bounds);
      // Parts whose boxes meet or all but meet may face each other elsewhere, as may the sides of a slot.
      if (distanceBetween(part.shape.bounds, other.shape.bounds) > constraints.background / 8) continue;
      const spans = spansBetween(inMetal[i], inMetal[j], 1, noise);
      if (i !== j) spans.push(...spansBetween(inMetal[j], inMetal[i], 1, noise));
      for (const { low, high } of spans) if (high.at - low.at < widest) add(low.bounds, high.bounds);
    }
  }
  for (const gap of imageGaps(setting.region, parts, inMetal, widest, setting.metalwork.tolerance))
    constraints.features.push(gapToImage(constraints.density, setting, gap));
}
