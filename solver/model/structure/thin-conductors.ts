// Conducting solids that are drawn thin, as sheets that have their thickness. Whatever touched one still does.

import { c0 } from '../../base/constants.ts';
import { axisAlong } from '../../geometry/affine.ts';
import { type Bounds, boundsMeet, boundsOfPoints, cornersOf, grown } from '../../geometry/bounds.ts';
import { distance, dot, type Vec3 } from '../../geometry/vector.ts';
import { isConductor } from '../materials/classify.ts';
import { skinDepth } from '../materials/surface-impedance.ts';
import {
  type LumpedSite,
  type Material,
  type Scene,
  type SceneObject,
  type Solid,
  solvedFrequencies,
} from '../scene/scene.ts';
import { withFacesMoved } from '../shapes/move-faces.ts';
import { shapeOf } from '../shapes/shape.ts';
import {
  areAlike,
  atHeight,
  carved,
  type Range,
  rangeOf,
  rangeOfPoints,
  type Slab,
  slabOf,
  toleranceOf,
  widthOf,
} from '../shapes/slabs.ts';
import { isSheet, isSolid, wiresOf } from './assembly.ts';

/** In skin depths. The impedance of a face holds for a round rod of this diameter to 17 %, and for a plate to 10 %. */
export const minSkinDepths = 6;
/**
 * The greatest thickness, in widths. Metal that lies on another solid must be thinner, since a sheet does not keep that
 * solid's share of the field as it was. More is put up with where the current fills the metal, as no face can model that.
 */
const maxThickness = { free: 1 / 8, backed: 1 / 25, penetrated: 1 / 3 };
const maxWavelengths = 1 / 200;

interface Neighbour {
  bounds: Bounds;
  range: Range;
  solid?: Solid;
}

const sitesOf = ({ ports, loads }: Scene) => [...ports, ...loads].filter((site) => site.type === 'lumped');

/** The other solids, and the ground, that come within `reach` of one of `own`. */
function solidsNear(scene: Scene, own: readonly Solid[], normal: Vec3, reach: number): Neighbour[] {
  const boxes = own.map((solid) => grown(shapeOf(solid).bounds, reach));
  const near = scene.objects
    .filter(isSolid)
    .filter((solid) => !own.includes(solid) && boxes.some((box) => boundsMeet(box, shapeOf(solid).bounds)))
    .map((solid): Neighbour => ({ solid, bounds: shapeOf(solid).bounds, range: rangeOf(solid, normal) }));
  const level = scene.ground && axisAlong(normal) === 2 && boxes.find(({ min }) => min[2] <= 0);
  return level ? [...near, { bounds: level, range: [-Infinity, 0] }] : near;
}

/** The straight pieces of wire within `reach` of one of `own` that keep clear of their layer. */
function wiresNear(scene: Scene, own: readonly Solid[], { normal, range }: Slab, reach: number): Neighbour[] {
  const boxes = own.map((solid) => grown(shapeOf(solid).bounds, reach));
  return wiresOf(scene)
    .flatMap(({ points, radius }) =>
      points.slice(1).flatMap((to, i) => {
        const piece = { bounds: boundsOfPoints([points[i], to]), range: rangeOfPoints([points[i], to], normal) };
        return gapBetween(piece.range, range) > radius ? piece : [];
      }),
    )
    .filter(({ bounds }) => boxes.some((box) => boundsMeet(box, bounds)));
}

/** Negative where they overlap. */
const gapBetween = (a: Range, b: Range) => Math.max(a[0] - b[1], b[0] - a[1]);

const isOpaqueIn = (scene: Scene, material: Material, thickness: number) =>
  thickness >= minSkinDepths * skinDepth(material, solvedFrequencies(scene)[0]);

/** Whether metal of this thickness and width is better solved as a sheet than by its faces. */
export function isThin(
  scene: Scene,
  material: Material,
  thickness: number,
  width = Infinity,
  isBacked = false,
): boolean {
  const frequencies = solvedFrequencies(scene);
  const isOpaque = isOpaqueIn(scene, material, thickness);
  return (
    thickness <= ((isOpaque ? 1 : 4) * maxWavelengths * c0) / frequencies[frequencies.length - 1] &&
    thickness <= maxThickness[isOpaque ? (isBacked ? 'backed' : 'free') : 'penetrated'] * width
  );
}

