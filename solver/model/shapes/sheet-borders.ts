// The lines along which a sheet may end.

import { nextSide, sideRings, triangleOfSide } from '../../geometry/mesh-edges.ts';
import { areaVector, sidesOf } from '../../geometry/outline.ts';
import { cornersOfTriangle, normalOfTriangle, vertexOf } from '../../geometry/triangles.ts';
import { distance, dot, lerp, normalized, plus, times, type Vec3 } from '../../geometry/vector.ts';
import type { Extrusion, Form, Solid } from '../scene/scene.ts';
import { plainTriangles } from './plain-triangles.ts';
import { isSheet } from './sheets.ts';

export interface Border {
  from: Vec3;
  to: Vec3;
  /** Of the sheet beside it, to either side. */
  normal: Vec3;
  /** Of a plate, which is taken at its middle. */
  thickness: number;
}

function around(points: readonly Vec3[], thickness: number): Border[] {
  const normal = normalized(areaVector(points));
  return sidesOf(points).map(([from, to]) => ({ from, to, normal, thickness }));
}

/** A box that has been turned may be thin along its extrusion, or across it. */
function plateBorders({ points, along }: Form<Extrusion>): Border[] {
  const height = Math.abs(dot(along, normalized(areaVector(points))));
  const widths = points.length === 4 ? sidesOf(points).map(([a, b]) => distance(a, b)) : [];
  const thickness = Math.min(height, ...[0, 1].map((i) => Math.max(widths[i] ?? Infinity, widths[i + 2] ?? Infinity)));
  if (thickness === height) {
    const middle = points.map((point) => plus(point, times(along, 0.5)));
    return around(middle, thickness);
  }
  const first = Math.max(widths[0], widths[2]) === thickness ? 0 : 1;
  const [a, b] = [first, first + 2].map((i) => lerp(points[i], points[(i + 1) % 4], 0.5));
  return around([a, b, plus(b, along), plus(a, along)], thickness);
}

/** Those of a Boolean are all of its children's, of which some parts are no longer borders. */
export function bordersOf(solid: Form<Solid>): Border[] {
  if ('children' in solid) return solid.children.flatMap(bordersOf);
  if (solid.type === 'extrude') return plateBorders(solid);
  if (solid.type === 'polygon') return around(solid.points, 0);
  if (!isSheet(solid)) return [];
  const mesh = plainTriangles(solid);
  const rings = sideRings(mesh);
  return [...rings.keys()]
    .filter((side) => rings[side] === side)
    .map((side) => ({
      from: vertexOf(mesh, mesh.indices[side]),
      to: vertexOf(mesh, mesh.indices[nextSide(side)]),
      normal: normalized(normalOfTriangle(cornersOfTriangle(mesh, triangleOfSide(side)))),
      thickness: 0,
    }));
}
