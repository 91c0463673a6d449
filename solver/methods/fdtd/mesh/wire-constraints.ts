// The mesh constraints of thin wires. Counts of cells are for normal accuracy.

import { boundsBetween, boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { closestApproach, nearbyPairs, pointOn } from '../../../geometry/line-segment.ts';
import { type Axis, axes } from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { Span, StructureNode } from '../../../model/structure/wire-structure.ts';
import { lineTolerances, type MeshConstraints } from './constraints.ts';
import type { WireLayout } from './wire-layout.ts';

/** A wave along a wire goes at the mesh's speed, and resonances follow it, so wires get cells this much smaller. */
const refinement = 1.7;
const cellsAcrossConductor = 24;
/** The in-cell model knows only a wire's own neighbourhood. Other conductors must be this many cells away. */
const cellsOfClearance = 2;
/** Cells stay alike this far around a wire, as the in-cell model takes them to be. */
const cellsOfMargin = 1.5;
/** Cells below this many radii gain nothing, since the wire is then spread over several. */
const minRadii = 2;

const boundsOfSpan = ({ from, to }: Span) => boundsOfPoints([from, to]);
const runsAlong = (span: Span, axis: Axis) => Math.abs(span.tangent[axis]) > 1 - 1e-9;

/** Whether a path along the wires, no longer than `limit`, leads from a place on one span to a place on another. */
function areLinked(a: Span, onA: number, b: Span, onB: number, limit: number): boolean {
  const reached = new Map<StructureNode, number>();
  const queue: [StructureNode, number][] = [
    [a.nodes[0], onA],
    [a.nodes[1], a.length - onA],
  ];
  for (const [node, length] of queue) {
    if (length > limit || length >= (reached.get(node) ?? Infinity)) continue;
    reached.set(node, length);
    if (b.nodes.some((end, i) => end === node && length + (i ? b.length - onB : onB) <= limit)) return true;
    for (const span of node.spans) queue.push([span.nodes[span.nodes[0] === node ? 1 : 0], length + span.length]);
  }
  return false;
}

function constrainClearances(constraints: MeshConstraints, spans: readonly Span[], cells: Map<Span, number>): void {
  const margin = (span: Span) => (cellsOfClearance * (cells.get(span) ?? 0)) / 2;
  for (const [a, b] of nearbyPairs(spans, margin).map((pair) => pair.map((i) => spans[i]))) {
    const nearest = closestApproach(a, b);
    // Wires that meet, as the two of a feed line do at their ends, may still run close for the rest of their length.
    const middle = closestApproach({ ...a, from: pointOn(a, a.length / 2), length: a.length / 2 }, b);
    const places = [nearest, { ...middle, onA: middle.onA + a.length / 2 }];
    const isParallel = Math.abs(axes.reduce((sum: number, i) => sum + a.tangent[i] * b.tangent[i], 0)) > 0.999;
    const apart = places
      .slice(0, isParallel ? 2 : 1)
      .find(({ onA, onB, distance }) => distance > 0 && !areLinked(a, onA, b, onB, 2 * distance));
    if (!apart) continue;
    const radius = Math.max(a.wire.radius, b.wire.radius);
    const size = Math.max(minRadii * radius, apart.distance / (cellsOfClearance * constraints.density));
    const facing = isParallel
      ? boundsBetween(boundsOfSpan(a), boundsOfSpan(b))
      : boundsOfPoints([pointOn(a, apart.onA), pointOn(b, apart.onB)]);
    const across = axes.filter((axis) => !runsAlong(a, axis) || !runsAlong(b, axis));
    constraints.sizeWithin(grown(facing, cellsOfMargin * size), size, b.wire.path, across);
  }
}

/** Where a span passes metal without touching it. A dielectric's face needs no finer cells: see `crossSections`. */
function constrainStandOff(constraints: MeshConstraints, span: Span, cell: number, { shape }: Part): void {
  const own = boundsOfSpan(span);
  if (!boundsMeet(grown(own, cellsOfClearance * cell), shape.bounds)) return;
  const samples = Math.min(256, Math.ceil((2 * span.length) / cell) + 2);
  const points = Array.from({ length: samples + 1 }, (_, i) => pointOn(span, (span.length * i) / samples));
  const gaps = points.map((point) => shape.signedDistance(point));
  const gap = Math.min(...gaps.map(Math.abs));
  if (gap <= span.wire.radius || gaps.some((other) => other * gaps[0] < 0)) return;
  const size = Math.max(minRadii * span.wire.radius, gap / (cellsOfClearance * constraints.density));
  const close = boundsOfPoints(points.filter((_, i) => Math.abs(gaps[i]) < 1.5 * gap));
  const across = axes.filter((axis) => !runsAlong(span, axis) || close.min[axis] === close.max[axis]);
  constraints.sizeWithin(grown(close, gap), size, span.wire.path, across);
}

/** `parts` includes metal walls. */
export function constrainWires(
  constraints: MeshConstraints,
  { structure, gaps }: WireLayout,
  parts: readonly Part[],
): void {
  const cells = new Map<Span, number>();
  const cellFor = (size: number, span: Span) =>
    Math.min(constraints.background / refinement, Math.max(size / constraints.density, minRadii * span.wire.radius));
  for (const [span, { size }] of structure.conductorOf) {
    const cell = cellFor(size / cellsAcrossConductor, span);
    cells.set(span, cell);
    constraints.sizeWithin(grown(boundsOfSpan(span), cellsOfMargin * cell), cell, span.wire.path);
    for (const part of parts) if (part.isMetal) constrainStandOff(constraints, span, cell, part);
    if (span.length < cell || !axes.some((axis) => runsAlong(span, axis))) continue;
    for (const axis of axes)
      for (const end of [span.from, span.to]) constraints.line(axis, end[axis], lineTolerances.wire);
  }
  constrainClearances(constraints, structure.spans, cells);

  for (const { parts: pieces, width, site } of gaps.values()) {
    for (const { span, from, to } of pieces) {
      const ends = [from, to].map((place) => pointOn(span, place));
      // A gap far below a cell would cost many steps for the little capacitance that it adds.
      const size = Math.max(cellFor(width * constraints.density, span), (cells.get(span) ?? 0) / 2);
      constraints.sizeWithin(boundsOfPoints(ends), size, site.path);
      constraints.sites.push({ place: boundsOfPoints(ends), cell: size });
      for (const axis of axes.filter((a) => runsAlong(span, a))) {
        for (const end of ends) constraints.line(axis, end[axis], lineTolerances.gap);
      }
    }
  }
}