/** The later solids that conduct less, and so take their place out of this one. */
export function cuttersOf(scene: Scene, solid: Solid): Solid[] {
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  return scene.objects
    .slice(scene.objects.indexOf(solid) + 1)
    .filter(isSolid)
    .filter((other) => !isSheet(other) && !isConductor(other.material, highest))
    .filter((other) => boundsMeet(shapeOf(solid).bounds, shapeOf(other).bounds));
}

function thinSlabOf(scene: Scene, solid: Solid): Slab | undefined {
  const { material } = solid;
  const highest = solvedFrequencies(scene).at(-1) ?? 0;
  const slab = isConductor(material, highest) && slabOf(solid);
  if (!slab) return undefined;
  const [thickness, tolerance] = [slab.range[1] - slab.range[0], toleranceOf(slab.range)];
  if (!isThin(scene, material, thickness)) return undefined;
  const touching = solidsNear(scene, [solid], slab.normal, tolerance);
  if (touching.some((other) => !other.solid)) return undefined;
  const isBacked = touching.some(
    ({ solid: other, range }) => other && !isSheet(other) && Math.abs(gapBetween(range, slab.range)) <= tolerance,
  );
  const width = widthOf(solid, slab);
  if (!isThin(scene, material, thickness, width, isBacked)) return undefined;
  // With metal close over both faces, a sheet would widen one of the gaps.
  const reach = Math.min(width, thickness / maxThickness.backed);
  const facing = [...solidsNear(scene, [solid], slab.normal, reach), ...wiresNear(scene, [solid], slab, reach)].filter(
    (other) =>
      (!other.solid || isConductor(other.solid.material, highest)) && gapBetween(other.range, slab.range) > tolerance,
  );
  const isBetween = new Set(facing.map(({ range }) => range[0] > slab.range[1])).size === 2;
  if (isBetween && isOpaqueIn(scene, material, thickness)) return undefined;
  return carved(slab, 'subtract', cuttersOf(scene, solid));
}

/** A face that something ends on is kept, or else that nearest to what lies over or under it. */
function heightFor(range: Range, allowed: Range, neighbours: readonly Neighbour[]): number {
  const [tolerance, middle] = [toleranceOf(range), (allowed[0] + allowed[1]) / 2];
  const ends = neighbours.flatMap((other) => other.range);
  const met = ends.find((end) => gapBetween([end, end], allowed) <= tolerance);
  if (met !== undefined) return met;
  const nearest = ends.reduce((a, b) => (Math.abs(b - middle) < Math.abs(a - middle) ? b : a), Infinity);
  return nearest === Infinity ? middle : allowed[nearest < middle ? 0 : 1];
}

/** The scene with other objects and sites. What lay on a wire lies on the one that takes its place. */
export function withObjects(scene: Scene, objects: SceneObject[], movedSite: (site: LumpedSite) => Bounds): Scene {
  const wires = wiresOf({ ...scene, objects });
  const successors = new Map(wiresOf(scene).map((wire, i) => [wire, wires[i]]));
  function placed<T extends Scene['ports' | 'loads' | 'stretchLoads'][number] | Scene['networks'][number]['to']>(
    item: T,
  ): T {
    if ('wire' in item) return { ...item, wire: successors.get(item.wire) };
    return item.type === 'lumped' ? { ...item, ...movedSite(item) } : item;
  }
  return {
    ...scene,
    objects,
    ports: scene.ports.map(placed),
    loads: scene.loads.map(placed),
    stretchLoads: scene.stretchLoads.map(placed),
    networks: scene.networks.map((network) => ({ ...network, from: placed(network.from), to: placed(network.to) })),
  };
}

