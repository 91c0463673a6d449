import type { Bounds } from './bounds.ts';
import { type Axis, perAxis, type Vec3 } from './vector.ts';

/** A flat face square to an axis, or a sheet's straight edge. `bounds` has no size along `axis`. */
export interface Facet {
  axis: Axis;
  at: number;
  /** Which way along the axis is outside. */
  side: 1 | -1;
  bounds: Bounds;
}

/** A curved or slanted part of a surface. */
export interface Curve {
  bounds: Bounds;
  /** Its tightest radius; for what is slanted, its width. */
  radius: number;
  /** Those along which it varies. */
  axes: readonly Axis[];
}

/** What a mesh must follow of a solid. */
export interface Features {
  facets: Facet[];
  curves: Curve[];
  /** Sharp points that no facet places, where a feed or a contact may be, each with its shorter side. */
  tips?: { point: Vec3; length: number }[];
}

export function facetAt(axis: Axis, at: number, side: 1 | -1, { min, max }: Bounds): Facet {
  const flattened = (corner: Bounds['min']) => perAxis((a) => (a === axis ? at : corner[a]));
  return { axis, at, side, bounds: { min: flattened(min), max: flattened(max) } };
}

/** A turn by less than this cosine, of 30°, is part of a curve and no corner. */
export const cornerCosine = 0.866;
