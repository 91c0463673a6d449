// The cards that start a run and ask for fields (NEC-2 Manual, Part III, section III.3), and the end of a deck.

import { infoAt, warningAt } from '../../base/diagnostic.ts';
import { type Axis, axisNames } from '../../geometry/vector.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, realField } from './cards.ts';
import { addRun, type CardReader, type Deck, isDriven, type NearField } from './deck.ts';
import { type Point, pointFrom } from './deck-wire.ts';
import { cosine, product, sine, sum } from './term.ts';

const maxProbes = 200;
const maxPlanes = 25;

function execute(card: Card, deck: Deck): void {
  if (!isDriven(deck.setup)) return;
  deck.previous = card.name;
  addRun(card.line, deck);
}

function readPattern(card: Card, deck: Deck): void {
  const mode = integerField(card, 0, 'the mode');
  if (mode < 0 || mode > 6) refuseLine(card.line, `RP ${mode} is no kind of pattern. Use 0 to 6.`);
  if (mode === 1) {
    const message =
      'RP 1 asks for the field with its ground wave. The far field is given instead: add a probe for that.';
    deck.diagnostics.push(infoAt(linePath(card.line), message));
  } else deck.pending.patternMode = mode;
  execute(card, deck);
}

/** At most `limit` of the numbers below `count`, evenly spread. */
function spread(count: number, limit: number): number[] {
  const kept = Math.min(count, limit);
  return Array.from({ length: kept }, (_, i) => (kept === 1 ? 0 : Math.round((i * (count - 1)) / (kept - 1))));
}

/** Spherical coordinates come as r, φ, θ. */
function fromSpherical([r, phi, theta]: Point): Point {
  const level = product(r, sine(theta));
  return [product(level, cosine(phi)), product(level, sine(phi)), product(r, cosine(theta))];
}

/** A grid that spans two or three axes becomes planes, and any other becomes probes. Both have E and H. */
function nearFieldOf(card: Card, deck: Deck, counts: number[]): NearField {
  const { line } = card;
  const isSpherical = integerField(card, 0, 'the kind of coordinates') === 1;
  const [start, step] = [4, 7].map((index) => pointFrom((axis) => realField(card, index + axis, 'a coordinate')));
  const sizes = counts.map((count, axis) => (step[axis].value === 0 ? 1 : count));
  const at = (indices: number[]) => pointFrom((axis) => sum(start[axis], product(step[axis], indices[axis])));
  const thin = (count: number, limit: number, what: string) => {
    const message = `${card.name} asks for ${count} ${what}. Of these ${limit} are kept, evenly spread.`;
    if (count > limit) deck.diagnostics.push(warningAt(linePath(line), message));
    deck.structure.budget.spend(line, 10 * Math.min(count, limit));
    return spread(count, limit);
  };
  if (isSpherical || sizes.filter((size) => size > 1).length < 2) {
    const [first, second, third] = sizes;
    const points = thin(first * second * third, maxProbes, 'points')
      .map((i) => at([i % first, Math.floor(i / first) % second, Math.floor(i / (first * second))]))
      .map((point) => (isSpherical ? fromSpherical(point) : point));
    return { line, place: (layout) => points.map((point) => ({ type: 'probe', position: layout.point(point) })) };
  }
  const normal = sizes.lastIndexOf(Math.min(...sizes)) as Axis;
  const corner = (isMax: boolean) => at(sizes.map((size, axis) => (step[axis].value > 0 === isMax ? size - 1 : 0)));
  const levels = thin(sizes[normal], maxPlanes, 'planes').map((i) => at([i, i, i])[normal]);
  return {
    line,
    place: (layout, frequency) =>
      levels.map((level) => ({
        type: 'fieldPlane',
        normal: axisNames[normal],
        at: layout.length(level),
        min: layout.point(corner(false)),
        max: layout.point(corner(true)),
        frequency,
      })),
  };
}

function readNearField(card: Card, deck: Deck): void {
  const counts = [1, 2, 3].map((index) => integerField(card, index, 'a number of points'));
  // xnec2c writes cards without points, which ask for nothing.
  if (counts.some((count) => count < 1)) return;
  deck.pending.nearFields.push(nearFieldOf(card, deck, counts));
  execute(card, deck);
}

export const runCards: Readonly<Record<string, CardReader>> = {
  RP: readPattern,
  XQ: execute,
  NE: readNearField,
  NH: readNearField,
};

/**
 * Runs what no card has run. xnec2c reads a whole deck before it runs any of it, so an FR or GN that comes last
 * belongs to the runs before it if they had none.
 */
export function endRuns(line: number, deck: Deck): void {
  const { changes, structure, setup, diagnostics } = deck;
  const runs = deck.runs.filter((run) => run.structure === structure);
  const ground = changes.get('GN');
  if (ground && runs.length > 0 && structure.end?.groundFlag && runs.every((run) => !run.setup.ground)) {
    for (const run of runs) Object.assign(run.setup, { ground: setup.ground, secondMedium: setup.secondMedium });
    const message = 'GN comes after the last run. It is used, as in xnec2c, but NEC-2 would solve in free space.';
    diagnostics.push(warningAt(linePath(ground), message));
  }
  if (changes.has('FR')) for (const run of runs) run.sweep ??= deck.sweep;
  if (runs.length === 0 || changes.size > 0) addRun(Math.max(...changes.values(), 0) || line, deck);
}
