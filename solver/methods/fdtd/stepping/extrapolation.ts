// When a run that still rings may stop: when its spectra, each with its tail extrapolated, are the same whether or not
// the last part of the run is known.
import { abs, type Complex, divide, multiply } from '../../../linalg/complex.ts';
import { farFieldFrequencies, outputFrequencies, solvedFrequencies } from '../../../model/scene/scene.ts';
import type { Drive, Engine } from '../grid/operator.ts';
import { crossingTime } from '../grid/time-step.ts';
import { type ConvergenceCriterion, combineCriteria, fieldCriterion } from '../monitors/convergence-probes.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import { transitTime } from '../plan/transit.ts';
import { accuracySettings } from '../settings/accuracy.ts';
import type { Trace } from '../signals/trace.ts';
import { drivenFraction, traceOfWaveform } from '../signals/waveform.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { residualEnergy } from './convergence.ts';
import { maxTaps, minTaps, Tail, type TailGrid, tapsFor } from './tail.ts';

/** Of the run since the pulse's peak. */
const lookBack = 0.15;
/**
 * Where the tail is over ten times the record, it magnifies the record's rounding. While the filter grows, that error
 * falls as about 1/t², so the change shows all of it only over this longer part of the run.
 */
const [longTail, longLookBack] = [10, 0.3];
/** So many of the domain probes tell how long a tail is. */
const tailProbes = 6;
/** The domain probes' residual energy, over its peak, must be at least this much of the whole field's. */
const minSeen = 0.02;
const domainProbeFrequencies = 24;
/** The stepping between two tries must cost this many cell updates for each of a try's multiplications. */
const updatesPerProduct = 2;

/** How the monitors end: by a filter of `taps` from the first `fitted` samples, up to their sample `last`. */
export interface MonitorEnding {
  fitted: number;
  taps: number;
  last: number;
}

/** In an order whose first few, however many, are spread over the whole list. */
function spreadFirst(values: readonly number[]): number[] {
  const rank = (i: number) => (i * 0.6180339887) % 1;
  return [...values.keys()].sort((a, b) => rank(a) - rank(b)).map((i) => values[i]);
}

export class Extrapolation {
  private readonly simulation: Simulation;
  private readonly excitation: Excitation;
  private readonly traces: ReadonlyMap<Probe, Trace>;
  private readonly grid: TailGrid;
  private readonly source: Trace;
  private readonly tolerance: number;
  /** When the pulse has passed every output. No filter can tell of what is still on its way. */
  private readonly arrived: number;
  private readonly monitored: number[];
  /** Where tries have failed. It is looked at first, which changes only how soon the next one fails. */
  private readonly slowest: number[] = [];

  constructor(simulation: Simulation, excitation: Excitation, traces: ReadonlyMap<Probe, Trace>) {
    const { scene, mesh, domainProbes, monitors, strides, operator } = simulation;
    const driven = drivenFraction * excitation.waveform.duration + (excitation.wave ? crossingTime(mesh) : 0);
    this.simulation = simulation;
    this.excitation = excitation;
    this.traces = traces;
    this.grid = {
      domainProbes: this.tracesOf(domainProbes),
      freeFrom: Math.ceil(driven / (strides.spectral * operator.timeStep)),
    };
    this.arrived = drivenFraction * excitation.waveform.duration + transitTime(simulation);
    this.source = traceOfWaveform(excitation.waveform, Infinity);
    this.tolerance = accuracySettings[scene.mesh.accuracy].tolerance;
    this.monitored = spreadFirst([...new Set(monitors.dfts.flatMap(({ frequencies }) => frequencies))]);
  }

  private tracesOf(probes: readonly Probe[]): Trace[] {
    return probes.flatMap((probe) => this.traces.get(probe) ?? []);
  }

  private get samples(): number {
    return this.grid.domainProbes[0].values.length;
  }

  /** From all that has been recorded. */
  get tail(): Tail {
    return new Tail(this.grid, this.samples);
  }

  private driveAt(frequency: number): Complex {
    return multiply(this.source.spectrumAt(frequency), this.excitation.level(frequency));
  }

  private phasors(tail: Tail, { watched }: ConvergenceCriterion, frequency: number, taps?: number): Complex[] {
    const drive = this.driveAt(frequency);
    return this.tracesOf(watched).map((trace) => divide(tail.spectrumAt(trace, frequency, taps), drive));
  }

  /**
   * A monitor's convergence probes are mostly in its weak parts, so their change is judged against the whole
   * monitor's size. Where they are watched for the run's own sake, they are so here too.
   */
  private monitorCriterionAt(frequency: number, engine: Engine): ConvergenceCriterion {
    const { convergenceProbes, monitors } = this.simulation;
    if (this.excitation.watched.includes(convergenceProbes[0]?.[0])) return this.excitation;
    const scale = this.grid.domainProbes[0].interval / abs(this.driveAt(frequency));
    const criteria = monitors.dfts.flatMap(({ frequencies }, m) => {
      if (!frequencies.includes(frequency)) return [];
      const sums = engine.spectrum(m, frequencies.indexOf(frequency));
      let squares = 0;
      for (let i = 0; i < sums.length; i++) squares += sums[i] * sums[i];
      return [fieldCriterion([convergenceProbes[m]], scale * Math.sqrt((2 * squares) / Math.max(1, sums.length)))];
    });
    return criteria.reduce(combineCriteria);
  }