/** The solids of one layer go to one plane. Undefined if that would part them from something, or flatten it. */
function flattened(scene: Scene, layer: ReadonlyMap<Solid, Slab>): Scene | undefined {
  const [own, [slab]] = [[...layer.keys()], layer.values()];
  const { normal, range } = slab;
  const [thickness, tolerance, axis] = [range[1] - range[0], toleranceOf(range), axisAlong(normal)];
  const isWithin = (height: number) => gapBetween([height, height], range) <= tolerance;
  const touches = (other: Neighbour) =>
    gapBetween(other.range, range) <= tolerance &&
    own.some((solid) => boundsMeet(grown(shapeOf(solid).bounds, tolerance), other.bounds));
  const asNeighbour = (site: LumpedSite): Neighbour => ({
    bounds: site,
    range: rangeOfPoints(cornersOf(site), normal),
  });
  const solids = solidsNear(scene, own, normal, thickness / maxThickness.backed);
  const sites = sitesOf(scene).map(asNeighbour).filter(touches);
  // Sites lie along the axes, so they can follow only a layer that does.
  const fixed = [...solids.filter(touches), ...(axis === undefined ? sites : [])];
  const allowed: Range = [
    Math.max(range[0], ...fixed.map((other) => other.range[0])),
    Math.min(range[1], ...fixed.map((other) => other.range[1])),
  ];
  // With solids on both faces, the layer is taken out of the whole design.
  const closesUp = allowed[0] > allowed[1] + tolerance;
  const isFlattened = (other: Range) => other[1] - other[0] > tolerance && other.every(isWithin);
  if (
    sitesOf(scene).some(
      (site) => site.axis === axis && isFlattened(asNeighbour(site).range) && (closesUp || touches(asNeighbour(site))),
    )
  )
    return undefined;
  if (
    closesUp &&
    (axis === undefined || solidsNear(scene, own, normal, Infinity).some((other) => isFlattened(other.range)))
  )
    return undefined;
  // A site that joins two of the layer's own solids follows them wherever they go.
  const isOnLayer = (point: Vec3) => own.some((solid) => shapeOf(solid).signedDistance(point) <= tolerance);
  const anchors = sites.filter(({ bounds }) => !isOnLayer(bounds.min) || !isOnLayer(bounds.max));
  const wires = wiresNear(scene, own, slab, Infinity);
  const height = heightFor(range, closesUp ? range : allowed, [...fixed, ...anchors, ...solids, ...wires]);
  const moved = (point: Vec3) => (isWithin(dot(point, normal)) ? atHeight(point, normal, height) : point);
  const objects = scene.objects.map((object): SceneObject => {
    if (object.type === 'wire') {
      const { points, radius } = object;
      const follows = (point: Vec3, i: number) =>
        (i === 0 || i === points.length - 1) &&
        distance(point, points[i === 0 ? 1 : i - 1]) > 2 * thickness &&
        (closesUp || own.some((solid) => shapeOf(solid).signedDistance(point) <= radius));
      return { ...object, points: points.map((point, i) => (follows(point, i) ? moved(point) : point)) };
    }
    const { name, path, material } = object;
    const sheet = layer.get(object)?.sheetAt(height);
    if (sheet) return { ...sheet, name, path, material: { ...material, thickness } };
    return closesUp ? withFacesMoved(object, (along, at) => (along === axis && isWithin(at) ? height : at), 0) : object;
  });
  return withObjects(scene, objects, (site) =>
    axis !== undefined && (closesUp || touches(asNeighbour(site)))
      ? { min: moved(site.min), max: moved(site.max) }
      : site,
  );
}

/** A union that is no slab is taken apart if that frees a member that is thin. */
function membersOf(scene: Scene, object: SceneObject): SceneObject[] {
  if (object.type !== 'union' || isSheet(object) || slabOf(object)) return [object];
  const { name, path, material } = object;
  const members = object.children.flatMap((child) => membersOf(scene, { ...child, name, path, material }));
  const isFreed = (member: SceneObject) => isSolid(member) && thinSlabOf({ ...scene, objects: members }, member);
  return members.some(isFreed) ? members : [object];
}

/** The same scene if it has no thin, flat conductor. */
export function withThinConductorsAsSheets(given: Scene): Scene {
  let scene = { ...given, objects: given.objects.flatMap((object) => membersOf(given, object)) };
  const slabsIn = ({ objects }: Scene, places: readonly number[]) =>
    places.flatMap((place) => {
      const solid = objects[place];
      const slab = isSolid(solid) && thinSlabOf(scene, solid);
      return slab ? [{ place, solid, slab }] : [];
    });
  let [waiting, hasChanged] = [slabsIn(scene, [...scene.objects.keys()]), false];
  while (waiting.length > 0) {
    const layer = waiting.filter(({ slab }) => areAlike(slab, waiting[0].slab));
    const next = flattened(scene, new Map(layer.map(({ solid, slab }) => [solid, slab])));
    const others = waiting.filter((one) => !layer.includes(one));
    if (next) [scene, hasChanged] = [next, true];
    const { objects } = scene;
    waiting = others.flatMap((one) => (objects[one.place] === one.solid ? one : slabsIn(scene, [one.place])));
  }
  return hasChanged ? scene : given;
}
