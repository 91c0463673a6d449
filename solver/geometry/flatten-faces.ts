// Makes flat those faces of a triangle mesh that are square to an axis but for jitter. Curved faces stay as they are.

import { type Bounds, diagonalOf, sortedSizes } from './bounds.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { cornerCosine } from './feature-types.ts';
import { nextSide, sideRings } from './mesh-edges.ts';
import { meshPrecision } from './mesh-features.ts';
import { maxUnevenness, type Roughness } from './straighten-outline.ts';
import { boundsOfPositions, cornersOfTriangle, normalOfTriangle, type Surface, vertexOf } from './triangles.ts';
import { type Axis, axes, distance, normalized } from './vector.ts';

/** Of 8°: how far jitter may tilt a triangle. */
const levelCosine = 0.99;
/** Of its breadth. A face that is so even is flat even if it runs smoothly into a curve. */
const maxSmoothUnevenness = 1e-3;

/** A triangle, or a side of a sheet, that is all but square to an axis. `outward` is zero for a sheet's own plane. */
interface Piece {
  vertices: number[];
  outward: number;
}

function piecesAcross(mesh: Surface, normals: Float32Array, rings: Int32Array, axis: Axis, tolerance: number): Piece[] {
  const { indices, positions, closedCount } = mesh;
  const at = (side: number) => positions[3 * indices[side] + axis];
  const pieces: Piece[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [at(first), at(first + 1), at(first + 2)];
    const isClosed = first < 3 * closedCount;
    if (Math.abs(normals[first + axis]) > levelCosine) {
      if (Math.max(a, b, c) - Math.min(a, b, c) > tolerance) continue;
      const outward = isClosed ? Math.sign(normals[first + axis]) : 0;
      pieces.push({ vertices: [...indices.subarray(first, first + 3)], outward });
    } else if (!isClosed) {
      for (const side of [first, first + 1, first + 2].filter((each) => rings[each] === each)) {
        const vertices = [indices[side], indices[nextSide(side)]];
        const length = distance(vertexOf(mesh, vertices[0]), vertexOf(mesh, vertices[1]));
        if (Math.abs(at(side) - at(nextSide(side))) > Math.min(tolerance, maxUnevenness * length)) continue;
        pieces.push({ vertices, outward: Math.sign(at(side) - at(nextSide(nextSide(side)))) });
      }
    }
  }
  return pieces;
}

/**
 * The mesh's positions. Faces move outward, or with a `side` of −1 inward, by no more than `tolerance`, and each that
 * does is added to `found`. A sheet goes to a face of one of the `anchors` if it can.
 */
export function flattenedFaces(
  mesh: Surface,
  tolerance: number,
  side: 1 | -1,
  anchors: readonly Bounds[],
  found: Roughness[],
): Float64Array {
  const { indices, positions, closedCount } = mesh;
  const noise = meshPrecision * diagonalOf(boundsOfPositions(positions));
  const normals = new Float32Array(indices.length);
  for (let first = 0; first < indices.length; first += 3)
    normals.set(normalized(normalOfTriangle(cornersOfTriangle(mesh, first / 3))), first);
  const rings = 3 * closedCount < indices.length ? sideRings(mesh) : new Int32Array();
  const moved = positions.slice();
  for (const axis of axes) {
    const pieces = piecesAcross(mesh, normals, rings, axis, tolerance);
    const joined = new DisjointSets(positions.length / 3);
    for (const { vertices } of pieces) for (const vertex of vertices) joined.join(vertices[0], vertex);
    // For each face, the length of its border at which the next triangle stands steeply, less the rest.
    const sharpness = new Float64Array(positions.length / 3);
    for (let edge = 0; edge < indices.length; edge++) {
      const [a, b, apex] = [indices[edge], indices[nextSide(edge)], indices[nextSide(nextSide(edge))]];
      const face = joined.find(a);
      if (joined.find(b) !== face || joined.find(apex) === face) continue;
      const isSteep = Math.abs(normals[edge - (edge % 3) + axis]) < cornerCosine;
      sharpness[face] += (isSteep ? 1 : -1) * distance(vertexOf(mesh, a), vertexOf(mesh, b));
    }
    for (const [face, own] of Map.groupBy(pieces, ({ vertices }) => joined.find(vertices[0]))) {
      const vertices = [...new Set(own.flatMap((piece) => piece.vertices))];
      const place = boundsOfPositions(Float64Array.from(vertices.flatMap((vertex) => vertexOf(mesh, vertex))));
      const [low, high] = [place.min[axis], place.max[axis]];
      const [, breadth, length] = sortedSizes(place);
      const most = sharpness[face] >= 0 ? maxUnevenness * length : maxSmoothUnevenness * breadth;
      if (high - low <= noise || high - low > Math.min(tolerance, most)) continue;
      const outward = side * own.reduce((sum, piece) => sum + piece.outward, 0);
      const anchor = anchors.flatMap(({ min, max }) => [min[axis], max[axis]]).find((at) => at >= low && at <= high);
      const level = outward > 0 ? high : outward < 0 ? low : (anchor ?? (low + high) / 2);
      for (const vertex of vertices) moved[3 * vertex + axis] = level;
      found.push({ place, depth: high - low });
    }
  }
  return moved;
}
