// Lumped ports and loads as strips of metal in two halves, between which the voltage falls.

import { boundsMeet, grown } from '../../../geometry/bounds.ts';
import { nearestOnTriangle } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import {
  acrossAxes,
  cross,
  distance,
  dot,
  minus,
  norm,
  normalized,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../../geometry/vector.ts';
import { perfectConductor } from '../../../model/materials/library.ts';
import type { Polygon } from '../../../model/scene/objects.ts';
import type { LumpedSite, Scene } from '../../../model/scene/scene.ts';
import { isWall } from '../../../model/structure/assembly.ts';
import { Metalwork } from '../../../model/structure/metalwork.ts';
import { facetsOf } from './facets.ts';

export interface SiteStrip {
  site: LumpedSite;
  /** Two sheets. A positive voltage drives current from the first into the second. */
  halves: Polygon[];
  /** For each half, the sheet that carries it on into the metal, if it needs one. No voltage falls there. */
  leads: Polygon[][];
  /** Of the two halves together. */
  length: number;
  width: number;
}

/** Where a strip lies. Its sides run along the site's axis from `start` and from `start` + `across`. */
interface Placement {
  start: Vec3;
  across: Vec3;
  /** How far it goes on beyond each end of the site. */
  overhang: number;
}

/** In lengths of the site, or widths of its strip: metal that is nearer than this touches it. */
const contactTolerance = 1e-3;
/** The fraction of the gap that is left undriven at an end where metal flanks the strip, so that no sliver forms. */
const flankMargin = 0.1;

const lengthOf = ({ min, max, axis }: LumpedSite) => max[axis] - min[axis];

/** The directions, square to a line, in which metal may extend from its ends: the axes, and along faces and edges. */
function directionsAcross(site: LumpedSite, metalwork: Metalwork): Vec3[] {
  const [along, reach] = [unitVectors[site.axis], contactTolerance * lengthOf(site)];
  const near = metalwork.parts.filter(
    (part) => part.isMetal && !isWall(part) && boundsMeet(part.shape.bounds, grown(site, reach)),
  );
  const { points, facets } = facetsOf(near.map(({ solid }) => solid));
  const met = facets.flatMap(({ corners, normal }) => {
    const [a, b, c] = corners.map((vertex) => points[vertex]);
    if ([site.min, site.max].every((end) => distance(end, nearestOnTriangle(end, a, b, c)) > reach)) return [];
    const inFace = cross(along, normal);
    return norm(inFace) > 1e-6 ? [inFace] : sidesOf([a, b, c]).map(([from, to]) => minus(to, from));
  });
  const directions = acrossAxes(site.axis).map((axis) => unitVectors[axis]);
  for (const direction of met.map((given) => normalized(minus(given, times(along, dot(given, along))))))
    if (directions.every((known) => norm(cross(known, direction)) > 1e-7)) directions.push(direction);
  return directions;
}

/** A line becomes the widest strip, up to a third of its length, whose four corners are on metal. */
function placeLine(site: LumpedSite, metalwork: Metalwork): Placement {
  const { min, max, axis } = site;
  const widest = lengthOf(site) / 3;
  const directions = directionsAcross(site, metalwork);
  const isMetalAt = (point: Vec3, direction: Vec3, by: number) => metalwork.at(plus(point, times(direction, by)));
  for (const width of [widest, widest / 2, widest / 4]) {
    for (const before of [width / 2, 0, width]) {
      const sides = [-before, width - before];
      const fit = directions.find((way) => [min, max].every((end) => sides.every((by) => isMetalAt(end, way, by))));
      if (fit) return { start: plus(min, times(fit, -before)), across: times(fit, width), overhang: 0 };
    }
  }
  // Between tips, as of a bow tie, it has to reach into them: no current passes through a point.
  const beyond = [minus(min, times(unitVectors[axis], widest)), plus(max, times(unitVectors[axis], widest))];
  const overlap = (way: Vec3) =>
    beyond.flatMap((end) => [-1, 1].filter((side) => isMetalAt(end, way, (side * widest) / 20))).length;
  const best = directions.reduce((a, b) => (overlap(b) > overlap(a) ? b : a));
  return { start: plus(min, times(best, -widest / 2)), across: times(best, widest), overhang: widest };
}

function place(site: LumpedSite, metalwork: Metalwork): Placement {
  const { min, max, axis } = site;
  const across = minus(minus(max, min), times(unitVectors[axis], lengthOf(site)));
  return norm(across) > 0 ? { start: min, across, overhang: 0 } : placeLine(site, metalwork);
}

/**
 * The part of a site's length along which no metal holds its strip or flanks it, as it does where the site overlaps its
 * conductors or the gap's edges are slanted. An impressed field in metal would be lost, and one beside metal would
 * drive a current round through it.
 */
function clearStretch(site: LumpedSite, { start, across }: Placement, metalwork: Metalwork): [number, number] {
  const length = lengthOf(site);
  const tolerance = contactTolerance * length + 2 * metalwork.tolerance;
  function clearAlong(...fractions: number[]): [number, number] {
    const metal = fractions.flatMap((fraction) => {
      const from = plus(start, times(across, fraction));
      return metalwork.along(from, plus(from, times(unitVectors[site.axis], length)), 0);
    });
    return [
      Math.max(0, ...metal.filter(({ from }) => from <= 0).map(({ to }) => to)),
      Math.min(length, ...metal.filter(({ to }) => to >= length).map(({ from }) => from)),
    ];
  }
  const inside = [contactTolerance, 0.5, 1 - contactTolerance];
  const [from, to] = clearAlong(-contactTolerance, ...inside, 1 + contactTolerance);
  if (to - from <= tolerance) return [0, length];
  // An edge that crosses the strip squarely leaves no sliver.
  const lines = inside.map((fraction) => clearAlong(fraction));
  const marginAt = (end: 0 | 1) =>
    lines.every((line) => Math.abs(line[end] - [from, to][end]) <= 2 * metalwork.tolerance)
      ? 0
      : flankMargin * (to - from);
  return [from > tolerance ? from + marginAt(0) : 0, to < length - tolerance ? to - marginAt(1) : length];
}

function stripOf(site: LumpedSite, metalwork: Metalwork): SiteStrip {
  const { name, path, axis, sign } = site;
  const placement = place(site, metalwork);
  const { start, across, overhang } = placement;
  function sheetsBetween(...stations: number[]): Polygon[] {
    if (stations[0] === stations[1]) return [];
    const [a, b] = stations.map((station) => plus(start, times(unitVectors[axis], station)));
    const points = [a, b, plus(b, across), plus(a, across)];
    return [{ type: 'polygon', name, path, material: perfectConductor, points }];
  }
  const [from, to] = clearStretch(site, placement, metalwork);
  const halves = [...sheetsBetween(from, (from + to) / 2), ...sheetsBetween((from + to) / 2, to)];
  const leads = [sheetsBetween(-overhang, from), sheetsBetween(to, lengthOf(site) + overhang)];
  if (sign < 0) for (const pair of [halves, leads]) pair.reverse();
  return { site, halves, leads, length: to - from, width: norm(across) };
}

/** The lumped ports in the scene's order, then the lumped loads. */
export function siteStrips(scene: Scene): SiteStrip[] {
  const sites = [...scene.ports, ...scene.loads].filter((site) => site.type === 'lumped');
  if (sites.length === 0) return [];
  const metalwork = new Metalwork(scene);
  return sites.map((site) => stripOf(site, metalwork));
}
