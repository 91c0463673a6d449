// MMANA's wires, their telescoping sections, and the pulses on them at which sources and loads sit.

import { limits } from '../../base/limits.ts';
import { axisNames, distance, perAxis, type Vec3 } from '../../geometry/vector.ts';
import { refuseLine } from '../../model/readers/lines.ts';
import { checkFieldCount, numberIn, type Row, type Sections, wholeNumberIn } from './sections.ts';

/** From and to are distances along its wire. */
export interface Tube {
  from: number;
  to: number;
  radius: number;
}

export interface MmanaWire {
  line: number;
  ends: [Vec3, Vec3];
  length: number;
  /** None for an insulator. */
  tubes: Tube[];
  /** A count; or 0 for even segments, −1 for shorter ones at both ends, −2 at the first end, −3 at the last. */
  segments: number;
}

/** Segments grow by `ratio` from `shortest` to `longest`, after `endCount` of the shortest. */
export interface Segmentation {
  shortest: number;
  longest: number;
  ratio: number;
  endCount: number;
}

/**
 * A taper lists lengths and radii. Types 0 and 2 begin with the whole middle section and go on outward on both sides.
 * Types 1 and 3 run from the first end. The last section takes what is left.
 */
function tubesOf(taper: Row, length: number): Tube[] {
  checkFieldCount(taper, 2 + 2 * limits.mmana.taperSections, 'The taper');
  const isSymmetric = wholeNumberIn(taper, 1, 'the type of taper', [0, 3]) % 2 === 0;
  const reach = isSymmetric ? length / 2 : length;
  const tubes: Tube[] = [];
  for (let from = 0, i = 2; from < reach * (1 - 1e-9); i += 2) {
    const [given, radius] = [numberIn(taper, i, 'a length'), numberIn(taper, i + 1, 'a radius')];
    if (!(given > 0 && radius > 0))
      refuseLine(taper.line, 'The taper has a section of no size. Give each a length and a radius.');
    const isLast = !(numberIn(taper, i + 2, 'a length', 0) > 0);
    const to = isLast ? reach : Math.min(reach, from + (isSymmetric && i === 2 ? given / 2 : given));
    tubes.push({ from, to, radius });
    from = to;
  }
  if (!isSymmetric) return tubes;
  const [middle, ...outer] = tubes;
  return [
    ...outer.toReversed().map(({ from, to, radius }) => ({ from: reach - to, to: reach - from, radius })),
    { from: reach - middle.to, to: reach + middle.to, radius: middle.radius },
    ...outer.map(({ from, to, radius }) => ({ from: reach + from, to: reach + to, radius })),
  ];
}

export function readWires({ wires, tapers }: Sections): MmanaWire[] {
  const taperOf = new Map(tapers?.rows.map((row) => [numberIn(row, 0, "the taper's key"), row]));
  return wires.rows.map((row) => {
    const { line } = row;
    checkFieldCount(row, 8, 'The wire');
    const [from, to] = [0, 1].map((end) =>
      perAxis((axis) => numberIn(row, 3 * end + axis, axisNames[axis] + (end + 1))),
    );
    const [length, radius] = [distance(from, to), numberIn(row, 6, 'the radius')];
    if (length === 0 && radius !== 0)
      refuseLine(line, 'The wire begins and ends at the same point. Move one end, or remove it.');
    const taper = taperOf.get(radius);
    if (radius < 0 && !taper)
      refuseLine(line, `The radius ${radius} names a taper that the file lacks. Give a radius above zero.`);
    const tubes = radius === 0 ? [] : radius < 0 && taper ? tubesOf(taper, length) : [{ from: 0, to: length, radius }];
    return {
      line,
      ends: [from, to],
      length,
      tubes,
      segments: wholeNumberIn(row, 7, 'the segments', [-3, 100_000], -1),
    };
  });
}

export function readSegmentation(row: Row | undefined, wavelength: number): Segmentation {
  const given = row ?? { line: 1, fields: [] };
  checkFieldCount(given, 4, 'The segmentation');
  const usual = { DM1: 800, DM2: 80, SC: 2, EC: 1 };
  const [fine, coarse, ratio, endCount] = Object.entries(usual).map(([name, value], i) =>
    numberIn(given, i, name, value),
  );
  if (!(fine > 0 && coarse > 0 && ratio >= 1))
    refuseLine(given.line, 'DM1 and DM2 must be above 0, and SC at least 1.');
  return {
    shortest: wavelength / Math.max(fine, coarse),
    longest: wavelength / coarse,
    ratio,
    endCount: Math.max(1, endCount),
  };
}

/** The length of the segment that is `index` from an end, or with no end, of one in the middle. */
function segmentLength({ segments, length }: MmanaWire, rule: Segmentation, index: number, end?: 0 | 1): number {
  if (segments > 0) return length / segments;
  const even = length / Math.max(2, Math.round(length / rule.longest));
  const isGraded = end !== undefined && (segments === -1 || segments === -2 - end);
  return isGraded ? Math.min(even, rule.shortest * rule.ratio ** Math.max(0, index + 1 - rule.endCount)) : even;
}

export interface Pulse {
  /** From 0 in the file's order. */
  wire: number;
  along: number;
  /** Given where it is counted in segments. */
  width?: number;
}

/**
 * `w3c` is the middle of wire 3, and `w3b` and `w3e` are its first and last pulse. A number after them counts pulses:
 * onward from the middle or the first, back from the last. A free end has no pulse, so there the first is a segment in.
 */
export function readPulse(
  row: Row,
  wires: readonly MmanaWire[],
  rule: Segmentation,
  isJoined: (wire: MmanaWire, end: Vec3) => boolean,
): Pulse {
  const [text] = row.fields;
  const [, number, place, count = '0'] =
    /^w(\d{1,5})([bce])([+-]?\d{1,4})?$/i.exec(text) ??
    refuseLine(row.line, `'${text.slice(0, 30)}' is no position. Write it like w1c or w2b.`);
  const index = Number(number) - 1;
  const wire = wires[index];
  if (!wire?.tubes.length)
    refuseLine(row.line, `'${text}' names no conducting wire. Choose one from 1 to ${wires.length}.`);
  let [along, width] = [0, 0];
  if (/c/i.test(place)) {
    width = Number(count) === 0 ? 0 : segmentLength(wire, rule, 0);
    along = wire.length / 2 + Number(count) * width;
  } else {
    const end = /b/i.test(place) ? 0 : 1;
    const steps = Math.abs(Number(count)) + (isJoined(wire, wire.ends[end]) ? 0 : 1);
    for (let i = 0; i < steps; i++) {
      width = segmentLength(wire, rule, i, end);
      along += width;
    }
    if (end === 1) along = wire.length - along;
  }
  if (!(Math.abs(along / wire.length - 0.5) <= 0.5 + 1e-9))
    refuseLine(row.line, `'${text}' lies beyond its wire. Count fewer pulses.`);
  return { wire: index, along, ...(width > 0 && { width }) };
}
