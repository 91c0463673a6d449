// Where wires end on metal, and the region that each runs through.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { boundsOfPoints, diagonalOf, grown } from '../../../geometry/bounds.ts';
import { nearestOnSegment, nearestOnTriangle, piercing, TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { distance, lerp, minus, normalized, type Vec3 } from '../../../geometry/vector.ts';
import type { Wire } from '../../../model/scene/scene.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import type { Boundaries, BoundaryTriangle } from './boundaries.ts';
import type { Skeleton } from './skeleton.ts';
import { type Attachment, insideMetal } from './types.ts';
import type { WorkingMesh } from './working-mesh.ts';

export interface WireEnd extends Pick<Attachment, 'wire' | 'end'> {
  /** On the boundaries. */
  point: Vec3;
  /** How far from there a place still counts as the same. */
  reach: number;
}

/** A wire's radius, and the depth by which the facets of a round solid may lie inside it. */
function reachOf(wire: Wire, { primitive }: BoundaryTriangle, point: Vec3, tolerance: number): number {
  const shape = shapeOf(primitive);
  const isOnIt = Math.abs(shape.signedDistance(point)) <= wire.radius;
  return wire.radius + 2 * tolerance + (isOnIt ? 1.5e-3 * diagonalOf(shape.bounds) : 0);
}

function endsOnMetal(wire: Wire, metal: TriangleSet<BoundaryTriangle>, boundaries: Boundaries): WireEnd[] {
  return (['first', 'last'] as const).flatMap((end) => {
    const drawn = wire.points[end === 'first' ? 0 : wire.points.length - 1];
    const { triangle, point, distance: gap } = metal.nearest(drawn);
    const isJoined = gap <= reachOf(wire, triangle, drawn, boundaries.tolerance);
    return isJoined ? [{ wire, end, point, reach: wire.radius + gap }] : [];
  });
}

/** A surface that the wire passes through or lies along, away from its ends. */
function obstacleTo(wire: Wire, ends: WireEnd[], surface: TriangleSet<BoundaryTriangle>, tolerance: number) {
  const { points, radius } = wire;
  const isAtEnd = (point: Vec3, { face }: BoundaryTriangle) =>
    ends.some((end) => distance(end.point, point) <= 3 * end.reach) ||
    (!face.metal && [points[0], points[points.length - 1]].some((end) => distance(end, point) <= radius));
  for (const [from, to] of sidesOf(points).slice(0, -1)) {
    for (const triangle of surface.within(grown(boundsOfPoints([from, to]), radius))) {
      const fraction = piercing(from, to, surface.cornersOf(triangle), 1e-9);
      if (fraction !== undefined && !isAtEnd(lerp(from, to, fraction), triangle)) return triangle.face;
    }
    for (const point of [from, lerp(from, to, 0.5)]) {
      const { triangle, distance: gap } = surface.nearest(point);
      if (gap <= (triangle.face.metal ? radius : 2 * tolerance) && !isAtEnd(point, triangle)) return triangle.face;
    }
  }
  return undefined;
}

export function placeWires(wires: readonly Wire[], boundaries: Boundaries, surface: TriangleSet<BoundaryTriangle>) {
  const { points, triangles, layering, media, tolerance } = boundaries;
  const conducting = wires.length > 0 ? triangles.filter(({ face }) => face.metal) : [];
  const metal = conducting.length > 0 ? new TriangleSet(points, conducting) : undefined;
  const diagnostics: Diagnostic[] = [];
  const regions = new Map<Wire, number>();
  const ends = wires.flatMap((wire) => {
    const own = metal ? endsOnMetal(wire, metal, boundaries) : [];
    const [from, to] = wire.points;
    const around = layering.at(lerp(from, to, 0.5), normalized(minus(to, from))).front;
    const region = media.regionOf(around);
    regions.set(wire, region);
    const obstacle = obstacleTo(wire, own, surface, tolerance);
    const met = obstacle?.item ?? (region === insideMetal ? around : undefined);
    if (!met) return own;
    const problem =
      obstacle && !obstacle.metal
        ? `crosses or lies on the surface of '${met.name}', but MoM needs each wire within one material. Move it`
        : `runs into or along '${met.name}', but MoM joins a wire to metal only at its ends. End it on the surface`;
    diagnostics.push(errorAt(wire.path, `Wire '${wire.name}' ${problem}, or solve with FDTD.`, [met.path]));
    return own;
  });
  return { ends, regions, diagnostics };
}

/** Gives the end a vertex that stays: a corner or a place on an edge of the metal if one is in reach, or a new one. */
export function pinEnd(mesh: WorkingMesh, { patches }: Skeleton, { point, reach }: WireEnd): number {
  const at = (vertex: number) => mesh.vertices[vertex].point;
  const near = [...mesh.triangles]
    .filter(({ patch }) => patches[patch].face.metal)
    .map((triangle) => {
      const [a, b, c] = triangle.corners.map(at);
      return { triangle, gap: distance(point, nearestOnTriangle(point, a, b, c)) };
    })
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap)
    .map(({ triangle }) => triangle);
  const corner = near
    .flatMap(({ corners }) => corners)
    .find((vertex) => mesh.vertices[vertex].isFixed && distance(at(vertex), point) <= reach);
  if (corner !== undefined) return corner;

  const rounding = 1e-3 * reach;
  const [side] = near
    .flatMap(({ corners }) => sidesOf(corners))
    .map(([a, b]) => ({ a, b, on: nearestOnSegment(point, at(a), at(b)), isCurve: mesh.curveOn(a, b) !== undefined }))
    .filter(({ on, isCurve }) => distance(on, point) <= (isCurve ? reach : rounding))
    .sort((p, q) => Number(q.isCurve) - Number(p.isCurve) || distance(p.on, point) - distance(q.on, point));
  const vertex = side
    ? ([side.a, side.b].find((end) => distance(at(end), side.on) <= rounding) ??
      mesh.splitEdge(side.a, side.b, side.on))
    : mesh.splitTriangle(near[0], point);
  mesh.vertices[vertex].isFixed = true;
  return vertex;
}
