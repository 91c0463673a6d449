// The charge and the return current that an edge induces on a face close by change within about that distance of it.
// A face whose triangles are far larger is cut along the edge's projection, and along lines beside that.
import { boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { cross, distance, dot, lerp, minus, normalized, times, type Vec3 } from '../../../geometry/vector.ts';
import type { SurfaceDensity } from '../settings/accuracy.ts';
import type { MetalEdge } from './cross-section.ts';
import type { Skeleton } from './skeleton.ts';
import { insideMetal } from './types.ts';
import type { Triangle, WorkingMesh } from './working-mesh.ts';

/** In heights of the edge over the face: the offset of the first line beside it, and the least that a cut takes off. */
const [firstOffset, minDepth] = [1.5, 0.4];
/** A triangle is cut only if it is this many times as long as the edge is high, or as the line is far from it. */
const minSize = 4;
/** An edge that is tilted further against a face than this sine does not run along it. */
const maxTilt = 0.3;

/** A stretch of a plane. It runs from `from` to `to` along `tangent`, and is `offset` from the origin along `across`. */
interface Cut {
  origin: Vec3;
  tangent: Vec3;
  across: Vec3;
  offset: number;
  from: number;
  to: number;
  tolerance: number;
}

/** The sides of a triangle that the plane crosses, and where, if the stretch passes through the triangle. */
function crossingsOf(mesh: WorkingMesh, { corners }: Triangle, cut: Cut) {
  const at = (vertex: number) => mesh.vertices[vertex].point;
  const heightOf = (vertex: number) => dot(minus(at(vertex), cut.origin), cut.across) - cut.offset;
  const crossed = sidesOf(corners).flatMap(([a, b]) => {
    const [p, q] = [heightOf(a), heightOf(b)];
    if (p > 0 === q > 0) return [];
    return { a, b, point: lerp(at(a), at(b), p / (p - q)), depth: Math.min(Math.abs(p), Math.abs(q)) };
  });
  const places = crossed.map(({ point }) => dot(minus(point, cut.origin), cut.tangent));
  if (Math.max(...places) < cut.from || Math.min(...places) > cut.to) return [];
  return crossed.filter(({ depth }) => depth > cut.tolerance);
}

/** Gives the new vertices. */
export function imprintEdges(
  mesh: WorkingMesh,
  { patches }: Skeleton,
  edges: readonly MetalEdge[],
  { edgeRow: { ratio } }: SurfaceDensity,
): number[] {
  const close = edges.filter(({ section }) => section.gap < Infinity);
  if (close.length === 0) return [];
  const at = (vertex: number) => mesh.vertices[vertex].point;
  // Each face keeps the vertices that are put on it, by which its pieces are found.
  const faces = [...mesh.triangles]
    .filter(({ patch }) => patches[patch].face.metal)
    .map(({ corners, patch }) => ({
      corners,
      isSolid: patches[patch].face.back === insideMetal,
      normal: normalized(normalOfTriangle(corners.map(at))),
      size: Math.max(...sidesOf(corners).map(([a, b]) => distance(at(a), at(b)))),
      vertices: new Set(corners),
    }));
  const points = mesh.vertices.map(({ point }) => point);
  const metal = new TriangleSet(points, faces);
  const largest = faces.reduce((maximum, { size }) => Math.max(maximum, size), 0);
  const facesAt = Map.groupBy(
    faces.flatMap((face) => face.corners.map((vertex) => ({ vertex, face }))),
    ({ vertex }) => vertex,
  );
  const added: number[] = [];

  function apply(cut: Cut, near: typeof faces): void {
    const pieces = near.flatMap(({ vertices }) =>
      [...vertices]
        .flatMap((vertex) => mesh.vertices[vertex].triangles)
        .filter(({ corners }) => corners.every((corner) => vertices.has(corner))),
    );
    for (const { a, b, point } of [...new Set(pieces)].flatMap((piece) => crossingsOf(mesh, piece, cut))) {
      if (mesh.trianglesOn(a, b).length === 0) continue;
      const vertex = mesh.splitEdge(a, b, point);
      const holders = (facesAt.get(a) ?? []).filter(({ face }) => face.vertices.has(b));
      for (const { face } of holders) face.vertices.add(vertex);
      facesAt.set(vertex, holders);
      added.push(vertex);
    }
  }

  for (const { a, b, inward, section, isFree } of close) {
    if ((minSize * section.gap) / 2 > largest) continue;
    const [origin, tangent, half] = [
      lerp(at(a), at(b), 0.5),
      normalized(minus(at(b), at(a))),
      distance(at(a), at(b)) / 2,
    ];
    const around = (reach: number) => metal.within(grown(boundsOfPoints([at(a), at(b)]), reach));
    const heightOver = ({ corners, normal }: (typeof faces)[number]) => dot(minus(origin, at(corners[0])), normal);
    const facing = around(section.gap).filter((face) => {
      const height = face.isSolid ? heightOver(face) : Math.abs(heightOver(face));
      const isUnder = height > section.gap / 4 && distance(metal.nearestOn(face, origin), origin) < 1.01 * height;
      return isUnder && height < 0.75 * section.gap && Math.abs(dot(face.normal, tangent)) < maxTilt;
    });
    for (const face of facing) {
      const [height, sideways] = [Math.abs(heightOver(face)), normalized(cross(tangent, face.normal))];
      const isBroadside = Math.abs(dot(sideways, inward)) > Math.SQRT1_2;
      if (!isBroadside && !isFree) continue;
      const across = times(sideways, dot(sideways, inward) > 0 ? -1 : 1);
      for (
        let offset = 0;
        minSize * Math.max(height, offset) < largest;
        offset = offset * ratio || firstOffset * height
      ) {
        const near = around(height + offset).filter(
          (other) =>
            other.size > minSize * Math.max(height, offset) &&
            Math.abs(dot(other.normal, face.normal)) > 1 - maxTilt ** 2 &&
            Math.abs(dot(minus(metal.nearestOn(other, origin), at(face.corners[0])), face.normal)) < height / 2,
        );
        const stretch = { origin, tangent, across, from: -half - offset, to: half + offset };
        const tolerance = minDepth * Math.max(height, offset);
        for (const side of isBroadside ? [1] : [1, -1]) apply({ ...stretch, offset: side * offset, tolerance }, near);
      }
    }
  }
  return added;
}
