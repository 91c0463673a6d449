import type { Movie } from '../../../results/field-results.ts';
import type { Drive, Engine } from '../grid/operator.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import { Trace } from '../signals/trace.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { maxFrames } from '../simulation/strides.ts';

/** Of each thread between two reports of progress: about a tenth of a second. The threads must meet for each. */
const updatesPerReport = 5e7;

/** What has been recorded so far, as plain data. */
export interface TimeRecord {
  steps: number;
  /** The samples of each probe. */
  traces: number[][];
  /** For each movie monitor, its frames. */
  frames: Float32Array[][];
}

export const emptyTimeRecord = (
  { monitors, movieMonitors }: Simulation,
  { recordsMovies }: Excitation,
): TimeRecord => ({
  steps: 0,
  traces: monitors.probes.map(() => []),
  frames: recordsMovies ? movieMonitors.map(() => []) : [],
});

const strideOf = ({ strides }: Simulation, { isFine }: Probe) => strides[isFine ? 'fine' : 'spectral'];

/** They share the time record's samples, and so grow with it. */
export function tracesIn(simulation: Simulation, timeRecord: TimeRecord): Map<Probe, Trace> {
  const { timeStep } = simulation.operator;
  return new Map(
    simulation.monitors.probes.map((probe, i) => [
      probe,
      new Trace(probe.offset * timeStep, strideOf(simulation, probe) * timeStep, timeRecord.traces[i]),
    ]),
  );
}

/** Steps an engine under one excitation, and keeps its traces and frames. */
export class Recorder {
  readonly traces: Map<Probe, Trace>;
  /** The latest frame of each movie, to be watched during the run. */
  live?: Movie[];
  private readonly simulation: Simulation;
  private readonly engine: Engine;
  private readonly excitation: Excitation;
  private readonly timeRecord: TimeRecord;

  /** The engine must have made the time record's steps. */
  constructor(simulation: Simulation, engine: Engine, excitation: Excitation, timeRecord: TimeRecord) {
    this.simulation = simulation;
    this.engine = engine;
    this.excitation = excitation;
    this.timeRecord = timeRecord;
    this.traces = tracesIn(simulation, timeRecord);
  }

  get steps(): number {
    return this.timeRecord.steps;
  }

  get time(): number {
    return this.steps * this.simulation.operator.timeStep;
  }

  private isRecordingMovies(): boolean {
    const { frames } = this.timeRecord;
    return frames.length > 0 && frames[0].length < maxFrames;
  }

  /** `window` is for the monitors. When `report` is called, the time record and the engine are in step. */
  advanceTo(last: number, window: Drive['window'], report: () => void): void {
    const { simulation, engine, excitation, timeRecord } = this;
    const { movieMonitors, strides, operator } = simulation;
    const batch = 16 * Math.ceil((updatesPerReport * engine.threads) / operator.mesh.cells / 16);
    const drive = { ...excitation.drive, window };
    while (this.steps < last) {
      const untilFrame = this.isRecordingMovies() ? strides.frame - (this.steps % strides.frame) : Infinity;
      const count = Math.min(batch, last - this.steps, untilFrame);
      const records = engine.advance(count, drive);
      for (const [probe, { values }] of this.traces) {
        const stride = strideOf(simulation, probe);
        for (let step = values.length * stride - this.steps; step < count; step += stride) {
          values.push(probe.terms.reduce((sum, { record, weight }) => sum + weight * records[record][step], 0));
        }
      }
      timeRecord.steps += count;
      if (count === untilFrame) {
        for (const [i, monitor] of movieMonitors.entries()) timeRecord.frames[i].push(monitor.sampleFrame(engine));
        this.live = movieMonitors.map((monitor, i) => monitor.movie(timeRecord.frames[i].slice(-1), this.time));
      }
      report();
    }
  }
}
