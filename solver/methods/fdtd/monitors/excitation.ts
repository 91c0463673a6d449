import type { Complex } from '../../../linalg/complex.ts';
import type { Drive, SeparableWave } from '../grid/operator.ts';
import type { Trace } from '../signals/trace.ts';
import type { Waveform } from '../signals/waveform.ts';
import type { Probe } from './monitors.ts';

/** One run of the engine: what drives it, and how to tell that it is over. */
export interface Excitation {
  /** For progress: "port 'feed'". */
  name: string;
  waveform: Waveform;
  drive: Drive;
  wave?: SeparableWave;
  /** Spectra are divided by the waveform's, and by this. */
  level(frequency: number): Complex;
  watched: Probe[];
  /** How far apart two estimates of the watched phasors at one frequency are, relative to what matters. */
  error(now: Complex[], before: Complex[], isForGain: boolean): number;
  /** In place of the usual test. It gets the watched probes' traces. */
  isOver?(traces: Trace[]): boolean;
  /** The time by which `isOver` gives up. */
  latestEnd?: number;
  /** The state of `isOver`'s search, as plain data. A resumed run fills it in again. */
  searchState?: object;
  /** Whether the movies show this run. */
  recordsMovies: boolean;
}
