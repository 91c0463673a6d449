// The cards that make surface patches (NEC-2 Manual, Part III, section III.2).

import { limits } from '../../base/limits.ts';
import { axisNames } from '../../geometry/vector.ts';
import { refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, positiveField, realField } from './cards.ts';
import { type Point, pointFrom } from './deck-wire.ts';
import { type DeckPatch, measure } from './patch.ts';
import type { GeometryReader, Structure } from './structure.ts';
import { cosine, difference, negated, power, product, sine, sum, termOf } from './term.ts';

/** SP's and SC's second field. */
const [shapeless, rectangle, triangle, quadrilateral] = [0, 1, 2, 3];

export function addPatches(card: Card, structure: Structure, patches: readonly DeckPatch[]): void {
  const total = structure.patches.length + patches.length;
  if (total > limits.deck.patches)
    refuseLine(card.line, `${card.name} brings the structure to ${total} patches. Keep it to ${limits.deck.patches}.`);
  structure.budget.spend(card.line, 4 * patches.length);
  structure.patches.push(...patches);
}

function addPatch(card: Card, structure: Structure, patch: DeckPatch): void {
  if (!(measure(patch).area > 0)) refuseLine(card.line, `${card.name} gives a patch with no area. Check its corners.`);
  addPatches(card, structure, [patch]);
  structure.symmetry = undefined;
}

/** The card's first or second point, which is the patch's corner `number`. */
const cornerField = (card: Card, place: 0 | 1, number: number): Point =>
  pointFrom((axis) => realField(card, 2 + 3 * place + axis, axisNames[axis] + number));

/** Two sides are level, as are the first of NEC's two directions of current. */
function readShapeless(card: Card, structure: Structure): void {
  const centre = cornerField(card, 0, 1);
  const [elevation, azimuth] = [realField(card, 5, 'the elevation'), realField(card, 6, 'the azimuth')];
  const half = product(power(positiveField(card, 7, 'the area'), 0.5), 0.5);
  const level = [negated(sine(azimuth)), cosine(azimuth), termOf(0)];
  const rising = [...[cosine(azimuth), sine(azimuth)].map((x) => product(-1, sine(elevation), x)), cosine(elevation)];
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) =>
    pointFrom((axis) => sum(centre[axis], product(half, u, level[axis]), product(half, v, rising[axis]))),
  );
  addPatch(card, structure, { line: card.line, corners, count: 1, isShapeless: true });
}

function begin(card: Card, structure: Structure, shape: number, count: number): void {
  const corners = [cornerField(card, 0, 1), cornerField(card, 1, 2)];
  structure.openPatch = { name: card.name, line: card.line, corners, shape, count };
}

function readPatch(card: Card, structure: Structure): void {
  const shape = integerField(card, 1, 'the shape');
  if (shape < shapeless || shape > quadrilateral) refuseLine(card.line, `SP has ${shape} for the shape. Give 0 to 3.`);
  if (shape === shapeless) readShapeless(card, structure);
  else begin(card, structure, shape, 1);
}

function readSurface(card: Card, structure: Structure): void {
  const counts = [0, 1].map((index) => integerField(card, index, 'the number of patches'));
  if (Math.min(...counts) < 1) refuseLine(card.line, `SM has ${counts.join(' by ')} patches. Give 1 or more each way.`);
  begin(card, structure, rectangle, counts[0] * counts[1]);
}

/** Completes an SP or SM, or adds a patch on the far side of the last. */
function readCorners(card: Card, structure: Structure): void {
  const open = structure.openPatch;
  if (!open)
    refuseLine(card.line, 'SC must follow an SM, an SP with corners, or the SC of a four-sided SP. Remove it.');
  const shape = open.shape ?? integerField(card, 1, 'the shape');
  if (open.shape === undefined && shape !== rectangle && shape !== quadrilateral)
    refuseLine(card.line, `SC has ${shape} for the shape of a further patch. Give 1 or 3.`);
  const [[first, second], third] = [open.corners, cornerField(card, 0, 3)];
  const fourth =
    shape === quadrilateral
      ? cornerField(card, 1, 4)
      : pointFrom((i) => sum(first[i], difference(third[i], second[i])));
  const corners = shape === triangle ? [first, second, third] : [first, second, third, fourth];
  addPatch(card, structure, { line: open.shape === undefined ? card.line : open.line, corners, count: open.count });
  const mayGoOn = open.name === 'SP' && shape !== triangle;
  structure.openPatch = mayGoOn ? { ...open, corners: [fourth, third], shape: undefined } : undefined;
}

/** Before any geometry card but SC. */
export function closePatch(structure: Structure): void {
  const open = structure.openPatch;
  if (open?.shape !== undefined) refuseLine(open.line, `${open.name} lacks its other corners. Follow it with SC.`);
  structure.openPatch = undefined;
}

export const patchCards: Readonly<Record<string, GeometryReader>> = { SP: readPatch, SM: readSurface, SC: readCorners };
