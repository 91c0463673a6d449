// Warnings for metal on a dielectric, whose field changes over distances that the triangles may not follow.
import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { boundsOfPoints } from '../../../../geometry/bounds.ts';
import { piercing, TriangleSet } from '../../../../geometry/nearest.ts';
import { cornersOfTriangle, vertexOf } from '../../../../geometry/triangles.ts';
import { distance, plus, times } from '../../../../geometry/vector.ts';
import { abs } from '../../../../linalg/complex.ts';
import { permittivity } from '../../../../model/materials/response.ts';
import { exterior, insideMetal, type MeshPart, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';
import { edgesOf } from './rwg.ts';

/** In radians along its outline. The least that resonates is a strip that is a quarter of a wavelength long. */
const minResonantPhase = Math.PI;
/** A layer is thin under this fraction of a triangle, and what lies beyond it is dense from so many times its |ε|. */
const [maxThickness, minContrast] = [1 / 8, 3];

const isPrinted = ({ metal, front, back }: MeshPart) => metal && back !== insideMetal && back !== front;

export function checkPrinted(mesh: SurfaceMesh, highestK: readonly number[]): Diagnostic[] {
  const printed = mesh.parts.find(isPrinted);
  if (!printed) return [];
  let outline = 0;
  for (const { ends, places } of edgesOf(mesh)) {
    if (places.filter((place) => isPrinted(mesh.parts[mesh.partOf[Math.floor(place / 3)]])).length === 1)
      outline += distance(vertexOf(mesh, ends[0]), vertexOf(mesh, ends[1]));
  }
  if (outline * Math.max(...highestK) < minResonantPhase) return [];
  const { name, path } = printed.item;
  const cause = `'${name}' is metal on a dielectric. MoM converges slowly at its edges, so a resonance may be out by 2 %.`;
  return [warningAt(path, `${cause} Compare with FDTD, or with a finer 'accuracy'.`)];
}

/** A dense medium under a thin layer takes on the metal's charge, with its outline, which its own triangles lack. */
export function checkThinLayers(mesh: SurfaceMesh, triangles: readonly Triangle[], frequency: number): Diagnostic[] {
  const partAt = (t: number) => mesh.parts[mesh.partOf[t]];
  const sizes = mesh.regions.map(({ material }) => abs(permittivity(material, 0, frequency)));
  const faces = [...triangles.keys()].flatMap((t) => {
    const { metal, front, back } = partAt(t);
    if (metal) return [];
    const [layer, dense] = [front, back].sort((a, b) => sizes[a] - sizes[b]);
    const corners = [mesh.indices[3 * t], mesh.indices[3 * t + 1], mesh.indices[3 * t + 2]] as const;
    return layer !== exterior && sizes[dense] > minContrast * sizes[layer] ? { t, corners, layer } : [];
  });
  if (faces.length === 0) return [];
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => vertexOf(mesh, vertex));
  const beyond = new TriangleSet(points, faces);
  for (const [t, { centre, normal, size }] of triangles.entries()) {
    const { metal, front, back, item } = partAt(t);
    if (!metal) continue;
    const [from, to] = [-1, 1].map((side) => plus(centre, times(normal, side * maxThickness * size)));
    const face = beyond
      .within(boundsOfPoints([from, to]))
      .find((other) => [front, back].includes(other.layer) && piercing(from, to, cornersOfTriangle(mesh, other.t), 0));
    if (!face) continue;
    const { name } = mesh.regions[face.layer].material;
    const cause = `'${item.name}' lies on a layer of '${name}' that is far thinner than MoM's triangles, so its capacitance through that layer comes out too low.`;
    return [warningAt(item.path, `${cause} Solve with FDTD.`)];
  }
  return [];
}
