// Which edges of the boundaries must stay edges, and how the surface curves across the others.
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, runsFrom } from '../../../geometry/edge-keys.ts';
import { cross, distance, dot, norm, type Vec3 } from '../../../geometry/vector.ts';
import type { Boundaries, BoundaryTriangle } from './boundaries.ts';

const degree = Math.PI / 180;
/** Under this, rounding in an import's coordinates could be the cause. */
export const minBend = 0.05 * degree;

export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/**
 * A bend is a corner, and no step of a curve, if it is over 31° (which leaves a 12-sided circle round). So is one over
 * the 5.6° of our own circles, if the flats to both sides are wide enough for triangles of their own.
 */
export const isSharp = (angle: number, narrowerFlat: number, size: number): boolean =>
  angle > 31 * degree || (angle > 6.5 * degree && narrowerFlat > size / 2);

export interface Bend {
  edge: number;
  triangle: number;
  radius: number;
}

/** Drops the short creases that end in the open: the noise of a coarse import's tight curves. */
function withoutDanglingCreases(
  { points, edges }: Boundaries,
  seams: Set<number>,
  creases: Set<number>,
  sizes: number[],
) {
  const groups = new DisjointSets(points.length);
  for (const edge of creases) groups.join(...endsOfEdge(edge));
  const anchors = new Set([...seams].flatMap(endsOfEdge).map((vertex) => groups.find(vertex)));
  return [...Map.groupBy(creases, (edge) => groups.find(endsOfEdge(edge)[0]))].flatMap(([group, own]) => {
    const ends = own.map(endsOfEdge);
    const length = ends.reduce((sum, [a, b]) => sum + distance(points[a], points[b]), 0);
    const hasLoop = new Set(ends.flat()).size <= own.length;
    return anchors.has(group) || hasLoop || length > sizes[edges.get(own[0])?.[0] ?? 0] / 2 ? own : [];
  });
}

export function findCreases(boundaries: Boundaries, sizes: number[]): { kept: Set<number>; bends: Bend[] } {
  const { points, triangles, edges } = boundaries;
  const seams = new Set<number>();
  const flats = new DisjointSets(triangles.length);
  const bent: [edge: number, a: number, b: number, angle: number][] = [];
  for (const [edge, sharing] of edges) {
    const [a, b] = sharing.map((i) => triangles[i]);
    const ends = endsOfEdge(edge);
    if (sharing.length !== 2 || a.face !== b.face || runsFrom(a.corners, ...ends) === runsFrom(b.corners, ...ends)) {
      seams.add(edge);
      continue;
    }
    const angle = angleBetween(a.normal, b.normal);
    if (angle < minBend) flats.join(sharing[0], sharing[1]);
    else bent.push([edge, sharing[0], sharing[1], angle]);
  }

  const members = triangles.map((): BoundaryTriangle[] => []);
  for (const [i, triangle] of triangles.entries()) members[flats.find(i)].push(triangle);
  const [places, side] = [new Float64Array(3 * points.length), new Float64Array(3)];
  for (const [i, point] of points.entries()) places.set(point, 3 * i);
  function widthBeside(edge: number, triangle: number): number {
    const [start, end] = endsOfEdge(edge);
    for (let axis = 0; axis < 3; axis++) side[axis] = places[3 * end + axis] - places[3 * start + axis];
    const { normal } = triangles[triangle];
    const x = normal[1] * side[2] - normal[2] * side[1];
    const y = normal[2] * side[0] - normal[0] * side[2];
    const z = normal[0] * side[1] - normal[1] * side[0];
    const length = Math.sqrt(x * x + y * y + z * z);
    const flat = members[flats.find(triangle)];
    let width = 0;
    // A sample of a large flat is enough to show that it is wide.
    for (let i = 0; i < flat.length; i += Math.ceil(flat.length / 64)) {
      for (const vertex of flat[i].corners) {
        const across =
          (places[3 * vertex] - places[3 * start]) * (x / length) +
          (places[3 * vertex + 1] - places[3 * start + 1]) * (y / length) +
          (places[3 * vertex + 2] - places[3 * start + 2]) * (z / length);
        width = Math.max(width, Math.abs(across));
      }
    }
    return width;
  }
  const creases = new Set<number>();
  const bends = bent.map(([edge, a, b, angle]) => {
    const widths = [widthBeside(edge, a), widthBeside(edge, b)];
    if (isSharp(angle, Math.min(...widths), sizes[a])) creases.add(edge);
    return { edge, triangle: a, radius: Math.max(...widths) / angle };
  });
  const kept = new Set([...seams, ...withoutDanglingCreases(boundaries, seams, creases, sizes)]);
  return { kept, bends: bends.filter(({ edge }) => !kept.has(edge)) };
}
