import type { Movie } from '../../../results/field-results.ts';
import type { Drive, Engine } from '../grid/operator.ts';
import type { Excitation } from '../monitors/excitation.ts';
import type { Probe } from '../monitors/monitors.ts';
import { Trace } from '../signals/trace.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { maxFrames } from '../simulation/strides.ts';

/** Of each thread between two reports of progress: about a tenth of a second. The threads must meet for each. */
const updatesPerReport = 5e7;

/** What has been taken down so far, as plain data. */
export interface Tape {
  steps: number;
  /** The samples of each probe. */
  traces: number[][];
  /** For each film, its frames. */
  frames: Float32Array[][];
}

export const blankTape = ({ instruments, films }: Simulation, { isFilmed }: Excitation): Tape => ({
  steps: 0,
  traces: instruments.probes.map(() => []),
  frames: isFilmed ? films.map(() => []) : [],
});

const strideOf = ({ strides }: Simulation, { isFine }: Probe) => strides[isFine ? 'fine' : 'spectral'];

/** They share the tape's samples, and so grow with it. */
export function tracesOn(simulation: Simulation, tape: Tape): Map<Probe, Trace> {
  const { timeStep } = simulation.operator;
  return new Map(
    simulation.instruments.probes.map((probe, i) => [
      probe,
      new Trace(probe.offset * timeStep, strideOf(simulation, probe) * timeStep, tape.traces[i]),
    ]),
  );
}

/** Steps an engine under one excitation, and keeps its traces and frames. */
export class Recorder {
  readonly traces: Map<Probe, Trace>;
  /** The latest frame of each film, to be watched during the run. */
  live?: Movie[];
  private readonly simulation: Simulation;
  private readonly engine: Engine;
  private readonly excitation: Excitation;
  private readonly tape: Tape;

  /** The engine must have made the tape's steps. */
  constructor(simulation: Simulation, engine: Engine, excitation: Excitation, tape: Tape) {
    this.simulation = simulation;
    this.engine = engine;
    this.excitation = excitation;
    this.tape = tape;
    this.traces = tracesOn(simulation, tape);
  }

  get steps(): number {
    return this.tape.steps;
  }

  get time(): number {
    return this.steps * this.simulation.operator.timeStep;
  }

  private isFilming(): boolean {
    const { frames } = this.tape;
    return frames.length > 0 && frames[0].length < maxFrames;
  }

  /** `window` is for the monitors. When `report` is called, the tape and the engine are in step. */
  advanceTo(last: number, window: Drive['window'], report: () => void): void {
    const { simulation, engine, excitation, tape } = this;
    const { films, strides, operator } = simulation;
    const batch = 16 * Math.ceil((updatesPerReport * engine.threads) / operator.mesh.cells / 16);
    const drive = { ...excitation.drive, window };
    while (this.steps < last) {
      const untilFrame = this.isFilming() ? strides.frame - (this.steps % strides.frame) : Infinity;
      const count = Math.min(batch, last - this.steps, untilFrame);
      const records = engine.advance(count, drive);
      for (const [probe, { values }] of this.traces) {
        const stride = strideOf(simulation, probe);
        for (let step = values.length * stride - this.steps; step < count; step += stride) {
          values.push(probe.terms.reduce((sum, { record, weight }) => sum + weight * records[record][step], 0));
        }
      }
      tape.steps += count;
      if (count === untilFrame) {
        for (const [i, film] of films.entries()) tape.frames[i].push(film.shoot(engine));
        this.live = films.map((film, i) => film.movie(tape.frames[i].slice(-1), this.time));
      }
      report();
    }
  }
}
