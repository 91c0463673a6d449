// The part of space that is meshed, without its absorbing layers.

import { c0 } from '../../../base/constants.ts';
import { cautionAt, type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import type { Bounds } from '../../../geometry/bounds.ts';
import { boundsHold, boundsMeet, diagonalOf, grown, sortedSizes, unionOf } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import { relativeDensities } from '../../../model/design/accuracy.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import type { BoundaryPair, Domain, Item, Port, Scene } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import type { Band } from '../settings/band.ts';
import { soilRefractiveIndex } from '../settings/ground.ts';

/** The space around the objects is an eighth of the longest wavelength, within these counts of background cells. */
const minMargin = 6;
const maxMargin = 12;

/** Over a ground that has this fraction of a circuit's area, the field is 60 dB down at so many of the circuit's heights. */
const minGroundCover = 0.9;
const heightsOfReach = 30;

/** The soil is meshed this many of its own cells below the surface, or below the lowest object. */
const soilDepth = 8;

/** Everything that shapes or drives the field, with its extent. */
export function placedItems({ objects, ports, loads, devices, sources }: Scene): (Item & Bounds)[] {
  return [
    ...objects.map((object) => ({ ...object, ...boundsOfObject(object) })),
    ...[...ports, ...loads, ...devices].filter((site) => 'axis' in site),
    ...sources.map((source) => ({ ...source, min: source.position, max: source.position })),
  ];
}

/** Where outputs look. A plane without limits has a place along its normal only. */
export function watchedItems({ outputs }: Scene, around: Bounds): (Item & Bounds)[] {
  return outputs.flatMap((output): (Item & Bounds)[] => {
    if (output.type === 'probe') return [{ ...output, min: output.position, max: output.position }];
    if (output.type !== 'fieldPlane' && output.type !== 'movie') return [];
    const flattened = (corner: Vec3) => perAxis((axis) => (axis === output.normal ? output.at : corner[axis]));
    const { min, max } = output.within ?? around;
    return [{ ...output, min: flattened(min), max: flattened(max) }];
  });
}

/**
 * How far the field reaches from a flat circuit whose ports all stand on a ground that lies under most of it. Of any other
 * design, there is no telling.
 */
function reachOverGround(scene: Scene, band: Band, placed: Bounds): number {
  const { ports, objects, sources, planeWave, ground, mesh } = scene;
  const [height, breadth, length] = sortedSizes(placed);
  const grounds = objects
    .filter((object) => object.type !== 'wire' && isMetal(object.material, band.highest))
    .map(boundsOfObject)
    .filter((bounds) => sortedSizes(bounds)[1] * sortedSizes(bounds)[2] >= minGroundCover * breadth * length);
  const standsOnGround = (port: Port) =>
    port.type === 'lumped' &&
    placed.max[port.axis] - placed.min[port.axis] === height &&
    grounds.some((bounds) => boundsMeet(grown(bounds, height / 100), port));
  const isCircuit = ports.length > 0 && sources.length === 0 && !planeWave && !ground && ports.every(standsOnGround);
  return isCircuit && !mesh.cell ? Math.max(breadth, heightsOfReach * height) : Infinity;
}

function derivedRegion(scene: Scene, band: Band, background: number): Domain {
  // Finer cells must not bring the absorbing layers nearer, or their error would grow as the mesh's shrinks.
  const cell = background * Math.max(1, scene.mesh.cell ? 1 : relativeDensities[scene.mesh.accuracy]);
  const placed = unionOf(placedItems(scene));
  const extent = unionOf([placed, ...watchedItems(scene, placed)]);
  // A uniform mesh may be far finer than the wavelength needs, and the layers must still clear the near field.
  const most = Math.max(maxMargin * cell, scene.mesh.cell ? diagonalOf(extent) / 4 : 0);
  const margin = Math.max(minMargin * cell, Math.min(c0 / (8 * band.lowest), most));
  const { min, max } = grown(extent, Math.min(margin, reachOverGround(scene, band, placed)));
  const open: BoundaryPair = ['open', 'open'];
  const underground =
    Math.min(0, extent.min[2]) - (soilDepth * cell) / (scene.mesh.cell ? 1 : soilRefractiveIndex(scene, band));
  const lowest = (axis: Axis) => (axis === 2 && scene.ground ? underground : min[axis]);
  const half = (axis: Axis) => Math.max(-min[axis], max[axis]);
  return {
    min: perAxis((axis) => (scene.symmetry[axis] ? -half(axis) : lowest(axis))),
    max: perAxis((axis) => (scene.symmetry[axis] ? half(axis) : max[axis])),
    boundaries: [open, open, open],
  };
}

/** A perfect ground is the region's floor. `cell` is the size of a cell in empty space. */
export function regionOf(scene: Scene, band: Band, cell: number): Domain {
  const { min, max, boundaries } = scene.domain ?? derivedRegion(scene, band, cell);
  if (scene.ground?.type !== 'perfect') return { min, max, boundaries };
  return {
    min: [min[0], min[1], Math.max(0, min[2])],
    max,
    boundaries: [boundaries[0], boundaries[1], ['pec', boundaries[2][1]]],
  };
}

/** Solids are clipped to the region. Wires and ports must lie inside it. */
export function checkRegion(scene: Scene, region: Domain, tolerance: number): Diagnostic[] {
  const { domain, ground } = scene;
  if (ground && domain && (domain.min[2] > (ground.type === 'real' ? -tolerance : 0) || domain.max[2] <= 0)) {
    return [
      errorAt('domain', 'The domain does not reach up out of the ground at z = 0. Extend it, or remove the ground.'),
    ];
  }
  const blamed = domain ? 'domain' : 'ground';
  const outside = domain ? 'outside the domain' : 'under the ground';
  const isFlat = (axis: Axis) => region.min[axis] === region.max[axis];
  const room = {
    min: perAxis((axis) => (isFlat(axis) ? -Infinity : region.min[axis] - tolerance)),
    max: perAxis((axis) => (isFlat(axis) ? Infinity : region.max[axis] + tolerance)),
  };
  const diagnostics: Diagnostic[] = [];
  const objects = new Map(scene.objects.map((object) => [object.path, object]));
  for (const item of placedItems(scene)) {
    const object = objects.get(item.path);
    if (!object && !boundsHold(room, item)) {
      diagnostics.push(errorAt(item.path, `'${item.name}' reaches ${outside}. Move it inside.`, [blamed]));
    } else if (object && object.type !== 'wire' && !boundsMeet(region, item)) {
      diagnostics.push(
        cautionAt(item.path, `'${item.name}' lies ${outside}, and takes no part. Move it inside.`, [blamed]),
      );
    }
  }
  for (const { name, path } of watchedItems(scene, region).filter((item) => !boundsMeet(room, item))) {
    diagnostics.push(errorAt(path, `'${name}' lies ${outside}. Move it inside.`, [blamed]));
  }
  for (const wire of scene.objects.filter((object) => object.type === 'wire')) {
    const limit = (side: 0 | 1) =>
      perAxis((axis) => {
        // `periodicJoints` checks these faces.
        if (region.boundaries[axis][side] === 'periodic') return side ? Infinity : -Infinity;
        const allowance = region.boundaries[axis][side] === 'pec' ? wire.radius : -wire.radius;
        return side ? region.max[axis] + allowance : region.min[axis] - allowance;
      });
    const [min, max] = [limit(0), limit(1)];
    if (wire.points.every((point) => axes.every((axis) => point[axis] >= min[axis] && point[axis] <= max[axis])))
      continue;
    const message = `Wire '${wire.name}' reaches the edge of the domain, where only a metal wall can end it. Enlarge the domain.`;
    diagnostics.push(errorAt(wire.path, message, [blamed]));
  }
  return diagnostics;
}
