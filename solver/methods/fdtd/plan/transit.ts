// How long the pulse may take to reach an output.

import { c0 } from '../../../base/constants.ts';
import { type Bounds, boundsMeet, cornersOf, diagonalOf, overlapOf } from '../../../geometry/bounds.ts';
import { distance, perAxis } from '../../../geometry/vector.ts';
import { refractiveIndex } from '../../../model/materials/response.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../model/structure/assembly.ts';
import { crossingTime } from '../grid/time-step.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import { domainOf } from '../mesh/placement.ts';

/** In nepers. A wave that has lost this much on its way need not be waited for. */
const maxLoss = 7;

/** What a material adds to the optical length of a path, as far as a wave gets in it. */
function excessIn(material: Material, length: number, frequency: number): number {
  const excesses = perAxis((axis) => {
    const [index, extinction] = refractiveIndex(material, axis, frequency);
    const reach = (maxLoss * c0) / (2 * Math.PI * frequency * Math.abs(extinction));
    return (index - 1) * Math.min(length, reach);
  });
  return Math.max(0, ...excesses);
}

/**
 * The longer of two paths: across the domain, and from a port or a source to the farthest corner of any other object
 * and back. Each passes through the body that delays it most.
 */
export function transitTime({ scene, band, mesh, metalwork }: MeshedScene): number {
  const domain = domainOf(mesh);
  const fed = new Set(scene.ports.flatMap((port) => (port.type === 'wire' ? [port.wire.path] : [])));
  const clipped = (all: Bounds[]) => all.filter((own) => boundsMeet(own, domain)).map((own) => overlapOf(own, domain));
  const feeds = clipped([
    ...scene.objects.filter(({ path }) => fed.has(path)).map(boundsOfObject),
    ...scene.ports.filter((port) => 'axis' in port),
    ...scene.sources.map(({ position }) => ({ min: position, max: position })),
  ]).map(({ min, max }) => perAxis((axis) => (min[axis] + max[axis]) / 2));
  const echo = clipped(scene.objects.filter(({ path }) => !fed.has(path)).map(boundsOfObject))
    .flatMap(cornersOf)
    .reduce((most, corner) => Math.max(most, ...feeds.map((feed) => 2 * distance(feed, corner))), 0);
  const excess = metalwork.parts
    .filter(({ isMetal, shape }) => !isMetal && boundsMeet(shape.bounds, domain))
    .map(({ solid, shape }) => excessIn(solid.material, diagonalOf(overlapOf(shape.bounds, domain)), band.centre))
    .reduce((a, b) => Math.max(a, b), 0);
  return Math.max(crossingTime(mesh), echo / c0) + excess / c0;
}
