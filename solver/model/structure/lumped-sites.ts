// What a lumped port or load bridges, whichever solver is used.

import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { formatLength } from '../../base/format.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { centreOf } from '../../geometry/bounds.ts';
import { distanceTo, lineSegment } from '../../geometry/line-segment.ts';
import { acrossAxes, perAxis, type Vec3 } from '../../geometry/vector.ts';
import { isConductor } from '../materials/classify.ts';
import { perfectConductor } from '../materials/library.ts';
import type { Item, LumpedSite, Scene, Wire, WireSite } from '../scene/scene.ts';
import { wiresOf } from './assembly.ts';
import type { Metalwork } from './metalwork.ts';

const isLine = ({ min, max, axis }: LumpedSite) => acrossAxes(axis).every((across) => min[across] === max[across]);

/** The lower and the upper end: points, or lines where the site is a rectangle. */
export function endsOf({ min, max, axis }: LumpedSite): Bounds[] {
  const flattened = (corner: Vec3, at: number) => perAxis((a) => (a === axis ? at : corner[a]));
  return [min[axis], max[axis]].map((at) => ({ min: flattened(min, at), max: flattened(max, at) }));
}

function clearanceOf({ points, radius }: Wire, point: Vec3): number {
  const distances = points.slice(1).map((to, i) => distanceTo(lineSegment(points[i], to), point));
  return distances.reduce((a, b) => Math.min(a, b)) - radius;
}

/** The wire that an end meets, where no solid or sheet does. */
function wireAt(scene: Scene, metalwork: Metalwork, site: LumpedSite, end: Bounds): Wire | undefined {
  if (!isLine(site) || metalwork.at(end.min)) return undefined;
  return wiresOf(scene).find((wire) => clearanceOf(wire, end.min) <= 0);
}

/** A solid that conducts too poorly to count as metal, such as a resistive film, is a terminal all the same. */
function isOnPoorConductor({ frequencies }: Scene, { parts, tolerance }: Metalwork, point: Vec3): boolean {
  const highest = frequencies.reduce((a, b) => Math.max(a, b), 0);
  return parts.some(
    ({ isMetal, solid, shape }) =>
      !isMetal && isConductor(solid.material, highest) && shape.signedDistance(point) <= tolerance,
  );
}

function checkEnd(scene: Scene, metalwork: Metalwork, site: LumpedSite, end: Bounds, side: string): Diagnostic[] {
  const centre = centreOf(end);
  const onMetal = isLine(site) ? metalwork.at(centre) : metalwork.along(end.min, end.max, 0)[0];
  if (onMetal || isOnPoorConductor(scene, metalwork, centre) || wireAt(scene, metalwork, site, end)) return [];
  const conductors: [Item, number][] = [
    ...metalwork.parts
      .filter((part) => part.isMetal)
      .map((part): [Item, number] => [part.solid, part.shape.signedDistance(centre)]),
    ...wiresOf(scene).map((wire): [Item, number] => [wire, clearanceOf(wire, centre)]),
  ];
  const cause = `'${site.name}' touches no conductor at its ${side} end`;
  const touched = conductors.find(([item, gap]) => gap <= 0 && 'points' in item)?.[0];
  if (touched) {
    return [errorAt(site.path, `${cause} but wire '${touched.name}'. To feed a wire, make it a line.`, [touched.path])];
  }
  const [nearest] = conductors.filter(([, gap]) => gap > 0).sort((a, b) => a[1] - b[1]);
  if (!nearest) return [errorAt(site.path, `${cause}. Draw the metal that it should join.`)];
  const [{ name, path }, gap] = nearest;
  return [
    errorAt(site.path, `${cause}: '${name}' is ${formatLength(gap, scene.unit, 3)} away. Move one of them.`, [path]),
  ];
}

export function checkLumpedSite(scene: Scene, metalwork: Metalwork, site: LumpedSite): Diagnostic[] {
  const [lower, upper] = endsOf(site);
  const length = site.max[site.axis] - site.min[site.axis];
  const short = metalwork.along(centreOf(lower), centreOf(upper), 0).find(({ from, to }) => from <= 0 && to >= length);
  if (short?.part) {
    const { name, path } = short.part.solid;
    return [errorAt(site.path, `'${site.name}' lies in '${name}', which shorts it. Leave a gap for it.`, [path])];
  }
  return [...checkEnd(scene, metalwork, site, lower, 'lower'), ...checkEnd(scene, metalwork, site, upper, 'upper')];
}

/** A lumped site that ends on a wire carries that wire's current, so it becomes a piece of wire that is all gap. */
export function bridgeWires(scene: Scene, metalwork: Metalwork): Scene {
  const bridges: Wire[] = [];
  function bridged<Site extends LumpedSite>(site: Site): Site | (Omit<Site, 'type'> & WireSite) {
    const met = endsOf(site).flatMap((end) => wireAt(scene, metalwork, site, end) ?? []);
    if (met.length === 0) return site;
    const { name, path, min, max, axis, sign } = site;
    const points = sign > 0 ? [min, max] : [max, min];
    const wire: Wire = { type: 'wire', name, path, material: perfectConductor, points, radius: met[0].radius };
    bridges.push(wire);
    return { ...site, type: 'wire', wire, at: 0.5, gap: max[axis] - min[axis] };
  }
  const ports = scene.ports.map((port) => (port.type === 'lumped' ? bridged(port) : port));
  const loads = scene.loads.map((load) => (load.type === 'lumped' ? bridged(load) : load));
  return { ...scene, objects: [...scene.objects, ...bridges], ports, loads };
}
