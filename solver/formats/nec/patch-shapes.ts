// Finds the surface that patches stand for when only their centres, normals and areas are given.

import { infoAt, warningAt } from '../../base/diagnostic.ts';
import { frameAt, mapPoint } from '../../geometry/affine.ts';
import { clipped, heightsOver, type Plane } from '../../geometry/clip.ts';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { lineSegment, nearbyPairs } from '../../geometry/line-segment.ts';
import { areaVector } from '../../geometry/outline.ts';
import { distance, dot, lerp, minus, norm, times, type Vec3 } from '../../geometry/vector.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Point, pointFrom, positionOf } from './deck-wire.ts';
import { type DeckPatch, meanOf, measure, type PatchMeasures } from './patch.ts';
import { bordersOf, weldPatches } from './patch-weld.ts';
import type { Structure } from './structure.ts';
import { termOf } from './term.ts';

/** A surface is the patches' if its area is within this fraction of theirs. */
const areaTolerance = 0.12;
/** In mean sizes of two patches: centres nearer than the first are on one surface, and than the second, side by side. */
const [nearby, adjoining] = [1.6, 1.25];
/** The search for a convex body takes the square of their number. */
const maxInBody = 3000;

const total = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
const areaOf = (faces: readonly Vec3[][]) => total(faces.map((face) => norm(areaVector(face))));
const fits = (area: number, own: readonly PatchMeasures[]) =>
  Math.abs(area / total(own.map((patch) => patch.area)) - 1) <= areaTolerance;

function pairsWithin(fraction: number, patches: readonly PatchMeasures[]): [number, number][] {
  const dots = patches.map(({ centre, size }) => ({ ...lineSegment(centre, centre), reach: (fraction * size) / 2 }));
  return nearbyPairs(dots, ({ reach }) => reach).filter(
    ([i, j]) => distance(dots[i].from, dots[j].from) <= dots[i].reach + dots[j].reach,
  );
}

function clustersOf(patches: readonly DeckPatch[]): DeckPatch[][] {
  const clusters = new DisjointSets(patches.length);
  for (const [i, j] of pairsWithin(nearby, patches.map(measure))) clusters.join(i, j);
  return [...Map.groupBy(patches, (_, i) => clusters.find(i)).values()];
}

/** The faces of the solid that lies behind every patch's plane, which may stand on the ground. */
function convexBody(given: readonly PatchMeasures[], { end, wires }: Structure): Vec3[][] | undefined {
  if (given.length > maxInBody) return undefined;
  // Decks have the odd patch that faces inward, which a conductor's shape does not depend on.
  const inside = meanOf(given.map(({ centre }) => centre));
  const own = given.map((patch) =>
    dot(minus(inside, patch.centre), patch.normal) > 0.02 * patch.size
      ? { ...patch, normal: times(patch.normal, -1) }
      : patch,
  );
  const isBehind = (patch: PatchMeasures) =>
    own.every(({ centre }) => dot(minus(centre, patch.centre), patch.normal) <= 0.02 * patch.size);
  if (!own.every(isBehind)) return undefined;
  const planes: Plane[] = own
    .filter(({ normal }, i) => own.findIndex((other) => distance(other.normal, normal) < 1e-3) === i)
    .map(({ centre, normal }) => ({ origin: centre, normal }));
  const floor: Plane[] = end?.groundFlag
    ? [{ origin: [own[0].centre[0], own[0].centre[1], 0], normal: [0, 0, -1] }]
    : [];
  const reach = 100 * total(own.map(({ size }) => size));
  const [faces, base] = [planes, floor].map((some) =>
    some
      .map((plane) => {
        const frame = frameAt(plane.origin, plane.normal);
        const square = [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ].map(([u, v]) => mapPoint(frame, [u * reach, v * reach, 0]));
        return [...planes, ...floor].reduce(
          (face, other) => clipped(face, heightsOver(face, other, 1e-12 * reach), (height) => height <= 0),
          square,
        );
      })
      .filter((face) => face.length > 2 && areaOf([face]) > 0),
  );
  if (!fits(areaOf(faces), own)) return undefined;
  const ends = wires.flatMap(({ points }) => [points[0], points[points.length - 1]].map(positionOf));
  const isHeld = base.length > 0 || own.some(({ centre, size }) => ends.some((at) => distance(at, centre) < size / 4));
  if (isHeld) return [...faces, ...base];
  // Planes that touch a curved body enclose too much. With nothing joined to it, it can shrink to the area given.
  const [middle, scale] = [meanOf(faces.flat()), Math.sqrt(total(own.map(({ area }) => area)) / areaOf(faces))];
  return faces.map((face) => face.map((point) => lerp(middle, point, scale)));
}

/** For each hole among the patches that have corners, the triangles from its border to its middle. */
function holesIn(outlines: readonly Point[][]): Vec3[][][] {
  const borders = bordersOf(outlines);
  const numbers = new Map(borders.map(([from], i) => [from, i]));
  const loops = new DisjointSets(borders.length);
  for (const [i, side] of borders.entries()) for (const end of side) loops.join(i, numbers.get(end) ?? i);
  return [...Map.groupBy(borders, (_, i) => loops.find(i)).values()].map((loop) => {
    const middle = meanOf(loop.flat().map(positionOf));
    return loop.map(([from, to]) => [middle, positionOf(to), positionOf(from)]);
  });
}

function checkTiling(cluster: readonly DeckPatch[], { budget, diagnostics }: Structure): void {
  const outlines = weldPatches(cluster, budget);
  const apart = pairsWithin(adjoining, cluster.map(measure)).find(
    ([i, j]) => !outlines[i].some((corner) => outlines[j].includes(corner)),
  );
  if (apart) {
    const cause =
      'This patch and its neighbours have no corners, and as squares or as a convex body they do not fit together.';
    refuseLine(cluster[apart[0]].line, `${cause} Give their corners with SP and SC, or use SM.`);
  }
  const message =
    'This patch and its neighbours have no corners, and are drawn as squares. Check that they meet as meant.';
  diagnostics.push(warningAt(linePath(cluster[0].line), message));
}

/** The structure's patches, with the shapeless ones replaced. */
export function shapePatches(structure: Structure): DeckPatch[] {
  const { patches, budget, diagnostics } = structure;
  const cornered = patches.filter(({ isShapeless }) => !isShapeless);
  if (cornered.length === patches.length) return patches;
  const holes = holesIn(weldPatches(cornered, budget));
  const shaped = clustersOf(patches.filter(({ isShapeless }) => isShapeless)).flatMap((cluster) => {
    const own = cluster.map(measure);
    const [{ line }, middle] = [cluster[0], meanOf(own.map(({ centre }) => centre))];
    const hole = holes.find((fan) => fits(areaOf(fan), own) && distance(fan[0][0], middle) < own[0].size / 4);
    const faces = hole ?? convexBody(own, structure);
    if (!faces) {
      checkTiling(cluster, structure);
      return cluster;
    }
    const made = hole ? 'fill the hole that they lie in' : 'become the convex body that their planes enclose';
    diagnostics.push(infoAt(linePath(line), `${cluster.length} patches without corners ${made}.`));
    return faces.map((face) => ({
      line,
      count: Math.max(1, cluster.length / faces.length),
      corners: face.map((point) => pointFrom((axis) => termOf(point[axis]))),
      isShapeless: true,
    }));
  });
  return [...cornered, ...shaped];
}
