// Wires as a graph: what is joined to what. Both solvers and the viewport read it, so they cannot disagree.
import { type Diagnostic, errorAt, warningAt } from '../../base/diagnostic.ts';
import { formatPrefixed } from '../../base/format.ts';
import { pointOn } from '../../geometry/line-segment.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Wire } from '../scene/scene.ts';
import { type Contact, findContacts, type Piece, piecesOf } from './wire-contacts.ts';

/** A free end has one span, a bend two, a junction more. */
export interface WireNode {
  point: Vec3;
  spans: number[];
}

/** A straight piece of one wire between two nodes. */
export interface WireSpan {
  wire: Wire;
  /** Nodes, in the wire's direction. */
  from: number;
  to: number;
  /** Distances along the wire. */
  start: number;
  end: number;
}

export interface WireNetwork {
  nodes: WireNode[];
  /** Wire by wire, each wire's from its first point to its last. */
  spans: WireSpan[];
  diagnostics: Diagnostic[];
}

/** A place on a piece that becomes a node, together with the rest of its group. */
interface Cut {
  piece: Piece;
  place: number;
  group: Cut[];
}

function newCut(piece: Piece, place: number): Cut {
  const cut: Cut = { piece, place, group: [] };
  cut.group.push(cut);
  return cut;
}

function nearestCut(cuts: readonly Cut[], place: number): Cut {
  return cuts.reduce((best, cut) => (Math.abs(cut.place - place) < Math.abs(best.place - place) ? cut : best));
}

function mergeGroups(a: Cut, b: Cut): void {
  const [kept, moved] = a.group.length < b.group.length ? [b.group, a.group] : [a.group, b.group];
  // Two cuts of one piece stay apart, or the span between them would vanish.
  if (kept === moved || moved.some((cut) => kept.some((other) => other.piece === cut.piece))) return;
  for (const cut of moved) {
    cut.group = kept;
    kept.push(cut);
  }
}

/** Each piece's cuts in order, its ends included. */
function cutPieces(pieces: readonly Piece[], joins: readonly Contact[]): Map<Piece, Cut[]> {
  const cuts = new Map(pieces.map((piece) => [piece, [newCut(piece, 0), newCut(piece, piece.length)]]));
  function cutAt(piece: Piece, place: number, tolerance: number): Cut {
    const existing = cuts.get(piece) ?? [];
    const nearest = nearestCut(existing, place);
    if (Math.abs(nearest.place - place) <= tolerance) return nearest;
    existing.push(newCut(piece, place));
    return existing[existing.length - 1];
  }
  for (const { a, b, onA, onB } of joins) {
    // What sticks out by less than a radius is no stub.
    const tolerance = Math.max(a.wire.radius, b.wire.radius);
    mergeGroups(cutAt(a, onA, tolerance), cutAt(b, onB, tolerance));
  }
  for (const list of cuts.values()) list.sort((p, q) => p.place - q.place);
  return cuts;
}

/** A wire that passes through a junction stays straight. Otherwise the thickest stays where it is. */
function pointOfGroup(group: readonly Cut[]): Vec3 {
  const { piece, place } =
    group.find((cut) => cut.place > 0 && cut.place < cut.piece.length) ??
    group.reduce((best, cut) => (cut.piece.wire.radius > best.piece.wire.radius ? cut : best));
  return pointOn(piece, place);
}

function oncePerWirePair(contacts: readonly Contact[]): Contact[] {
  const seen = new Set<string>();
  return contacts.filter(({ a, b }) => {
    const key = `${a.wire.path} ${b.wire.path}`;
    return !seen.has(key) && seen.add(key);
  });
}

function describeOverlap({ a: { wire: first }, b: { wire: second } }: Contact): Diagnostic {
  if (first === second) {
    return errorAt(
      first.path,
      `Wire '${first.name}' runs back inside itself. Move its points apart, or make it thinner.`,
    );
  }
  const remedy = 'Remove or shorten one, or move them apart.';
  return errorAt(second.path, `Wire '${second.name}' runs inside '${first.name}'. ${remedy}`, [first.path]);
}

function describeMiss(loose: Wire, other: Wire, distance: number): Diagnostic {
  const target = loose === other ? 'another part of itself' : `'${other.name}'`;
  const cause = `Wire '${loose.name}' ends ${formatPrefixed(distance, 'm', 3)} from ${target} and is not joined to it.`;
  const related = loose === other ? undefined : [other.path];
  return warningAt(loose.path, `${cause} If they should be joined, move the end onto it.`, related);
}

/** Splits wires at their bends and wherever they touch. */
export function buildWireNetwork(wires: readonly Wire[]): WireNetwork {
  const pieces = wires.flatMap(piecesOf);
  const { joins, misses, overlaps } = findContacts(pieces);
  const cuts = cutPieces(pieces, joins);

  const nodes: WireNode[] = [];
  const spans: WireSpan[] = [];
  const nodeOfGroup = new Map<Cut[], number>();
  function attach({ group }: Cut): number {
    const node = nodeOfGroup.get(group) ?? nodes.push({ point: pointOfGroup(group), spans: [] }) - 1;
    nodeOfGroup.set(group, node);
    nodes[node].spans.push(spans.length);
    return node;
  }
  for (const [{ wire, start }, list] of cuts) {
    for (let i = 1; i < list.length; i++) {
      const [from, to] = [list[i - 1], list[i]];
      spans.push({ wire, from: attach(from), to: attach(to), start: start + from.place, end: start + to.place });
    }
  }

  function isFreeEnd(piece: Piece, place: number): boolean {
    const cut = nearestCut(cuts.get(piece) ?? [], place);
    return cut.group.length === 1 && Math.abs(cut.place - place) <= piece.wire.radius;
  }
  const looseEnds = misses.filter(({ a, b, onA, onB }) => isFreeEnd(a, onA) || isFreeEnd(b, onB));
  const diagnostics = [
    ...oncePerWirePair(overlaps).map(describeOverlap),
    ...oncePerWirePair(looseEnds).map(({ a, b, onB, distance }) =>
      isFreeEnd(b, onB) ? describeMiss(b.wire, a.wire, distance) : describeMiss(a.wire, b.wire, distance),
    ),
  ];
  return { nodes, spans, diagnostics };
}
