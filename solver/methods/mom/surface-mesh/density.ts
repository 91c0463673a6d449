// How long a triangle's edge may be.

import { c0 } from '../../../base/constants.ts';
import { boundsOfPoints, diagonalOf } from '../../../geometry/bounds.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import type { Accuracy } from '../../../model/design/schema.ts';
import { permeability, permittivity } from '../../../model/materials/response.ts';
import type { Boundaries } from './boundaries.ts';
import { insideMetal } from './types.ts';

export interface Density {
  /** Edges in a wavelength in vacuum, and in one inside a dielectric. */
  perWavelength: number;
  perInnerWavelength: number;
  /** Edges across the diagonal of a body, however small it is. */
  perBody: number;
  /** The angle in radians through which a curved surface may turn along an edge. */
  turn: number;
  /** Fractions of the full size: at a sheet's free edge and a conductor's sharp one, where the current is singular. */
  freeEdge: number;
  sharpEdge: number;
  /** And where a wire joins, or passes close by. */
  attachment: number;
  /** Edges across a lumped port or load. */
  perSite: number;
  /** How fast the size grows with the distance from a fine place. */
  growth: number;
}

export const densities: Readonly<Record<Accuracy, Density>> = {
  draft: {
    perWavelength: 6,
    perInnerWavelength: 5,
    perBody: 4,
    turn: 0.5,
    freeEdge: 0.6,
    sharpEdge: 1,
    attachment: 0.2,
    perSite: 1,
    growth: 0.6,
  },
  normal: {
    perWavelength: 10,
    perInnerWavelength: 8,
    perBody: 6,
    turn: 0.3,
    freeEdge: 0.4,
    sharpEdge: 0.7,
    attachment: 0.2,
    perSite: 2,
    growth: 0.5,
  },
  fine: {
    perWavelength: 15,
    perInnerWavelength: 12,
    perBody: 9,
    turn: 0.2,
    freeEdge: 0.25,
    sharpEdge: 0.5,
    attachment: 0.2,
    perSite: 3,
    growth: 0.4,
  },
};

/** For each triangle, the size far from any detail: from the wavelengths to either side, and the size of its body. */
export function fullSizes({ points, triangles, media }: Boundaries, frequency: number, density: Density): number[] {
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
