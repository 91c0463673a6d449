import type { Bounds } from '../../geometry/bounds.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Complex } from '../../linalg/complex.ts';
import type { BoundaryKind } from '../design/schema.ts';
import type { Item, Region } from './base.ts';
import type { LumpedSite } from './circuits.ts';

export type BoundaryPair = readonly [low: BoundaryKind, high: BoundaryKind];

export interface Domain extends Bounds {
  boundaries: readonly [BoundaryPair, BoundaryPair, BoundaryPair];
}

export interface PointSource extends Item {
  type: 'electric' | 'magnetic';
  position: Vec3;
  /** Of unit length. */
  direction: Vec3;
  /** A·m or V·m, per metre of each flat axis. */
  moment: Complex;
}

export type Device = Region &
  (
    | { type: 'diode'; saturationCurrent: number; ideality: number }
    | { type: 'controlledSource'; control: LumpedSite; transconductance: number; r?: number }
  );

export type Waveform =
  | { type: 'gaussian'; width?: number }
  | { type: 'modulated'; frequency?: number; bandwidth?: number }
  | { type: 'continuous'; frequency: number };

export type Mirror = 'pec' | 'pmc' | undefined;

export interface TimeDomain {
  sources: PointSource[];
  devices: Device[];
  domain?: Domain;
  /** For the plane through the origin that is normal to each axis. */
  symmetry: readonly [Mirror, Mirror, Mirror];
  fdtd: { steps?: number; waveform?: Waveform; shortcuts?: boolean };
}
