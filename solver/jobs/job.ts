// What passes between the pool and its workers.

import type { MessagePort } from 'node:worker_threads';
import { type Diagnostic, errorAt, Refusal } from '../base/diagnostic.ts';
import type { NamedFile } from '../formats/reader.ts';
import type { Assessment } from '../methods/solve.ts';
import type { Design } from '../model/design/schema.ts';
import type { MeshImport } from '../model/readers/mesh/import.ts';
import type { Preview } from '../results/mesh-preview.ts';
import type { Run, SolverId } from '../results/run.ts';
import { type CheckpointRequest, type Progress, type Resources, Stopped } from '../results/solver.ts';
import type { ScriptSource } from '../script/run.ts';

export interface Job {
  design: Design;
  solver: SolverId;
  /** How many it may use. */
  threads: number;
  /** What its plan expects it to allocate. */
  memoryBytes: number;
  /** Solve on three meshes, and estimate each figure's error. */
  verify?: boolean;
  checkpoint?: CheckpointRequest;
}

/** What a job asks of a thread. */
export type JobRequirements = Resources & Pick<Job, 'verify' | 'checkpoint'>;

export type JobOutcome =
  | { status: 'done'; run: Run }
  | { status: 'stopped' }
  | {
      status: 'refused' | 'failed';
      diagnostics: Diagnostic[];
      /** The solver would take the design on a machine with more. */
      lacksMemory?: boolean;
    };

/** A busy worker reads no messages, so it is stopped through shared memory. It can still post its progress. */
export interface JobControl {
  stopFlag: Int32Array;
  progressPort: MessagePort;
}

/** What the flag holds. */
export const stopStates = { running: 0, asked: 1, heard: 2 } as const;

/** What a busy worker posts. */
export type JobMessage = { progress: Progress } | { told: Diagnostic };

/** Bad input and failed work, as values. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; diagnostics: Diagnostic[] };

/** What a script printed comes back whether or not it ran to its end. */
export type ScriptResult = Outcome<Design> & { printed: string[] };

export interface WorkerService {
  assess(design: Design, solvers: SolverId[], resources: Resources, inspects?: boolean): Promise<Assessment>;
  solve(design: Design, solver: SolverId, requirements: JobRequirements, control: JobControl): Promise<JobOutcome>;
  preview(design: Design, solver: SolverId): Promise<Outcome<Preview>>;
  runScript(source: string, design: Design): Promise<ScriptResult>;
  /** A script file, which starts from no design, but may use the files of `design`. */
  readScript(source: string, design?: Design): Promise<Outcome<ScriptSource>>;
  importMesh(files: NamedFile[]): Promise<Outcome<MeshImport>>;
}

const diagnosticsOf = (error: unknown): Diagnostic[] =>
  error instanceof Refusal ? error.diagnostics : [errorAt('', error instanceof Error ? error.message : String(error))];

export const failureOf = (error: unknown): Outcome<never> => ({ ok: false, diagnostics: diagnosticsOf(error) });

/** An error loses its class on the way between threads, so it travels as a value. */
export function outcomeOfError(error: unknown): JobOutcome {
  if (error instanceof Stopped) return { status: 'stopped' };
  return { status: error instanceof Refusal ? 'refused' : 'failed', diagnostics: diagnosticsOf(error) };
}
