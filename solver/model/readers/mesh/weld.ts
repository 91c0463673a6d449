// Makes one vertex of those that lie in one place, and drops the triangles that this leaves redundant.

import { limits } from '../../../base/limits.ts';
import { diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { nextSide, sideRings, triangleOfSide } from '../../../geometry/mesh-edges.ts';
import { boundsOfPositions, type TriangleMesh, vertexOf } from '../../../geometry/triangles.ts';
import { distance, dot, type Vec3 } from '../../../geometry/vector.ts';
import { refusal } from './text-fields.ts';

/** Vertices on open edges join within this fraction of the mesh's size: a few times the rounding of six digits. */
const crackWidth = 1e-5;
/** Beyond a hundred for each loose vertex. */
const maxComparisons = 1e8;

/** Keeps the triangles that still have three corners, and the vertices that they use. */
function renumbered({ positions, indices }: TriangleMesh, standIn: (vertex: number) => number): TriangleMesh {
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const kept = { positions: new Float64Array(positions.length), indices: new Uint32Array(indices.length) };
  let [vertices, corners] = [0, 0];
  for (let i = 0; i < indices.length; i += 3) {
    const triangle = [standIn(indices[i]), standIn(indices[i + 1]), standIn(indices[i + 2])];
    if (triangle[0] === triangle[1] || triangle[1] === triangle[2] || triangle[2] === triangle[0]) continue;
    for (const vertex of triangle) {
      if (numbers[vertex] < 0) {
        for (let axis = 0; axis < 3; axis++) kept.positions[3 * vertices + axis] = positions[3 * vertex + axis] + 0;
        numbers[vertex] = vertices++;
      }
      kept.indices[corners++] = numbers[vertex];
    }
  }
  return { positions: kept.positions.slice(0, 3 * vertices), indices: kept.indices.slice(0, corners) };
}

/** For each vertex the first with the same coordinates, by open addressing on their bits. */
function firstAlike(given: Float64Array): Int32Array {
  const positions = given.map((coordinate) => coordinate + 0);
  const bits = new Int32Array(positions.buffer);
  const count = positions.length / 3;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const differ = (a: number, b: number) =>
    positions[3 * a] !== positions[3 * b] ||
    positions[3 * a + 1] !== positions[3 * b + 1] ||
    positions[3 * a + 2] !== positions[3 * b + 2];
  return new Int32Array(count).map((_, vertex) => {
    let hash = 0;
    for (let i = 0; i < 6; i++) {
      hash = Math.imul(hash ^ bits[6 * vertex + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] >= 0 && differ(table[slot], vertex)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = vertex;
    return table[slot];
  });
}

/** Along this, the vertices of a drawn part seldom line up. */
const skew: Vec3 = [0.36, 0.48, 0.8];

function withCracksClosed(mesh: TriangleMesh): TriangleMesh {
  const rings = sideRings(mesh);
  const loose = new Set<number>();
  for (let side = 0; side < rings.length; side++) {
    if (rings[side] === side) loose.add(mesh.indices[side]).add(mesh.indices[nextSide(side)]);
  }
  if (loose.size === 0) return mesh;
  const reach = crackWidth * diagonalOf(boundsOfPositions(mesh.positions));
  const sorted = [...loose]
    .map((vertex) => ({ vertex, point: vertexOf(mesh, vertex), key: dot(vertexOf(mesh, vertex), skew) }))
    .sort((a, b) => a.key - b.key);
  const alike = new DisjointSets(mesh.positions.length / 3);
  let comparisons = 0;
  sorted.forEach(({ vertex, point, key }, i) => {
    if (comparisons > maxComparisons + 100 * sorted.length)
      throw refusal('Its loose triangles crowd into a speck of its size. Remove any stray vertex far from the rest.');
    for (let j = i + 1; j < sorted.length && sorted[j].key - key <= reach; j++, comparisons++) {
      if (distance(point, sorted[j].point) <= reach) alike.join(vertex, sorted[j].vertex);
    }
  });
  return renumbered(mesh, (vertex) => alike.find(vertex));
}

/** A triangle and its reverse both stay: they are where two bodies touch. */
function withoutRepeats(mesh: TriangleMesh): TriangleMesh {
  const { indices } = mesh;
  const rings = sideRings(mesh);
  const isRepeat = new Uint8Array(indices.length / 3);
  const apex = (side: number) => indices[nextSide(nextSide(side))];
  for (let side = 0; side < indices.length; side += 3) {
    for (let twin = rings[side]; twin !== side; twin = rings[twin]) {
      if (twin < side && indices[twin] === indices[side] && apex(twin) === apex(side)) isRepeat[side / 3] = 1;
    }
  }
  return isRepeat.includes(1)
    ? { ...mesh, indices: indices.filter((_, side) => !isRepeat[triangleOfSide(side)]) }
    : mesh;
}

/** Finding a triangle's neighbours takes as long as its vertices have triangles. */
function uncrowded(mesh: TriangleMesh): TriangleMesh {
  const counts = new Uint32Array(mesh.positions.length / 3);
  for (const vertex of mesh.indices) counts[vertex]++;
  const { trianglesAtVertex } = limits.mesh;
  if (counts.reduce((sum, count) => sum + count * count, 0) <= trianglesAtVertex ** 2 + 20 * mesh.indices.length)
    return mesh;
  const max = counts.reduce((a, b) => Math.max(a, b));
  throw refusal(
    `${max} triangles meet at one vertex. The limit is ${trianglesAtVertex}, or less where many vertices are so crowded. Remesh the model.`,
  );
}

export function welded(mesh: TriangleMesh): TriangleMesh {
  const first = firstAlike(mesh.positions);
  return uncrowded(withCracksClosed(withoutRepeats(uncrowded(renumbered(mesh, (vertex) => first[vertex])))));
}
