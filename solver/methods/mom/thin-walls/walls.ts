// A solid as thin walls: pairs of faces that lie back to back, as those of a tube, a can or a bent strap do.

import { boundsOfPoints, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { meshShape } from '../../../geometry/mesh-shape.ts';
import { type Corners, TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, minus, norm, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import { systematicSample } from '../../../linalg/systematic-sample.ts';
import { perfectConductor } from '../../../model/materials/library.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { aligned } from '../surface-mesh/align.ts';
import { findBoundaries } from '../surface-mesh/boundaries.ts';
import { findSkeleton } from '../surface-mesh/skeleton.ts';

export interface WallTriangle {
  corners: Corners;
  /** Out of the metal. */
  normal: Vec3;
  centre: Vec3;
  area: number;
  /** Of the metal behind it. */
  thickness: number;
}

export interface Wall {
  points: readonly Vec3[];
  /** The outer one, which is the larger, comes first. */
  faces: WallTriangle[][];
  /** The mean. */
  thickness: number;
  /** Twice its area over the length of its rim, which is a strap's width. Infinite for a closed shell. */
  width: number;
  /** Of the tube whose two faces differ as much in area. */
  radius: number;
}

const probesPerPatch = 9;
/** An import with more takes too long to search, and is meshed as a solid. */
const maxFacets = 50_000;
/** In mean thicknesses of the solid. A narrow face that has more metal behind it is a rim. */
const maxRimDepth = 2;

const [sharpCosine, projections] = [Math.cos(Math.PI / 6), 40];

const areaOf = (triangles: readonly { area: number }[]) => triangles.reduce((sum, { area }) => sum + area, 0);

function widthOf(points: readonly Vec3[], triangles: readonly Omit<WallTriangle, 'thickness'>[]): number {
  let rim = 0;
  for (const [edge, sharing] of trianglesByEdge(triangles)) {
    const [a, b] = endsOfEdge(edge);
    if (sharing.length === 1) rim += distance(points[a], points[b]);
  }
  return (2 * areaOf(triangles)) / rim;
}

/** The solid's triangles by smooth patches, each with the median depth of metal behind it. */
function patchesOf(solid: Solid): { points: Vec3[]; patches: WallTriangle[][] } | undefined {
  if (solid.type === 'mesh' && solid.closedCount > maxFacets) return undefined;
  const found = findBoundaries([{ ...aligned(solid), material: perfectConductor }], 1, false);
  if (!found || found.triangles.length === 0 || found.triangles.some(({ isSheet }) => isSheet)) return undefined;
  const { points, triangles, tolerance } = found;
  const indices = Uint32Array.from(triangles.flatMap(({ corners }) => corners));
  const shape = meshShape({ positions: Float64Array.from(points.flat()), indices, closedCount: triangles.length }, 0);
  const size = diagonalOf(boundsOfPoints(points));
  const sizes = triangles.map(() => size);
  const patches = findSkeleton(found, sizes).patches.map((patch) => {
    const own = patch.triangles.map(({ corners, normal }) => {
      const places = corners.map((vertex) => points[vertex]);
      return { corners, normal, centre: times(places.reduce(plus), 1 / 3), area: norm(normalOfTriangle(places)) / 2 };
    });
    const depths = systematicSample(own, ({ area }) => area, probesPerPatch)
      .map(
        ({ centre, normal }) => shape.chords(centre, times(normal, -1)).find(([, to]) => to > tolerance)?.[1] ?? size,
      )
      .sort((a, b) => a - b);
    return own.map((triangle) => ({ ...triangle, thickness: depths[depths.length >> 1] ?? size }));
  });
  return { points, patches };
}

function connected(triangles: readonly WallTriangle[]): WallTriangle[][] {
  const groups = new DisjointSets(triangles.length);
  for (const [first, ...others] of trianglesByEdge(triangles).values())
    for (const other of others) groups.join(first, other);
  return [...Map.groupBy(triangles, (_, i) => groups.find(i)).values()];
}

/** Undefined unless the solid is nothing but walls and their rims. One with a rib or a boss is not. */
export function wallsOf(solid: Solid): Wall[] | undefined {
  const found = patchesOf(solid);
  if (!found) return undefined;
  const { points, patches } = found;
  const all = patches.flat();
  const volume = all.reduce(
    (sum, { centre, normal, area }) => sum + (area * dot(minus(centre, points[0]), normal)) / 3,
    0,
  );
  const isFace = (own: WallTriangle[]) =>
    own[0].thickness < Math.max((maxRimDepth * 2 * volume) / areaOf(all), widthOf(points, own) / 3);
  const faces = connected(patches.filter(isFace).flat());
  if (faces.length < 2) return undefined;
  const surface = new TriangleSet(points, faces.flat());
  const faceOf = new Map(faces.flatMap((face, i) => face.map((triangle) => [triangle, i] as const)));
  const opposites = faces.map((face) => {
    const behind = systematicSample(face, ({ area }) => area, probesPerPatch).map(({ centre, normal, thickness }) =>
      faceOf.get(surface.nearest(minus(centre, times(normal, thickness))).triangle),
    );
    return behind.find((one) => 2 * behind.filter((other) => other === one).length > behind.length) ?? -1;
  });
  if (opposites.some((opposite, i) => opposite === i || opposites[opposite] !== i)) return undefined;
  const isOnWall = (point: Vec3) => {
    const { triangle, distance: gap } = surface.nearest(point);
    return gap <= triangle.thickness;
  };
  const rims = all.filter((triangle) => !faceOf.has(triangle));
  if (!rims.every(({ centre, corners }) => isOnWall(centre) && corners.every((vertex) => isOnWall(points[vertex]))))
    return undefined;
  return opposites.flatMap((opposite, i) => {
    if (opposite < i) return [];
    const pair = [faces[i], faces[opposite]].sort((a, b) => areaOf(b) - areaOf(a));
    const [outer, inner] = pair.map(areaOf);
    const thickness = pair[0].reduce((sum, own) => sum + own.area * own.thickness, 0) / outer;
    const width = widthOf(points, pair[0]);
    return { points, faces: pair, thickness, width, radius: (thickness * outer) / (outer - inner) };
  });
}

/** The wall's points, with those of its outer face moved halfway to the inner one. A bend is mitred. */
export function midSurfacePoints({ points, faces: [outer] }: Wall): Vec3[] {
  const around = Map.groupBy(
    outer.flatMap((triangle) => triangle.corners.map((vertex) => ({ vertex, triangle }))),
    ({ vertex }) => vertex,
  );
  return points.map((point, vertex) => {
    // Flat faces must stay flat, so each normal counts once, however many triangles have it.
    const own = (around.get(vertex) ?? [])
      .map(({ triangle }) => triangle)
      .filter(({ normal }, i, all) => all.findIndex((other) => dot(other.normal, normal) > 1 - 1e-8) === i);
    if (own.length === 0) return point;
    const sum = own.map(({ normal }) => normal).reduce(plus);
    const mitre = times(sum, own.length / dot(sum, sum));
    // Kaczmarz's projections meet the offset planes of faces at a sharp bend whose thicknesses or angles differ.
    let shift = times(mitre, -own[0].thickness / 2);
    const isSharp = own.some(({ normal }) => dot(normal, own[0].normal) < sharpCosine);
    for (let sweep = 0; sweep < (isSharp ? projections : 0); sweep++)
      for (const { normal, thickness } of own) shift = minus(shift, times(normal, dot(shift, normal) + thickness / 2));
    return plus(point, shift);
  });
}
