// One run of the engine, until its response has settled.

import type { Drive, Engine } from '../grid/operator.ts';
import { crossingTime } from '../grid/time-step.ts';
import { watchFields } from '../monitors/convergence-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import { mayExtrapolate } from '../settings/shortcuts.ts';
import { weightAt } from '../signals/trace.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { residualEnergy, SpectrumWatch } from './convergence.ts';
import { Extrapolation } from './extrapolation.ts';
import { describeGrowth, FieldGrowth, growthLimits } from './growth.ts';
import { blankTape, Recorder } from './recorder.ts';
import { type Course, type FinishedTake, periodOf, type Take, windowOf } from './run-state.ts';

/** Convergence is judged each quarter period, or each such share of the run if that is longer. */
const checkShare = 0.04;
/** The threads meet for each judgement, so they get at least so many steps, in whole tasks. */
const stepsAtOnce = 64;
/**
 * Field that is left is trapped, and no echo, if the outputs have stayed quiet until the run is this many times as
 * long, and the witnesses' spectra change by no more than this.
 */
const [quietFactor, trappedChange] = [1.4, 0.02];
const maxPeriods = 3000;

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
  const lastStep = fixed ?? Math.ceil((arrived + maxPeriods * period) / timeStep);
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
