// Where a mesh that came from the grid has moved driven metal by much against the width of its strips and gaps.
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, thirdOf, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { type Corners, TriangleSet } from '../../../geometry/nearest.ts';
import { vertexOf } from '../../../geometry/triangles.ts';
import { distance, lerp, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { inwardFrom } from './cross-section.ts';
import { areaOfFacet, type Facet, type Faceting } from './facets.ts';
import type { Omission } from './mesh-diagnostics.ts';
import { insideMetal, type SurfaceMesh } from './types.ts';
import type { Sampling, VoxelModel } from './voxel-model.ts';

const maxSamples = 1000;
/** In its width: the most by which a side of a strip or gap may move, as in decimation. */
const maxShift = { solid: 1 / 5, sheet: 1 / 10 };
/** In cells, the widths that are tried. The grid resolves what is wider. */
const widths = Array.from({ length: 17 }, (_, i) => 2 ** (i / 2 - 6));
/** In cells. The thickness of a thinner wall or foil does not set its field. */
const minWall = 1 / 2;

/** A solid's facet, or a sheet's free edge. A facet's `length` is that of a band one cell wide, of the same area. */
interface Side {
  facet: Facet;
  outward: Vec3;
  length: number;
  pointAt(u: number, v: number): Vec3;
}

function sidesOfMetal({ points }: Faceting, facets: readonly Facet[], cell: number): Side[] {
  const sheets = facets.filter(({ isSheet }) => isSheet);
  const edges = [...trianglesByEdge(sheets)].flatMap(([key, [only, more]]): Side[] => {
    if (more !== undefined) return [];
    const [facet, ends] = [sheets[only], endsOfEdge(key)];
    const [a, b, c] = [...ends, thirdOf(facet.corners, ...ends)].map((vertex) => points[vertex]);
    return [{ facet, outward: times(inwardFrom(a, b, c), -1), length: distance(a, b), pointAt: (u) => lerp(a, b, u) }];
  });
  const faces = facets
    .filter(({ isSheet }) => !isSheet)
    .map((facet): Side => {
      const [a, b, c] = facet.corners.map((vertex) => points[vertex]);
      const pointAt = (u: number, v: number) => lerp(a, lerp(b, c, v), Math.sqrt(u));
      return { facet, outward: facet.normal, length: areaOfFacet(points, facet) / cell, pointAt };
    });
  return [...edges, ...faces];
}

/** The mesh's metal. That which hangs together with a port or a wire is driven. */
function metalOf(mesh: SurfaceMesh) {
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => vertexOf(mesh, vertex));
  const triangles = Array.from(mesh.partOf, (part, i) => {
    const corners: Corners = [mesh.indices[3 * i], mesh.indices[3 * i + 1], mesh.indices[3 * i + 2]];
    return { corners, ...mesh.parts[part] };
  }).filter(({ metal }) => metal);
  const bodies = new DisjointSets(points.length);
  for (const { corners } of triangles) for (const vertex of corners) bodies.join(vertex, corners[0]);
  const feeds = [
    ...triangles.filter(({ item }) => 'voltage' in item).map(({ corners }) => corners[0]),
    ...mesh.attachments.map(({ vertex }) => vertex),
  ];
  const driven = new Set(feeds.map((vertex) => bodies.find(vertex)));
  const marked = triangles.map((own) => ({ ...own, isDriven: driven.has(bodies.find(own.corners[0])) }));
  return driven.size > 0 ? new TriangleSet(points, marked) : undefined;
}

/** None unless the sides that moved are together as long as a triangle. */
export function findDistortions(
  mesh: SurfaceMesh,
  model: VoxelModel,
  { media, size, tolerance }: Sampling,
): Omission[] {
  const meshed = metalOf(mesh);
  if (!meshed) return [];
  const { faceting, layering, cell, facetsBySolid } = model;
  const isMetal = (solid?: Solid) => media.regionOf(solid) === insideMetal;
  const facets = [...facetsBySolid].flatMap(([solid, own]) => (isMetal(solid) ? own : []));
  const drawn = new TriangleSet(faceting.points, facets);

  function shiftAt(point: Vec3, { facet, outward }: Side): Omission[] {
    const at = (offset: number) => plus(point, times(outward, offset));
    const holdsMetal = (offset: number) =>
      isMetal(layering.solidAt(at(offset))) || (facet.isSheet && isMetal(layering.at(at(offset), facet.normal).sheet));
    const nearest = meshed?.nearest(point);
    // A tool's faces point into the metal that it cuts.
    const way = Number(holdsMetal(-tolerance)) - Number(holdsMetal(tolerance));
    if (!meshed || !nearest?.triangle.isDriven || way === 0) return [];
    const isNarrow = (width: number) =>
      holdsMetal(way * width) || ((facet.isSheet || width >= minWall * cell) && !holdsMetal(-way * width));
    const width = widths.map((cells) => cells * cell).find((own) => own > tolerance && isNarrow(own));
    if (width === undefined) return [];
    // Metal that has grown, or bridges a gap, is nearer to a point off its side.
    const off = at((way * width) / 3);
    const shift = Math.max(nearest.distance, Math.abs(drawn.nearest(off).distance - meshed.nearest(off).distance));
    if (shift <= maxShift[facet.isSheet ? 'sheet' : 'solid'] * width) return [];
    const { item } = nearest.triangle;
    return [{ kind: 'distortion', item, place: { min: point, max: point }, size: shift, spacing: size }];
  }

  const sides = sidesOfMetal(faceting, facets, cell);
  const step = Math.max(cell / 2, sides.reduce((sum, { length }) => sum + length, 0) / maxSamples);
  const found: Omission[] = [];
  let [passed, count] = [0, 0.5];
  for (const side of sides) {
    for (; count * step < passed + side.length; count++)
      found.push(...shiftAt(side.pointAt((count * step - passed) / side.length, (count * Math.SQRT2) % 1), side));
    passed += side.length;
  }
  return found.length * step >= size ? found : [];
}
