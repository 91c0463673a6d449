import { type Diagnostic, warningAt } from '../../../base/diagnostic.ts';
import { formatNumber } from '../../../base/format.ts';
import type { Complex } from '../../../linalg/complex.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Recording } from '../monitors/recording.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import { sharpWindow, type Trace, type Window } from '../signals/trace.ts';
import { traceOfWaveform } from '../signals/waveform.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { SpectrumConvergence } from './convergence.ts';
import { Extrapolation, type MonitorEnding } from './extrapolation.ts';
import { type TimeRecord, tracesIn } from './recorder.ts';

/** The state of the loop in `excite`. It is plain data, and a checkpoint stores it under these keys. */
export interface RunState {
  /** The step at which the run is next judged, or ends. */
  stretchEnd: number;
  /** Only the fade is left, if there is one. */
  isEnding: boolean;
  /** Of the field's energy. */
  peak: number;
  /** In the results, at the last judgement. */
  change: number;
  quietSince: number;
  /** The time at which the run may end, and the fraction of it that was last reported as done. */
  expected: number;
  done: number;
  needsFade: boolean;
  fade?: { edge: 'fadedFrom' | 'fadedUntil'; time: number };
  /** The step of the last try at extrapolating, and if that ended the run, how. */
  triedAt: number;
  tail?: MonitorEnding;
}

/** One excitation's run so far: with the engine's state, all that is needed to go on. */
export interface ExcitationRun {
  state: RunState;
  timeRecord: TimeRecord;
  searchState?: object;
}

export interface FinishedRun extends ExcitationRun {
  /** `[monitor][frequency]` */
  sums: Float32Array[][];
}

export const periodOf = ({ band }: Simulation, { waveform }: Excitation) =>
  1 / (waveform.steadyFrequency ?? band.centre);

export function windowOf({ fade }: RunState, { waveform }: Excitation, convergence: SpectrumConvergence): Window {
  if (fade) return convergence[fade.edge](fade.time);
  return { ...sharpWindow(Infinity), before: waveform.steadyFrequency === undefined ? 1 : 0 };
}

function unconverged({ scene }: Simulation, steps: number, change: number): Diagnostic {
  const state = Number.isFinite(change)
    ? `its results were still changing by ${formatNumber(100 * change, 2)} %`
    : 'its results had not begun to settle';
  const cause = `FDTD stopped after ${steps} steps, when ${state}, so they are uncertain.`;
  return scene.fdtd.steps
    ? warningAt('fdtd.steps', `${cause} Ask for more steps, or leave the count out.`)
    : warningAt('', `${cause} The structure rings for very long. Give it some loss, or for wires solve with MoM.`);
}

function spectraOf(
  simulation: Simulation,
  excitation: Excitation,
  state: RunState,
  traces: Recording['traces'],
  end: number,
): Pick<Recording, 'spectrumOf' | 'sourceAt'> {
  if (state.tail) {
    const { tail } = new Extrapolation(simulation, excitation, traces);
    const source = traceOfWaveform(excitation.waveform, Infinity);
    return { spectrumOf: (trace, f) => tail.spectrumAt(trace, f), sourceAt: (f) => source.spectrumAt(f) };
  }
  const convergence = new SpectrumConvergence(simulation.scene, excitation, [], periodOf(simulation, excitation));
  const window = windowOf(state, excitation, convergence);
  const windowed = new Map<Trace, Trace>();
  function spectrumOf(trace: Trace, frequency: number): Complex {
    const own = windowed.get(trace) ?? trace.windowed(window);
    windowed.set(trace, own);
    return own.spectrumAt(frequency);
  }
  const source = traceOfWaveform(excitation.waveform, end);
  return { spectrumOf, sourceAt: (frequency) => spectrumOf(source, frequency) };
}

/** Of a run that was made just now, or long ago by another process. */
export function recordingOf(simulation: Simulation, excitation: Excitation, run: FinishedRun): Recording {
  const { scene, operator, monitors, strides } = simulation;
  const { state, timeRecord, sums } = run;
  const { timeStep } = operator;
  if (excitation.searchState) Object.assign(excitation.searchState, run.searchState);
  const isSettled = state.change <= accuracySettings[scene.mesh.accuracy].tolerance;
  const traces = tracesIn(simulation, timeRecord);
  return {
    excitation,
    steps: timeRecord.steps,
    timeStep,
    traces,
    ...spectraOf(simulation, excitation, state, traces, timeRecord.steps * timeStep),
    sums: new Map(monitors.dfts.map((monitor, m) => [monitor, sums[m]])),
    sampleInterval: strides.spectral * timeStep,
    frames: timeRecord.frames,
    diagnostics: isSettled ? [] : [unconverged(simulation, timeRecord.steps, state.change)],
  };
}
