// Cuts wires into segments about one cell long. On a wire that runs along a mesh line they are the mesh's edges.
import { pointOn } from '../../../geometry/line-segment.ts';
import { distance, type Vec3 } from '../../../geometry/vector.ts';
import type { Mirror } from '../../../model/scene/scene.ts';
import type { Metalwork } from '../../../model/structure/metalwork.ts';
import type { Gap } from '../../../model/structure/wire-gaps.ts';
import type { Span, StructureNode } from '../../../model/structure/wire-structure.ts';
import type { YeeMesh } from '../grid/yee-mesh.ts';
import type { WireLayout } from '../mesh/wire-layout.ts';
import { imageTolerance } from '../symmetry/images.ts';
import { MirrorCuts } from '../symmetry/mirror-cuts.ts';

export interface SegmentEnd {
  point: Vec3;
  /** It touches a solid, a sheet or a wall. */
  isOnMetal: boolean;
  segments: Segment[];
  /** The ends on other periodic faces that are the same point of the lattice. */
  twins: SegmentEnd[];
}

export interface Segment {
  span: Span;
  /** Places on the span. */
  start: number;
  end: number;
  ends: readonly [from: SegmentEnd, to: SegmentEnd];
}

export interface WireSegments {
  ends: SegmentEnd[];
  segments: Segment[];
}

/** In cells. A shorter segment would shorten the time step. */
const shortestSegment = 0.45;
const samplesPerCell = 8;

/** Converts between places on a span and the distance to them in cells. */
function cellRuler(span: Span, mesh: YeeMesh): { cellsTo(place: number): number; placeAt(cells: number): number } {
  const coordinatesAt = (place: number) => mesh.coordinatesOf(pointOn(span, place));
  const count = Math.ceil(samplesPerCell * distance(coordinatesAt(0), coordinatesAt(span.length))) + 1;
  const even = Array.from({ length: count + 1 }, (_, i) => (span.length * i) / count);
  // The measure bends where the span crosses a mesh line.
  const crossings = mesh.axes.flatMap(({ lines }, axis) =>
    [...lines].map((line) => (line - span.from[axis]) / span.tangent[axis]).filter((t) => t > 0 && t < span.length),
  );
  const places = [...even, ...crossings].sort((a, b) => a - b);
  const cells = [0];
  for (let i = 1; i < places.length; i++) {
    cells.push(cells[i - 1] + distance(coordinatesAt(places[i - 1]), coordinatesAt(places[i])));
  }
  function convert(from: number[], to: number[], value: number): number {
    const i = from.findIndex((known) => known > value);
    if (i <= 0) return i < 0 ? to[to.length - 1] : 0;
    return to[i - 1] + ((to[i] - to[i - 1]) * (value - from[i - 1])) / (from[i] - from[i - 1]);
  }
  return { cellsTo: (place) => convert(places, cells, place), placeAt: (value) => convert(cells, places, value) };
}

/** In radii. A wire that touches metal over more than this, beyond where its axis does, lies along it. */
const maxFillet = 6;

/** The side of a slanted wire meets metal before its axis does, but its length runs to where the axis does. */
function buriedLengths(span: Span, metalwork: Metalwork): { from: number; to: number }[] {
  const { radius } = span.wire;
  const touching = metalwork.along(span.from, span.to, radius);
  const ofAxis = touching.length > 0 ? metalwork.along(span.from, span.to, 0) : [];
  const fillet = maxFillet * radius;
  const grazing = touching.filter(
    (rod) => !ofAxis.some(({ from, to }) => rod.from > from - fillet && rod.to < to + fillet),
  );
  const own = ofAxis.filter(({ from, to }) => !grazing.some((rod) => rod.from <= from && rod.to >= to));
  return [...grazing, ...own].sort((a, b) => a.from - b.from);
}

/** The lengths of a span that are not in metal, each with whether its two ends are on metal. */
function exposedLengths(span: Span, metalwork: Metalwork): { from: number; to: number; onMetal: [boolean, boolean] }[] {
  const { radius } = span.wire;
  const lengths: ReturnType<typeof exposedLengths> = [];
  let [from, startsOnMetal] = [0, span.nodes[0].grounded];
  for (const buried of buriedLengths(span, metalwork)) {
    const to = buried.from > span.length - radius ? span.length : buried.from;
    if (to - from > radius) lengths.push({ from, to, onMetal: [startsOnMetal, true] });
    [from, startsOnMetal] = [buried.to < radius ? 0 : Math.min(span.length, buried.to), true];
  }
  const isWhole = from === 0 && lengths.length === 0;
  if (isWhole || span.length - from > radius) {
    lengths.push({ from, to: span.length, onMetal: [startsOnMetal, span.nodes[1].grounded] });
  }
  return lengths;
}

