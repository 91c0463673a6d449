// Where the mesh must be fine: at curvature, singular edges, narrow faces, feeds and wires.

import { boundsMeet, boundsOfPoints, grown } from '../../../geometry/bounds.ts';
import { endsOfEdge } from '../../../geometry/edge-keys.ts';
import { nearestOnPolyline, piercing, type TriangleSet } from '../../../geometry/nearest.ts';
import { polylineLength } from '../../../geometry/polyline.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import { distance, dot, lerp, minus, norm, plus, times, type Vec3 } from '../../../geometry/vector.ts';
import type { Wire } from '../../../model/scene/scene.ts';
import type { SurfaceDensity } from '../settings/accuracy.ts';
import type { Boundaries, BoundaryTriangle } from './boundaries.ts';
import { angleBetween } from './creases.ts';
import type { SiteStrip } from './site-strips.ts';
import type { SizeField } from './size-field.ts';
import type { Curve, Skeleton } from './skeleton.ts';

/** Details draw the size down no further than to these fractions of the full size, as the cost would have no bound. */
const minAtCurvature = 1 / 10;
const minAtNarrows = 1 / 5;
/** A triangle in a narrow face may be this many times as long as the face is wide. */
const slenderness = 3;
/** The fraction of a wall's thickness by which its triangles may deviate from it. */
const maxDeviation = 1 / 4;
const maxWallSamples = 10_000;

/** A curve that is small against the full size needs fewer sides, but no fewer than six a turn. */
const sizeAtRadius = (radius: number, full: number, { turn }: SurfaceDensity) =>
  Math.max(turn * radius, Math.min(full / 2, Math.min(1, 2.5 * turn) * radius));

function radiusAt(line: readonly Vec3[], i: number): number {
  const sides = [minus(line[i], line[i - 1]), minus(line[i + 1], line[i])];
  return Math.max(...sides.map(norm)) / angleBetween(sides[0], sides[1]);
}

/** The radius of the rod that has this body's ratio of volume to area. A rod must stay round, however thin. */
function rodRadii({ points, triangles }: Boundaries): Map<number, number> {
  const radii = new Map<number, number>();
  for (const [shell, own] of Map.groupBy(triangles, (triangle) => triangle.shell)) {
    if (own[0].isSheet) continue;
    const origin = points[own[0].corners[0]];
    let [area, volume] = [0, 0];
    for (const { corners } of own) {
      const normal = normalOfTriangle(corners.map((vertex) => points[vertex]));
      area += norm(normal) / 2;
      volume += dot(normal, minus(points[corners[0]], origin)) / 6;
    }
    radii.set(shell, (2 * Math.abs(volume)) / area);
  }
  return radii;
}

export function gradeCurvature(
  field: SizeField,
  boundaries: Boundaries,
  skeleton: Skeleton,
  density: SurfaceDensity,
  maxCount: number,
): void {
  const { points, triangles } = boundaries;
  const rods = rodRadii(boundaries);
  for (const { edge, triangle, radius } of skeleton.bends) {
    const full = skeleton.patches[skeleton.patchOf[triangle]].size;
    const minimum = Math.min(full * minAtCurvature, (rods.get(triangles[triangle].shell) ?? Infinity) / 2);
    const size = Math.max(minimum, full / 1000, sizeAtRadius(radius, full, density));
    const [from, to] = endsOfEdge(edge).map((vertex) => points[vertex]);
    if (size < full && field.count < maxCount) field.addAlong(from, to, () => size);
  }
  for (const { points: line, size: full } of skeleton.curves) {
    const minimum = Math.max(full / 1000, Math.min(full * minAtCurvature, polylineLength(line) / 6));
    for (let i = 1; i < line.length - 1; i++) {
      field.add(line[i], Math.min(full, Math.max(minimum, sizeAtRadius(radiusAt(line, i), full, density))));
    }
  }
}

/** To the next surface that runs alongside, if one is within reach. */
function gapAt(surface: TriangleSet<BoundaryTriangle>, point: Vec3, normal: Vec3, reach: number): number {
  const [from, to] = [-reach, reach].map((by) => plus(point, times(normal, by)));
  return surface
    .within(boundsOfPoints([from, to]))
    .filter((other) => Math.abs(dot(other.normal, normal)) > 0.95)
    .map((other) => Math.abs(2 * (piercing(from, to, surface.cornersOf(other), 1e-9) ?? 1) - 1) * reach)
    .reduce((minimum, gap) => (gap > 1e-3 * reach ? Math.min(minimum, gap) : minimum), reach);
}

/** A triangle of side h deviates from a surface of radius R by h²/6R, which must be small against a wall or gap. */
export function gradeThinWalls(field: SizeField, surface: TriangleSet<BoundaryTriangle>, skeleton: Skeleton): void {
  const { bends, patches, patchOf } = skeleton;
  const found: [Vec3, number][] = [];
  for (let i = 0; i < bends.length; i += Math.ceil(bends.length / maxWallSamples)) {
    const { edge, triangle, radius } = bends[i];
    const full = patches[patchOf[triangle]].size;
    const [from, to] = endsOfEdge(edge).map((vertex) => surface.points[vertex]);
    const steps = Math.ceil(distance(from, to) / field.at(from, full));
    for (let step = 0; step < steps; step++) {
      const point = lerp(from, to, (step + 0.5) / steps);
      const reach = field.at(point, full) ** 2 / (6 * maxDeviation * radius);
      const gap = gapAt(surface, point, surface.triangles[triangle].normal, reach);
      if (gap < reach) found.push([point, Math.max(full * minAtNarrows, Math.sqrt(6 * maxDeviation * radius * gap))]);
    }
  }
  for (const [point, size] of found) field.add(point, size);
}

