// The boundaries as smooth patches, the curves between those, and the corners at which curves end.
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { edgeKey, endsOfEdge } from '../../../geometry/edge-keys.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { distance, dot, minus, type Vec3 } from '../../../geometry/vector.ts';
import type { Boundaries, BoundaryTriangle, Face } from './boundaries.ts';
import { angleBetween, type Bend, findCreases, isSharp, minBend } from './creases.ts';

export interface Patch {
  face: Face;
  /** Far from any detail. */
  size: number;
  triangles: BoundaryTriangle[];
  /** Left out where it is flat. */
  curved?: TriangleSet<BoundaryTriangle>;
}

export interface Curve {
  /** From corner to corner, or round a loop and back to the first. */
  vertices: number[];
  /** Those at which it bends, and its ends. */
  points: Vec3[];
  /** The triangles on its first edge. */
  sharing: number[];
  /** The least of its patches'. */
  size: number;
}

export interface Skeleton {
  patches: Patch[];
  patchOf: number[];
  curves: Curve[];
  corners: Set<number>;
  bends: Bend[];
}

/** Less than this around a vertex, and it is the tip of a cone. */
const tipAngle = (300 * Math.PI) / 180;

function findPatches({ points, triangles, edges, tolerance }: Boundaries, kept: Set<number>, sizes: number[]) {
  const groups = new DisjointSets(triangles.length);
  for (const [edge, [a, b]] of edges) if (!kept.has(edge)) groups.join(a, b);
  const patchOf = triangles.map(() => 0);
  const patches = [...Map.groupBy(triangles.keys(), (i) => groups.find(i)).values()].map((members, patch): Patch => {
    for (const i of members) patchOf[i] = patch;
    const own = members.map((i) => triangles[i]);
    const [{ face, normal, corners }] = own;
    const isLevel = (vertex: number) =>
      Math.abs(dot(minus(points[vertex], points[corners[0]]), normal)) <= 4 * tolerance;
    const isFlat = own.every((triangle) => triangle.corners.every(isLevel));
    return { face, size: sizes[members[0]], triangles: own, ...(!isFlat && { curved: new TriangleSet(points, own) }) };
  });
  return { patches, patchOf };
}

/** Where curves branch or end, where surfaces touch in a point, and the tips of cones. */
function findJunctions({ points, triangles, edges }: Boundaries, links: Map<number, number[]>, patchOf: number[]) {
  const corners = new Set([...links].filter(([, next]) => next.length !== 2).map(([vertex]) => vertex));
  const angles = new Float64Array(points.length);
  const home = new Int32Array(points.length).fill(-1);
  for (const [i, triangle] of triangles.entries()) {
    for (const [k, vertex] of triangle.corners.entries()) {
      const [a, b] = [1, 2].map((step) => minus(points[triangle.corners[(k + step) % 3]], points[vertex]));
      angles[vertex] += angleBetween(a, b);
      if (home[vertex] < 0) home[vertex] = patchOf[i];
      const isAtHome = (next: number) => edges.get(edgeKey(vertex, next))?.some((j) => patchOf[j] === patchOf[i]);
      if (!(links.get(vertex)?.every(isAtHome) ?? home[vertex] === patchOf[i])) corners.add(vertex);
    }
  }
  for (const [vertex, angle] of angles.entries())
    if (angle > 0 && angle < tipAngle && !links.has(vertex)) corners.add(vertex);
  return corners;
}

function chainsOf(links: Map<number, number[]>, corners: Set<number>): number[][] {
  const walked = new Set<number>();
  const chains: number[][] = [];
  for (const start of [...corners, ...links.keys()]) {
    for (const second of links.get(start) ?? []) {
      if (walked.has(edgeKey(start, second))) continue;
      const chain = [start];
      for (let [from, to] = [start, second]; ; ) {
        walked.add(edgeKey(from, to));
        chain.push(to);
        if (to === start || corners.has(to)) break;
        const [a, b] = links.get(to) ?? [];
        [from, to] = [to, a === from ? b : a];
      }
      chains.push(chain);
    }
  }
  return chains;
}

/** Without the vertices at which it runs straight on. */
function turningVertices(chain: number[], points: Vec3[], tolerance: number): number[] {
  const turning = [chain[0]];
  for (let i = 1; i < chain.length - 1; i++) {
    const [before, here, after] = [turning[turning.length - 1], chain[i], chain[i + 1]].map((vertex) => points[vertex]);
    const angle = angleBetween(minus(here, before), minus(after, here));
    const offset = angle * Math.min(distance(before, here), distance(here, after));
    if (angle > minBend && offset > tolerance) turning.push(chain[i]);
  }
  return [...turning, chain[chain.length - 1]];
}

export function findSkeleton(boundaries: Boundaries, sizes: number[]): Skeleton {
  const { points, edges, tolerance } = boundaries;
  const { kept, bends } = findCreases(boundaries, sizes);
  const { patches, patchOf } = findPatches(boundaries, kept, sizes);
  const links = new Map<number, number[]>();
  for (const [a, b] of [...kept].map(endsOfEdge)) {
    links.set(a, [...(links.get(a) ?? []), b]);
    links.set(b, [...(links.get(b) ?? []), a]);
  }
  const corners = findJunctions(boundaries, links, patchOf);
  const sharingOf = (chain: number[]) => edges.get(edgeKey(chain[0], chain[1])) ?? [];
  const sizeOf = (chain: number[]) => Math.min(...sharingOf(chain).map((i) => sizes[i]));
  for (const chain of chainsOf(links, corners)) {
    const turning = turningVertices(chain, points, tolerance);
    if (!corners.has(chain[0])) turning.push(turning[1]);
    for (let i = 1; i < turning.length - 1; i++) {
      const [before, here, after] = turning.slice(i - 1, i + 2).map((vertex) => points[vertex]);
      const angle = angleBetween(minus(here, before), minus(after, here));
      if (isSharp(angle, Math.min(distance(before, here), distance(here, after)), sizeOf(chain)))
        corners.add(turning[i]);
    }
  }
  const curves = chainsOf(links, corners).map((vertices) => ({
    vertices,
    points: turningVertices(vertices, points, tolerance).map((vertex) => points[vertex]),
    sharing: sharingOf(vertices),
    size: sizeOf(vertices),
  }));
  return { patches, patchOf, curves, corners, bends };
}
