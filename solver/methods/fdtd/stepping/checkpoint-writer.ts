// When a run writes a checkpoint, and whether one that it finds is its own.

import { existsSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cautionAt, type Diagnostic, infoAt } from '../../../base/diagnostic.ts';
import { formatDuration } from '../../../base/format.ts';
import { CheckpointReader, checksumOf, writeCheckpoint } from '../../../results/checkpoint/file.ts';
import { asideOf } from '../../../results/checkpoint/names.ts';
import type { CheckpointHeader } from '../../../results/checkpoint/stored.ts';
import type { CheckpointRequest } from '../../../results/solver.ts';
import { kernelIdentity } from '../../../runtime/kernel.ts';
import type { SimdEngine } from '../engine/simd-engine.ts';
import type { Simulation } from '../simulation/simulation.ts';
import type { ExcitationRun, FinishedRun } from './run-state.ts';

/** How far the whole solve has come. */
export interface SolveState {
  /** Of the excitations that are over, in the order in which they ran. */
  finished: FinishedRun[];
  /** Of the one that the engine is in. */
  current?: ExcitationRun;
  /** Spent on stepping, before and after any resumption. */
  seconds: number;
}

interface Header extends CheckpointHeader {
  design: string;
  program: string;
  /** Of the engine's memory before the first step, which holds the whole operator. */
  operator?: number;
  current?: StoredRun;
}

/** An `ExcitationRun` under the keys of the file format. */
interface StoredRun {
  course: ExcitationRun['state'];
  tape: ExcitationRun['timeRecord'];
  findings?: ExcitationRun['searchState'];
}

type StoredFinishedRun = StoredRun & Pick<FinishedRun, 'sums'>;

const toStored = ({ state, timeRecord, searchState }: ExcitationRun): StoredRun => ({
  course: state,
  tape: timeRecord,
  findings: searchState,
});

const fromStored = ({ course, tape, findings }: StoredRun): ExcitationRun => ({
  state: course,
  timeRecord: tape,
  searchState: findings,
});

const { version } = createRequire(import.meta.url)('#package') as { version: string };
const defaultIntervalSeconds = 300;
/** A run steps for at least so many times as long as it writes. */
const workPerWrite = 10;
const otherVersion = 'was made by another version of Fieldwright';

/** The version, the kernel, and what the program makes of the design. */
function programIdentity({ operator, monitors, excitations, strides }: Simulation): string {
  const dfts = monitors.dfts.map(({ slots, frequencies }) => [slots.length, frequencies]);
  const sources = excitations.map(({ name, waveform }) => [name, waveform.duration]);
  const layout = [operator.mesh.shape, operator.timeStep, strides, monitors.probes.length, dfts, sources];
  return JSON.stringify([version, kernelIdentity('fdtd'), layout]);
}

export class CheckpointWriter {
  private readonly request: CheckpointRequest;
  private readonly identity: Pick<Header, 'design' | 'program'>;
  private readonly tell: (diagnostic: Diagnostic) => void;
  /** Open from `find` until the memory has been read. */
  private reader?: CheckpointReader;
  private header?: Header;
  private engine?: { own: SimdEngine; operator: number };
  private dueAt = 0;
  private hasWarned = false;

  constructor(request: CheckpointRequest, simulation: Simulation, designHash: string, tell: CheckpointWriter['tell']) {
    this.request = request;
    this.identity = { design: designHash, program: programIdentity(simulation) };
    this.tell = tell;
  }

  /** It may hold hours of another design's work, so it is not overwritten. */
  private setAside(fault: string): void {
    const { path } = this.request;
    this.close();
    renameSync(path, asideOf(path));
    const effect = `The run starts from the beginning, and that file is now '${asideOf(path)}'.`;
    this.tell(cautionAt('', `The checkpoint '${path}' ${fault}. ${effect}`));
  }

  /** The run that the file holds, if there is one and it is this one. */
  find(): SolveState | undefined {
    if (!existsSync(this.request.path)) return undefined;
    const reader = new CheckpointReader(this.request.path);
    this.reader = reader;
    if (reader.size === 0) return void this.close();
    if (!reader.isWhole()) return void this.setAside('is damaged');
    let values: unknown[];
    try {
      values = reader.values();
    } catch {
      return void this.setAside(otherVersion);
    }
    const [header, ...finished] = values as [Header, ...StoredFinishedRun[]];
    if (header.design !== this.identity.design) return void this.setAside('is of another design');
    if (header.program !== this.identity.program) return void this.setAside(otherVersion);
    this.header = header;
    if (!header.current) {
      this.tell(infoAt('', `The checkpoint '${this.request.path}' holds the whole run, so no step is made again.`));
      this.close();
    }
    return {
      finished: finished.map((run) => ({ ...fromStored(run), sums: run.sums })),
      current: header.current && fromStored(header.current),
      seconds: header.seconds,
    };
  }

  /** Takes charge of an engine that has not stepped yet, and puts into it what `find` found. False if that does not fit. */
  adopt(engine: SimdEngine): boolean {
    this.engine = { own: engine, operator: checksumOf(engine.snapshot()) };
    if (this.dueAt === 0) this.schedule(0);
    const { reader, header } = this;
    if (!reader || !header?.current) return true;
    if (header.operator !== this.engine.operator) {
      this.setAside(otherVersion);
      return false;
    }
    const { steps } = header.current.tape;
    engine.restore(steps, (piece) => reader.fill(piece));
    this.close();
    this.tell(
      infoAt('', `Resumed from the checkpoint at step ${steps}, after ${formatDuration(header.seconds)} of work.`),
    );
    return true;
  }

  private schedule(writeMilliseconds: number): void {
    const interval = 1000 * (this.request.intervalSeconds ?? defaultIntervalSeconds);
    this.dueAt = performance.now() + Math.max(interval, workPerWrite * writeMilliseconds);
  }

  isWorthWriting({ seconds }: SolveState): boolean {
    return seconds >= (this.request.leastSeconds ?? 0);
  }

  /** A failure is told, once, and does not end the run. The checkpoint before stays good. */
  write(state: SolveState): void {
    if (!this.isWorthWriting(state)) return;
    const { finished, current, seconds } = state;
    const engine = current && this.engine;
    const header: Header = {
      ...this.identity,
      operator: engine?.operator,
      current: current && toStored(current),
      seconds,
    };
    const stored = finished.map((run): StoredFinishedRun => ({ ...toStored(run), sums: run.sums }));
    const begun = performance.now();
    try {
      writeCheckpoint(this.request.path, [header, ...stored], engine?.own.snapshot() ?? []);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'ENOSPC' ? 'the disk is full' : message;
      if (!this.hasWarned) this.tell(cautionAt('', `Cannot write the checkpoint '${this.request.path}': ${cause}.`));
      this.hasWarned = true;
    } finally {
      this.schedule(performance.now() - begun);
    }
  }

  writeIfDue(state: SolveState): void {
    if (performance.now() >= this.dueAt) this.write(state);
  }

  close(): void {
    this.reader?.close();
    this.reader = undefined;
  }
}
