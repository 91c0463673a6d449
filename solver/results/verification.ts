// What solving a design on three meshes says of one solver's error.
import type { Accuracy } from '../model/design/accuracy.ts';

/**
 * - `regular`: the changes shrink as a power of the cell size, so the value is extrapolated.
 * - `settled`: the meshes agree to the figure's resolution, or show no order but differ too little to matter.
 * - `irregular`: the changes shrink, but swing or fall too fast to trust.
 * - `unsettled`: the changes do not shrink, or the design breaks an assumption of the model. The error is only a guess.
 * - `incomplete`: fewer than three distinct meshes give the figure.
 */
export type Trend = 'regular' | 'settled' | 'irregular' | 'unsettled' | 'incomplete';

export interface ErrorEstimate {
  /** The best estimate of the value on an infinitely fine mesh. */
  value: number;
  /** Of `value`, either way. Left out where one mesh alone gives the figure. */
  error?: number;
  trend: Trend;
  /** The observed order of convergence, where the trend is regular. */
  order?: number;
}

export interface VerifiedFigure extends ErrorEstimate {
  /** Such as `gain`, or `resistance:2` for the second port's. */
  name: string;
  /** Where it was read, if at one frequency. */
  frequency?: number;
  /** On each of the verification's meshes. */
  values: (number | null)[];
  /** A bound on the error of the run itself, whose mesh may not be the finest. */
  runError?: number;
  /** The part of `error` that comes of the resonance's uncertain frequency, where that is the greater part. */
  shiftError?: number;
  /** The most that an S-parameter can be, where it is so near a null that its bar in decibels is lopsided. */
  upperBound?: number;
  /** A run warned of something that no mesh mends, so `error` has an allowance for it. */
  breaksAssumption?: boolean;
}

export interface Verification {
  /** Coarsest first. `size` counts cells or unknowns. */
  meshes: { accuracy: Accuracy; size: number; seconds: number }[];
  figures: VerifiedFigure[];
}
