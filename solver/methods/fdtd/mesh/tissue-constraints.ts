// A body's mesh constraints. A wave in tissue is seven times as short as in air, and a head meshed for that all
// through has ten million cells. But it dies within a wavelength or so, and is bent toward the surface's normal. So
// beside an antenna the cells are fine only across the exposed surface, and grow with the distance from there.

import { c0 } from '../../../base/constants.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsOfPoints, centreOf, diagonalOf, grown, overlapOf, unionOf } from '../../../geometry/bounds.ts';
import { pointAlong } from '../../../geometry/polyline.ts';
import { acrossAxes, axes, lerp, minus, perAxis, times, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { abs } from '../../../linalg/complex.ts';
import { siteOf } from '../../../model/kinds/ports.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Material, Scene } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { normalAt } from '../../../model/shapes/shape.ts';
import { boundsOfObject, type Part, stretchesAlong } from '../../../model/structure/assembly.ts';
import type { Band } from '../settings/band.ts';
import { needsOf } from '../settings/outputs.ts';
import type { MeshConstraints } from './constraints.ts';
import { lineOrigin } from './sampling-frame.ts';
import { maxRefractiveIndex } from './solid-constraints.ts';

/**
 * Cells to the tissue's wavelength: in the exposed part, and in the rest. Across its surface there are as many as in
 * air.
 */
const cellsWhereExposed = 10;
const cellsElsewhere = 5;
/** Of the depth in which the field falls to 1/e: how far the exposed part reaches, and the finest cells. */
const exposedReach = 0.75;
const surfaceReach = 0.25;
/** A tissue that fills less of the body than this is a thin layer, within which no wave forms. */
const minFraction = 0.1;
const linesAcrossBody = 7;
/** The most that a cell may be beside a feed, in metres, so that a 1 g cube has several. */
const cellAtFeed = 2.5e-3;
/** The near field varies over a length like the feed's distance. */
const cellsPerDistance = 5;
/** Organs and layers get no cells finer than this, in metres, or than a fraction of the body: they are averaged. */
const anatomicalCell = 5e-3;
const cellsAcrossBody = 40;
const cellsPerRadius = 12;

const isTissue = ({ solid, isMetal }: Part) => Boolean(solid.material.tissue) && !isMetal;

/** Of the tissues that make up the bulk of the body, the one with the shortest wave. */
function bulkTissue(parts: readonly Part[], { min, max }: Bounds, band: Band): Material | undefined {
  const lengths = new Map<Material, number>();
  for (const axis of axes) {
    for (let line = 0; line < linesAcrossBody ** 2; line++) {
      const places = [line % linesAcrossBody, Math.floor(line / linesAcrossBody)];
      const [u, v] = acrossAxes(axis).map((a, i) => min[a] + ((max[a] - min[a]) * (places[i] + 0.5)) / linesAcrossBody);
      for (const { from, to, part } of stretchesAlong(parts, lineOrigin(axis, u, v), unitVectors[axis], [
        min[axis],
        max[axis],
      ])) {
        if (part) lengths.set(part.solid.material, (lengths.get(part.solid.material) ?? 0) + to - from);
      }
    }
  }
  const least = Math.min(minFraction * [...lengths.values()].reduce((a, b) => a + b, 0), Math.max(...lengths.values()));
  const bulk = [...lengths].filter(([, length]) => length >= least).map(([material]) => material);
  return bulk.sort((a, b) => maxRefractiveIndex(b, band) - maxRefractiveIndex(a, band))[0];
}

/** The depth in which a plane wave's field falls to 1/e. */
function decayLength(material: Material, frequency: number): number {
  const eps = permittivity(material, 0, frequency);
  return c0 / (2 * Math.PI * frequency * Math.sqrt(Math.max(0, abs(eps) - eps[0]) / 2));
}

function feedsOf({ ports, sources }: Scene): Vec3[] {
  const sites = ports.flatMap((port) => siteOf(port) ?? []);
  const atPorts = sites.map((site) => ('wire' in site ? pointAlong(site.wire.points, site.at).point : centreOf(site)));
  return [...atPorts, ...sources.map(({ position }) => position)];
}

/** Points all over the metal, which may carry current anywhere. */
function metalPoints({ objects }: Scene, band: Band): Vec3[] {
  return objects
    .filter(({ material }) => isMetal(material, band.highest))
    .flatMap((object) => {
      if (object.type === 'wire')
        return [0, 0.25, 0.5, 0.75, 1].map((fraction) => pointAlong(object.points, fraction).point);
      const { min, max } = boundsOfObject(object);
      return Array.from({ length: 27 }, (_, n) => perAxis((a) => lerp(min, max, (Math.floor(n / 3 ** a) % 3) / 2)[a]));
    });
}

/** The nearest point of the body, and the normal there. A point within the body is its own, with every normal. */
function footOf(tissues: readonly Part[], point: Vec3): { foot: Vec3; normal: Vec3; gap: number } {
  const gaps = tissues.map(({ shape }) => shape.signedDistance(point));
  const gap = gaps.reduce((a, b) => Math.min(a, b));
  if (gap <= 0) return { foot: point, normal: [1, 1, 1], gap: 0 };
  const normal = normalAt(tissues[gaps.indexOf(gap)].shape, point, 1e-3 * gap);
  return { foot: minus(point, times(normal, gap)), normal, gap };
}

/** The finest cell that the shapes within a body may ask for. */
export function anatomyCell(parts: readonly Part[], density: number): number {
  const bodies = parts.filter(isTissue).map(({ shape }) => shape.bounds);
  return bodies.length > 0 ? Math.min(anatomicalCell, diagonalOf(unionOf(bodies)) / cellsAcrossBody) / density : 0;
}

export function constrainTissues(constraints: MeshConstraints, scene: Scene, parts: readonly Part[], band: Band): void {
  const tissues = parts.filter(isTissue);
  if (tissues.length === 0) return;
  const { density, background } = constraints;
  const body = unionOf(tissues.map(({ shape }) => shape.bounds));
  const material = bulkTissue(tissues, body, band) ?? tissues[0].solid.material;
  const finest = background / maxRefractiveIndex(material, band);
  const wavelength = c0 / (band.highest * maxRefractiveIndex(material, band));
  const depth = decayLength(material, band.highest);
  const feeds = feedsOf(scene).map((point) => footOf(tissues, point));
  const isLitAllOver = scene.planeWave || feeds.length === 0 || scene.outputs.some((output) => needsOf(output).runs);
  const anatomical = anatomyCell(parts, density);
  for (const { solid, shape } of tissues) {
    constraints.sizeWithin(
      shape.bounds,
      isLitAllOver ? finest : wavelength / (cellsElsewhere * Math.max(0.8, density)),
      solid.path,
    );
    for (const { radius, bounds, axes: varying } of featuresOf(solid).curves)
      constraints.sizeWithin(bounds, Math.max(anatomical, radius / (cellsPerRadius * density)), solid.path, varying);
  }
  if (isLitAllOver) return;

  const { path } = tissues[0].solid;
  const nearest = Math.min(...feeds.map(({ gap }) => gap));
  const lit = [
    ...feeds,
    ...metalPoints(scene, band)
      .map((point) => footOf(tissues, point))
      .filter(({ gap }) => gap <= nearest + depth),
  ];
  const around = (points: Vec3[], reach: number) => overlapOf(body, grown(boundsOfPoints(points), reach));
  // From afar, a feed lights all that it sees.
  const exposed = around(
    lit.map(({ foot }) => foot),
    Math.max(exposedReach * depth, nearest),
  );
  constraints.sizeWithin(exposed, wavelength / (cellsWhereExposed * density), path);
  for (const { foot, normal, gap } of feeds) {
    const across = Math.max(cellAtFeed, gap / cellsPerDistance) / density;
    constraints.sizeWithin(around([foot], 2 * across), across, path);
    const { min, max } = around([foot], surfaceReach * depth);
    for (const axis of axes) constraints.size(axis, min[axis], max[axis], finest / Math.abs(normal[axis]), path);
  }
}
