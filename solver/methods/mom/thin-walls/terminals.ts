// The ports, loads and wires that end on a wall follow it to its sheet.

import { type Bounds, centreOf } from '../../../geometry/bounds.ts';
import { endsOfEdge, trianglesByEdge } from '../../../geometry/edge-keys.ts';
import { nearestOnSegment, TriangleSet } from '../../../geometry/nearest.ts';
import { normalOfTriangle } from '../../../geometry/triangles.ts';
import {
  type Axis,
  axes,
  distance,
  lerp,
  minus,
  norm,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import type { LumpedSite, Solid, Wire } from '../../../model/scene/scene.ts';
import { shapeOf } from '../../../model/shapes/shape.ts';
import { endsOf } from '../../../model/structure/lumped-sites.ts';
import type { WallSheet } from './placement.ts';

export interface Shell {
  /** As drawn. */
  solid: Solid;
  sheets: WallSheet[];
}

/** In reaches of a sheet. Less is rounding. */
const tolerance = 1e-4;
/** A site lies along the axes, so a sheet is flattened to meet it only where it nearly does so too. */
const minCosine = 0.9;
const probesAlongEnd = [0, 0.25, 0.5, 0.75, 1];

const withCoordinate = (point: Vec3, axis: Axis, value: number) => perAxis((a) => (a === axis ? value : point[a]));

/** The nearest point of the sheet, where one of `probes` lies within `radius` of the metal as drawn. */
function footOf(shells: readonly Shell[], probes: readonly Vec3[], radius = 0) {
  const feet = shells.flatMap(({ solid, sheets }) =>
    sheets.flatMap((sheet) => {
      const probe = probes.find((point) => shapeOf(solid).signedDistance(point) <= radius + tolerance * sheet.reach);
      if (!probe) return [];
      const surface = new TriangleSet(sheet.points, sheet.triangles);
      return { sheet, surface, probe, ...surface.nearest(probe) };
    }),
  );
  return feet.sort((a, b) => a.distance - b.distance).at(0);
}

type Foot = NonNullable<ReturnType<typeof footOf>>;

/** A site that runs along the sheet ends on its rim, if that is near, since any overlap would leave a sliver. */
function onRim(foot: Foot, axis: Axis): Foot {
  const { sheet, probe, triangle } = foot;
  if (Math.abs(triangle.normal[axis]) > Math.SQRT1_2) return foot;
  const [point] = [...trianglesByEdge(sheet.triangles)]
    .filter(([, sharing]) => sharing.length === 1)
    .map(([edge]) => endsOfEdge(edge))
    .map(([a, b]) => nearestOnSegment(probe, sheet.points[a], sheet.points[b]))
    .sort((a, b) => distance(a, probe) - distance(b, probe));
  return point && distance(point, probe) < sheet.reach ? { ...foot, point } : foot;
}

export function movedWire(shells: readonly Shell[], wire: Wire): Wire {
  const isEnd = (i: number) => i === 0 || i === wire.points.length - 1;
  const points = wire.points.map((point, i) => (isEnd(i) && footOf(shells, [point], wire.radius)?.point) || point);
  return { ...wire, points };
}

/** Without the lengths by which it reaches into the metal. */
function trimmed(shells: readonly Shell[], site: LumpedSite): LumpedSite {
  const { min, max, axis } = site;
  const length = max[axis] - min[axis];
  const chords = shells.flatMap(({ solid }) => shapeOf(solid).chords(centreOf(endsOf(site)[0]), unitVectors[axis]));
  const from = Math.max(0, ...chords.filter(([start]) => start <= 0).map(([, end]) => end));
  const to = Math.min(length, ...chords.filter(([, end]) => end >= length).map(([start]) => start));
  if (from >= to) return site;
  return { ...site, min: withCoordinate(min, axis, min[axis] + from), max: withCoordinate(max, axis, min[axis] + to) };
}

/** The facets of a curved sheet would meet a straight end in points alone, so those under it are brought to it. */
function flattenUnder({ min, max }: Bounds, { sheet, surface, triangle }: Foot) {
  const axis = axes.find((a) => Math.abs(triangle.normal[a]) > minCosine);
  if (axis === undefined || min[axis] !== max[axis]) return;
  const { points, reach } = sheet;
  const under = probesAlongEnd.flatMap((fraction) => {
    const foot = surface.nearest(lerp(min, max, fraction));
    if (foot.distance > reach) return [];
    const corners = surface.cornersOf(foot.triangle);
    const bears = (i: number) => norm(normalOfTriangle(corners.with(i, foot.point))) > tolerance * foot.triangle.area;
    return foot.triangle.corners.filter((_, i) => bears(i));
  });
  const near = [...points.keys()].filter((i) => distance(points[i], nearestOnSegment(points[i], min, max)) < reach);
  for (const vertex of [...under, ...near]) points[vertex] = withCoordinate(points[vertex], axis, min[axis]);
}

/** The site's new place. It may move the sheets' points too, the more so if it may not `slide` across its axis. */
export function movedSite(shells: readonly Shell[], drawn: LumpedSite, slide: boolean): Bounds {
  const site = trimmed(shells, drawn);
  const feet = endsOf(site)
    .map(({ min, max }) =>
      footOf(
        shells,
        [0.5, ...probesAlongEnd].map((at) => lerp(min, max, at)),
      ),
    )
    .map((foot) => foot && onRim(foot, site.axis));
  const steps = feet.flatMap((foot) => (foot ? [minus(foot.point, foot.probe)] : []));
  if (steps.length === 0) return drawn;
  const across = times(steps.reduce(plus), slide ? 1 / steps.length : 0);
  const [min, max] = [site.min, site.max].map((corner, end) =>
    withCoordinate(plus(corner, across), site.axis, (feet[end]?.point ?? corner)[site.axis]),
  );
  for (const [end, bounds] of endsOf({ ...site, min, max }).entries()) {
    const foot = feet[end];
    if (foot) flattenUnder(bounds, foot);
  }
  return { min, max };
}
