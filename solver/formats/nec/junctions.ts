// NEC joins the ends of segments that come within a thousandth of a segment of each other, and nothing else. A design
// joins whatever touches. Ends that only NEC would join are moved together; joins that NEC would not make are told.

import { infoAt, warningAt } from '../../base/diagnostic.ts';
import { formatPrefixed } from '../../base/format.ts';
import { limits } from '../../base/limits.ts';
import { lineSegment, nearbyPairs, nearestPlace, pointOn } from '../../geometry/line-segment.ts';
import { distance, type Vec3 } from '../../geometry/vector.ts';
import { perfectConductor } from '../../model/materials/library.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import type { Wire } from '../../model/scene/scene.ts';
import { findContacts, piecesOf } from '../../model/structure/wire-contacts.ts';
import { cutAt, type DeckWire, isStraight, type Point, positionOf, segmentEnd, segmentLength } from './deck-wire.ts';
import type { Structure } from './structure.ts';
import { termOf } from './term.ts';

/** SMIN in NEC-2's subroutine CONECT. */
const relativeTolerance = 1e-3;
/** Beyond these, the search for contacts is left to the solver, whose warnings do not know the segments. */
const maxSearchedPieces = 20_000;
const maxWarnings = 5;

const toleranceAt = (wire: DeckWire, count: number) =>
  relativeTolerance * segmentLength({ wire, index: Math.min(count, wire.segments - 1) }).value;

/** The number of segments before the segment end that is nearest to `position`. */
function nearestEnd(wire: DeckWire, position: Vec3): number {
  const [from, to] = wire.points.map(positionOf);
  const fraction = isStraight(wire) ? nearestPlace(lineSegment(from, to), position) / distance(from, to) : undefined;
  if (fraction !== undefined && !wire.cuts) return Math.round(fraction * wire.segments);
  const missOf = (count: number) =>
    fraction === undefined
      ? distance(positionOf(wire.points[count]), position)
      : Math.abs(cutAt(wire, count) - fraction);
  let best = 0;
  for (let count = 1; count <= wire.segments; count++) if (missOf(count) < missOf(best)) best = count;
  return best;
}

function checkCrowding(wires: readonly DeckWire[]): void {
  const counts = new Map<string, number>();
  for (const { points, line } of wires) {
    for (const point of points) {
      const key = positionOf(point).map(Math.fround).join();
      const count = (counts.get(key) ?? 0) + 1;
      if (count > limits.deck.wiresAtPoint)
        refuseLine(line, `Over ${limits.deck.wiresAtPoint} wires meet at one point. Use fewer.`);
      counts.set(key, count);
    }
  }
}

function areTwins(a: DeckWire, b: DeckWire): boolean {
  if (a.points.length !== b.points.length || a.radius.value !== b.radius.value) return false;
  const reach = Math.min(toleranceAt(a, 0), a.radius.value);
  const matches = (points: Point[]) =>
    points.every((p, i) => distance(positionOf(p), positionOf(a.points[i])) <= reach);
  return matches(b.points) || matches(b.points.toReversed());
}

/** Moves an end of `wire` onto a segment end of `other`. Gives how far. */
function snapEnds(wire: DeckWire, other: DeckWire): number {
  let moved = 0;
  for (const count of [0, wire.segments]) {
    const position = positionOf(segmentEnd(wire, count));
    const nearest = nearestEnd(other, position);
    const target = segmentEnd(other, nearest);
    const gap = distance(position, positionOf(target));
    const tolerance = Math.max(toleranceAt(wire, count), toleranceAt(other, nearest));
    const ownLength = toleranceAt(wire, count) / relativeTolerance;
    if (gap <= Math.min(wire.radius.value, other.radius.value) / 2 || gap > Math.min(tolerance, ownLength / 10))
      continue;
    wire.points = wire.points.with(count === 0 ? 0 : -1, target);
    moved = gap;
  }
  return moved;
}

