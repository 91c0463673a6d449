import { type Affine, determinant } from './affine.ts';
import type { Bounds } from './bounds.ts';
import { cross, minus, type Vec3 } from './vector.ts';

/** Three coordinates a vertex and three vertex numbers a triangle, anticlockwise when seen from outside. */
export interface TriangleMesh {
  positions: Float64Array;
  indices: Uint32Array;
}

/** The first `closedCount` triangles bound solids. The rest are sheets. */
export interface Surface extends TriangleMesh {
  closedCount: number;
}

export const vertexOf = ({ positions }: TriangleMesh, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

export const cornersOfTriangle = (mesh: TriangleMesh, triangle: number): [Vec3, Vec3, Vec3] => [
  vertexOf(mesh, mesh.indices[3 * triangle]),
  vertexOf(mesh, mesh.indices[3 * triangle + 1]),
  vertexOf(mesh, mesh.indices[3 * triangle + 2]),
];

export function boundsOfPositions(positions: Float64Array): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    if (positions[i] < min[i % 3]) min[i % 3] = positions[i];
    if (positions[i] > max[i % 3]) max[i % 3] = positions[i];
  }
  return { min, max };
}

export function turnOver(indices: Uint32Array, triangle: number): void {
  const second = indices[3 * triangle + 1];
  indices[3 * triangle + 1] = indices[3 * triangle + 2];
  indices[3 * triangle + 2] = second;
}

/** Outside stays outside under a mirror. */
export function mappedTriangles(mesh: TriangleMesh, map: Affine): TriangleMesh {
  const { origin, basis } = map;
  const from = mesh.positions;
  const positions = new Float64Array(from.length);
  for (let axis = 0; axis < 3; axis++) {
    const [u, v, w, shift] = [basis[0][axis], basis[1][axis], basis[2][axis], origin[axis]];
    for (let i = 0; i < from.length; i += 3)
      positions[i + axis] = shift + u * from[i] + v * from[i + 1] + w * from[i + 2];
  }
  if (determinant(map) > 0) return { positions, indices: mesh.indices };
  const indices = mesh.indices.slice();
  for (let triangle = 0; triangle < indices.length / 3; triangle++) turnOver(indices, triangle);
  return { positions, indices };
}

export function joinedTriangles(meshes: readonly TriangleMesh[]): TriangleMesh {
  const positions = new Float64Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let [coordinates, corners] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, coordinates);
    for (const vertex of mesh.indices) indices[corners++] = vertex + coordinates / 3;
    coordinates += mesh.positions.length;
  }
  return { positions, indices };
}

/** Twice as long as the triangle's area. */
export const normalOfTriangle = ([a, b, c]: readonly Vec3[]): Vec3 => cross(minus(b, a), minus(c, a));

export function boundsOfTriangles({ positions, indices }: TriangleMesh, triangles: readonly number[]): Bounds {
  const corners = new Float64Array(9 * triangles.length);
  triangles.forEach((triangle, i) => {
    for (let k = 0; k < 9; k++) corners[9 * i + k] = positions[3 * indices[3 * triangle + Math.floor(k / 3)] + (k % 3)];
  });
  return boundsOfPositions(corners);
}
