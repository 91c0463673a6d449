import type { FieldResults } from '../../../results/field-results.ts';
import type { Phasors, Recording } from '../monitors/recording.ts';

/** The fields that outputs show: see `FieldResults`. */
export interface Shown {
  at(frequency: number): Phasors;
  /** The run whose time signals are shown. */
  recording: Recording;
}

/** An output asks for its probes and monitors when it is built, and gives this to read them with. */
export type Readout = (shown: Shown) => FieldResults;
