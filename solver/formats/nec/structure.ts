// The wires that the geometry cards have made so far, and NEC's ways to name their segments.
import type { Diagnostic } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { refuseLine } from '../../model/readers/lines.ts';
import { type Card, evaluateOn, integerField } from './cards.ts';
import type { DeckWire, Point, Segment } from './deck-wire.ts';
import type { DeckPatch } from './patch.ts';

/** What the latest GX or GR made. It holds while no wire is added. */
interface Symmetry {
  line: number;
  /** The numbers of wires before and after the card. */
  section: number;
  whole: number;
  mirrorsZ: boolean;
  /** Turned about x or y since. */
  isTilted?: boolean;
  /** Each wire's place in the structure. */
  order?: Map<DeckWire, number>;
  /** For each load and stretch, how often it is applied less how often it is named. */
  surplus: Map<string, number>;
}

export interface Structure {
  wires: DeckWire[];
  segmentCount: number;
  patches: DeckPatch[];
  /** The first two corners of the patch that an SC would make. With a `shape`, that SC must come. */
  openPatch?: DeckPatch & { name: string; shape?: number };
  /** Once the geometry has ended: the flat outlines that the patches come to, which share their corners. */
  faces?: Point[][];
  /** The product of the GS cards that scale all wires by a plain number. */
  scale: number;
  symmetry?: Symmetry;
  /** A GW without a radius, which the next card must complete. */
  tapering?: DeckWire;
  /** GE, with its flag: 1 joins wires to a ground, −1 keeps them off it, 0 expects none. */
  end?: { line: number; groundFlag: number };
  /** The deck's, like the diagnostics. */
  budget: Budget;
  diagnostics: Diagnostic[];
}

/** A short card can ask for much, so the points moved and the items made are counted over the whole deck. */
export class Budget {
  #spent = 0;

  spend(line: number, steps: number): void {
    this.#spent += steps;
    if (this.#spent <= limits.deck.steps) return;
    refuseLine(line, `The deck takes over ${limits.deck.steps} steps to unfold. Split it into smaller decks.`);
  }
}

export type GeometryReader = (card: Card, structure: Structure) => void;

/** The segments of one wire from index `first` up to but not including `end`. */
export interface Stretch {
  wire: DeckWire;
  first: number;
  end: number;
}

export const isEmpty = ({ wires, patches }: Structure): boolean => wires.length + patches.length === 0;

export function checkRoom(card: Card, structure: Structure, added: number): void {
  const total = structure.segmentCount + added;
  if (total <= limits.deck.segments) return;
  refuseLine(card.line, `${card.name} brings the structure to ${total} segments. Keep it to ${limits.deck.segments}.`);
}

export function addWires(card: Card, structure: Structure, wires: readonly DeckWire[]): void {
  for (const wire of wires) {
    checkRoom(card, structure, wire.segments);
    structure.budget.spend(card.line, wire.points.length + (wire.cuts?.length ?? 0));
    structure.segmentCount += wire.segments;
    structure.wires.push(wire);
  }
}

const tagIndexes = new WeakMap<Structure, Map<number, DeckWire[]>>();

/** Tag 0 stands for every wire. For a structure that has ended. */
function wiresOfTag(card: Card, structure: Structure, tag: number): DeckWire[] {
  const index = tagIndexes.get(structure) ?? Map.groupBy(structure.wires, (wire) => wire.tag);
  tagIndexes.set(structure, index);
  const wires = tag === 0 ? structure.wires : index.get(tag);
  if (!wires) refuseLine(card.line, `${card.name} names tag ${tag}, which no wire has. Use a GW card's tag.`);
  structure.budget.spend(card.line, wires.length);
  return wires;
}

const countOf = (wires: readonly DeckWire[]) => wires.reduce((count, wire) => count + wire.segments, 0);

/** From 1 among the segments of `wires`. 4nec2 also takes a position along them, such as 50%. */
function segmentNumber(card: Card, index: number, wires: readonly DeckWire[]): number {
  const field = card.fields[index] ?? '';
  if (!field.endsWith('%')) return integerField(card, index, 'the segment');
  const fraction = evaluateOn(card, field.slice(0, -1), 'the position').value / 100;
  if (fraction < 0 || fraction > 1) refuseLine(card.line, `${card.name} has the position ${field}. Give 0% to 100%.`);
  const [wire] = wires;
  const number = wires.length === 1 ? wire.cuts?.findIndex((cut) => cut >= fraction - 1e-9) : undefined;
  return Math.max(1, number ?? Math.ceil(fraction * countOf(wires) - 1e-9));
}

function stretchesBetween(card: Card, tag: number, wires: readonly DeckWire[], from: number, to: number): Stretch[] {
  const stretches: Stretch[] = [];
  let before = 0;
  for (const wire of wires) {
    const [first, end] = [Math.max(0, from - 1 - before), Math.min(wire.segments, to - before)];
    if (first < end) stretches.push({ wire, first, end });
    before += wire.segments;
  }
  if (from >= 1 && stretches.length > 0) return stretches;
  const owner = tag === 0 ? 'the structure' : `tag ${tag}`;
  return refuseLine(card.line, `${card.name} names segment ${from} of ${owner}. Choose from 1 to ${before}.`);
}

/** The segment that a tag at field `index` and the number after it name. */
export function segmentField(card: Card, structure: Structure, index: number): Segment {
  const tag = integerField(card, index, 'the tag');
  const wires = wiresOfTag(card, structure, tag);
  const number = segmentNumber(card, index + 1, wires);
  const [{ wire, first }] = stretchesBetween(card, tag, wires, number, number);
  return { wire, index: first };
}

/** The segments that a tag at field `index` and the two numbers after it name. Without numbers, all of the tag. */
export function stretchesField(card: Card, structure: Structure, index: number): Stretch[] {
  const tag = integerField(card, index, 'the tag');
  const wires = wiresOfTag(card, structure, tag);
  const from = segmentNumber(card, index + 1, wires);
  const to = segmentNumber(card, index + 2, wires) || from;
  if (to < from) refuseLine(card.line, `${card.name} runs from segment ${from} back to ${to}. Swap the two.`);
  return stretchesBetween(card, tag, wires, from || 1, from === 0 ? Infinity : to);
}
