// The triangles by material, for drawing.
import { cornersOfTriangle } from '../../../geometry/triangles.ts';
import { minAngleOf } from './quality.ts';
import { exterior, type MeshPart, type MeshQuality, type SurfaceMesh } from './types.ts';

/** In degrees. A triangle with a smaller angle is shown apart. */
export const slenderAngle = 10;

export interface TriangleGroup {
  material: string;
  kind: 'metal' | 'dielectric' | 'port' | 'load' | 'slender';
  /** Nine numbers a triangle, in metres. */
  corners: Float32Array;
}

export interface TrianglePreview {
  groups: TriangleGroup[];
  count: number;
  quality: MeshQuality;
}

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
    ...(minAngleOf(mesh, triangle) < slenderAngle && { kind: 'slender' as const }),
    triangle,
  }));
  const groups = [...Map.groupBy(triangles, ({ kind, material }) => `${kind} ${material}`).values()].map((own) => ({
    kind: own[0].kind,
    material: own[0].material,
    corners: Float32Array.from(own.flatMap(({ triangle }) => cornersOfTriangle(mesh, triangle).flat())),
  }));
  return { groups, count: triangles.length, quality: mesh.quality };
}
