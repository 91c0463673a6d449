// Designs in millimetres, and measures of their meshes.
import { cornersOfTriangle, normalOfTriangle } from '../../../geometry/triangles.ts';
import { dot, norm } from '../../../geometry/vector.ts';
import { sceneOf } from '../../../model/resolve/resolve.ts';
import { meshSurfaces } from './mesh-surfaces.ts';
import { insideMetal } from './types.ts';

export const box = (name, min, max, material = 'pec') => ({ type: 'box', name, material, min, max });
export const ball = (name, center, radius, material = 'pec') => ({ type: 'sphere', name, material, center, radius });
export const wire = (name, ...points) => ({ type: 'wire', name, material: 'pec', points, radius: 0.5 });

const materials = { glass: { epsR: 4 }, foam: { epsR: 2 }, crystal: { epsR: [2, 3, 4] } };

export const meshing = (objects, keys = {}, options = {}) =>
  meshSurfaces(sceneOf({ format: 1, unit: 'mm', materials, frequencies: [1e9], objects, ...keys }), options);

export function meshOf(objects, keys = {}) {
  const { mesh, diagnostics } = meshing(objects, keys);
  if (!mesh) throw new Error(diagnostics[0].message);
  return mesh;
}

export const trianglesOf = (mesh) =>
  Array.from(mesh.partOf, (part, i) => ({
    ...mesh.parts[part],
    vertices: [...mesh.indices.subarray(3 * i, 3 * i + 3)],
    corners: cornersOfTriangle(mesh, i),
  }));

const regionOf = (mesh, name) =>
  name === 'pec' ? insideMetal : mesh.regions.findIndex(({ material }) => material.name === name);

/** By the divergence theorem, in mm³. A face that is left out on the ground adds nothing. */
export function volumeOf(mesh, material) {
  const region = regionOf(mesh, material);
  if (region < 0 && material !== 'pec') return 0;
  return trianglesOf(mesh).reduce(
    (sum, { corners, front, back }) =>
      sum + (((back === region) - (front === region)) * 1e9 * dot(corners[0], normalOfTriangle(corners))) / 6,
    0,
  );
}

/** In mm². */
export const areaOf = (mesh, isWanted = (_) => true) =>
  trianglesOf(mesh)
    .filter(isWanted)
    .reduce((sum, { corners }) => sum + 5e5 * norm(normalOfTriangle(corners)), 0);

/** For each edge, its triangles and which way each runs along it. */
export const edgesOf = (mesh) =>
  Map.groupBy(
    trianglesOf(mesh).flatMap((triangle) =>
      triangle.vertices.map((a, i) => {
        const b = triangle.vertices[(i + 1) % 3];
        return { ...triangle, key: `${Math.min(a, b)} ${Math.max(a, b)}`, way: Math.sign(b - a) };
      }),
    ),
    ({ key }) => key,
  );

/** The edges at which some region is not closed. */
export const leaksOf = (mesh) =>
  [...edgesOf(mesh)]
    .filter(([, sharing]) =>
      [insideMetal, ...mesh.regions.keys()].some((region) =>
        sharing.reduce((sum, { front, back, way }) => sum + way * ((front === region) - (back === region)), 0),
      ),
    )
    .map(([key]) => key);
