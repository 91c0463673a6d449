// Cuts spans into elements: short where the charge changes quickly, and growing with the distance from there.

import { distanceTo, type LineSegment, lineSegment, nearbyPairs, pointOn } from '../../../geometry/line-segment.ts';
import { dot, minus, type Vec3 } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import type { Gap } from '../../../model/structure/wire-gaps.ts';
import { radiusAt, taperOf } from '../../../model/structure/wire-radius.ts';
import {
  isFreeEnd,
  type Span,
  type StructureNode,
  type WireStructure,
} from '../../../model/structure/wire-structure.ts';
import { refinementOf, type WireDensity, wireDensities } from '../settings/accuracy.ts';

export interface Element extends LineSegment {
  radius: number;
  span: Span;
  /** The place on the span at which it begins. */
  place: number;
}

export interface WireMesh {
  /** Span by span, each span's in order. */
  elements: Element[];
  /** The index of each span's first element, and that after its last. */
  ranges: ReadonlyMap<Span, readonly [first: number, after: number]>;
}

/** A bend of up to 40° is part of a curve, and gathers no charge. */
const cornerCosine = 0.76;
/** Nor does a step in radius of up to this ratio. */
const stepRatio = 1.5;

/** A point that needs elements of a certain length. */
interface Feature {
  point: Vec3;
  size: number;
}

const radiusOn = ({ wire, start, end, length }: Span, place: number) =>
  radiusAt(wire, start + ((end - start) * place) / length);

function isAbrupt(node: StructureNode): boolean {
  const [a, b] = node.spans;
  if (node.grounded) return node.spans.length > 1 || 2 * a.tangent[2] ** 2 - 1 < cornerCosine;
  if (node.spans.length > 2) return true;
  const inLine = dot(a.tangent, b.tangent) * ((a.nodes[0] === node) === (b.nodes[0] === node) ? -1 : 1);
  const [first, second] = node.spans.map((span) => radiusOn(span, span.nodes[0] === node ? 0 : span.length));
  return inLine < cornerCosine || Math.abs(Math.log(first / second)) > Math.log(stepRatio);
}

function nodeFeatures(span: Span, longest: number, density: WireDensity): Feature[] {
  return span.nodes.flatMap((node) => {
    if (isFreeEnd(node)) return [{ point: node.point, size: longest / density.atEnd }];
    return isAbrupt(node) ? [{ point: node.point, size: longest / density.atJunction }] : [];
  });
}

/** The places that cut a stretch of a span into elements that follow `sizeAt`, without the stretch's start. */
function divide(from: number, to: number, sizeAt: (place: number) => number): number[] {
  // The running integral of 1 / size counts elements. Halving keeps the result the same from either end.
  const table = [{ place: from, count: 0 }];
  function integrate(low: number, high: number): void {
    const middle = (low + high) / 2;
    const count = (high - low) / sizeAt(middle);
    if (count < 0.2) {
      table.push({ place: high, count: table[table.length - 1].count + count });
      return;
    }
    integrate(low, middle);
    integrate(middle, high);
  }
  integrate(from, to);
  const total = table[table.length - 1].count;
  const count = Math.max(1, Math.ceil(total - 0.01));
  const places: number[] = [];
  for (let i = 1, row = 1; i < count; i++) {
    const wanted = (total * i) / count;
    while (table[row].count < wanted) row++;
    const [low, high] = [table[row - 1], table[row]];
    places.push(low.place + ((high.place - low.place) * (wanted - low.count)) / (high.count - low.count));
  }
  return [...places, to];
}

interface SpanNeeds {
  longest: number;
  features: Feature[];
  /** Places at which an element must end. */
  edges: number[];
}