  /** Whether the residual field shows in the domain probes. If not, it may be a reflection on a line that they miss. */
  private isSeenByDomainProbes(energyFraction: number, since: number): boolean {
    const powers = Array.from({ length: this.samples }, (_, i) =>
      this.grid.domainProbes.reduce((sum, { values }) => sum + values[i] ** 2, 0),
    );
    const peakFrom = (from: number) => powers.slice(from).reduce((a, b) => Math.max(a, b), 0);
    return energyFraction <= residualEnergy || peakFrom(since) >= minSeen * energyFraction * peakFrom(0);
  }

  private hasLongTail(tail: Tail, frequency: number): boolean {
    const probes = this.grid.domainProbes.slice(0, tailProbes);
    const whole = Math.hypot(...probes.flatMap((trace) => tail.spectrumAt(trace, frequency)));
    return whole > longTail * Math.hypot(...probes.flatMap((trace) => trace.spectrumAt(frequency)));
  }

  /** Whether `steps` of the engine have cost enough that a try, which may be in vain, is cheap beside them. */
  isWorthTrying(steps: number): boolean {
    const taps = Math.max(0, tapsFor(this.grid, this.samples));
    const products = 3 * taps * taps * (taps / 6 + 3 * this.grid.domainProbes.length);
    return steps * this.simulation.mesh.cells >= updatesPerProduct * products;
  }

  /** The change in the results, if that is within the tolerance. `energyFraction` is of the field's peak. */
  settledChange(engine: Engine, energyFraction: number): number | undefined {
    const { scene, domainProbes } = this.simulation;
    const { samples, grid, excitation, tolerance } = this;
    const [{ interval }] = grid.domainProbes;
    const sincePeak = samples - excitation.waveform.duration / 2 / interval;
    const back = Math.max(2, Math.round(lookBack * sincePeak));
    if (samples * interval < this.arrived || tapsFor(grid, samples - back) < minTaps) return undefined;
    if (!this.isSeenByDomainProbes(energyFraction, samples - back)) return undefined;

    const [now, ...earlier] = [0, Math.round(back / 2), back].map((less) => new Tail(grid, samples - less));
    const sweep = spreadFirst(solvedFrequencies(scene));
    let largest = 0;
    const holds = (criterion: ConvergenceCriterion, frequencies: readonly number[], limit: number, isForGain = false) =>
      frequencies.every((frequency) => {
        const latest = this.phasors(now, criterion, frequency);
        const errors = earlier.map((tail) =>
          criterion.error(latest, this.phasors(tail, criterion, frequency), isForGain),
        );
        largest = Math.max(largest, (Math.max(...errors) * tolerance) / limit);
        if (largest <= tolerance) return true;
        if (frequencies === sweep) this.slowest.unshift(frequency);
        return false;
      });
    const holdsWhereLong = () => {
      if (now.filter.taps === maxTaps) return true;
      const ringing = sweep.filter((frequency) => this.hasLongTail(now, frequency));
      if (ringing.length === 0) return true;
      const end = samples - Math.round(longLookBack * sincePeak);
      if (tapsFor(grid, end) < minTaps) return false;
      earlier.push(new Tail(grid, end));
      return holds(excitation, ringing, tolerance);
    };
    const isSettled =
      holds(excitation, [...farFieldFrequencies(scene), ...outputFrequencies(scene, 'sar')], tolerance, true) &&
      holds(excitation, this.slowest, tolerance) &&
      holds(fieldCriterion([domainProbes]), sweep.slice(0, domainProbeFrequencies), Math.sqrt(residualEnergy)) &&
      holds(excitation, sweep, tolerance) &&
      this.monitored.every((frequency) => holds(this.monitorCriterionAt(frequency, engine), [frequency], tolerance)) &&
      holdsWhereLong();
    return isSettled ? largest : undefined;
  }

  /**
   * A monitor's sums can be weighted only as they are taken, so the run goes on for the length of a filter. That is
   * the shortest which would have been right for the convergence probes by now; later it is better still.
   */
  monitorEnding(engine: Engine, steps: number): MonitorEnding {
    const { tail } = this;
    const tests = this.monitored.map((frequency) => {
      const criterion = this.monitorCriterionAt(frequency, engine);
      const best = this.phasors(tail, criterion, frequency);
      return (taps: number) =>
        criterion.error(best, this.phasors(tail, criterion, frequency, taps), false) <= this.tolerance;
    });
    const isEnough = (taps: number) => tests.every((test) => test(taps));
    let taps = 1;
    while (taps < tail.filter.taps && !isEnough(taps)) taps = Math.min(tail.filter.taps, Math.ceil(1.15 * taps));
    return { fitted: tail.end, taps, last: Math.floor(steps / this.simulation.strides.spectral) + taps - 1 };
  }

  windowOf({ fitted, taps, last }: MonitorEnding): Drive['window'] {
    const { filter, interval } = new Tail(this.grid, fitted);
    const weights = new Map(this.monitored.map((frequency) => [frequency, filter.weightsAt(frequency, taps)]));
    return (time, frequency) => weights.get(frequency)?.[last - Math.round(time / interval)] ?? [1, 0];
  }
}
