// One run of the engine, until its response has settled.

import { axes } from '../../geometry/vector.ts';
import type { Complex } from '../../linalg/complex.ts';
import { type Diagnostic, warningAt } from '../../model/diagnostic.ts';
import { formatLength, formatNumber } from '../../model/format.ts';
import { accuracySettings } from '../accuracy.ts';
import type { Drive, Engine } from '../operator.ts';
import { mayExtrapolate } from '../shortcuts/allowed.ts';
import { Extrapolation, type MonitorEnding } from '../shortcuts/extrapolation.ts';
import type { Simulation } from '../simulation.ts';
import { traceOfWaveform } from '../sources/waveform.ts';
import { crossingTime } from '../time-step.ts';
import { residualEnergy, SpectrumWatch } from './convergence.ts';
import type { Excitation } from './excitation.ts';
import { blankTape, Recorder, type Tape, tracesOn } from './recorder.ts';
import type { Recording } from './recording.ts';
import { watchFields } from './sentinels.ts';
import { sharpWindow, type Trace, type Window, weightAt } from './trace.ts';

/** Convergence is judged each quarter period, or each such share of the run if that is longer. */
const checkShare = 0.04;
/** The threads meet for each judgement, so they get at least so many steps, in whole tasks. */
const stepsAtOnce = 64;
/**
 * Field that is left is trapped, and no echo, if the outputs have stayed quiet until the run is this many times as
 * long, and the witnesses' spectra change by no more than this. An echo on its way changes them tenfold as much.
 */
const [quietFactor, trappedChange] = [1.4, 0.02];
const mostPeriods = 3000;
/** A passive field cannot grow like this once its pulse has ended. Under a continuous wave it can, as Q². */
const growthLimits = { pulse: 1e3, continuous: 1e9 };

export class FieldGrowth extends Error {}