const endsOf = ({ vertices }: Curve) => [vertices[0], vertices[vertices.length - 1]];

/** The metal faces that meet at a curve, unless it lies on the ground. */
function metalAt({ sharing, vertices }: Curve, { points, triangles, hasGround }: Boundaries): BoundaryTriangle[] {
  if (hasGround && vertices.every((vertex) => points[vertex][2] === 0)) return [];
  return sharing.map((i) => triangles[i]).filter(({ face }) => face.metal);
}

const isFreeEdge = (curve: Curve, boundaries: Boundaries) => metalAt(curve, boundaries).length === 1;

/** The current along the edge of a conductor is singular, the more so the sharper the edge. */
function fractionAtEdge(curve: Curve, boundaries: Boundaries, density: SurfaceDensity) {
  const metal = metalAt(curve, boundaries);
  if (metal.length === 1) return density.freeEdge;
  return metal.length === 2 && Math.abs(dot(metal[0].normal, metal[1].normal)) < 0.7 ? density.sharpEdge : 1;
}

export function gradeCurves(
  field: SizeField,
  boundaries: Boundaries,
  skeleton: Skeleton,
  density: SurfaceDensity,
): void {
  const { curves, patchOf } = skeleton;
  const outlined = curves.map((curve) => ({
    curve,
    bounds: boundsOfPoints(curve.points),
    ends: endsOf(curve),
  }));
  const byPatch = Map.groupBy(
    outlined.flatMap((entry) => entry.curve.sharing.map((i) => ({ entry, patch: patchOf[i] }))),
    ({ patch }) => patch,
  );
  for (const { curve, bounds, ends } of outlined) {
    const { points, size: full, sharing } = curve;
    const reach = grown(bounds, full / slenderness);
    // The straight edge of a sheet that stands alone needs no short sides, as its rows follow a narrow face.
    const isBare = sharing.length === 1 && points.length === 2 && isFreeEdge(curve, boundaries);
    const facing = (isBare ? [] : sharing)
      .flatMap((i) => byPatch.get(patchOf[i]) ?? [])
      .filter(({ entry }) => boundsMeet(entry.bounds, reach) && !entry.ends.some((end) => ends.includes(end)));
    const [maxSize, length] = [full * fractionAtEdge(curve, boundaries, density), polylineLength(points)];
    function sizeAt(point: Vec3): number {
      const width = facing.reduce(
        (minimum, { entry }) => Math.min(minimum, distance(point, nearestOnPolyline(point, entry.curve.points))),
        length,
      );
      return Math.min(maxSize, Math.max(full * minAtNarrows, slenderness * width));
    }
    for (let i = 1; i < points.length; i++) field.addAlong(points[i - 1], points[i], sizeAt);
  }
}

/** A side h long leaves a curve of radius R by h²/8R, which must be small against a slot or strip that follows it. */
export function gradeCurvedGaps(
  field: SizeField,
  boundaries: Boundaries,
  { curves }: Skeleton,
  density: SurfaceDensity,
): void {
  const edges = curves
    .filter((curve) => isFreeEdge(curve, boundaries))
    .map((curve) => ({ ...curve, bounds: boundsOfPoints(curve.points), ends: endsOf(curve) }));
  const deviation = density.turn / 2;
  for (const { points, size: full, bounds, ends } of edges.filter(({ points }) => points.length > 2)) {
    const reach = grown(bounds, full);
    const facing = edges.filter(
      (other) => boundsMeet(other.bounds, reach) && !other.ends.some((end) => ends.includes(end)),
    );
    for (let i = 1; i < points.length - 1; i++) {
      const gap = facing.reduce(
        (minimum, other) => Math.min(minimum, distance(points[i], nearestOnPolyline(points[i], other.points))),
        Infinity,
      );
      const size = Math.max(full * minAtCurvature, Math.sqrt(8 * deviation * radiusAt(points, i) * gap));
      if (size < full) for (const next of [points[i - 1], points[i + 1]]) field.addAlong(points[i], next, () => size);
    }
  }
}

export function gradeSites(field: SizeField, strips: readonly SiteStrip[], density: SurfaceDensity): void {
  for (const { length, width, halves } of strips) {
    const size = Math.max(Math.min(length, width), Math.max(length, width) / 3) / density.perSite;
    for (const { points } of halves) field.addAlong(points[0], points[2], () => size);
  }
}

/** The current that a wire induces is about as wide as the wire is far. The triangles stay wider than the wire. */
export function gradeWires(
  field: SizeField,
  wires: readonly Wire[],
  surface: TriangleSet<BoundaryTriangle>,
  full: number,
  density: SurfaceDensity,
): void {
  for (const { points, radius } of wires) {
    const minimum = Math.max(4 * radius, density.attachment * Math.min(full, 2 * polylineLength(points)));
    for (let i = 1; i < points.length; i++)
      field.addAlong(points[i - 1], points[i], (point) => Math.max(minimum, surface.nearest(point).distance));
  }
}
