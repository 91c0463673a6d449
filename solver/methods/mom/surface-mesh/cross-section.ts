// What lies around an edge of metal, in the plane square to it: how wide the face is, and how far the next metal.
import { clipped, heightsOver } from '../../../geometry/clip.ts';
import { edgeKey, thirdOf } from '../../../geometry/edge-keys.ts';
import { nearestOnSegment, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { cross, distance, dot, lerp, minus, norm, normalized, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { SurfaceDensity } from '../settings/accuracy.ts';
import type { Skeleton } from './skeleton.ts';
import { insideMetal } from './types.ts';
import type { Triangle, WorkingMesh } from './working-mesh.ts';

/** Infinite where nothing is within reach. A face of metal mirrors the edge, so its gap is twice its distance. */
export interface CrossSection {
  width: number;
  /** The lesser of `slot` and twice `height`. */
  gap: number;
  /** The gap straight ahead. */
  slot: number;
  /** Half the gap in any other direction. */
  height: number;
}

/** An edge from `a` to `b` at which the current is singular, as one metal triangle on it sees it. */
export interface MetalEdge {
  a: number;
  b: number;
  triangle: Triangle;
  inward: Vec3;
  section: CrossSection;
  /** Otherwise it is the sharp edge of a solid, which is listed once for each of its two faces. */
  isFree: boolean;
}

interface Conductors {
  metal: TriangleSet<Triangle>;
  /** The keys of the free and the sharp edges. */
  edgeKeys: ReadonlySet<number>;
  hasGround: boolean;
}

/** What lies within 30° of the way into the sheet is the sheet itself, which may be curved. */
const [ownCosine, ownSine] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
/** The faces of a solid that turn by over 45° make a sharp edge. */
const sharpCosine = Math.SQRT1_2;
const aheadCosine = Math.cos(Math.PI / 12);

/** The unit vector in a triangle that is square to its side from `a` to `b`. */
export function inwardFrom(a: Vec3, b: Vec3, third: Vec3): Vec3 {
  const side = minus(b, a);
  return normalized(cross(cross(side, minus(third, a)), side));
}

/** At the middle of the edge from `from` to `to`. `inward` is the unit vector from there into its face. `normals` are those of a solid's two faces there, behind which lies its own metal. */
function crossSectionAt(
  [from, to]: readonly Vec3[],
  inward: Vec3,
  normals: readonly Vec3[],
  reach: number,
  { metal, edgeKeys, hasGround }: Conductors,
): CrossSection {
  const plane = { origin: lerp(from, to, 0.5), normal: normalized(minus(to, from)) };
  const { origin } = plane;
  const tolerance = 1e-7 * reach;
  const extents = plane.normal.map((part) => Math.sqrt(Math.max(0, 1 - part * part)));
  const [min, max] = [-1, 1].map((side) => perAxis((a) => origin[a] + side * (reach * extents[a] + tolerance)));
  const section = { width: Infinity, slot: Infinity, height: Infinity };
  if (hasGround && extents[2] > 0) {
    const toGround = origin[2] / extents[2];
    if (inward[2] > aheadCosine * extents[2]) section.slot = 2 * toGround;
    else section.height = toGround;
  }
  function meet(point: Vec3, isEdge: boolean): void {
    const offset = minus(point, origin);
    const length = norm(offset);
    if (length <= tolerance) return;
    const [cosine, gap] = [dot(offset, inward) / length, (isEdge ? 1 : 2) * length];
    if (cosine >= ownCosine) section.width = Math.min(section.width, isEdge ? length : Infinity);
    else if (normals.length > 0 && normals.every((normal) => dot(offset, normal) < ownSine * length)) return;
    else if (cosine < -aheadCosine) section.slot = Math.min(section.slot, gap);
    else section.height = Math.min(section.height, gap / 2);
  }
  const level = dot(origin, plane.normal);
  const sideOf = (vertex: number) => Math.trunc((dot(metal.points[vertex], plane.normal) - level) / (2 * tolerance));
  for (const triangle of metal.within({ min, max })) {
    const first = sideOf(triangle.corners[0]);
    if (first * sideOf(triangle.corners[1]) > 0 && first * sideOf(triangle.corners[2]) > 0) continue;
    const corners = metal.cornersOf(triangle);
    const heights = heightsOver(corners, plane, tolerance);
    const cut = clipped(corners, heights, (height) => height === 0);
    if (cut.length !== 2) continue;
    meet(nearestOnSegment(origin, cut[0], cut[1]), false);
    for (const [i, [a, b]] of sidesOf(triangle.corners).entries()) {
      const [here, next] = [heights[i], heights[(i + 1) % 3]];
      if (here * next <= 0 && here !== next && edgeKeys.has(edgeKey(a, b)))
        meet(lerp(corners[i], corners[(i + 1) % 3], here / (here - next)), true);
    }
  }
  return { ...section, gap: Math.min(section.slot, 2 * section.height) };
}

export function measureEdges(
  mesh: WorkingMesh,
  { patches }: Skeleton,
  hasGround: boolean,
  { edgeRow: { ofWidth, ofGap } }: SurfaceDensity,
): MetalEdge[] {
  const points = mesh.vertices.map(({ point }) => point);
  const isMetal = ({ patch }: Triangle) => patches[patch].face.metal !== undefined;
  const edges = mesh.edges().flatMap(([a, b]) => {
    if (mesh.curveOn(a, b) === undefined || (hasGround && points[a][2] === 0 && points[b][2] === 0)) return [];
    const own = mesh.trianglesOn(a, b).filter(isMetal);
    if (own.length === 1) return [{ a, b, triangle: own[0], normals: [] }];
    if (own.length !== 2 || own.some(({ patch }) => patches[patch].face.back !== insideMetal)) return [];
    const normals = own.map(({ corners }) => normalized(normalOfTriangle(corners.map((vertex) => points[vertex]))));
    const isConvex = dot(minus(points[thirdOf(own[1].corners, a, b)], points[a]), normals[0]) < 0;
    return isConvex && dot(normals[0], normals[1]) < sharpCosine
      ? own.map((triangle) => ({ a, b, triangle, normals }))
      : [];
  });
  if (edges.length === 0) return [];
  const conductors = {
    metal: new TriangleSet(points, [...mesh.triangles].filter(isMetal)),
    edgeKeys: new Set(edges.map(({ a, b }) => edgeKey(a, b))),
    hasGround,
  };
  return edges.map(({ normals, ...edge }) => {
    const [from, to, third] = [edge.a, edge.b, thirdOf(edge.triangle.corners, edge.a, edge.b)].map((i) => points[i]);
    const inward = inwardFrom(from, to, third);
    const reach = Math.max(distance(from, third), distance(to, third)) / Math.min(ofWidth, ofGap);
    return {
      ...edge,
      inward,
      isFree: normals.length === 0,
      section: crossSectionAt([from, to], inward, normals, reach, conductors),
    };
  });
}
