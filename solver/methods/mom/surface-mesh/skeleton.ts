// The boundaries as smooth patches, the curves between those, and the corners at which curves end.
import { diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { edgeKey, endsOfEdge } from '../../../geometry/edge-keys.ts';
import { nearestOnSegment, TriangleSet } from '../../../geometry/nearest.ts';
import { distance, dot, minus, type Vec3 } from '../../../geometry/vector.ts';
import type { Boundaries, BoundaryTriangle, Face } from './boundaries.ts';
import { angleBetween, type Bend, findCreases, isSharp, minBend } from './creases.ts';
import { fromPlainestVertex, withoutSteps } from './decimation/steps.ts';
import type { Sizing } from './density.ts';
import type { Omission } from './mesh-diagnostics.ts';

export interface Patch {
  face: Face;
  /** Far from any detail. */
  size: number;
  /** Detail draws the size no lower. */
  minSize: number;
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
  /** The steps in curves that are too small to be corners. */
  omissions: Omission[];
}

/** Less than this around a vertex, and it is the tip of a cone. */
const tipAngle = (300 * Math.PI) / 180;
/** In its length: a curve that keeps this close to a line, and within a step of it, is straight. */
const maxWaviness = 1e-3;

function findPatches(
  { points, triangles, edges, tolerance }: Boundaries,
  kept: Set<number>,
  sizes: number[],
  sizing?: Sizing,
) {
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
    return {
      face,
      size: sizes[members[0]],
      minSize: sizing?.minSize(face.item) ?? 0,
      triangles: own,
      ...(!isFlat && { curved: new TriangleSet(points, own) }),
    };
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

/** Without `sizing`, no step is passed over. */
export function findSkeleton(boundaries: Boundaries, sizes: number[], sizing?: Sizing): Skeleton {
  const { points, triangles, edges, tolerance } = boundaries;
  const { kept, bends } = findCreases(boundaries, sizes);
  const { patches, patchOf } = findPatches(boundaries, kept, sizes, sizing);
  const links = new Map<number, number[]>();
  for (const [a, b] of [...kept].map(endsOfEdge)) {
    links.set(a, [...(links.get(a) ?? []), b]);
    links.set(b, [...(links.get(b) ?? []), a]);
  }
  const corners = findJunctions(boundaries, links, patchOf);
  const sharingOf = (chain: number[]) => edges.get(edgeKey(chain[0], chain[1])) ?? [];
  const sizeOf = (chain: number[]) => Math.min(...sharingOf(chain).map((i) => sizes[i]));
  const chains = chainsOf(links, corners);
  const itemOf = (chain: number[]) => {
    const faces = sharingOf(chain).map((i) => triangles[i].face);
    return (faces.find(({ metal }) => metal) ?? faces[0]).item;
  };
  const outlines = withoutSteps(
    points,
    chains.map((chain) => {
      const turning = turningVertices(chain, points, tolerance);
      return corners.has(chain[0]) ? turning : fromPlainestVertex(turning, points);
    }),
    (i) => sizing?.maxStep(itemOf(chains[i]), sizeOf(chains[i])) ?? 0,
  );
  const omissions: Omission[] = [];
  const passedOver = new Set<number>();
  for (const [number, chain] of chains.entries()) {
    const { kept: turning, steps } = outlines[number];
    const left = new Set(turning);
    if (steps.length > 0) for (const vertex of chain) if (!left.has(vertex)) passedOver.add(vertex);
    for (const place of steps)
      omissions.push({ kind: 'step', item: itemOf(chain), place, size: diagonalOf(place), spacing: 0 });
    if (!corners.has(chain[0])) turning.push(turning[1]);
    for (let i = 1; i < turning.length - 1; i++) {
      const [before, here, after] = turning.slice(i - 1, i + 2).map((vertex) => points[vertex]);
      const angle = angleBetween(minus(here, before), minus(after, here));
      if (isSharp(angle, Math.min(distance(before, here), distance(here, after)), sizeOf(chain)))
        corners.add(turning[i]);
    }
  }
  const curves = chainsOf(links, corners).map((vertices) => {
    const followed = vertices.filter((vertex, i) => i === 0 || i === vertices.length - 1 || !passedOver.has(vertex));
    const line = turningVertices(followed, points, tolerance).map((vertex) => points[vertex]);
    const [from, to, size] = [line[0], line[line.length - 1], sizeOf(vertices)];
    const offsets = line.map((point) => distance(point, nearestOnSegment(point, from, to)));
    const maxOffset = Math.min(sizing?.maxStep(itemOf(vertices), size) ?? 0, maxWaviness * distance(from, to));
    const isStraight = offsets.every((offset) => offset < maxOffset);
    return { vertices, points: isStraight ? [from, to] : line, sharing: sharingOf(vertices), size };
  });
  return { patches, patchOf, curves, corners, bends, omissions };
}
