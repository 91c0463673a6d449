// What a `sar` output gives. Powers are time averages in watts, SAR is in W/kg, and masses are in kg.
import type { Vec3 } from '../geometry/vector.ts';

/** The averaging cube that holds a peak. Its faces are square to the axes. */
export interface SarCube {
  center: Vec3;
  side: number;
  /** Grown about a cell's centre, or at a surface, from a cell in the middle of one face. */
  kind: 'centred' | 'surface';
  /** The fraction of its volume that is not tissue. */
  background: number;
}

export interface TissueSar {
  /** Of the material. */
  name: string;
  mass: number;
  absorbedPower: number;
  /** Its power over its mass. */
  sar: number;
}

/** accepted = radiated + Σ absorbed + unaccounted. Each but the last is measured by itself. */
export interface PowerBalance {
  /** Toward the ports, and back out of them. Left out for point sources. */
  forward?: number;
  reflected?: number;
  accepted: number;
  radiated: number;
  /** By name: each tissue, each other lossy material, and the loads. */
  absorbed: Record<string, number>;
  unaccounted: number;
}

/** Local SAR in the box that holds all tissue. Cell (i, j, k) is at i + nx·(j + ny·k), and cells are not all alike. */
export interface SarVolume {
  /** The cells' faces along x, y and z: one more than there are cells. */
  lines: readonly [x: number[], y: number[], z: number[]];
  /** 0 outside tissue. */
  sar: Float32Array;
  /** 0 outside tissue, else 1 + the place in `tissues` of the one that fills most of the cell. */
  tissue: Uint16Array;
}

export interface SarResult {
  frequency: number;
  /** What the figures are for: so many watts, or the plane wave at its own amplitude in V/m. */
  normalization: { to: 'accepted' | 'forward'; power: number } | { to: 'planeWave'; amplitude: number };
  /** How the peaks were averaged, for people. */
  method: string;
  /** In all tissue. */
  absorbedPower: number;
  mass: number;
  wholeBody: number;
  /** Of one cell. It depends on the mesh far more than the averages do. */
  peakLocal: number;
  /** Each is left out, with its cube, where there is less tissue than that. */
  peak1g?: number;
  peak10g?: number;
  cube1g?: SarCube;
  cube10g?: SarCube;
  /** The one that absorbs most comes first. */
  tissues: TissueSar[];
  /** Left out under a plane wave, and where some sink cannot be measured. */
  balance?: PowerBalance;
  volume: SarVolume;
}

/** For the head and trunk of the general public, in W/kg: the FCC's over 1 g, and ICNIRP's over 10 g. */
export const sarLimits = { peak1g: 1.6, peak10g: 2 } as const;

/** The averaged peaks that there is enough tissue for. */
export const peaksOf = (result: SarResult) =>
  [
    { mass: '1 g', sar: result.peak1g, cube: result.cube1g, limit: sarLimits.peak1g },
    { mass: '10 g', sar: result.peak10g, cube: result.cube10g, limit: sarLimits.peak10g },
  ].flatMap(({ sar, cube, ...rest }) => (sar !== undefined && cube ? [{ sar, cube, ...rest }] : []));

export type Peak = ReturnType<typeof peaksOf>[number];

export const isOverLimit = ({ sar, limit }: Peak): boolean => sar > limit;