/** The ends of the segments from one place to another. Gaps get their own where there is room. */
function cutsBetween(
  from: number,
  to: number,
  gapEnds: readonly number[],
  ruler: ReturnType<typeof cellRuler>,
): number[] {
  const fixed = [from, to].map(ruler.cellsTo);
  for (const cells of gapEnds.filter((place) => place > from && place < to).map(ruler.cellsTo)) {
    if (fixed.every((other) => Math.abs(other - cells) >= shortestSegment)) fixed.push(cells);
  }
  fixed.sort((a, b) => a - b);
  const inner = fixed.slice(1).flatMap((end, i) => {
    // Half a gap is often a cell and a half, which must round alike on both sides.
    const count = Math.max(1, Math.round(end - fixed[i] + 1e-6));
    return Array.from({ length: count }, (_, n) => ruler.placeAt(fixed[i] + ((end - fixed[i]) * n) / count));
  });
  return [from, ...inner.slice(1), to];
}

export function segmentWires(
  { structure, gaps, joints }: WireLayout,
  metalwork: Metalwork,
  mesh: YeeMesh,
  mirrors: readonly Mirror[],
): WireSegments {
  const alike = new MirrorCuts(
    mirrors,
    structure.nodes.map(({ point }) => point),
    imageTolerance(metalwork),
  );
  const { ends, segments }: WireSegments = { ends: [], segments: [] };
  const shared = new Map<StructureNode, SegmentEnd>();
  function endAt(span: Span, place: number, isOnMetal: boolean): SegmentEnd {
    const node = place === 0 ? span.nodes[0] : place === span.length ? span.nodes[1] : undefined;
    const end = (node && shared.get(node)) ?? { point: pointOn(span, place), isOnMetal, segments: [], twins: [] };
    if (end.segments.length === 0) ends.push(end);
    if (node) shared.set(node, end);
    end.isOnMetal ||= isOnMetal;
    return end;
  }
  const gapParts = Map.groupBy(
    [...gaps.values()].flatMap(({ parts }) => parts),
    ({ span }) => span,
  );
  for (const span of structure.spans) {
    const ruler = cellRuler(span, mesh);
    const own = gapParts.get(span) ?? [];
    // A segment keeps its charge at its ends, which gives a gap of n segments C′·width/(6n²) too much capacitance.
    const gapEnds = [...own.flatMap(({ from, to }) => [from, to]), ...own.map(({ from, to }) => (from + to) / 2)];
    for (const { from, to, onMetal } of exposedLengths(span, metalwork)) {
      const cuts = alike.cutsOf(span, from, to, (low, high) => cutsBetween(low, high, gapEnds, ruler));
      let previous = endAt(span, from, onMetal[0]);
      for (let i = 1; i < cuts.length; i++) {
        const next = endAt(span, cuts[i], i === cuts.length - 1 && onMetal[1]);
        const segment: Segment = { span, start: cuts[i - 1], end: cuts[i], ends: [previous, next] };
        for (const end of segment.ends) end.segments.push(segment);
        segments.push(segment);
        previous = next;
      }
    }
  }
  for (const joint of joints.map((nodes) => nodes.flatMap((node) => shared.get(node) ?? []))) {
    // Metal at the face carries the current across, and joins its wires by itself.
    if (joint.some(({ isOnMetal }) => isOnMetal)) for (const end of joint) end.isOnMetal = true;
    else for (const end of joint) end.twins = joint.filter((other) => other !== end);
  }
  return { ends, segments };
}

/** Each segment's part of a gap, signed by its direction. Their sizes add up to 1, unless the gap lies in metal. */
export function gapFractions({ parts }: Gap, { segments }: WireSegments): Map<Segment, number> {
  const overlaps = parts.flatMap(({ span, from, to, sign }) =>
    segments
      .filter((segment) => segment.span === span)
      .map((segment) => ({ segment, sign, length: Math.min(to, segment.end) - Math.max(from, segment.start) }))
      .filter(({ length }) => length > 1e-6 * (to - from)),
  );
  const total = overlaps.reduce((sum, { length }) => sum + length, 0);
  return new Map(overlaps.map(({ segment, sign, length }) => [segment, (sign * length) / total]));
}
