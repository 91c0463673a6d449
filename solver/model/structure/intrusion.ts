// Objects that have been pushed into a body. One that lies wholly inside is an implant, and is meant.

import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { formatLength } from '../../base/format.ts';
import { type Bounds, boundsHold, boundsMeet, grown, overlapOf, unionOf } from '../../geometry/bounds.ts';
import {
  acrossAxes,
  axes,
  distance,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  unitVectors,
  type Vec3,
} from '../../geometry/vector.ts';
import { type Design, isDesignPhantom, walkObjects } from '../design/schema.ts';
import { isVacuum } from '../materials/classify.ts';
import type { Scene, SceneObject, Solid } from '../scene/scene.ts';
import { type Chord, shapeOf } from '../shapes/shape.ts';
import { boundsOfObject, isSheet, isSolid, type Part, partOf, stretchesAlong } from './assembly.ts';

/** In metres. Less than this is contact, as of a handset that rests on the cheek. */
const contactDepth = 2e-4;
/** Along each side of an object. A curved body that is dented by a millimetre is met over a tenth of a handset's length. */
const linesAcross = 16;
/** Gives a sheet something for a line to pass through, in metres. */
const skin = 1e-6;

interface Ray {
  origin: Vec3;
  direction: Vec3;
  range: Chord;
}

/** Along a wire, or through a solid wherever a grid of lines over `region` meets it. */
function raysIn(object: SceneObject, region: Bounds): Ray[] {
  if (object.type === 'wire') {
    return object.points.slice(1).map((to, i): Ray => {
      const origin = object.points[i];
      return { origin, direction: normalized(minus(to, origin)), range: [0, distance(origin, to)] };
    });
  }
  const shape = shapeOf(object, isSheet(object) ? skin : 0);
  const places = perAxis((axis) => {
    const size = region.max[axis] - region.min[axis];
    const count = size > 0 ? linesAcross : 1;
    return Array.from({ length: count }, (_, i) => region.min[axis] + ((i + 0.5) * size) / count);
  });
  return axes.flatMap((axis) => {
    const [[u, v], direction] = [acrossAxes(axis), unitVectors[axis]];
    return places[u]
      .flatMap((a) => places[v].map((b) => perAxis((each) => (each === u ? a : each === v ? b : 0))))
      .flatMap((origin) => shape.chords(origin, direction).map((range) => ({ origin, direction, range })));
  });
}

/** How deep an object reaches at least, and whether any of it is outside the body. `cuts` are the hollows made in that. */
function immersionOf(object: SceneObject, organs: Part[], cuts: Part[], extent: Bounds) {
  const bounds = boundsOfObject(object);
  // What is larger than the body all round is a tank or a room.
  if (!boundsMeet(bounds, extent) || (isSolid(object) && boundsHold(bounds, extent)))
    return { depth: 0, standsOut: true };
  const near = organs.filter(({ shape }) => boundsMeet(shape.bounds, bounds));
  const layers = [...near, ...cuts];
  let [depth, standsOut] = [0, false];
  for (const { origin, direction, range } of raysIn(object, overlapOf(bounds, grown(extent, contactDepth)))) {
    for (const { from, to, part } of stretchesAlong(layers, origin, direction, range)) {
      standsOut ||= !part && (to - from > contactDepth || to - from === range[1] - range[0]);
      if (!part || cuts.includes(part)) continue;
      for (const at of [(from + to) / 2, ...(to === range[1] ? [to] : []), ...(from === range[0] ? [from] : [])]) {
        const point = plus(origin, times(direction, at));
        depth = Math.max(depth, ...near.map(({ shape }) => -shape.signedDistance(point)));
      }
    }
  }
  return { depth, standsOut };
}

/** One warning for each phantom or imported body that something is partly inside. */
export function checkIntrusions(design: Design, { objects, unit }: Scene): Diagnostic[] {
  const given = new Map(walkObjects(design.objects).map(({ path, object }) => [path, object]));
  const isOrgan = (object: SceneObject): object is Solid => {
    const source = given.get(object.path);
    const isImported = object.type === 'voxels' || object.type === 'mesh';
    return (source !== undefined && isDesignPhantom(source)) || (isImported && Boolean(object.material.tissue));
  };
  const bodies = Map.groupBy(objects.filter(isOrgan), ({ path, copy }) => `${path} ${copy}`);
  if (bodies.size === 0) return [];
  const paths = new Set(objects.filter(isOrgan).map(({ path }) => path));
  const others = objects.filter(({ path, material }) => !paths.has(path) && !material.tissue && !isVacuum(material));
  return [...bodies.values()].flatMap((solids) => {
    const organs = solids.map((solid) => partOf(solid, 0));
    const later = objects.slice(objects.indexOf(solids[0])).filter(isSolid);
    const cuts = later.filter(({ material }) => isVacuum(material)).map((solid) => partOf(solid, 0));
    const extent = unionOf(organs.map(({ shape }) => shape.bounds));
    const [{ path }] = solids;
    const body = given.get(path);
    const all = others.map((object) => ({ object, ...immersionOf(object, organs, cuts, extent) }));
    // A head that is posed at a handset has that outside it.
    const isSwallowed = body?.type === 'headPhantom' && body.handset && all.every(({ depth }) => depth > contactDepth);
    const intruders = all
      .filter(({ depth, standsOut }) => depth > contactDepth && (standsOut || isSwallowed))
      .sort((a, b) => b.depth - a.depth);
    if (intruders.length === 0) return [];
    const [{ object, depth }, ...rest] = intruders;
    return warningAt(
      object.path,
      `'${object.name}' is pushed ${formatLength(depth, unit, 2)} or more into '${body?.name}', so SAR and ` +
        'the match are not those of a device beside the body. Move them apart, or put an implant wholly inside.',
      [path, ...rest.map((each) => each.object.path)],
    );
  });
}
