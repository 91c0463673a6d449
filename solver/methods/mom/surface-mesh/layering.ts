// What lies at a point of the faceted model, and to either side of it. A later solid replaces an earlier one.
import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { meshShape } from '../../../geometry/mesh-shape.ts';
import type { TriangleSet } from '../../../geometry/nearest.ts';
import type { Surface } from '../../../geometry/triangles.ts';
import { type Axis, acrossAxes, distance, dot, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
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

  /** What fills a line along an axis, by the distances from `origin`. Empty space is left out. */
  along(origin: Vec3, axis: Axis): { from: number; to: number; solid: Solid }[] {
    const [u, v] = acrossAxes(axis);
    const crossings: { at: number; primitive: Primitive; enters: boolean }[] = [];
    for (const [primitive, shape] of this.shapes) {
      const { min, max } = shape.bounds;
      if (origin[u] < min[u] || origin[u] > max[u] || origin[v] < min[v] || origin[v] > max[v]) continue;
      for (const [from, to] of shape.chords(origin, unitVectors[axis]))
        crossings.push({ at: from, primitive, enters: true }, { at: to, primitive, enters: false });
    }
    const inside = new Set<Primitive>();
    return crossings
      .sort((a, b) => a.at - b.at)
      .flatMap(({ at, primitive, enters }, i) => {
        if (enters) inside.add(primitive);
        else inside.delete(primitive);
        const solid = inside.size > 0 && this.filling(inside);
        return solid ? [{ from: at, to: crossings[i + 1].at, solid }] : [];
      });
  }

  solidAt(point: Vec3): Solid | undefined {
    const inside = new Set<Primitive>();
    for (const [primitive, shape] of this.shapes) {
      const chords = boundsMeet(shape.bounds, { min: point, max: point }) ? shape.chords(point, unitVectors[2]) : [];
      if (chords.some(([from, to]) => from <= 0 && to >= 0)) inside.add(primitive);
    }
    return this.filling(inside);
  }

  private filling(inside: ReadonlySet<Primitive>): Solid | undefined {
    return this.solids.findLast((solid) => holds(solid, (primitive) => inside.has(primitive)));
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
    return {
      front: this.filling(inFront),
      back: this.filling(behind),
      sheet: this.solids.findLast((solid) =>
        'children' in solid ? isSheet(solid) && holds(solid, touches) : isSheetHere(solid),
      ),
      shell: Math.max(-1, ...here.map(({ shell }) => shell)),
    };
  }
}