function describeGrowth({ mesh, scene }: Simulation, engine: Engine, step: number): string {
  let [worst, largest] = [0, 0];
  for (let slot = 0; slot < 6 * mesh.nodes && largest < Infinity; slot++) {
    const size = Math.abs(engine.valueAt(slot));
    if (!(size <= largest)) [worst, largest] = [slot, Number.isNaN(size) ? Infinity : size];
  }
  const place = axes.map((axis) => formatLength(mesh.positionOf(worst)[axis], scene.unit)).join(', ');
  const suspects =
    scene.devices.length > 0 ? 'a device that oscillates' : 'a plasma or ferrite that reaches the absorbing layers';
  return `The FDTD field grows without bound near (${place}), by step ${step}. Look there for ${suspects}.`;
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

/** All that the loop in `excite` remembers. It is plain data, so that a checkpoint can hold it. */
export interface Course {
  /** The step at which the run is next judged, or ends. */
  stretchEnd: number;
  /** Only the fade is left, if there is one. */
  isEnding: boolean;
  /** Of the field's energy. */
  peak: number;
  /** In the results, at the last judgement. */
  change: number;
  quietSince: number;
  /** The time at which the run may end, and the share of it that was last reported as done. */
  expected: number;
  done: number;
  needsFade: boolean;
  fade?: { edge: 'fadedFrom' | 'fadedUntil'; time: number };
  /** The step of the last try at extrapolating, and if that ended the run, how. */
  triedAt: number;
  tail?: MonitorEnding;
}

/** One excitation's run so far: with the engine's state, all that is needed to go on. */
export interface Take {
  course: Course;
  tape: Tape;
  findings?: object;
}

export interface FinishedTake extends Take {
  /** `[monitor][frequency]` */
  sums: Float32Array[][];
}

const periodOf = ({ band }: Simulation, { waveform }: Excitation) => 1 / (waveform.steadyFrequency ?? band.centre);

function windowOf({ fade }: Course, { waveform }: Excitation, watch: SpectrumWatch): Window {
  if (fade) return watch[fade.edge](fade.time);
  return { ...sharpWindow(Infinity), before: waveform.steadyFrequency === undefined ? 1 : 0 };
}

/**
 * `report` gets the run so far, between two batches of steps. To go on from there, give it back as `resumed`, with an
 * engine in the state that it then had.
 */
export function excite(
  simulation: Simulation,
  engine: Engine,
  excitation: Excitation,
  report: (take: Take, movies?: Recorder['live']) => void,
  resumed?: Take,
): FinishedTake {
  const { scene, mesh, operator, instruments } = simulation;
  const { waveform, findings } = excitation;
  const { timeStep } = operator;
  const { tolerance } = accuracySettings[scene.mesh.accuracy];
  const isSteady = waveform.steadyFrequency !== undefined;
  const period = periodOf(simulation, excitation);
  const arrived = waveform.duration + crossingTime(mesh);
  const fixed = scene.fdtd.steps;
  const lastStep = fixed ?? Math.ceil((arrived + mostPeriods * period) / timeStep);
  const stretchFrom = (step: number) =>
    Math.min(
      lastStep,
      step + stepsAtOnce * Math.ceil(Math.max(period / 4 / timeStep, checkShare * step) / stepsAtOnce),
    );

  const tape = resumed?.tape ?? blankTape(simulation, excitation);
  const course: Course = resumed?.course ?? {
    stretchEnd: stretchFrom(0),
    isEnding: false,
    peak: 0,
    change: Infinity,
    quietSince: Infinity,
    expected: 2.5 * arrived,
    done: 0,
    triedAt: 0,
    needsFade: isSteady,
    fade: fixed && isSteady ? { edge: 'fadedUntil', time: fixed * timeStep } : undefined,
  };
  if (findings) Object.assign(findings, resumed?.findings);
  const take = { course, tape, findings };
  const recorder = new Recorder(simulation, engine, excitation, tape);
  const watched = excitation.watched.flatMap((probe) => recorder.traces.get(probe) ?? []);
  const watch = new SpectrumWatch(scene, excitation, watched, period);

  const witnessWatch = new SpectrumWatch(
    scene,
    { ...excitation, ...watchFields([simulation.witnesses]) },
    simulation.witnesses.flatMap((probe) => recorder.traces.get(probe) ?? []),
    period,
  );
  const extrapolation =
    mayExtrapolate(scene) && !excitation.isOver
      ? new Extrapolation(simulation, excitation, recorder.traces)
      : undefined;

  function monitorWindow(): Drive['window'] {
    if (course.tail) return extrapolation?.windowOf(course.tail);
    const window = windowOf(course, excitation, watch);
    return (time) => [weightAt(window, time), 0];
  }

  /** To the end of the stretch. Gives the field's energy there. */
  function advance(): number {
    recorder.advanceTo(course.stretchEnd, monitorWindow(), () => {
      // This is a guess while the field rings down.
      const done = fixed ? recorder.steps / fixed : recorder.time / course.expected;
      course.done = Math.max(course.done, Math.min(0.99, done));
      report(take, recorder.live);
    });
    const energy = engine.fieldNorm();
    if (course.peak === 0 || recorder.time <= arrived) course.peak = Math.max(course.peak, energy);
    const limit = growthLimits[isSteady ? 'continuous' : 'pulse'] * course.peak;
    if (Number.isFinite(energy) && energy <= limit) return energy;
    throw new FieldGrowth(describeGrowth(simulation, engine, recorder.steps));
  }

  function hasSettled(energy: number): boolean {
    const { time } = recorder;
    if (fixed ? recorder.steps < fixed : time < arrived) return false;
    if (excitation.isOver) {
      course.change = excitation.isOver(watched) ? 0 : Infinity;
      course.expected = Math.max(course.expected, 1.5 * time);
      return course.change === 0;
    }
    course.change = watch.sharpChange(time);
    course.needsFade = course.change > tolerance;
    if (course.needsFade && (isSteady || !fixed)) course.change = watch.fadedChange(time);
    course.quietSince = course.change <= tolerance ? Math.min(course.quietSince, time) : Infinity;
    const { change, quietSince, peak } = course;
    if (time >= quietSince && energy <= residualEnergy * peak) return true;
    if (time >= quietFactor * quietSince && witnessWatch.fadedChange(time) <= trappedChange) return true;
    // The change falls about exponentially, from the order of 1.
    const fallen = Math.max(0.2, Math.log(change) / Math.log(tolerance));
    course.expected = Math.max(1.1 * time, waveform.duration / 2 + (time - waveform.duration / 2) / fallen);
    return false;
  }

  function isForetold(energy: number): boolean {
    if (!extrapolation?.isWorthTrying(recorder.steps - course.triedAt)) return false;
    course.triedAt = recorder.steps;
    const change = extrapolation.settledChange(engine, energy / course.peak);
    if (change === undefined) return false;
    Object.assign(course, { change, needsFade: false, tail: extrapolation.monitorEnding(engine, recorder.steps) });
    return true;
  }

  while (!course.isEnding) {
    const energy = advance();
    course.isEnding = isForetold(energy) || hasSettled(energy) || recorder.steps >= lastStep;
    if (!course.isEnding) course.stretchEnd = stretchFrom(recorder.steps);
  }
  if (course.tail) {
    course.stretchEnd = course.tail.last * simulation.strides.spectral;
    advance();
  } else if (course.needsFade && !fixed) {
    // A trace can be faded afterwards, but a monitor's sums only as they are taken.
    const mustGoOn = instruments.monitors.length > 0;
    course.fade ??= { edge: mustGoOn ? 'fadedFrom' : 'fadedUntil', time: recorder.time };
    course.expected = windowOf(course, excitation, watch).to;
    if (mustGoOn) {
      course.stretchEnd = Math.ceil(course.expected / timeStep);
      advance();
    }
  }
  const sums = instruments.monitors.map(({ frequencies }, m) => frequencies.map((_, f) => engine.spectrum(m, f)));
  return { ...take, sums };
}

function spectraOf(
  simulation: Simulation,
  excitation: Excitation,
  course: Course,
  traces: Recording['traces'],
  end: number,
): Pick<Recording, 'spectrumOf' | 'sourceAt'> {
  if (course.tail) {
    const { tail } = new Extrapolation(simulation, excitation, traces);
    const source = traceOfWaveform(excitation.waveform, Infinity);
    return { spectrumOf: (trace, f) => tail.spectrumAt(trace, f), sourceAt: (f) => source.spectrumAt(f) };
  }
  const watch = new SpectrumWatch(simulation.scene, excitation, [], periodOf(simulation, excitation));
  const window = windowOf(course, excitation, watch);
  const windowed = new Map<Trace, Trace>();
  function spectrumOf(trace: Trace, frequency: number): Complex {
    const own = windowed.get(trace) ?? trace.windowed(window);
    windowed.set(trace, own);
    return own.spectrumAt(frequency);
  }
  const source = traceOfWaveform(excitation.waveform, end);
  return { spectrumOf, sourceAt: (frequency) => spectrumOf(source, frequency) };
}

/** Of a take that was made just now, or long ago by another process. */
export function recordingOf(simulation: Simulation, excitation: Excitation, take: FinishedTake): Recording {
  const { scene, operator, instruments, strides } = simulation;
  const { course, tape, sums } = take;
  const { timeStep } = operator;
  if (excitation.findings) Object.assign(excitation.findings, take.findings);
  const isSettled = course.change <= accuracySettings[scene.mesh.accuracy].tolerance;
  const traces = tracesOn(simulation, tape);
  return {
    excitation,
    steps: tape.steps,
    timeStep,
    traces,
    ...spectraOf(simulation, excitation, course, traces, tape.steps * timeStep),
    sums: new Map(instruments.monitors.map((monitor, m) => [monitor, sums[m]])),
    sampleInterval: strides.spectral * timeStep,
    frames: tape.frames,
    diagnostics: isSettled ? [] : [unconverged(simulation, tape.steps, course.change)],
  };
}
