// Cuts wires into NEC's segments. Each gap becomes one segment, with neighbours of about its length, since NEC's
// source is only right among equal segments. Wires are split at junctions, which NEC finds only at segment ends.

import type { StretchLoad, WireSite } from '../../model/scene/scene.ts';
import { type Gap, placeGap } from '../../model/structure/wire-gaps.ts';
import { radiusAt, taperOf } from '../../model/structure/wire-radius.ts';
import type { Span, StructureNode, WireStructure } from '../../model/structure/wire-structure.ts';

/** One GW card: equal segments between two places on a span. */
export interface Rod {
  span: Span;
  from: number;
  to: number;
  segments: number;
  radius: number;
}

/** As a card names it. */
export type SegmentName = readonly [tag: number, number: number];

interface Slot {
  centre: number;
  width: number;
}

const segmentsPerWavelength = 40;
const segmentsPerConductor = 20;
/** The extended kernel holds down to two radii. */
const minRadii = 2.5;
/** How much a gap's width may change so that its wire keeps equal segments. */
const widthTolerance = 0.2;

/** A gap that runs over a bend or a joint goes, narrowed, to the side that has more of it. */
function slotOf({ site, parts, width }: Gap): Slot & { span: Span } {
  const own = parts.filter(({ span }) => span.wire === site.wire);
  const { span, from, to } = own.reduce((best, part) => (part.to - part.from > best.to - best.from ? part : best));
  if (to - from < 0.99 * width) {
    const fitted = span.length / Math.max(3, Math.ceil((2 * span.length) / width));
    return { span, width: fitted, centre: from < span.length - to ? fitted / 2 : span.length - fitted / 2 };
  }
  // Near an end, a whole number of its neighbours must fit between.
  const centre = (from + to) / 2;
  const room = Math.min(centre, span.length - centre);
  // A source whose segment touches a junction of several wires delivers the wrong power.
  const isAtJunction = span.nodes.some(
    ({ spans }, end) => spans.length > 2 && Math.abs(end * span.length - centre) < width,
  );
  const min = isAtJunction && room > 1.5 * minRadii * span.wire.radius ? 1 : 0;
  const between = Math.max(min, Math.ceil(room / width - 0.5 - widthTolerance / 2));
  return { span, centre, width: between < 3 ? room / (between + 0.5) : width };
}

/** In order, with those in one place merged, and the others narrowed until they are apart. */
function separated(slots: Slot[]): Slot[] {
  const sorted = slots.toSorted((a, b) => a.centre - b.centre);
  const kept = sorted.filter((slot, i) => i === 0 || slot.centre - sorted[i - 1].centre > slot.width / 100);
  return kept.map(({ centre, width }, i) => {
    const room = [kept[i - 1], kept[i + 1]].map((other) => (other ? Math.abs(other.centre - centre) : Infinity));
    return { centre, width: Math.min(width, ...room) };
  });
}

/** A number of equal segments that has each slot on a centre, and each mark on an end. */
function evenCount(length: number, slots: Slot[], marks: number[], longest: number): number | undefined {
  const min = Math.ceil(length / longest - 1e-6);
  const wanted = slots.length > 0 ? Math.round(length / slots[0].width) : min;
  const isWhole = (count: number) => Math.abs(count - Math.round(count)) < 1e-4;
  const fits = (count: number) =>
    count > 0 &&
    (slots.length === 0 || (2 * count >= min && count <= Math.max(101, 4 * min))) &&
    marks.every((mark) => isWhole((mark * count) / length)) &&
    slots.every(
      ({ centre, width }) =>
        isWhole((centre * count) / length - 0.5) && Math.abs(length / count / width - 1) <= widthTolerance,
    );
  return [0, 1, -1, 2, -2, 3, -3].map((change) => wanted + change).find(fits);
}

type Stretch = [from: number, to: number, segments: number];

/** From each end that has a size, three segments at a time, doubling until they reach `longest`. */
function graded(from: number, to: number, [first, last]: number[], longest: number): Stretch[] {
  const size = Math.min(first, last, longest);
  if (size * 1.5 > longest || to - from < 6 * size) return [[from, to, Math.max(1, Math.round((to - from) / size))]];
  return first <= last
    ? [[from, from + 3 * size, 3], ...graded(from + 3 * size, to, [2 * size, last], longest)]
    : [...graded(from, to - 3 * size, [first, 2 * size], longest), [to - 3 * size, to, 3]];
}

/** `endSizes` are those of the shortest segments at the span's joints. */
function stretchesOf(length: number, slots: Slot[], marks: number[], longest: number, endSizes: number[]): Stretch[] {
  const isCalm = endSizes.every(
    (size) => size * (1 + widthTolerance) > Math.min(longest, length, ...slots.map(({ width }) => width)),
  );
  const even = isCalm ? evenCount(length, slots, marks, longest) : undefined;
  if (even) return [[0, length, even]];
  const stops = [
    ...slots.map(({ centre, width }) => ({ from: centre - width / 2, to: centre + width / 2, size: width })),
    ...marks
      .filter((mark) => slots.every(({ centre, width }) => Math.abs(mark - centre) > width))
      .map((mark) => ({ from: mark, to: mark, size: longest })),
  ].sort((a, b) => a.from - b.from);
  const stretches: Stretch[] = [];
  let [reached, size] = [0, endSizes[0]];
  for (const stop of [...stops, { from: length, to: length, size: endSizes[1] }]) {
    // A sliver is given to the segment beside it.
    if (stop.from - reached > Math.min(size, stop.size, longest, length) / 10) {
      stretches.push(...graded(reached, stop.from, [size, stop.size], longest));
      reached = stop.from;
    }
    if (stop.to > stop.from) {
      stretches.push([reached, stop.to, 1]);
      reached = stop.to;
    }
    size = stop.size;
  }
  stretches[stretches.length - 1][1] = length;
  return stretches;
}

