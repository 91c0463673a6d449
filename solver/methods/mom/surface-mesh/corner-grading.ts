// Where a sheet goes round a corner, as at the end of a slot, its current is more singular than at a straight edge:
// r^−0.7 at a square one. The rows along the edges are long, so they are cut across there.
import { distance, lerp } from '../../../geometry/vector.ts';
import type { WorkingMesh } from './working-mesh.ts';

/** The distances of the cuts from the corner, in depths of the first row. A third cut gains little. */
const cuts = [3, 1];
/** In those distances: a cut crosses the rows up to this depth, and the sides that are over this long. */
const reach = 2;

/** Gives the new vertices. */
export function gradeCorner(mesh: WorkingMesh, corner: number, firstDepth: number): number[] {
  const at = (vertex: number) => mesh.vertices[vertex].point;
  const added: number[] = [];
  for (const length of cuts.map((cut) => cut * firstDepth)) {
    const near = new Set([corner]);
    for (const vertex of near)
      for (const next of mesh.neighbours(vertex)) if (distance(at(next), at(corner)) < reach * length) near.add(next);
    for (const vertex of near) {
      for (const end of mesh.neighbours(vertex)) {
        const fraction = length / distance(at(vertex), at(end));
        if (!near.has(end) && reach * fraction < 1)
          added.push(mesh.splitEdge(vertex, end, lerp(at(vertex), at(end), fraction)));
      }
    }
  }
  return added;
}
