// The slivers that no guarded edit removes: those between two seams that all but coincide, and those with no area.
import { edgeKey } from '../../../../geometry/edge-keys.ts';
import { nearestOnSegment } from '../../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../../geometry/triangles.ts';
import { distance, lerp, norm, normalized, plus, times, type Vec3 } from '../../../../geometry/vector.ts';
import { type EditableMesh, hasCorner, replacedIn, type Triangle } from './editable-mesh.ts';
import { keepsOrder } from './region-order.ts';

/** Sines of the least angle: of a sliver, and of a triangle that has as good as no area. */
const [sliverShape, flatShape] = [0.035, 5e-4];
/** In tolerances: the widest sliver that is closed up. */
const maxWidth = 1 / 4;

const countFlat = (triangles: readonly Triangle[]) => triangles.filter(({ shape }) => shape < flatShape).length;
const isMetal = ({ face }: Triangle) => face.isMetal;

/** The triangles around `gone` that are left with `kept` in its place, each facing the way that its corners do. */
function moved(mesh: EditableMesh, gone: number, kept: number, isReoriented: boolean): Triangle[] {
  return mesh.vertices[gone].triangles
    .filter((triangle) => gone === kept || !hasCorner(triangle, kept))
    .map((triangle) => {
      const corners = replacedIn(triangle.corners, gone, kept);
      const own = normalOfTriangle(corners.map((vertex) => mesh.points[vertex]));
      const next = mesh.reshaped(
        isReoriented && norm(own) > 0 ? { ...triangle, normal: normalized(own) } : triangle,
        corners,
      );
      return { ...next, samples: triangle.samples };
    });
}

function merge(mesh: EditableMesh, gone: number, kept: number): boolean {
  const { vertices, points } = mesh;
  if (vertices[gone].isPinned || mesh.pinchesOf(gone, kept).length > 0) return false;
  if (mesh.hasGround && points[gone][2] === 0 && points[kept][2] !== 0) return false;
  const after = moved(mesh, gone, kept, false);
  if (after.some(({ shape }) => shape === 0) || !keepsOrder(mesh, { before: vertices[gone].triangles, after }))
    return false;
  for (const other of vertices[gone].seams) mesh.unlink(gone, other);
  const around = mesh.neighbours(gone).filter((other) => other !== kept);
  mesh.apply({ before: [...vertices[gone].triangles], after });
  for (const other of around) {
    const samples = mesh.seamSamples.get(edgeKey(kept, other)) ?? [];
    mesh.unlink(kept, other);
    if (mesh.isSeam(kept, other)) mesh.link(kept, other, samples);
  }
  return true;
}

/** It joins no two conductors, and cuts no strip. */
function closeUp(mesh: EditableMesh, sliver: Triangle, toleranceAt: (point: Vec3, limit: number) => number): void {
  const { points, vertices } = mesh;
  const { corners, face } = sliver;
  const lengths = corners.map((_, i) => distance(points[corners[(i + 1) % 3]], points[corners[(i + 2) % 3]]));
  const [apex, a, b] = [0, 1, 2].map((i) => corners[(lengths.indexOf(Math.max(...lengths)) + i) % 3]);
  const foot = nearestOnSegment(points[apex], points[a], points[b]);
  const reach = toleranceAt(foot, maxWidth * face.tolerance);
  const end = [a, b].find((vertex) => distance(points[vertex], points[apex]) <= reach);
  if (distance(foot, points[apex]) > reach || (mesh.isFree(apex) && mesh.isFree(a) && mesh.isFree(b))) return;
  const across = end === undefined ? mesh.trianglesOn(a, b) : vertices[end].triangles;
  const isFreeEdge = (p: number, q: number) => mesh.trianglesOn(p, q).filter(isMetal).length === 1;
  const isOnFreeEdge = (vertex: number) => vertices[vertex].seams.some((other) => isFreeEdge(vertex, other));
  const isAlongMetal =
    end !== undefined && vertices[apex].seams.includes(end) && mesh.trianglesOn(apex, end).some(isMetal);
  const isStrip = face.isMetal && isOnFreeEdge(apex) && (end === undefined ? isFreeEdge(a, b) : isOnFreeEdge(end));
  const isGap = !face.isMetal && vertices[apex].triangles.some(isMetal) && across.some(isMetal);
  if ((isStrip || isGap) && !isAlongMetal) return;
  const other = end ?? mesh.splitEdge(a, b, foot);
  // A free edge goes to a junction, and metal to the edge of what it lies on.
  const facesAt = (vertex: number) => new Set(vertices[vertex].triangles.map((triangle) => triangle.face.kind)).size;
  const [gone, kept] = facesAt(apex) > facesAt(other) ? [other, apex] : [apex, other];
  if (!merge(mesh, gone, kept) && !merge(mesh, kept, gone) && end === undefined) merge(mesh, other, a);
}

/** A corner moves a little toward its neighbours. */
function openUp(mesh: EditableMesh, { corners, face }: Triangle): void {
  for (const vertex of corners.filter(
    (corner) => !mesh.vertices[corner].isPinned && !mesh.isOnGround(corner, corner),
  )) {
    const [point, around] = [mesh.points[vertex], mesh.neighbours(vertex).map((other) => mesh.points[other])];
    const before = [...mesh.vertices[vertex].triangles];
    const count = countFlat(moved(mesh, vertex, vertex, true));
    for (const toward of [times(around.reduce(plus), 1 / around.length), ...around]) {
      mesh.points[vertex] = lerp(point, toward, Math.min(0.1, (maxWidth * face.tolerance) / distance(point, toward)));
      const after = moved(mesh, vertex, vertex, true);
      if (countFlat(after) >= count) continue;
      mesh.apply({ before, after });
      return;
    }
    mesh.points[vertex] = point;
  }
}

export function closeSlivers(mesh: EditableMesh, toleranceAt: (point: Vec3, limit: number) => number): void {
  for (let slot = 0, count = mesh.slots.length; slot < count; slot++) {
    const triangle = mesh.slots[slot];
    if (triangle && triangle.shape < sliverShape) closeUp(mesh, triangle, toleranceAt);
  }
}

export function openFlatTriangles(mesh: EditableMesh): void {
  for (let round = 0; round < 2; round++)
    for (const triangle of mesh.slots) if (triangle && triangle.shape < flatShape) openUp(mesh, triangle);
}