/** The place on a span of a distance along its wire. */
const placeOn = ({ start, end, length }: Span, along: number) => (length * (along - start)) / (end - start);

export class Segmentation {
  /** Each one's tag is its place in this list, from 1. */
  readonly rods: Rod[] = [];
  readonly #tags = new Map<Span, number[]>();
  readonly #slots: Map<WireSite, Slot & { span: Span }>;
  readonly #structure: WireStructure;

  /** `wavelength` is the shortest that is solved. */
  constructor(structure: WireStructure, sites: readonly WireSite[], loads: readonly StretchLoad[], wavelength: number) {
    this.#structure = structure;
    this.#slots = new Map(sites.map((site) => [site, slotOf(placeGap(site, structure, wavelength))]));
    const slotsOn = Map.groupBy(this.#slots.values(), ({ span }) => span);
    const loadsOn = Map.groupBy(loads, ({ wire }) => wire);
    const cut = (span: Span, endSizes: number[]) => {
      const size = structure.conductorOf.get(span)?.size ?? span.length;
      const fine = Math.min(
        wavelength / segmentsPerWavelength,
        Math.max(size / segmentsPerConductor, wavelength / 1000),
      );
      const shortest = minRadii * span.wire.radius;
      const longest = Math.max(fine, shortest);
      const marks = (loadsOn.get(span.wire) ?? []).flatMap((load) => this.#limitsOn(span, load));
      const inner = marks.filter((mark) => mark > longest / 10 && mark < span.length - longest / 10);
      const sizes = endSizes.map((each) => Math.max(each, shortest));
      return stretchesOf(span.length, separated(slotsOn.get(span) ?? []), inner, longest, sizes);
    };
    // NEC shares out the charge at a joint wrongly unless the segments there are alike.
    const sizeAt = new Map<StructureNode, number>();
    for (const span of structure.spans) {
      const alone = cut(span, [Infinity, Infinity]);
      for (const [end, [from, to, segments]] of [alone[0], alone[alone.length - 1]].entries()) {
        const node = span.nodes[end];
        if (node.spans.length > 1) sizeAt.set(node, Math.min(sizeAt.get(node) ?? Infinity, (to - from) / segments));
      }
    }
    for (const span of structure.spans) {
      for (const stretch of cut(
        span,
        span.nodes.map((node) => sizeAt.get(node) ?? Infinity),
      ))
        this.#add(span, stretch);
    }
  }

  segmentAt(site: WireSite): SegmentName {
    const { span, centre } = this.#slots.get(site) as Slot & { span: Span };
    const tags = this.#tags.get(span) ?? [];
    const tag = tags.find((each) => this.rods[each - 1].to > centre) ?? tags[tags.length - 1];
    const { from, to, segments } = this.rods[tag - 1];
    return [tag, Math.min(segments, Math.floor(((centre - from) / (to - from)) * segments) + 1)];
  }

  /** The segments whose centres a load covers. One that is too short for that gets the nearest. */
  segmentsUnder(load: StretchLoad): { tag: number; first: number; last: number; length: number }[] {
    const rows = (this.#structure.spansOf.get(load.wire) ?? []).flatMap((span) =>
      (this.#tags.get(span) ?? []).map((tag) => {
        const { from, to, segments } = this.rods[tag - 1];
        const length = (to - from) / segments;
        const [low, high] = this.#limitsOn(span, load).map((place) => (place - from) / length);
        const middle = Math.ceil((low + high) / 2);
        const covered = {
          tag,
          first: Math.max(1, Math.round(low) + 1),
          last: Math.min(segments, Math.round(high)),
          length,
        };
        return {
          covered,
          nearest: middle >= 1 && middle <= segments ? [{ ...covered, first: middle, last: middle }] : [],
        };
      }),
    );
    const covered = rows.map((row) => row.covered).filter(({ first, last }) => first <= last);
    return covered.length > 0 ? covered : rows.flatMap(({ nearest }) => nearest);
  }

  #limitsOn(span: Span, { wire, from, to }: StretchLoad): number[] {
    const whole = this.#structure.spansOf.get(wire)?.at(-1)?.end ?? 0;
    return [from, to].map((fraction) => placeOn(span, fraction * whole));
  }

  /** A tapered wire has a radius for each segment. */
  #add(span: Span, [from, to, segments]: Stretch): void {
    const count = taperOf(span.wire) === 0 ? 1 : segments;
    const tags = this.#tags.get(span) ?? [];
    this.#tags.set(span, tags);
    for (let i = 0; i < count; i++) {
      const [low, high] = [
        from + ((to - from) * i) / count,
        i + 1 === count ? to : from + ((to - from) * (i + 1)) / count,
      ];
      const radius = radiusAt(span.wire, span.start + (low + high) / 2);
      tags.push(this.rods.push({ span, from: low, to: high, segments: segments / count, radius }));
    }
  }
}
