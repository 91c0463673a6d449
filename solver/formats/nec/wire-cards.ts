// The cards that make wires (NEC-2 Manual, Part III, section III.2).

import { warningAt } from '../../base/diagnostic.ts';
import { axisNames, distance } from '../../geometry/vector.ts';
import { isNumeral, linePath, refuseLine } from '../../model/readers/lines.ts';
import { type Card, integerField, positiveField, realField } from './cards.ts';
import { cutsOfLengths, cutsOfPoints, type Point, partOf, pointFrom, positionOf } from './deck-wire.ts';
import { addWires, checkRoom, type GeometryReader, type Structure } from './structure.ts';
import { cosine, difference, magnitude, power, product, quotient, sine, sum, type Term, termOf } from './term.ts';

/** Words after the last field are a remark. Another number would have changed its meaning. */
export function checkNothingFollows(card: Card, fieldCount: number): void {
  const next = card.fields[fieldCount] || '0';
  if (isNumeral(next) ? Number(next) === 0 : !card.symbols.has(next) && !/^#\d+$/.test(next)) return;
  const remedy = `Give ${fieldCount} fields, and begin a remark with an apostrophe.`;
  refuseLine(card.line, `${card.name} has '${next}' after its last field. ${remedy}`);
}

function readHead(card: Card, structure: Structure): { line: number; tag: number; segments: number } {
  const { name, line } = card;
  const tag = integerField(card, 0, 'the tag');
  const segments = integerField(card, 1, 'the number of segments');
  if (segments < 0) refuseLine(line, `${name} has ${segments} segments. Give it one or more.`);
  checkRoom(card, structure, segments);
  if (segments === 0) {
    structure.diagnostics.push(warningAt(linePath(line), `${name} has no segments, so it is left out, as in NEC.`));
  }
  return { line, tag, segments };
}

const coincide = (a: Point, b: Point) => !(distance(positionOf(a), positionOf(b)) > 0);

function readWire(card: Card, structure: Structure): void {
  const head = readHead(card, structure);
  const points = [1, 2].map((end) => pointFrom((axis) => realField(card, 3 * end - 1 + axis, axisNames[axis] + end)));
  const radius = realField(card, 8, 'the radius');
  checkNothingFollows(card, 9);
  if (radius.value < 0) refuseLine(card.line, `GW has a radius of ${radius.value}. Give one greater than zero.`);
  if (head.segments > 0 && coincide(points[0], points[1])) {
    refuseLine(card.line, 'GW begins and ends at the same point. Move one end, or remove it.');
  }
  if (radius.value === 0) structure.tapering = { ...head, points, radius };
  else if (head.segments > 0) addWires(card, structure, [{ ...head, points, radius }]);
}

/** Lengths and radii both change by a fixed ratio from segment to segment. Each radius makes a wire of its own. */
function readTaper(card: Card, structure: Structure): void {
  const wire = structure.tapering ?? refuseLine(card.line, 'GC must follow a GW whose radius is 0. Correct that GW.');
  structure.tapering = undefined;
  if (integerField(card, 0, 'its first field') !== 0) {
    refuseLine(card.line, "GC with segment lengths is NEC-4's. Write 'GC 0 0', the ratio of lengths and two radii.");
  }
  const ratio = positiveField(card, 2, 'the ratio of lengths').value;
  const [first, last] = [positiveField(card, 3, 'the first radius'), positiveField(card, 4, 'the last radius')];
  const { segments } = wire;
  if (segments === 0) return;
  if (Math.abs(Math.log10(ratio)) * (segments - 1) > 9) {
    refuseLine(card.line, `GC's ratio of ${ratio} shrinks a segment to nothing. Bring it nearer to 1.`);
  }
  const cuts = cutsOfLengths(Array.from({ length: segments }, (_, i) => ratio ** i));
  const graded = { ...wire, radius: first, cuts };
  const step = (i: number) => ({
    ...partOf(graded, i, i + 1),
    radius: i === segments - 1 ? last : product(first, power(quotient(last, first), i / (segments - 1))),
  });
  const isUniform = segments === 1 || first.value === last.value;
  addWires(card, structure, isUniform ? [graded] : Array.from({ length: segments }, (_, i) => step(i)));
}

/** `pointAt` takes the fraction of the curve. */
function addCurve(card: Card, structure: Structure, radius: Term, pointAt: (fraction: number) => Point): void {
  const head = readHead(card, structure);
  if (head.segments === 0) return;
  const points = Array.from({ length: head.segments + 1 }, (_, i) => pointAt(i / head.segments));
  if (points.some((point, i) => i > 0 && coincide(points[i - 1], point))) {
    refuseLine(card.line, `${card.name} makes segments of no length. Check its size and its number of segments.`);
  }
  addWires(card, structure, [{ ...head, points, radius, cuts: cutsOfPoints(points) }]);
}

const blend = (from: Term, to: Term, fraction: number) => sum(from, product(difference(to, from), fraction));

/** In the xz plane, with angles from +x toward +z. */
function readArc(card: Card, structure: Structure): void {
  const radius = realField(card, 2, "the arc's radius");
  const [from, to] = [realField(card, 3, 'the first angle'), realField(card, 4, 'the second angle')];
  if (Math.abs(to.value - from.value) > 360.00001) refuseLine(card.line, 'GA spans over 360°. Shorten the arc.');
  addCurve(card, structure, positiveField(card, 5, "the wire's radius"), (fraction) => {
    const angle = blend(from, to, fraction);
    return [product(radius, cosine(angle)), termOf(0), product(radius, sine(angle))];
  });
}

/** NEC-4 gives turns, length, two radii, two wire radii, and 0 for a logarithmic spiral or 1 for Archimedes'. */
function readNec4Helix(card: Card, structure: Structure): void {
  const [turns, length] = [realField(card, 2, 'the turns'), realField(card, 3, 'the length')];
  const from = positiveField(card, 4, 'the first radius');
  const to = realField(card, 5, 'the last radius').value === 0 ? from : positiveField(card, 5, 'the last radius');
  const radius = positiveField(card, 6, "the wire's radius");
  if (![0, radius.value].includes(realField(card, 7, "the wire's last radius").value)) {
    refuseLine(card.line, "GH, in NEC-4's form, has a tapered wire, which is not supported. Give it one radius.");
  }
  const isArchimedean = integerField(card, 8, 'the kind of spiral') === 1;
  const message =
    "GH makes no sense as NEC-2 and is read as NEC-4's: turns, length, two radii, then the wire's radius.";
  structure.diagnostics.push(warningAt(linePath(card.line), message));
  addCurve(card, structure, radius, (fraction) => {
    const reach = isArchimedean ? blend(from, to, fraction) : product(from, power(quotient(to, from), fraction));
    const angle = product(turns, 360 * fraction);
    return [product(reach, cosine(angle)), product(reach, sine(angle)), product(length, fraction)];
  });
}

/** Along +z from the +x axis. A negative length swaps x and y, which makes it left-handed. */
function readHelix(card: Card, structure: Structure): void {
  const names = ['the spacing', 'the length', 'radius x1', 'radius y1', 'radius x2', 'radius y2', "the wire's radius"];
  const [spacing, length, x1, y1, x2, y2, radius] = names.map((name, i) => realField(card, 2 + i, name));
  if (x2.value > 0 && x2.value < x1.value / 2 && (radius.value === 0 || (radius.value === 1 && x2.value < 1))) {
    readNec4Helix(card, structure);
    return;
  }
  if (spacing.value === 0 || length.value === 0) {
    refuseLine(
      card.line,
      'GH needs a spacing and a length. For a flat spiral, make both tiny, in the ratio of its turns.',
    );
  }
  if (radius.value >= Math.max(...[x1, y1, x2, y2].map(({ value }) => Math.abs(value)))) {
    refuseLine(
      card.line,
      `GH's wire, of radius ${radius.value}, fills the whole helix. Check the order of its fields.`,
    );
  }
  const isCylinder = x1.value === x2.value;
  const yFirst = isCylinder && y1.value === 0 ? x1 : y1;
  const yLast = isCylinder ? yFirst : y2.value === 0 ? x2 : y2;
  const height = length.value > 0 ? length : magnitude(length);
  addCurve(card, structure, positiveField(card, 8, names[6]), (fraction) => {
    const angle = product(quotient(height, spacing), 360 * fraction);
    const [x, y] = [
      product(blend(x1, x2, fraction), cosine(angle)),
      product(blend(yFirst, yLast, fraction), sine(angle)),
    ];
    return length.value > 0 ? [x, y, product(height, fraction)] : [y, x, product(height, fraction)];
  });
}

export const wireCards: Readonly<Record<string, GeometryReader>> = {
  GW: readWire,
  GC: readTaper,
  GA: readArc,
  GH: readHelix,
};
