// What each port, load and device between conductors sits on, and so whether it goes where a selection goes.
// The design does not say, so it is found from the geometry, as the solvers find it.

import { type Affine, inverse, mapPoint } from '../../solver/geometry/affine.ts';
import {
  type Bounds,
  boundsMeet,
  boundsOfPoints,
  centreOf,
  diagonalOf,
  grown,
  unionOf,
} from '../../solver/geometry/bounds.ts';
import { distanceTo, lineSegment } from '../../solver/geometry/line-segment.ts';
import { acrossAxes, distance, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { Scene, SceneObject } from '../../solver/model/scene/scene.ts';
import { Metalwork } from '../../solver/model/structure/metalwork.ts';
import { axisOf, boundsOfGap, type Gap } from './gaps.ts';
import { isWithin } from './item-paths.ts';
import { resolved } from './resolved.ts';
import { boundsOfShape } from './shapes.ts';

/** A line, or a point given twice. */
type Contact = [from: Vec3, to: Vec3];

interface Conductor {
  /** Left out for the ground and the domain's walls. */
  object?: SceneObject;
  touches(contact: Contact): boolean;
}

interface End {
  contact: Contact;
  conductors: Conductor[];
}

export const gapLists = ['ports', 'loads', 'devices'] as const;

export interface Mounting {
  list: (typeof gapLists)[number];
  index: number;
  path: string;
  item: Gap & { name: string };
  bounds: Bounds;
  ends: End[];
}

/** A lumped gap's two ends, or for a waveguide port, the lines from its middle to its four sides. */
function contactsOf(item: Gap & { type: string }, bounds: Bounds): Contact[] {
  const placed = (point: Vec3, axis: number, at: Vec3) => perAxis((a) => (a === axis ? at : point)[a]);
  const [axis, centre, corners] = [axisOf(item), centreOf(bounds), [bounds.min, bounds.max]];
  if (item.type !== 'waveguide')
    return corners.map((at) => [placed(bounds.min, axis, at), placed(bounds.max, axis, at)]);
  return acrossAxes(axis).flatMap((across) => corners.map((at): Contact => [centre, placed(centre, across, at)]));
}

function metalOf(scene: Scene): Conductor['touches'] {
  let metalwork: Metalwork | undefined;
  return ([from, to]) => {
    metalwork ??= new Metalwork(scene);
    return distance(from, to) > 0 ? metalwork.along(from, to, 0).length > 0 : metalwork.at(from) !== undefined;
  };
}

function conductorOf(object: SceneObject, scene: Scene): Conductor {
  const bounds = boundsOfShape(object);
  const reach = grown(bounds, 1e-6 * diagonalOf(bounds));
  const touches: Conductor['touches'] =
    object.type === 'wire'
      ? ([at]) =>
          object.points.slice(1).some((to, i) => distanceTo(lineSegment(object.points[i], to), at) <= object.radius)
      : metalOf({ ...scene, objects: [object], ground: undefined, domain: undefined });
  return { object, touches: (contact) => boundsMeet(reach, boundsOfPoints(contact)) && touches(contact) };
}

/** A copy lies where its original does until it is moved. Then the first of such twins has the first conductors. */
function sharedOut(mounting: Mounting, all: Mounting[]): Mounting {
  const { list, bounds } = mounting;
  const twins = all.filter(
    (other) =>
      other.list === list && distance(other.bounds.min, bounds.min) + distance(other.bounds.max, bounds.max) === 0,
  );
  const ends = mounting.ends.map(({ contact, conductors }) => {
    const [count, place] = [conductors.length / twins.length, twins.indexOf(mounting)];
    return {
      contact,
      conductors: Number.isInteger(count) ? conductors.slice(place * count, (place + 1) * count) : conductors,
    };
  });
  return { ...mounting, ends };
}

function findMountings(design: Design): Mounting[] {
  const gaps = gapLists.flatMap((list) =>
    (design[list] ?? []).flatMap((item, index) => ('min' in item ? [{ list, index, item }] : [])),
  );
  if (gaps.length === 0) return [];
  const [{ scene }, { scope }] = [resolved(design), resolveParameters(design)];
  const conductors = [
    ...scene.objects.map((object) => conductorOf(object, scene)),
    { touches: metalOf({ ...scene, objects: [] }) },
  ];
  const all = gaps.flatMap(({ list, index, item }): Mounting[] => {
    const bounds = boundsOfGap(item, scope);
    if (Number.isNaN(diagonalOf(bounds))) return [];
    const ends = contactsOf(item, bounds).map((contact) => ({
      contact,
      conductors: conductors.filter(({ touches }) => touches(contact)),
    }));
    return [{ list, index, path: `${list}[${index}]`, item, bounds, ends }];
  });
  return all.map((mounting) => sharedOut(mounting, all));
}

let latest: { design: Design; mountings: Mounting[] } | undefined;

/** Each step of a drag starts from the same design. */
export function mountingsOf(design: Design): Mounting[] {
  if (latest?.design !== design) latest = { design, mountings: findMountings(design) };
  return latest.mountings;
}

const sizeOf = (conductors: Conductor[]) =>
  conductors.every(({ object }) => object)
    ? diagonalOf(unionOf(conductors.flatMap(({ object }) => (object ? [boundsOfShape(object)] : []))))
    : Infinity;

/**
 * It `goes` with the objects at `paths` if they are all that it sits on, or are the smaller side and it still reaches the
 * other, as a patch's probe reaches the ground plane. It is `torn` if it stays while one of its ends is taken from it.
 * Without a `map`, they are being copied to a place that is not yet known.
 */
export function fateOf({ ends }: Mounting, paths: readonly string[], map?: Affine): 'goes' | 'stays' | 'torn' {
  const isChosen = ({ object }: Conductor) => object !== undefined && paths.some((path) => isWithin(object.path, path));
  const mounted = ends.filter(({ conductors }) => conductors.length > 0);
  const taken = mounted.filter(({ conductors }) => conductors.every(isChosen));
  if (taken.length === 0 || (!map && mounted.length < ends.length)) return 'stays';
  const left = mounted.filter(({ conductors }) => !conductors.some(isChosen));
  const size = sizeOf(taken.flatMap(({ conductors }) => conductors));
  const isOn = ({ contact: [from, to], conductors }: End, by: Affine) =>
    conductors.some(({ touches }) => touches([mapPoint(by, from), mapPoint(by, to)]));
  if (left.every((end) => size < 0.999 * sizeOf(end.conductors) && (!map || isOn(end, map)))) return 'goes';
  return map && !taken.every((end) => isOn(end, inverse(map))) ? 'torn' : 'stays';
}
