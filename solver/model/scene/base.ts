import type { Bounds } from '../../geometry/bounds.ts';
import type { Axis, Vec3 } from '../../geometry/vector.ts';

export type Pole =
  | { type: 'debye'; deltaEps: number; tau: number }
  | { type: 'lorentz'; deltaEps: number; f0: number; gamma: number }
  | { type: 'drude'; fp: number; gamma: number };

export interface Material {
  name: string;
  epsR: Vec3;
  muR: Vec3;
  /** Infinite for a perfect conductor. */
  sigma: Vec3;
  density?: number;
  /** Whether SAR counts it. Left out where the design does not say, and gives nothing to tell by. */
  tissue?: boolean;
  /** Why it is less sure than usual over this band, as a sentence. */
  caveat?: string;
  /** A loss tangent is among them, as Debye poles. */
  poles: Pole[];
  sigmaM?: Vec3;
  /** Added to μ, with `deltaEps` standing for Δμ. */
  magneticPoles?: Pole[];
  /** μ₀Ms and μ₀H₀ in tesla, with the bias along `sign`·`axis`. */
  ferrite?: { saturation: number; bias: number; axis: Axis; sign: 1 | -1; damping: number };
  /** χ⁽³⁾, in m²/V². */
  kerr?: number;
  /** Of a conducting sheet, from its object's `surface`. Variants of one material keep its name. */
  thickness?: number;
  /** The RMS height of a conductor's surface, likewise. */
  roughness?: number;
  /** Layers of other metals over a conductor, from the outside in. */
  plating?: { metal: Material; thickness: number }[];
}

export interface Item {
  name: string;
  path: string;
}

export interface Region extends Item, Bounds {
  axis: Axis;
  sign: 1 | -1;
}
