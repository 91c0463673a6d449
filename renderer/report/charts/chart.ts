// What a line chart is given.
import type { Cursor } from './cursors.tsx';
import type { Heading, Size } from './frame.tsx';
import type { Pen } from './traces.ts';

export type Point = readonly [x: number, y: number];
export type Extent = [low: number, high: number];

export interface Curve {
  label: string;
  pen: Pen;
  /** In SI units, by ascending x. A y that is not finite breaks the line. */
  points: Point[];
}

export interface ChartAxis {
  title: string;
  /** Charts whose x axes have the same link share a cursor and markers. Default: the title. */
  link?: string;
  /** Ticks show values over this. */
  factor?: number;
  /** Default: that of the data. */
  domain?: Extent;
  /** The least value that the quantity can have, where the axis begins. */
  floor?: number;
  /** For an axis whose round values are not decimal. They also fix its ends. */
  ticks?: number[];
  describe(value: number): string;
}

/** A named stretch of the x axis. */
export interface Span {
  label: string;
  from: number;
  to: number;
  isShaded?: boolean;
}

export interface Chart extends Size, Heading {
  name?: string;
  curves: Curve[];
  x: ChartAxis;
  y: ChartAxis;
  /** A level to read the curves against, such as −10 dB. */
  guide?: number;
  spans?: Span[];
  /** Default: the one that is shared for its x axis. */
  cursor?: Cursor;
}

/** Lines between so few points would suggest values that were never solved. */
export const isSparse = (count: number): boolean => count <= 4;
export const isMarked = (count: number): boolean => count <= 15;

export function extentOf(values: Iterable<number>): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 1];
}

export const extentAlong = (curves: Curve[], axis: 0 | 1): Extent =>
  extentOf(curves.flatMap(({ points }) => points.map((point) => point[axis])));

export const nearestBy = <T>(items: T[], distance: (item: T) => number): T =>
  items.reduce((a, b) => (distance(b) < distance(a) ? b : a));
