// The triangles by material, for drawing.

import { cornersOfTriangle } from '../../../geometry/triangles.ts';
import { slenderAngle, type TriangleGroup, type TrianglePreview } from '../../../results/mesh-preview.ts';
import { minAngleOf } from './quality.ts';
import { exterior, type MeshPart, type SurfaceMesh } from './types.ts';

function lookOf(
  { item, metal, front, back }: MeshPart,
  { sites, regions }: SurfaceMesh,
): Omit<TriangleGroup, 'corners'> {
  if (!metal) return { kind: 'dielectric', material: regions[back === exterior ? front : back].material.name };
  const isSite = sites.some(({ site }) => site === item);
  return { kind: isSite ? ('voltage' in item ? 'port' : 'load') : 'metal', material: metal.name };
}

export function previewTriangles(mesh: SurfaceMesh): TrianglePreview {
  const looks = mesh.parts.map((part) => lookOf(part, mesh));
  const triangles = Array.from(mesh.partOf, (part, triangle) => ({
    ...looks[part],
    ...(!mesh.inEdgeRow[triangle] && minAngleOf(mesh, triangle) < slenderAngle && { kind: 'slender' as const }),
    triangle,
  }));
  const groups = [...Map.groupBy(triangles, ({ kind, material }) => `${kind} ${material}`).values()].map((own) => ({
    kind: own[0].kind,
    material: own[0].material,
    corners: Float32Array.from(own.flatMap(({ triangle }) => cornersOfTriangle(mesh, triangle).flat())),
  }));
  return { groups, count: triangles.length, quality: mesh.quality };
}
