// The flat facets of every drawn shape, before any is cut by another. A Boolean gives those of its members.
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { endsOfEdge, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import type { Corners } from '../../../geometry/nearest.ts';
import { normalOfTriangle, type Surface, vertexOf } from '../../../geometry/triangles.ts';
import { norm, normalized, type Vec3 } from '../../../geometry/vector.ts';
import type { BooleanSolid, Solid } from '../../../model/scene/scene.ts';
import { plainTriangles } from '../../../model/shapes/plain-triangles.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';

export type Primitive = Exclude<Solid, BooleanSolid>;

export interface Facet {
  corners: Corners;
  normal: Vec3;
  primitive: Primitive;
  isSheet: boolean;
  /** The connected surface that it belongs to, which does not cut itself. Those of later objects are higher. */
  shell: number;
}

export interface Faceting {
  points: Vec3[];
  facets: Facet[];
  surfaces: Map<Primitive, Surface>;
}

export const primitivesOf = (solid: Solid): Primitive[] =>
  'children' in solid ? solid.children.flatMap(primitivesOf) : [solid];

function surfaceOf(primitive: Primitive): Surface {
  if (primitive.type === 'mesh') return primitive;
  const mesh = plainTriangles(primitive);
  return { ...mesh, closedCount: isSheet(primitive) ? 0 : mesh.indices.length / 3 };
}

export const facetsOf = (solids: readonly Solid[]): Faceting =>
  facetingOf(new Map(solids.flatMap(primitivesOf).map((primitive) => [primitive, surfaceOf(primitive)])));

/** With other places for its points. */
export function movedFaceting({ surfaces }: Faceting, points: readonly Vec3[]): Faceting {
  let end = 0;
  return facetingOf(
    new Map(
      [...surfaces].map(([primitive, { positions, indices, closedCount }]) => {
        const first = end;
        end += positions.length / 3;
        return [
          primitive,
          { positions: positions.map((_, i) => points[first + Math.floor(i / 3)][i % 3]), indices, closedCount },
        ];
      }),
    ),
  );
}

export const areaOfFacet = (points: readonly Vec3[], { corners }: Facet): number =>
  norm(normalOfTriangle(corners.map((vertex) => points[vertex]))) / 2;

/** The ends of the sheets' edges that have one facet. */
export const freeSidesOf = (facets: readonly Facet[]): [number, number][] =>
  [...trianglesByEdge(facets.filter((facet) => facet.isSheet))].flatMap(([key, sharing]) =>
    sharing.length === 1 ? [endsOfEdge(key)] : [],
  );

function facetingOf(surfaces: Map<Primitive, Surface>): Faceting {
  const points: Vec3[] = [];
  const facets: Facet[] = [];
  for (const [primitive, surface] of surfaces) {
    const { positions, indices, closedCount } = surface;
    const first = points.length;
    const shells = new DisjointSets(positions.length / 3);
    for (let vertex = 0; vertex < positions.length / 3; vertex++) points.push(vertexOf(surface, vertex));
    for (let i = 0; i < indices.length; i++) shells.join(indices[i], indices[i - (i % 3)]);
    for (let i = 0; i < indices.length; i += 3) {
      const corners: Corners = [first + indices[i], first + indices[i + 1], first + indices[i + 2]];
      const normal = normalOfTriangle(corners.map((vertex) => points[vertex]));
      if (norm(normal) === 0) continue;
      const shell = first + shells.find(indices[i]);
      facets.push({ corners, normal: normalized(normal), primitive, isSheet: i >= 3 * closedCount, shell });
    }
  }
  return { points, facets, surfaces };
}