function joinEnds({ wires, diagnostics, budget }: Structure): void {
  const pieces = wires.flatMap((wire, order) =>
    wire.points.slice(1).map((to, i) => ({ ...lineSegment(positionOf(wire.points[i]), positionOf(to)), wire, order })),
  );
  const seen = new Set<number>();
  for (const [i, j] of nearbyPairs(pieces, ({ length }) => relativeTolerance * length)) {
    const [a, b, key] = [pieces[i].wire, pieces[j].wire, pieces[i].order * wires.length + pieces[j].order];
    if (a === b || seen.has(key) || b.twin) continue;
    seen.add(key);
    budget.spend(b.line, a.points.length + b.points.length - 3);
    if (areTwins(a, b)) b.twin = a;
    const moved = b.twin ? 0 : snapEnds(b, a) || snapEnds(a, b);
    if (moved === 0) continue;
    const message = `This wire misses that on line ${a.line} by ${formatPrefixed(moved, 'm', 2)}, and is joined as in NEC.`;
    diagnostics.push(infoAt(linePath(b.line), message));
  }
}

/** With GE 1, an end within the tolerance of z = 0 lies on the ground. */
function settleOnGround(wire: DeckWire): void {
  for (const count of [0, wire.segments]) {
    const [x, y, z] = segmentEnd(wire, count);
    if (z.value === 0 || Math.abs(z.value) > toleranceAt(wire, count)) continue;
    wire.points = wire.points.with(count === 0 ? 0 : -1, [x, y, termOf(0)]);
  }
}

function warnOfStrayContacts({ wires, diagnostics }: Structure): void {
  const origins = new Map<Wire, DeckWire>();
  for (const wire of wires.filter(({ twin }) => !twin)) {
    const body = { name: '', path: '', material: perfectConductor };
    origins.set({ type: 'wire', ...body, points: wire.points.map(positionOf), radius: wire.radius.value }, wire);
  }
  // Pieces shorter than their radius all touch one another, which takes long to sort out and tells nothing.
  const pieces = [...origins.keys()]
    .flatMap(piecesOf)
    .filter(({ length, wire }) => length > wire.radius || wire.points.length === 2);
  if (pieces.length > maxSearchedPieces) return;
  const messages = findContacts(pieces).joins.flatMap(({ a, b, onA, onB }) => {
    const [first, second] = [origins.get(a.wire), origins.get(b.wire)];
    if (!first || !second || first === second) return [];
    const [p, q] = [nearestEnd(first, pointOn(a, onA)), nearestEnd(second, pointOn(b, onB))];
    const gap = distance(positionOf(segmentEnd(first, p)), positionOf(segmentEnd(second, q)));
    if (gap <= Math.max(toleranceAt(first, p), toleranceAt(second, q))) return [];
    const cause = `Tag ${second.tag} touches tag ${first.tag} on line ${first.line} and is joined to it.`;
    const remedy = 'NEC would not join them, as their segments do not end together. Move them apart if it should not.';
    return [warningAt(linePath(second.line), `${cause} ${remedy}`)];
  });
  const last = messages[maxWarnings - 1];
  if (messages.length > maxWarnings) last.message += ` There are ${messages.length - maxWarnings} more such places.`;
  diagnostics.push(...messages.slice(0, maxWarnings));
}

function checkSize({ points, radius, line }: DeckWire): void {
  const positions = points.map(positionOf);
  const isSound = (position: Vec3, i: number) =>
    position.every((value) => Math.abs(value) < 1e12) && (i === 0 || distance(position, positions[i - 1]) > 0);
  if (positions.every(isSound) && radius.value > 0 && radius.value < 1e12) return;
  refuseLine(line, 'This wire comes out too large or too small to compute with. Check it and the GS and GM cards.');
}

/** For a structure that has just ended. */
export function joinLikeNec(structure: Structure): void {
  structure.wires.forEach(checkSize);
  checkCrowding(structure.wires);
  if (structure.end?.groundFlag === 1) structure.wires.forEach(settleOnGround);
  joinEnds(structure);
  warnOfStrayContacts(structure);
}
