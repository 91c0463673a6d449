// Error-bounded remeshing of surfaces of any shape (after Hu, Yan, Bommes, Alliez and Benes, IEEE TVCG 23, 2017).
// Every edit is checked before it is made, so there is always a mesh: where none is allowed, the triangles stay.

import { type Corners, nearestOnSegment, nearestOnTriangle, TriangleSet } from '../../../../geometry/nearest.ts';
import { sidesOf } from '../../../../geometry/outline.ts';
import { distance, dot, norm, plus, type Vec3 } from '../../../../geometry/vector.ts';
import { Decimator, isFlat, longest } from './decimator.ts';
import { EditableMesh, type GivenTriangle, type Triangle } from './editable-mesh.ts';
import { closeSmallHoles } from './holes.ts';
import { respectNarrows } from './narrows.ts';
import { closeSlivers, openFlatTriangles } from './slivers.ts';

export interface DecimationRules {
  hasGround: boolean;
  /** Each at most `limit`. */
  sizeAt(point: Vec3, limit: number): number;
  toleranceAt(point: Vec3, limit: number): number;
  /** Fractions of a face's size, at a sheet's free edge and a conductor's sharp one. */
  freeEdge: number;
  sharpEdge: number;
  /** Points on metal that get a vertex, or keep one that is within `reach`. */
  pins: readonly { point: Vec3; reach: number }[];
  maxTriangles: number;
}

/** `source` is the number of a given triangle. */
export interface Decimation {
  points: Vec3[];
  triangles: { corners: Corners; source: number }[];
  /** Points of the given surface, and how far each is from the new one. */
  shifts: { point: Vec3; source: number; distance: number }[];
  closedHoles: { point: Vec3; source: number }[];
}

/** The relative lengths up to which edges are collapsed. Short ones go first, so the mesh coarsens evenly. */
const stages = [0.02, 0.05, 0.1, 0.15, 0.22, 0.33, 0.5];
const shortest = 0.8;
const rounds = 4;
/** In tolerances. */
const sampleSpacing = 3;

function pin(mesh: EditableMesh, { point, reach }: DecimationRules['pins'][number]): void {
  const gapTo = (triangle: Triangle) => {
    const [a, b, c] = mesh.cornersOf(triangle);
    return triangle.face.isMetal ? distance(point, nearestOnTriangle(point, a, b, c)) : Infinity;
  };
  const triangle = mesh.triangles.reduce((best, next) => (gapTo(next) < gapTo(best) ? next : best));
  const isAt = (place: Vec3, isSeam: boolean) => distance(place, point) <= (isSeam ? reach : reach / 100);
  const on = ([a, b]: number[]) => nearestOnSegment(point, mesh.points[a], mesh.points[b]);
  const side = sidesOf(triangle.corners).find(([a, b]) => isAt(on([a, b]), mesh.vertices[a].seams.includes(b)));
  let vertex = triangle.corners.find((corner) => isAt(mesh.points[corner], !mesh.isFree(corner)));
  if (vertex === undefined && side) vertex = mesh.splitEdge(...side, on(side));
  if (vertex === undefined) {
    vertex = mesh.addVertex(point, triangle.face.tolerance);
    mesh.split(triangle, triangle.corners, vertex);
  }
  mesh.vertices[vertex].isPinned = true;
}

/** Takes the most pointed vertex of each neighbourhood. Those inside flats say nothing that their borders do not. */
function takeSamples(mesh: EditableMesh, exempt: ReadonlySet<number>): void {
  const chosen = new Map<string, { vertex: number; bluntness: number }>();
  for (const [vertex, { triangles, tolerance }] of mesh.vertices.entries()) {
    if (triangles.length === 0 || exempt.has(vertex) || isFlat(triangles)) continue;
    const sum = triangles.map(({ normal }) => normal).reduce(plus);
    const spacing = sampleSpacing * triangles[0].face.tolerance;
    const [x, y, z] = mesh.points[vertex];
    const place = `${Math.round(x / spacing)} ${Math.round(y / spacing)} ${Math.round(z / spacing)}`;
    const key = `${place} ${Math.round(Math.log2(tolerance) / 2)} ${sum[0] + sum[1] + sum[2] > 0}`;
    const bluntness = norm(sum) / triangles.length;
    if (!((chosen.get(key)?.bluntness ?? Infinity) <= bluntness)) chosen.set(key, { vertex, bluntness });
  }
  for (const { vertex } of chosen.values()) {
    const { triangles, tolerance } = mesh.vertices[vertex];
    triangles[0].samples.push({ point: mesh.points[vertex], tolerance });
  }
}

