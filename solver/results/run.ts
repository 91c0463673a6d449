// What a solve gives back, alike for every solver. SI units, angles in degrees, time as exp(+jωt), peak amplitudes.

import type { Diagnostic } from '../base/diagnostic.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { Complex } from '../linalg/complex.ts';
import type { Design } from '../model/design/schema.ts';
import type { FieldResults } from './field-results.ts';
import type { Verification } from './verification.ts';

/** The list of methods, which lies above this file, adds their names. */
// biome-ignore lint/suspicious/noEmptyInterface: It is filled by declaration merging.
export interface SolverNames {}
export type SolverId = keyof SolverNames;

/** A run that was read from a Touchstone file, such as a measurement, has no solver and no model. */
export type RunSource = SolverId | 'touchstone';

/**
 * Gain as a power ratio, by polarisation, on a regular grid over the whole sphere: θ from 0 to 180 inclusive and
 * φ from 0 up to but not including 360, both in `step` degrees, with φ running fastest.
 */
export interface Pattern {
  step: number;
  gainTheta: Float32Array;
  gainPhi: Float32Array;
  /** The phase of Eφ less that of Eθ, in degrees. `circularPattern` reads it. */
  phase?: Float32Array;
}

export interface Polarization {
  /** Major over minor axis, in dB, up to 99. */
  axialRatio: number;
  /** Of the major axis, from θ̂ toward φ̂. */
  tilt: number;
  sense: 'linear' | 'right' | 'left';
}

export interface FarField {
  frequency: number;
  /** dBi, relative to accepted power. */
  maxGain: number;
  maxDirectivity: number;
  /** The direction of the maximum. */
  theta: number;
  phi: number;
  /** Radiated over accepted power. */
  efficiency: number;
  /** The fraction of the accepted power that each sink absorbs, such as a material or the loads. */
  losses?: Record<string, number>;
  /** Toward the maximum. */
  polarization?: Polarization;
  /** dB, up to 99, against the opposite direction; over a ground, against the opposite azimuth at the same elevation. */
  frontToBack?: number;
  /**
   * Between the half-power points along θ, and at right angles to that; over a ground, in azimuth. Left out where the
   * gain never falls to half.
   */
  beamwidthTheta?: number;
  beamwidthPhi?: number;
  pattern: Pattern;
}

export interface PortResult {
  name: string;
  referenceImpedance: number;
  /** V / I at each frequency. */
  impedance: Complex[];
}

/** The current at points along one wire, for the excitation that the far field has. */
export interface WireCurrent {
  wire: string;
  frequency: number;
  points: Vec3[];
  /** The distance of each point along the wire. */
  positions: number[];
  /** Positive toward the wire's last point. */
  current: Complex[];
}

/** The first port's impedance at one frequency, from ever more unknowns. The last step is the run's own. */
export interface Convergence {
  frequency: number;
  steps: { unknowns: number; impedance: Complex }[];
}

export interface NoisePoint {
  frequency: number;
  /** dB */
  minNoiseFigure: number;
  /** Of the source that gives it, against the first port's reference. */
  optimumReflection: Complex;
  /** Ω */
  noiseResistance: number;
}

/** Of a sweep that was solved at some of its frequencies only. */
export interface Interpolation {
  solved: number;
  /** Relative: the most by which the last solves differed from what was predicted, or changed it at any frequency. */
  error: number;
}

export interface Stats {
  /** Absorbing layers included. */
  cells?: number;
  steps?: number;
  unknowns?: number;
  threads?: number;
  /** As estimated from the mesh. */
  memoryBytes?: number;
  setupSeconds: number;
  solveSeconds: number;
  interpolation?: Interpolation;
}

export interface Run extends FieldResults {
  solver: RunSource;
  frequencies: number[];
  ports: PortResult[];
  /** `[frequency][row][column]` */
  s: Complex[][][];
  farField: FarField[];
  currents: WireCurrent[];
  convergence?: Convergence;
  /** Of an imported two-port. */
  noise?: NoisePoint[];
  /** From solving the same design on other meshes too. */
  verification?: Verification;
  stats: Stats;
  /** Warnings and notes from meshing, solving and the self-checks. */
  diagnostics: Diagnostic[];
}

/** A run as a project keeps it. It is stale where `designHash(design)` differs from the current design's. */
export interface RunRecord {
  id: string;
  /** Given by the user, or that of an imported file. */
  name?: string;
  /** ISO 8601 */
  finishedAt: string;
  /** Of the Fieldwright that solved it. */
  version: string;
  design: Design;
  run: Run;
}
