// Joins convex pieces into triangles that meet only in whole edges.
import { grown } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { type Corners, nearestOnSegment, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, minus, normalized, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Piece } from './cut.ts';
import type { Facet } from './facets.ts';

/** Without repeats, and without the spikes that a piece thinner than the tolerance leaves. */
function withoutSpikes(ring: number[]): number[] {
  for (let i = 0; i < ring.length && ring.length > 2; i++) {
    if (ring[i] !== ring[(i + 1) % ring.length] && ring.at(i - 1) !== ring[(i + 1) % ring.length]) continue;
    ring.splice(i, 1);
    i = -1;
  }
  return ring;
}

/** A fan about a piece's centre keeps a design's symmetry. With more pieces, half as many triangles matter more. */
const maxCentred = 2000;

/** Undefined where each corner is in line with two others. */
function fanFromCorner(
  ring: number[],
  points: readonly Vec3[],
  normal: Vec3,
  tolerance: number,
): Corners[] | undefined {
  const isOpen = (corners: Corners) => {
    const [a, b, c] = corners.map((vertex) => points[vertex]);
    return dot(normalOfTriangle([a, b, c]), normal) > 10 * tolerance * (distance(a, b) + distance(a, c));
  };
  for (const [first, apex] of ring.slice(0, 6).entries()) {
    const fan = ring
      .slice(2)
      .map((_, i): Corners => [apex, ring[(first + i + 1) % ring.length], ring[(first + i + 2) % ring.length]]);
    if (fan.every(isOpen)) return fan;
  }
  return undefined;
}

/** Points within `tolerance` become one, and an edge takes in the points that lie on it. */
export function stitch(given: readonly Vec3[], pieces: readonly Piece[], tolerance: number) {
  const points = [...given];
  const loose = new Set<number>();
  const rings = pieces.map(({ facet, outline }) => {
    if (!outline) return facet.corners;
    const ring = outline.map((point) => facet.corners.find((v) => points[v] === point) ?? points.push(point) - 1);
    for (const vertex of ring) loose.add(vertex);
    return ring;
  });
  if (loose.size === 0) return { points, triangles: pieces.map(({ facet }) => facet) };

  const dots = new TriangleSet(
    points,
    [...loose].map((vertex): { corners: Corners } => ({ corners: [vertex, vertex, vertex] })),
  );
  const welds = new DisjointSets(points.length);
  for (const vertex of loose) {
    for (const { corners } of dots.within(grown({ min: points[vertex], max: points[vertex] }, tolerance)))
      if (distance(points[vertex], points[corners[0]]) <= tolerance) welds.join(vertex, corners[0]);
  }

  function between(a: number, b: number): number[] {
    if (a === b) return [];
    if (a > b) return between(b, a).reverse();
    const along = normalized(minus(points[b], points[a]));
    const found: number[] = [];
    dots.tree.alongSegment(points[a], points[b], tolerance, (i) => {
      const [vertex] = dots.triangles[i].corners;
      if (vertex === a || vertex === b || welds.find(vertex) !== vertex) return;
      const point = points[vertex];
      if (distance(point, nearestOnSegment(point, points[a], points[b])) <= tolerance) found.push(vertex);
    });
    return found.sort((p, q) => dot(minus(points[p], points[q]), along));
  }

  const triangles = pieces.flatMap(({ facet }, i): Facet[] => {
    const welded = rings[i].map((vertex) => welds.find(vertex));
    const ring = withoutSpikes(sidesOf(welded).flatMap(([a, b]) => [a, ...between(a, b)]));
    if (ring.length < 3) return [];
    if (ring.length === 3) return [{ ...facet, corners: [ring[0], ring[1], ring[2]] }];
    const fan = pieces.length > maxCentred && fanFromCorner(ring, points, facet.normal, tolerance);
    if (fan) return fan.map((corners) => ({ ...facet, corners }));
    const centre = points.push(times(ring.map((vertex) => points[vertex]).reduce(plus), 1 / ring.length)) - 1;
    return sidesOf(ring).map(([a, b]) => ({ ...facet, corners: [a, b, centre] }));
  });
  return { points, triangles };
}