function sizeOf(mesh: EditableMesh, vertex: number, rules: DecimationRules): number {
  const { triangles, seams } = mesh.vertices[vertex];
  let [full, floor, fraction] = [Infinity, Infinity, 1];
  const first = triangles.find(({ face }) => face.isMetal);
  for (const { face, normal } of triangles) {
    full = Math.min(full, face.size);
    floor = Math.min(floor, face.minSize);
    if (first && face.isMetal && dot(normal, first.normal) < 0.5) fraction = rules.sharpEdge;
  }
  const isFreeEdge = (other: number) =>
    !mesh.isOnGround(vertex, other) && mesh.trianglesOn(vertex, other).filter(({ face }) => face.isMetal).length === 1;
  const size = rules.sizeAt(mesh.points[vertex], full * (seams.some(isFreeEdge) ? rules.freeEdge : fraction));
  return Math.max(Math.min(floor, full), size);
}

/** Undefined where there would be more than `maxTriangles`. */
export function decimate(
  points: readonly Vec3[],
  triangles: readonly GivenTriangle[],
  rules: DecimationRules,
): Decimation | undefined {
  const mesh = new EditableMesh(points, triangles, rules.hasGround);
  for (const each of rules.pins) pin(mesh, each);
  const given = new TriangleSet(mesh.points, mesh.triangles);
  const decimator = new Decimator(mesh, given, (vertex) => sizeOf(mesh, vertex, rules));
  const limit = 3 * Math.max(rules.maxTriangles, triangles.length);
  for (let count = decimator.split(2 * longest); count > 0; count = decimator.split(2 * longest)) {
    if (mesh.slots.length > limit) return undefined;
    // Else the halves of a fan of slivers would be as many slivers again.
    if (count > mesh.slots.length / 30) decimator.flip(true);
  }

  const divided = new TriangleSet(mesh.points, mesh.triangles);
  const firstCount = mesh.points.length;
  const sources = mesh.vertices.map((vertex) => vertex.triangles[0]?.source);
  for (const [i, vertex] of mesh.vertices.entries())
    if (vertex.triangles.length > 0) vertex.tolerance = rules.toleranceAt(mesh.points[i], vertex.tolerance);
  takeSamples(mesh, respectNarrows(mesh, divided));

  const closedHoles: Decimation['closedHoles'] = [];
  for (const stage of stages) {
    if (decimator.collapse(stage) < mesh.slots.length / 100) continue;
    decimator.refresh();
    decimator.flip();
  }
  for (let round = 0; round < rounds; round++) {
    closedHoles.push(...closeSmallHoles(mesh));
    closeSlivers(mesh, rules.toleranceAt);
    decimator.refresh();
    decimator.split(longest);
    decimator.flip();
    decimator.collapse(shortest);
    decimator.flip();
    decimator.relax();
  }
  decimator.flip();
  closeSlivers(mesh, rules.toleranceAt);
  openFlatTriangles(mesh);
  const made = mesh.triangles;
  if (made.length > rules.maxTriangles) return undefined;
  const surface = new TriangleSet(mesh.points, made);
  const shifts = mesh.points
    .slice(0, firstCount)
    .flatMap((point, i) =>
      sources[i] === undefined ? [] : [{ point, source: sources[i], distance: surface.nearest(point).distance }],
    );
  return { points: mesh.points, triangles: made, shifts, closedHoles };
}
