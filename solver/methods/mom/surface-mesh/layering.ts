// What lies at a point of the faceted model, and to either side of it. A later solid replaces an earlier one.
import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { meshShape } from '../../../geometry/mesh-shape.ts';
import type { TriangleSet } from '../../../geometry/nearest.ts';
import type { Surface } from '../../../geometry/triangles.ts';
import { distance, dot, type Vec3 } from '../../../geometry/vector.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import type { Shape } from '../../../model/shapes/shape.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';
import type { Facet, Primitive } from './facets.ts';

export interface Layers {
  front?: Solid;
  back?: Solid;
  sheet?: Solid;
  /** The highest shell that has a facet here. */
  shell: number;
}

function holds(solid: Solid, primitiveHolds: (primitive: Primitive) => boolean): boolean {
  if (!('children' in solid)) return primitiveHolds(solid);
  const inChild = (child: Solid) => holds(child, primitiveHolds);
  if (solid.type === 'union') return solid.children.some(inChild);
  if (solid.type === 'intersect') return solid.children.every(inChild);
  return inChild(solid.children[0]) && !solid.children.slice(1).some(inChild);
}

export class Layering {
  readonly solids: readonly Solid[];
  private readonly facets: TriangleSet<Facet>;
  private readonly shapes = new Map<Primitive, Shape>();
  /** Surfaces nearer than this are one. */
  private readonly reach: number;

  constructor(solids: readonly Solid[], facets: TriangleSet<Facet>, surfaces: Map<Primitive, Surface>, reach: number) {
    this.solids = solids;
    this.facets = facets;
    this.reach = reach;
    for (const [primitive, surface] of surfaces) {
      if (surface.closedCount === 0) continue;
      this.shapes.set(
        primitive,
        meshShape({ ...surface, indices: surface.indices.subarray(0, 3 * surface.closedCount) }, 0),
      );
    }
  }

  at(point: Vec3, normal: Vec3): Layers {
    const { facets, reach } = this;
    const box = grown({ min: point, max: point }, reach);
    const here = facets
      .within(box)
      .filter((facet) => Math.abs(dot(facet.normal, normal)) > 0.9999)
      .filter((facet) => distance(facets.nearestOn(facet, point), point) <= reach);
    const [inFront, behind] = [new Set<Primitive>(), new Set<Primitive>()];
    for (const [primitive, shape] of this.shapes) {
      for (const [from, to] of boundsMeet(shape.bounds, box) ? shape.chords(point, normal) : []) {
        if (from <= reach && reach <= to) inFront.add(primitive);
        if (from <= -reach && -reach <= to) behind.add(primitive);
      }
    }
    const isSheetHere = (primitive: Primitive) => here.some((facet) => facet.isSheet && facet.primitive === primitive);
    // A tool that ends on a sheet cuts it.
    const touches = (primitive: Primitive) => isSheetHere(primitive) || inFront.has(primitive) || behind.has(primitive);
    const filling = (side: Set<Primitive>) => this.solids.findLast((solid) => holds(solid, (p) => side.has(p)));
    return {
      front: filling(inFront),
      back: filling(behind),
      sheet: this.solids.findLast((solid) =>
        'children' in solid ? isSheet(solid) && holds(solid, touches) : isSheetHere(solid),
      ),
      shell: Math.max(-1, ...here.map(({ shell }) => shell)),
    };
  }
}
