// The seam between a numerical method and everything else. A method reports raw port quantities and radiated
// fields; impedances, S-parameters and gains are derived from those once, in `post`.

import type { Diagnostic } from '../base/diagnostic.ts';
import type { Complex } from '../linalg/complex.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { FieldResults, Movie } from './field-results.ts';
import type { Preview } from './mesh-preview.ts';
import type { Convergence, SolverId, Stats, WireCurrent } from './run.ts';
import type { SarResult } from './sar-results.ts';

export interface Resources {
  threads: number;
  /** The most that a run may allocate. */
  memoryBytes: number;
}

export interface Estimate {
  /** Absorbing layers included. */
  cells?: number;
  steps?: number;
  unknowns?: number;
  /** Of meshed surfaces, with the least angle of any, in degrees. */
  triangles?: number;
  leastAngle?: number;
  memoryBytes: number;
  seconds: number;
}

/** A run that is expected to take longer gets a warning. */
export const longRunSeconds = 3600;

/** What a solver would do with a scene. It has an estimate unless it was refused before meshing. */
export interface Plan {
  solver: SolverId;
  diagnostics: Diagnostic[];
  estimate?: Estimate;
}

export interface Progress {
  /** For people: "Filling the matrix". */
  stage: string;
  /** Of this solver's whole run, from 0 to 1. */
  fraction: number;
  /** The latest frame of each movie, whose time is its `interval`. */
  movies?: Movie[];
  /** A stop would now write a checkpoint, which takes its time. */
  stopsSlowly?: boolean;
}

/** Thrown out of a run that was asked to stop. */
export class Stopped extends Error {
  override readonly name = 'Stopped';
}

/** Where a solver keeps its state now and then, and at a stop, and where it looks for a run to go on with. */
export interface CheckpointRequest {
  /** The file outlasts the run. Call `removeCheckpoint` once the results are safe. */
  path: string;
  /** Between two checkpoints: 300 unless given, and longer where writing would take over a tenth of the time. */
  intervalSeconds?: number;
  /** A run that has stepped for less keeps none. */
  leastSeconds?: number;
}

export interface SolveContext extends Resources {
  checkpoint?: CheckpointRequest;
  /** Hears at once what becomes of the checkpoint. Without it, that is among the run's diagnostics. */
  tell?(diagnostic: Diagnostic): void;
  /** Call it several times a second. It is cheap, and throws `Stopped` when the run should end. */
  report(progress: Progress): void;
}

/**
 * The ports' state at one frequency under as many independent excitations as there are ports, as
 * `[excitation][port]`. The current flows into the structure, so that ½ Re(V I*) is the accepted power.
 */
export interface PortResponse {
  frequency: number;
  voltages: Complex[][];
  currents: Complex[][];
  /** A port's mode is cut off. Its waves then carry no power, so S need not be passive. */
  isEvanescent?: boolean;
}

export interface Radiator {
  /** r·E·exp(+jkr), in volts, toward (theta, phi) in radians. */
  field(theta: number, phi: number): { theta: Complex; phi: Complex };
  /** Of a sphere, centred anywhere, that holds all sources and their images. It bounds the pattern's detail. */
  radius: number;
  /** A ground fills z < 0, so `field` holds for θ ≤ 90° only. */
  halfSpace: boolean;
}

export interface Solution {
  /** One for each of `solvedFrequencies(scene)`. A waveguide port's V and I are a ± b of its mode, as for 1 Ω. */
  responses: PortResponse[];
  /** The radiation at one of `farFieldFrequencies(scene)` of the sum of the excitations, so weighted. */
  radiator(frequency: number, weights: readonly Complex[]): Radiator;
  /** The wires' currents at one of `currentFrequencies(scene)`, likewise weighted. */
  currents?(frequency: number, weights: readonly Complex[]): WireCurrent[];
  /** Without ports: the power that the point sources give. `radiator` then takes no weights. */
  suppliedPower?(frequency: number): number;
  /** The field that a plane wave of 1 V/m scatters, at one of `scatteringFrequencies(scene)`. */
  scatterer?(frequency: number): Radiator;
  /** What only the solver can derive. `weightsAt` gives the ports' drive, as for `radiator`. */
  fields?(weightsAt: (frequency: number) => readonly Complex[]): FieldResults;
  /** The watts that each named sink absorbs under the same drive as `radiator`. With the radiation, that is all. */
  losses?(frequency: number, weights: readonly Complex[]): Record<string, number>;
  /** One result for each `sar` output that has one, with the warnings of its self-checks. */
  sar?(weightsAt: (frequency: number) => readonly Complex[]): { sar: SarResult[]; diagnostics: Diagnostic[] };
  /** Nothing in the scene absorbs power, so all that is accepted must be radiated. */
  lossless: boolean;
  convergence?: Convergence;
  stats: Stats;
  diagnostics: Diagnostic[];
}

/** A method's code. It is given only scenes that the method's description takes. */
export interface Solver {
  /** Meshes and estimates, with no large allocation. All that the solver cannot model is an error here. */
  plan(scene: Scene, resources: Resources): Plan;
  /**
   * For a scene whose plan has no error: the warnings and refusals about the mesh that cost more to find than a plan
   * should. `solve` gives them too, so it is not called before a run that is already decided on.
   */
  inspect?(scene: Scene, resources: Resources): Diagnostic[];
  /**
   * For a scene whose plan has no error. The solution's diagnostics do not repeat the plan's. `designHash` tells the
   * scene's checkpoint from another's.
   */
  solve(scene: Scene, context: SolveContext, designHash?: string): Promise<Solution>;
  /** The scene may be unfinished: without frequencies, or with nothing to drive it. */
  preview?(scene: Scene): Preview;
}