function cutSpan(span: Span, { longest, edges, features }: SpanNeeds, { growth, perConductor }: WireDensity): number[] {
  // An element of a taper has one radius, which changes by 2/`perConductor` of itself to the next.
  const radiiPerElement = 2 / (perConductor * Math.abs(taperOf(span.wire)));
  const table = Float64Array.from(features.flatMap(({ point, size }) => [...minus(point, span.from), size]));
  const [alongX, alongY, alongZ] = span.tangent;
  function sizeAt(place: number): number {
    let size = Math.min(longest, Math.max(longest / 64, radiiPerElement * radiusOn(span, place)));
    for (let at = 0; at < table.length; at += 4) {
      const x = table[at] - alongX * place;
      const y = table[at + 1] - alongY * place;
      const z = table[at + 2] - alongZ * place;
      size = Math.min(size, table[at + 3] + growth * Math.sqrt(x * x + y * y + z * z));
    }
    return size;
  }
  const places = [0];
  for (const edge of edges.toSorted((a, b) => a - b)) {
    const last = places[places.length - 1];
    // An edge that would leave a sliver falls inside an element instead.
    if (Math.min(edge - last, span.length - edge) > sizeAt(edge) / 10) places.push(...divide(last, edge, sizeAt));
  }
  return places.concat(divide(places[places.length - 1], span.length, sizeAt));
}

/** A lower bound on the number of elements, which costs nothing however large it is. */
export function minElementCount({ spans }: WireStructure, wavelength: number, mesh: Scene['mesh']): number {
  const { perWavelength } = wireDensities[mesh.accuracy];
  return spans.reduce(
    (sum, { length, wire }) =>
      sum + Math.max(1, Math.floor((length * perWavelength * refinementOf(wire, mesh)) / wavelength)),
    0,
  );
}

/** `wavelength` is the shortest that is solved. Spans in `divided` get two elements or more. */
export function meshWires(
  structure: WireStructure,
  gaps: readonly Gap[],
  wavelength: number,
  mesh: Scene['mesh'],
  divided: ReadonlySet<Span>,
): WireMesh {
  const { spans, conductorOf } = structure;
  const density = wireDensities[mesh.accuracy];
  const longestOn = (span: Span) =>
    Math.min(wavelength / density.perWavelength, (conductorOf.get(span)?.size ?? Infinity) / density.perConductor) /
    refinementOf(span.wire, mesh);
  const allEdges = gaps.flatMap(({ parts, width }) =>
    parts.flatMap(({ span, from, to }) => [from, to].map((place) => ({ span, place, width }))),
  );
  const needs = spans.map((span): SpanNeeds => {
    const longest = longestOn(span);
    const edges = allEdges.filter((edge) => edge.span === span);
    const atGaps = edges.map(({ place, width }) => ({ point: pointOn(span, place), size: width / density.perGap }));
    return {
      longest,
      features: [...nodeFeatures(span, longest, density), ...atGaps],
      edges: edges.map(({ place }) => place),
    };
  });

  // A feature's field varies as quickly on the wires beside it, joined or not.
  const own = needs.map(({ features }) => [...features]);
  function spread(source: number, target: number): void {
    const { features, longest } = needs[target];
    features.push(
      ...own[source].filter(({ point, size }) => size + density.growth * distanceTo(spans[target], point) < longest),
    );
  }
  for (const [i, j] of nearbyPairs(spans, (span) => longestOn(span) / density.growth)) {
    spread(i, j);
    spread(j, i);
  }

  const elements: Element[] = [];
  const ranges = new Map<Span, [number, number]>();
  for (const [i, span] of spans.entries()) {
    const places = cutSpan(span, needs[i], density);
    if (places.length === 2 && divided.has(span)) places.splice(1, 0, span.length / 2);
    ranges.set(span, [elements.length, elements.length + places.length - 1]);
    for (let j = 1; j < places.length; j++) {
      const line = lineSegment(pointOn(span, places[j - 1]), pointOn(span, places[j]));
      elements.push({ ...line, radius: radiusOn(span, (places[j - 1] + places[j]) / 2), span, place: places[j - 1] });
    }
  }
  return { elements, ranges };
}
