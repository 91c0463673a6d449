// The cards that scale, move and copy the wires and patches before them (NEC-2 Manual, Part III, section III.2).

import { infoAt, warningAt } from '../../base/diagnostic.ts';
import { type Axis, axisNames } from '../../geometry/vector.ts';
import { isNumeral, linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, positiveField, realField } from './cards.ts';
import { type DeckWire, type Point, pointFrom } from './deck-wire.ts';
import { measure, movedPatch } from './patch.ts';
import { addPatches } from './patch-cards.ts';
import { addWires, checkRoom, type GeometryReader, isEmpty, type Structure } from './structure.ts';
import { cosine, difference, isLive, negated, product, sine, sum, type Term, termOf } from './term.ts';
import { checkNothingFollows } from './wire-cards.ts';

type Motion = (point: Point) => Point;

/** Tag 0 is no tag, and stays so. */
const moved = (wire: DeckWire, motion: Motion, tagStep: number): DeckWire => ({
  ...wire,
  tag: wire.tag && wire.tag + tagStep,
  points: wire.points.map(motion),
});

const isNothing = (term: Term) => !isLive(term) && term.value === 0;

/** Right-handed, in degrees. */
function rotation(axis: Axis, angle: Term): Motion {
  if (isNothing(angle)) return (point) => point;
  const [u, v, c, s] = [(axis + 1) % 3, (axis + 2) % 3, cosine(angle), sine(angle)];
  return (point) =>
    pointFrom((i) => {
      if (i === axis) return point[i];
      return i === u
        ? difference(product(point[u], c), product(point[v], s))
        : sum(product(point[u], s), product(point[v], c));
    });
}

function countField(card: Card, structure: Structure, meaning: string, min: number): number {
  const count = integerField(card, 1, meaning);
  if (count < min) refuseLine(card.line, `${card.name} has ${count} for ${meaning}. Give ${min} or more.`);
  if (!isNumeral(card.fields[1] || '0')) {
    const message = `${card.name} takes ${count} for ${meaning}, which will not follow the parameters.`;
    structure.diagnostics.push(infoAt(linePath(card.line), message));
  }
  return count;
}

/** From the first wire with a tag to the last wire of all. Some programs read 3.007 as tags 3 to 7. */
function wiresToMove(card: Card, { wires, diagnostics }: Structure): DeckWire[] {
  const given = realField(card, 8, 'the first tag').value;
  const last = Math.round((given % 1) * 1000);
  const isRange = last >= Math.floor(given) && last > 0 && last < 1000;
  const tag = isRange ? Math.floor(given) : Math.round(given);
  const start = tag === 0 ? 0 : wires.findIndex((wire) => wire.tag === tag);
  if (start < 0) refuseLine(card.line, `GM starts at tag ${tag}, which no wire before it has. Use 0 for all wires.`);
  const rest = wires.slice(start);
  const chosen = isRange ? rest.filter((wire) => wire.tag >= tag && wire.tag <= last) : rest;
  if (chosen.length < rest.length) {
    const message = `GM's ${given} is read as tags ${tag} to ${last}. Plain NEC-2 would take all wires from tag ${tag} on.`;
    diagnostics.push(warningAt(linePath(card.line), message));
  }
  return chosen;
}

/** Turns about x, y and z in that order, then shifts. Each copy is moved from the one before. */
function readMove(card: Card, structure: Structure): void {
  const tagStep = integerField(card, 0, 'the tag increment');
  const copies = countField(card, structure, 'the number of copies', 0);
  const angles = pointFrom((axis) => realField(card, 2 + axis, `the angle about ${axisNames[axis]}`));
  const shift = pointFrom((axis) => realField(card, 5 + axis, `the shift in ${axisNames[axis]}`));
  const repeated = (times: number): Motion => {
    const turns = ([0, 1, 2] as const).map((axis) => rotation(axis, product(angles[axis], times)));
    return (point) => {
      const turned = turns.reduce((result, turn) => turn(result), point);
      return pointFrom((axis) => sum(turned[axis], product(shift[axis], times)));
    };
  };
  const originals = wiresToMove(card, structure);
  if (originals.length < structure.wires.length) structure.symmetry = undefined;
  else if (structure.symmetry && (angles[0].value || angles[1].value)) structure.symmetry.isTilted = true;
  const once = repeated(1);
  if (copies === 0) for (const wire of originals) Object.assign(wire, moved(wire, once, tagStep));
  // A screw motion repeats in closed form, which keeps the expressions of late copies as short as the first's.
  const isScrew = angles.every(
    (angle, axis) => isNothing(angle) || shift.every((by, i) => i === axis || (isNothing(by) && isNothing(angles[i]))),
  );
  checkRoom(card, structure, copies * originals.reduce((count, wire) => count + wire.segments, 0));
  // Patches have no tags, and NEC takes them all.
  if (copies === 0) structure.patches = structure.patches.map((patch) => movedPatch(patch, once));
  const patches = [...structure.patches];
  let [latest, latestPatches] = [originals, patches];
  for (let copy = 1; copy <= copies && originals.length + patches.length > 0; copy++) {
    const motion = isScrew ? repeated(copy) : once;
    latest = (isScrew ? originals : latest).map((wire) => moved(wire, motion, isScrew ? copy * tagStep : tagStep));
    addWires(card, structure, latest);
    latestPatches = (isScrew ? patches : latestPatches).map((patch) => movedPatch(patch, motion));
    addPatches(card, structure, latestPatches);
  }
}

