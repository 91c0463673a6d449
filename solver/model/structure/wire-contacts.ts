// Where the straight pieces of wires touch, nearly touch, or run inside one another.

import {
  closestApproach,
  distanceTo,
  type LineSegment,
  lineSegment,
  nearbyPairs,
  nearestPlace,
  pointOn,
} from '../../geometry/line-segment.ts';
import { dot, type Vec3 } from '../../geometry/vector.ts';
import type { Wire } from '../scene/scene.ts';

/** From one of a wire's points to the next. */
export interface Piece extends LineSegment {
  wire: Wire;
  /** The distance along the wire at which it begins. */
  start: number;
}

export interface Contact {
  a: Piece;
  b: Piece;
  onA: number;
  onB: number;
  /** Between the axes. */
  distance: number;
}

export interface Contacts {
  /** One for each region in which conductors touch, and one for each bend. The surest come first. */
  joins: Contact[];
  misses: Contact[];
  overlaps: Contact[];
}

/** Axes closer than this fraction of the thinner radius are meant to meet. */
const exactFraction = 1e-3;
/** A near miss lies within so many radii of each wire, or this fraction of the shorter piece. */
const missRadii = 3;
const missFraction = 2e-3;
/** Pieces within 2.5° of each other run side by side; at wider angles they merely fork. */
const parallelCosine = 0.999;

export function piecesOf(wire: Wire): Piece[] {
  let start = 0;
  return wire.points.slice(1).map((to, i) => {
    const piece = { ...lineSegment(wire.points[i], to), wire, start };
    start += piece.length;
    return piece;
  });
}

const radii = ({ a, b }: Contact) => a.wire.radius + b.wire.radius;
const isAtEnd = (piece: Piece, place: number) => Math.min(place, piece.length - place) <= 1e-9 * piece.length;

/** Sides touch at the sum of the radii. Flat ends that face each other do not, so they must come closer. */
function touchingDistance(contact: Contact): number {
  const { a, b, onA, onB } = contact;
  return isAtEnd(a, onA) && isAtEnd(b, onB) ? Math.max(a.wire.radius, b.wire.radius) : radii(contact);
}

const missingDistance = (contact: Contact) =>
  Math.max(missRadii * radii(contact), missFraction * Math.min(contact.a.length, contact.b.length));

/** The widest distance between two pieces over the stretch where they run side by side, if there is one. */
function sideBySide(contact: Contact): number | undefined {
  const { a, b } = contact;
  if (Math.abs(dot(a.tangent, b.tangent)) < parallelCosine) return undefined;
  const ends = [nearestPlace(a, b.from), nearestPlace(a, b.to)];
  if (Math.abs(ends[1] - ends[0]) <= Math.min(radii(contact), a.length / 2, b.length / 2)) return undefined;
  return Math.max(...ends.map((place) => distanceTo(b, pointOn(a, place))));
}

class JoinGraph {
  readonly joins: Contact[] = [];
  readonly #links = new Map<Piece, { piece: Piece; point: Vec3 }[]>();
  /** The reach with which each pair is known to meet. Without it, a coil of touching turns takes minutes. */
  readonly #explained = new Map<Piece, Map<Piece, number>>();

  add(contact: Contact): void {
    this.joins.push(contact);
    this.#linksOf(contact.a).push({ piece: contact.b, point: pointOn(contact.a, contact.onA) });
    this.#linksOf(contact.b).push({ piece: contact.a, point: pointOn(contact.b, contact.onB) });
  }

  /**
   * Whether two walkers, one on each piece, can meet without ever being more than `reach` apart. The contact is
   * then the fringe of a join that is already made, as between short pieces of one wire, or in a narrow fork.
   */
  explains({ a, b }: Contact, reach: number): boolean {
    if (!this.#canMeet(a, b, reach)) return false;
    for (const [p, q] of [
      [a, b],
      [b, a],
    ]) {
      const known = this.#explained.get(p) ?? new Map<Piece, number>();
      this.#explained.set(p, known.set(q, reach));
    }
    return true;
  }

  #canMeet(a: Piece, b: Piece, reach: number): boolean {
    const seen = new Map<Piece, Set<Piece>>();
    const queue = [[a, b]];
    for (const [p, q] of queue) {
      for (const [moving, waiting] of [
        [p, q],
        [q, p],
      ]) {
        for (const { piece, point } of this.#linksOf(moving)) {
          if (piece === waiting) return true;
          const partners = seen.get(piece) ?? new Set();
          if (partners.has(waiting) || distanceTo(waiting, point) > reach) continue;
          if ((this.#explained.get(piece)?.get(waiting) ?? Infinity) <= reach * (1 + 1e-9)) return true;
          seen.set(piece, partners.add(waiting));
          queue.push([piece, waiting]);
        }
      }
    }
    return false;
  }

  #linksOf(piece: Piece) {
    const links = this.#links.get(piece) ?? [];
    this.#links.set(piece, links);
    return links;
  }
}

/** `pieces` are listed wire by wire, each wire's in order. */
export function findContacts(pieces: readonly Piece[]): Contacts {
  const graph = new JoinGraph();
  for (const [i, b] of pieces.entries()) {
    const a = pieces[i - 1];
    if (a?.wire === b.wire) graph.add({ a, b, onA: a.length, onB: 0, distance: 0 });
  }
  const margin = (piece: Piece) => Math.max(missRadii * piece.wire.radius, missFraction * piece.length);
  const candidates = nearbyPairs(pieces, margin)
    .map(([i, j]) => ({ a: pieces[i], b: pieces[j], ...closestApproach(pieces[i], pieces[j]), i, j }))
    .filter((contact) => contact.distance <= missingDistance(contact))
    .sort((p, q) => p.distance - q.distance || p.i - q.i || p.j - q.j);

  const overlaps: Contact[] = [];
  const apart: Contact[] = [];
  for (const contact of candidates) {
    const { a, b, distance, i, j } = contact;
    const spacing = sideBySide(contact);
    if (spacing !== undefined && spacing < radii(contact)) overlaps.push(contact);
    else if (j === i + 1 && a.wire === b.wire) continue;
    else if (distance <= exactFraction * Math.min(a.wire.radius, b.wire.radius)) graph.add(contact);
    else if (distance > touchingDistance(contact)) {
      if (spacing === undefined) apart.push(contact);
    } else if (!graph.explains(contact, radii(contact))) graph.add(contact);
  }
  const misses = apart.filter((contact) => !graph.explains(contact, missingDistance(contact)));
  return { joins: graph.joins, misses, overlaps };
}
