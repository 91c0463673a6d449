// Triangles as a line drawing, whose size follows their outline and not their number.
import { cornerCosine } from '../../../solver/geometry/feature-types.ts';
import { nextSide, sideRings, triangleOfSide } from '../../../solver/geometry/mesh-edges.ts';
import {
  cornersOfTriangle,
  normalOfTriangle,
  type TriangleMesh,
  vertexOf,
} from '../../../solver/geometry/triangles.ts';
import { dot, normalized, type Vec3 } from '../../../solver/geometry/vector.ts';

/** More creases than this would blacken the picture, so only the outline is drawn. */
const maxCreases = 5000;

/** SVG paths: what the triangles cover, and their outline with the creases that face the eye. */
export function drawingOf(
  mesh: TriangleMesh,
  eye: Vec3,
  flatten: (point: Vec3) => [number, number],
): { fill: string; lines: string } {
  const { indices } = mesh;
  const rings = sideRings(mesh);
  const normals = Array.from({ length: indices.length / 3 }, (_, i) =>
    normalized(normalOfTriangle(cornersOfTriangle(mesh, i))),
  );
  const isSheet = rings.some((twin, side) => twin === side);
  const facing = normals.map((normal) => (dot(normal, eye) > 1e-6 ? 1 : isSheet && dot(normal, eye) < -1e-6 ? -1 : 0));
  // Each region that faces one way is bounded by closed loops, all of which are made to wind alike.
  const leaving = new Map<number, number[]>();
  const [outline, creases]: number[][] = [[], []];
  rings.forEach((twin, side) => {
    const [own, other] = [triangleOfSide(side), triangleOfSide(twin)];
    const isOutline = twin === side || rings[twin] !== side || facing[own] !== facing[other];
    if (isOutline && (facing[own] !== 0 || twin === side)) outline.push(side);
    if (facing[own] === 0) return;
    if (!isOutline && side < twin && dot(normals[own], normals[other]) < cornerCosine) creases.push(side);
    const [from, to] = facing[own] > 0 ? [side, nextSide(side)] : [nextSide(side), side];
    if (isOutline) leaving.set(indices[from], [...(leaving.get(indices[from]) ?? []), indices[to]]);
  });
  const at = (vertex: number) => flatten(vertexOf(mesh, vertex)).map((x) => Math.round(10 * x) / 10);
  const loops: string[] = [];
  for (const [start, ends] of leaving) {
    while (ends.length > 0) {
      const loop = [start];
      for (let next = ends.pop(); next !== undefined && next !== start; next = leaving.get(next)?.pop())
        loop.push(next);
      loops.push(`M${loop.map(at).join('L')}Z`);
    }
  }
  const drawn = [...outline, ...(creases.length > maxCreases ? [] : creases)];
  return {
    fill: loops.join(''),
    lines: drawn.map((side) => `M${at(indices[side])}L${at(indices[nextSide(side)])}`).join(''),
  };
}