function noteSymmetry({ line }: Card, structure: Structure, section: number, mirrorsZ = false): void {
  structure.symmetry = { line, section, whole: structure.wires.length, mirrorsZ, surplus: new Map() };
}

function readRotation(card: Card, structure: Structure): void {
  const tagStep = integerField(card, 0, 'the tag increment');
  const count = countField(card, structure, 'the number of occurrences', 1);
  checkRoom(card, structure, (count - 1) * structure.segmentCount);
  const [originals, patches] = [[...structure.wires], [...structure.patches]];
  for (let copy = 1; copy < count; copy++) {
    const turn = rotation(2, termOf((360 * copy) / count));
    addWires(
      card,
      structure,
      originals.map((wire) => moved(wire, turn, copy * tagStep)),
    );
    addPatches(
      card,
      structure,
      patches.map((patch) => movedPatch(patch, turn)),
    );
  }
  noteSymmetry(card, structure, originals.length);
}

/** Along z, then y, then x. The tag increment doubles each time, as the structure does. */
function readReflection(card: Card, structure: Structure): void {
  let tagStep = integerField(card, 0, 'the tag increment');
  const digits = String(integerField(card, 1, 'the axes')).padStart(3, '0');
  if (!/^\d{3}$/.test(digits)) refuseLine(card.line, `GX has ${digits} for the axes. Give three digits, such as 110.`);
  const section = structure.wires.length;
  for (const axis of [2, 1, 0].filter((i) => digits[i] !== '0')) {
    const flat = structure.wires.find(({ points }) => points.every((point) => point[axis].value === 0));
    if (flat) {
      const cause = `GX would copy the wire on line ${flat.line} onto itself, as it lies in ${axisNames[axis]} = 0.`;
      refuseLine(card.line, `${cause} Put that wire after the GX.`);
    }
    const mirror: Motion = (point) => pointFrom((i) => (i === axis ? negated(point[i]) : point[i]));
    addWires(
      card,
      structure,
      structure.wires.map((wire) => moved(wire, mirror, tagStep)),
    );
    const centred = structure.patches.find(
      (patch) => Math.abs(measure(patch).centre[axis]) <= 1e-9 * measure(patch).size,
    );
    if (centred) {
      const cause = `GX would copy the patch on line ${centred.line} onto itself, as its centre lies in ${axisNames[axis]} = 0.`;
      refuseLine(card.line, `${cause} Put that patch after the GX.`);
    }
    addPatches(
      card,
      structure,
      structure.patches.map((patch) => ({ ...patch, corners: patch.corners.map(mirror).reverse() })),
    );
    tagStep *= 2;
  }
  noteSymmetry(card, structure, section, digits[2] !== '0');
}

/** Early PC versions of NEC take 'GS 1' for feet and 'GS 2' for inches. */
const scaleCodes: Readonly<Record<number, number>> = { 1: 0.3048, 2: 0.0254 };

function readScale(card: Card, structure: Structure): void {
  const [first, last] = [integerField(card, 0, 'its first field'), integerField(card, 1, 'its second field')];
  const code = last === 0 && realField(card, 2, 'the factor').value === 0 ? scaleCodes[first] : undefined;
  const factor = code ? termOf(code) : positiveField(card, 2, 'the factor');
  checkNothingFollows(card, 3);
  const isRange = first > 0 && last >= first;
  const chosen = structure.wires.filter(({ tag }) => !isRange || (tag >= first && tag <= last));
  if (chosen.length < structure.wires.length) {
    structure.symmetry = undefined;
    const message = `GS scales only tags ${first} to ${last}, as in 4nec2. Plain NEC-2 would scale all wires.`;
    structure.diagnostics.push(warningAt(linePath(card.line), message));
  } else if (!isLive(factor)) structure.scale *= factor.value;
  const scaled: Motion = (point) => pointFrom((axis) => product(factor, point[axis]));
  if (chosen.length === structure.wires.length)
    structure.patches = structure.patches.map((patch) => movedPatch(patch, scaled));
  for (const wire of chosen) {
    wire.points = wire.points.map(scaled);
    wire.radius = product(factor, wire.radius);
  }
}

const overAllWires =
  (read: GeometryReader): GeometryReader =>
  (card, structure) => {
    if (isEmpty(structure) && card.name !== 'GS') {
      refuseLine(card.line, `${card.name} comes before any wire. Put it after the wires that it should act on.`);
    }
    for (const { points } of structure.wires) structure.budget.spend(card.line, points.length);
    structure.budget.spend(card.line, 4 * structure.patches.length);
    read(card, structure);
  };

export const transformCards: Readonly<Record<string, GeometryReader>> = {
  GM: overAllWires(readMove),
  GR: overAllWires(readRotation),
  GX: overAllWires(readReflection),
  GS: overAllWires(readScale),
};
