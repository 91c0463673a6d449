// How long a triangle's edge may be.

import { c0 } from '../../../base/constants.ts';
import { boundsOfPoints, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { SurfaceDensity } from '../settings/accuracy.ts';
import type { Boundaries } from './boundaries.ts';
import { insideMetal } from './types.ts';

/** For each triangle, the size far from any detail: from the wavelengths to either side, and the size of its body. */
export function fullSizes(
  { points, triangles, media }: Boundaries,
  frequency: number,
  density: SurfaceDensity,
): number[] {
  const inRegion = media.regions.map(({ material }) => {
    const index = Math.sqrt(
      Math.hypot(...permittivity(material, 0, frequency)) * Math.hypot(...permeability(material, 0, frequency)),
    );
    return c0 / frequency / Math.max(density.perWavelength, density.perInnerWavelength * index);
  });
  const bodies = new DisjointSets(points.length);
  for (const { corners } of triangles) for (const vertex of corners) bodies.join(vertex, corners[0]);
  const members = Map.groupBy(points, (_, vertex) => bodies.find(vertex));
  const diagonals = new Map([...members].map(([body, own]) => [body, diagonalOf(boundsOfPoints(own))]));
  return triangles.map(({ corners, face: { front, back } }) =>
    Math.min(
      inRegion[front],
      back === insideMetal ? Infinity : inRegion[back],
      (diagonals.get(bodies.find(corners[0])) ?? Infinity) / density.perBody,
    ),
  );
}
