// Thin walls, rods, gaps, slots and strips. Those that are longer than a triangle carry a current or a field that
// depends on their width, so the surface may move there by only a fraction of it.
import { boundsOfPoints, diagonalOf } from '../../../../geometry/bounds.ts';
import { DisjointSets } from '../../../../geometry/disjoint-sets.ts';
import { endsOfEdge } from '../../../../geometry/edge-keys.ts';
import { type Corners, nearestOnSegment, piercing, TriangleSet } from '../../../../geometry/nearest.ts';
import { dot, lerp, minus, normalized, plus, times } from '../../../../geometry/vector.ts';
import type { EditableMesh, Triangle } from './editable-mesh.ts';

/** The fraction of its width by which the side of a wall or gap may move, and that of a strip or slot in a sheet. */
const maxShift = { face: 0.2, seam: 0.1 };
/** In the face's own tolerance. Without a least one, a wedge would keep every triangle along its edge. */
const minTolerance = { metal: 0.05, dielectric: 0.01 };
/** Faces run alongside each other if the cosine between them is beyond this. */
const parallel = 0.85;

/** The vertices that are at most `width` from another face or seam. */
interface Narrow {
  vertices: readonly number[];
  width: number;
}

/** Parts them into those that belong to stretches longer than a triangle, and the rest. */
function byLength(mesh: EditableMesh, narrows: readonly Narrow[]) {
  const stretches = new DisjointSets(mesh.points.length);
  for (const { vertices } of narrows) for (const vertex of vertices) stretches.join(vertex, vertices[0]);
  const [long, short]: Narrow[][][] = [[], []];
  for (const own of Map.groupBy(narrows, ({ vertices }) => stretches.find(vertices[0])).values()) {
    const length = diagonalOf(boundsOfPoints(own.flatMap(({ vertices }) => vertices.map((v) => mesh.points[v]))));
    (length > mesh.vertices[own[0].vertices[0]].triangles[0].face.size ? long : short).push(own);
  }
  return { long: long.flat(), short: short.flat() };
}

function narrowFaces(surface: TriangleSet<Triangle>) {
  const [walls, gaps]: Narrow[][] = [[], []];
  for (const triangle of surface.triangles) {
    const { normal, face, corners } = triangle;
    const centre = times(surface.cornersOf(triangle).reduce(plus), 1 / 3);
    const reach = face.tolerance / maxShift.face;
    const [from, to] = [plus(centre, times(normal, -reach)), plus(centre, times(normal, reach))];
    const nearest: { other: Triangle; width: number }[] = [];
    surface.tree.alongSegment(from, to, 0, (i) => {
      const other = surface.triangles[i];
      if (other === triangle || Math.abs(dot(other.normal, normal)) < parallel) return;
      const fraction = piercing(from, to, surface.cornersOf(other), 1e-9);
      if (fraction === undefined) return;
      const [side, width] = [Number(fraction > 0.5), Math.abs(2 * fraction - 1) * reach];
      if (width > 1e-6 * reach && !(nearest[side]?.width < width)) nearest[side] = { other, width };
    });
    if (nearest[0]) walls.push({ vertices: corners, width: nearest[0].width });
    if (nearest[1]) gaps.push({ vertices: corners, width: nearest[1].width });
  }
  return { walls, gaps };
}

function narrowSeams({ points, vertices, seamSamples }: EditableMesh): Narrow[] {
  const edges = [...seamSamples.keys()].map(endsOfEdge).map(([a, b]): { corners: Corners } => ({ corners: [a, b, b] }));
  if (edges.length === 0) return [];
  const seams = new TriangleSet(points, edges);
  const directions = edges.map(({ corners: [a, b] }) => normalized(minus(points[b], points[a])));
  return edges.flatMap(({ corners }, i) => {
    const [middle, along] = [lerp(points[corners[0]], points[corners[1]], 0.5), directions[i]];
    const reach = vertices[corners[0]].triangles[0].face.tolerance / maxShift.seam;
    const { distance: width } = seams.tree.nearest(middle, (j) => {
      if (j === i || !(Math.abs(dot(directions[j], along)) > parallel)) return reach ** 2;
      const other = edges[j].corners;
      const offset = minus(nearestOnSegment(middle, points[other[0]], points[other[1]]), middle);
      const squared = dot(offset, offset);
      return dot(offset, along) ** 2 < (1 - parallel ** 2) * squared ? Math.min(squared, reach ** 2) : reach ** 2;
    });
    return width < 0.999 * reach ? [{ vertices: corners, width }] : [];
  });
}

/** Lowers the vertices' tolerances. Gives those in small holes and cracks, where no field reaches. */
export function respectNarrows(mesh: EditableMesh, surface: TriangleSet<Triangle>): Set<number> {
  function tighten(narrows: readonly Narrow[], fraction: number, isGap: boolean): void {
    for (const { vertices, width } of narrows) {
      for (const vertex of vertices.map((index) => mesh.vertices[index])) {
        const { face } = vertex.triangles[0];
        const minimum = minTolerance[face.isMetal ? 'metal' : 'dielectric'] * face.tolerance;
        vertex.tolerance = Math.min(vertex.tolerance, Math.max(minimum, fraction * width));
        vertex.isInGap ||= isGap;
      }
    }
  }
  const faces = narrowFaces(surface);
  const gaps = byLength(mesh, faces.gaps);
  tighten(byLength(mesh, faces.walls).long, maxShift.face, false);
  tighten(gaps.long, maxShift.face, true);
  tighten(byLength(mesh, narrowSeams(mesh)).long, maxShift.seam, true);
  const isCrack = ({ vertices, width }: Narrow) => {
    const { tolerance, keepsHoles } = mesh.vertices[vertices[0]].triangles[0].face;
    return !keepsHoles && width < 2 * tolerance;
  };
  return new Set(gaps.short.filter(isCrack).flatMap(({ vertices }) => vertices));
}

/** How far a seam may move from one of its vertices. The current is singular there, so it is less than a face may. */
export const seamTolerance = (mesh: EditableMesh, vertex: number): number =>
  Math.min(mesh.vertices[vertex].tolerance, mesh.vertices[vertex].triangles[0].face.tolerance / 4);
