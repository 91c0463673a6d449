// The wire network as a solver sees it: with the geometry of each span, and the nodes that stand on the ground.

import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { type LineSegment, lineSegment } from '../../geometry/line-segment.ts';
import { distance, perAxis, type Vec3 } from '../../geometry/vector.ts';
import type { Wire } from '../scene/scene.ts';
import { buildWireNetwork, type WireSpan } from './wire-network.ts';

export interface StructureNode {
  point: Vec3;
  spans: Span[];
  grounded: boolean;
}

export interface Span extends LineSegment, Pick<WireSpan, 'wire' | 'start' | 'end'> {
  nodes: readonly [from: StructureNode, to: StructureNode];
}

/** Spans that are all joined to one another. */
export interface Conductor {
  spans: Span[];
  /** The diagonal of its box, with its image's if it is grounded. */
  size: number;
  /** Some current can circulate in it, through the ground or not. */
  hasLoop: boolean;
}

export interface WireStructure {
  nodes: StructureNode[];
  spans: Span[];
  /** Each wire's spans, in order. */
  spansOf: ReadonlyMap<Wire, Span[]>;
  conductorOf: ReadonlyMap<Span, Conductor>;
  hasGround: boolean;
  diagnostics: Diagnostic[];
}

export const isFreeEnd = (node: StructureNode): boolean => node.spans.length === 1 && !node.grounded;

export const mirrored = ([x, y, z]: Vec3): Vec3 => [x, y, -z];

function checkAboveGround({ name, path, points, radius }: Wire): Diagnostic[] {
  if (points.some(([, , z]) => z < -radius)) {
    return [
      errorAt(
        path,
        `Wire '${name}' goes below the ground at z = 0, where only FDTD over a real ground can model it. Raise it: radials just above soil act much as buried ones.`,
        ['ground'],
      ),
    ];
  }
  const liesFlat = (from: Vec3, to: Vec3) =>
    Math.max(from[2], to[2]) <= radius &&
    Math.abs(to[2] - from[2]) <= Math.hypot(to[0] - from[0], to[1] - from[1]) / 10;
  const isBuried = points.every(([, , z]) => z <= 0);
  if (!isBuried && !points.some((point, i) => i > 0 && liesFlat(points[i - 1], point))) return [];
  const remedy = 'Raise it by more than its radius, or remove that part.';
  return [errorAt(path, `Wire '${name}' lies in the ground plane, which shorts it. ${remedy}`, ['ground'])];
}

function conductorFrom(seed: Span): Conductor {
  const spans = new Set([seed]);
  const nodes = new Set(seed.nodes);
  for (const node of nodes) {
    for (const span of node.spans) {
      spans.add(span);
      nodes.add(span.nodes[0]).add(span.nodes[1]);
    }
  }
  const grounded = [...nodes].filter((node) => node.grounded).length;
  const points = [...nodes].flatMap(({ point }) => (grounded > 0 ? [point, mirrored(point)] : [point]));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    perAxis((axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis])),
  );
  return { spans: [...spans], size: distance(low, high), hasLoop: spans.size >= nodes.size || grounded > 1 };
}

function findConductors(spans: readonly Span[]): Map<Span, Conductor> {
  const conductors = new Map<Span, Conductor>();
  for (const seed of spans) {
    if (conductors.has(seed)) continue;
    const conductor = conductorFrom(seed);
    for (const span of conductor.spans) conductors.set(span, conductor);
  }
  return conductors;
}

/** Without `joinsGround`, an end on the ground stays free. */
export function buildWireStructure(wires: readonly Wire[], hasGround: boolean, joinsGround = true): WireStructure {
  const network = buildWireNetwork(wires);
  const nodes = network.nodes.map(({ point, spans }, index): StructureNode => {
    const own = spans.map((span) => network.spans[span]);
    // Of several nodes within a radius of the ground, the lowest stands on it.
    const grounded =
      hasGround &&
      joinsGround &&
      own.some(({ wire }) => point[2] <= wire.radius) &&
      own.every(({ from, to }) => network.nodes[from === index ? to : from].point[2] > point[2]);
    return { point: grounded ? [point[0], point[1], 0] : point, spans: [], grounded };
  });
  const spansOf = new Map(wires.map((wire): [Wire, Span[]] => [wire, []]));
  const spans = network.spans.map(({ from, to, wire, start, end }) => {
    const span: Span = {
      ...lineSegment(nodes[from].point, nodes[to].point),
      wire,
      start,
      end,
      nodes: [nodes[from], nodes[to]],
    };
    for (const node of span.nodes) node.spans.push(span);
    spansOf.get(wire)?.push(span);
    return span;
  });
  const diagnostics = [...network.diagnostics, ...(hasGround ? wires.flatMap(checkAboveGround) : [])];
  return { nodes, spans, spansOf, conductorOf: findConductors(spans), hasGround, diagnostics };
}
