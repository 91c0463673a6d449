// A wire as NEC has it: a string of numbered segments with a tag. Lengths are metres.
import { distance, perAxis, type Vec3 } from '../../geometry/vector.ts';
import { difference, hypotenuse, product, sum, type Term } from './term.ts';

export type Point = readonly [x: Term, y: Term, z: Term];

export interface DeckWire {
  line: number;
  tag: number;
  segments: number;
  /** The two ends of a straight wire, or the ends of every segment of a curved one. */
  points: Point[];
  radius: Term;
  /** Where the segments' ends lie along it, from 0 to 1, unless they are evenly spaced. */
  cuts?: readonly number[];
  /** An earlier wire in the same place. */
  twin?: DeckWire;
}

export interface Segment {
  wire: DeckWire;
  /** From 0 along its wire. */
  index: number;
}

export const pointFrom = (coordinate: (axis: 0 | 1 | 2) => Term): Point => [
  coordinate(0),
  coordinate(1),
  coordinate(2),
];
export const positionOf = (point: Point): Vec3 => perAxis((axis) => point[axis].value);
export const isStraight = (wire: DeckWire): boolean => wire.points.length === 2;

export const separation = (a: Point, b: Point): Term =>
  hypotenuse(...pointFrom((axis) => difference(b[axis], a[axis])));

const between = (a: Point, b: Point, fraction: number): Point =>
  pointFrom((axis) => sum(a[axis], product(difference(b[axis], a[axis]), fraction)));

/** The fraction of the wire before the end of its `count`-th segment. */
export const cutAt = (wire: DeckWire, count: number): number => wire.cuts?.[count] ?? count / wire.segments;

export function segmentEnd(wire: DeckWire, count: number): Point {
  const { points } = wire;
  if (!isStraight(wire) || count === 0) return points[count];
  return count === wire.segments ? points[1] : between(points[0], points[1], cutAt(wire, count));
}

export const segmentCentre = ({ wire, index }: Segment): Point =>
  between(segmentEnd(wire, index), segmentEnd(wire, index + 1), 0.5);

export function segmentLength({ wire, index }: Segment): Term {
  const { points } = wire;
  if (!isStraight(wire)) return separation(points[index], points[index + 1]);
  return product(separation(points[0], points[1]), cutAt(wire, index + 1) - cutAt(wire, index));
}

/** The cuts of segments with these lengths. */
export function cutsOfLengths(lengths: readonly number[]): number[] {
  const reached = [0];
  for (const length of lengths) reached.push(reached[reached.length - 1] + length);
  return reached.map((length) => length / reached[lengths.length]);
}

export const cutsOfPoints = (points: readonly Point[]): number[] =>
  cutsOfLengths(points.slice(1).map((point, i) => distance(positionOf(points[i]), positionOf(point))));

/** The segments from index `first` up to but not including `end`. */
export function partOf(wire: DeckWire, first: number, end: number): DeckWire {
  const [from, to] = [cutAt(wire, first), cutAt(wire, end)];
  return {
    ...wire,
    segments: end - first,
    points: isStraight(wire) ? [segmentEnd(wire, first), segmentEnd(wire, end)] : wire.points.slice(first, end + 1),
    cuts: wire.cuts?.slice(first, end + 1).map((cut) => (cut - from) / (to - from)),
  };
}
