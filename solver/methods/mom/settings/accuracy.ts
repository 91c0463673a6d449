// How fine the meshes of wires and of surfaces are, at each accuracy.
import type { Accuracy } from '../../../model/design/accuracy.ts';
import { type Body, defaultCellsPerWavelength, type MeshSize } from '../../../model/scene/objects.ts';

/** How many times finer than by default the user wants a body's elements. */
export const refinementOf = ({ mesh }: Body, ofScene: MeshSize): number =>
  (mesh?.cellsPerWavelength ?? ofScene.cellsPerWavelength ?? defaultCellsPerWavelength) / defaultCellsPerWavelength;

export interface WireDensity {
  /** The longest element is the shorter of these two parts: of the wavelength, and of its whole conductor. */
  perWavelength: number;
  perConductor: number;
  /** How many times shorter than the longest the elements are at a free end, and at a junction, corner or step. */
  atEnd: number;
  atJunction: number;
  perGap: number;
  /** The gain in element length for each unit of distance. Neighbours differ by its exponential. */
  growth: number;
}

export const wireDensities: Readonly<Record<Accuracy, WireDensity>> = {
  draft: { perWavelength: 10, perConductor: 4, atEnd: 32, atJunction: 1, perGap: 1, growth: 1.8 },
  normal: { perWavelength: 16, perConductor: 8, atEnd: 64, atJunction: 3, perGap: 3, growth: 1.4 },
  fine: { perWavelength: 32, perConductor: 16, atEnd: 256, atJunction: 12, perGap: 8, growth: 0.9 },
};

export interface SurfaceDensity {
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
  /**
   * The first row of triangles along a free edge is as deep as the lesser of these fractions: of the sheet's width,
   * and of the gap to the next metal. Each further row ends about `ratio` times as far from the edge.
   * They were chosen on the static charge of a strip and of coplanar strips, for the least error from each row.
   */
  edgeRow: { ofWidth: number; ofGap: number; ratio: number };
  /** Edges across a lumped port or load. */
  perSite: number;
  /** How fast the size grows with the distance from a fine place. */
  growth: number;
}

export const surfaceDensities: Readonly<Record<Accuracy, SurfaceDensity>> = {
  draft: {
    perWavelength: 6,
    perInnerWavelength: 5,
    perBody: 4,
    turn: 0.5,
    freeEdge: 0.6,
    sharpEdge: 1,
    attachment: 0.2,
    edgeRow: { ofWidth: 0.23, ofGap: 0.4, ratio: 6 },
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
    edgeRow: { ofWidth: 0.07, ofGap: 0.15, ratio: 4 },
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
    edgeRow: { ofWidth: 0.04, ofGap: 0.06, ratio: 3.2 },
    perSite: 3,
    growth: 0.4,
  },
};
