// One run of the engine, until its response has settled.

import type { Drive, Engine } from '../grid/operator.ts';
import { fieldCriterion } from '../monitors/convergence-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import { transitTime } from '../plan/transit.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import { mayExtrapolate } from '../settings/shortcuts.ts';
import { weightAt } from '../signals/trace.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { residualEnergy, SpectrumConvergence } from './convergence.ts';
import { Extrapolation } from './extrapolation.ts';
import { describeGrowth, FieldGrowth, growthLimits } from './growth.ts';
import { emptyTimeRecord, Recorder } from './recorder.ts';
import { type ExcitationRun, type FinishedRun, periodOf, type RunState, windowOf } from './run-state.ts';

/** Convergence is judged each quarter period, or each such fraction of the run if that is longer. */
const checkFraction = 0.04;
/** The threads meet for each judgement, so they get at least so many steps, in whole tasks. */
const stepsAtOnce = 64;
/**
 * Field that is left is trapped, not a reflection on its way, if the outputs have stayed quiet until the run is this
 * many times as long, and the domain probes' spectra change by no more than this.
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
  report: (run: ExcitationRun, movies?: Recorder['live']) => void,
  resumed?: ExcitationRun,
): FinishedRun {
  const { scene, operator, monitors } = simulation;
  const { waveform, searchState } = excitation;
  const { timeStep } = operator;
  const { tolerance } = accuracySettings[scene.mesh.accuracy];
  const isSteady = waveform.steadyFrequency !== undefined;
  const period = periodOf(simulation, excitation);
  const arrived = waveform.duration + transitTime(simulation);
  const fixed = scene.fdtd.steps;
  const lastStep = fixed ?? Math.ceil((arrived + maxPeriods * period) / timeStep);
  const stretchFrom = (step: number) =>
    Math.min(
      lastStep,
      step + stepsAtOnce * Math.ceil(Math.max(period / 4 / timeStep, checkFraction * step) / stepsAtOnce),
    );

  const timeRecord = resumed?.timeRecord ?? emptyTimeRecord(simulation, excitation);
  const state: RunState = resumed?.state ?? {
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
  if (searchState) Object.assign(searchState, resumed?.searchState);
  const run = { state, timeRecord, searchState };
  const recorder = new Recorder(simulation, engine, excitation, timeRecord);
  const watched = excitation.watched.flatMap((probe) => recorder.traces.get(probe) ?? []);
  const convergence = new SpectrumConvergence(scene, excitation, watched, period);

  const domainConvergence = new SpectrumConvergence(
    scene,
    { ...excitation, ...fieldCriterion([simulation.domainProbes]) },
    simulation.domainProbes.flatMap((probe) => recorder.traces.get(probe) ?? []),
    period,
  );
  const extrapolation =
    mayExtrapolate(scene) && !excitation.isOver
      ? new Extrapolation(simulation, excitation, recorder.traces)
      : undefined;

  function monitorWindow(): Drive['window'] {
    if (state.tail) return extrapolation?.windowOf(state.tail);
    const window = windowOf(state, excitation, convergence);
    return (time) => [weightAt(window, time), 0];
  }

  /** This is a guess while the field rings down. */
  function fractionDone(): number {
    if (fixed) return recorder.steps / fixed;
    // A search may end at any time up to its latest, so it is expected at the geometric mean of now and then.
    return excitation.latestEnd ? Math.sqrt(recorder.time / excitation.latestEnd) : recorder.time / state.expected;
  }

  /** To the end of the stretch. Gives the field's energy there. */
  function advance(): number {
    recorder.advanceTo(state.stretchEnd, monitorWindow(), () => {
      state.done = Math.max(state.done, Math.min(0.99, fractionDone()));
      report(run, recorder.live);
    });
    const energy = engine.fieldNorm();
    if (state.peak === 0 || recorder.time <= arrived) state.peak = Math.max(state.peak, energy);
    const limit = growthLimits[isSteady ? 'continuous' : 'pulse'] * state.peak;
    if (Number.isFinite(energy) && energy <= limit) return energy;
    throw new FieldGrowth(describeGrowth(simulation, engine, recorder.steps));
  }

  function hasSettled(energy: number): boolean {
    const { time } = recorder;
    if (fixed ? recorder.steps < fixed : time < arrived) return false;
    if (excitation.isOver) {
      state.change = excitation.isOver(watched) ? 0 : Infinity;
      return state.change === 0;
    }
    state.change = convergence.sharpChange(time);
    state.needsFade = state.change > tolerance;
    if (state.needsFade && (isSteady || !fixed)) state.change = convergence.fadedChange(time);
    state.quietSince = state.change <= tolerance ? Math.min(state.quietSince, time) : Infinity;
    const { change, quietSince, peak } = state;
    if (time >= quietSince && energy <= residualEnergy * peak) return true;
    if (time >= quietFactor * quietSince && domainConvergence.fadedChange(time) <= trappedChange) return true;
    // The change falls about exponentially, from the order of 1.
    const fallen = Math.max(0.2, Math.log(change) / Math.log(tolerance));
    state.expected = Math.max(1.1 * time, waveform.duration / 2 + (time - waveform.duration / 2) / fallen);
    return false;
  }

  function isExtrapolated(energy: number): boolean {
    if (!extrapolation?.isWorthTrying(recorder.steps - state.triedAt)) return false;
    state.triedAt = recorder.steps;
    const change = extrapolation.settledChange(engine, energy / state.peak);
    if (change === undefined) return false;
    Object.assign(state, { change, needsFade: false, tail: extrapolation.monitorEnding(engine, recorder.steps) });
    return true;
  }

  while (!state.isEnding) {
    const energy = advance();
    state.isEnding = isExtrapolated(energy) || hasSettled(energy) || recorder.steps >= lastStep;
    if (!state.isEnding) state.stretchEnd = stretchFrom(recorder.steps);
  }
  if (state.tail) {
    state.stretchEnd = state.tail.last * simulation.strides.spectral;
    advance();
  } else if (state.needsFade && !fixed) {
    // A trace can be faded afterwards, but a monitor's sums only as they are taken.
    const mustGoOn = monitors.dfts.length > 0;
    state.fade ??= { edge: mustGoOn ? 'fadedFrom' : 'fadedUntil', time: recorder.time };
    state.expected = windowOf(state, excitation, convergence).to;
    if (mustGoOn) {
      state.stretchEnd = Math.ceil(state.expected / timeStep);
      advance();
    }
  }
  const sums = monitors.dfts.map(({ frequencies }, m) => frequencies.map((_, f) => engine.spectrum(m, f)));
  return { ...run, sums };
}
