// What the window needs from the Node side. `electron/host` implements it.

import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import type { NamedFile } from '../../solver/formats/reader.ts';
import type { TouchstoneStyle } from '../../solver/formats/touchstone/style.ts';
import type { Outcome, ScriptResult } from '../../solver/jobs/job.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { MeshImport } from '../../solver/model/readers/mesh/import.ts';
import type { CheckpointSummary } from '../../solver/results/checkpoint/stored.ts';
import type { Preview } from '../../solver/results/mesh-preview.ts';
import type { RunRecord, SolverId } from '../../solver/results/run.ts';
import type { Plan, Progress } from '../../solver/results/solver.ts';
import type { SlurmSettings } from '../../solver/study/slurm-settings.ts';
import type { Study, StudyPoint } from '../../solver/study/study.ts';
import type { ReportOptions } from '../report/html/options.ts';

/** Bad input and failed work come back as values. A call rejects only when the host itself is gone. */
export type { Outcome, ScriptResult };

export interface Project {
  design: Design;
  /** Text from the design editor that does not parse yet, kept so that saving loses nothing. */
  draftText?: string;
  /** The text in the script pane. It runs only when the user asks. */
  script?: string;
  /** Oldest first. */
  runs: RunRecord[];
  studies?: Study[];
}

/** What a window last knew of its project's file. By this a save tells the window's changes from another's. */
export interface FileBase {
  /** With links followed. */
  file: string;
  /** Fingerprints. */
  design: string;
  script: string;
  /** The name of each run, by its id. */
  runs: Record<string, string>;
}

export interface SaveOptions {
  base?: FileBase;
  /** Where both have changed the design or the script, take the window's, and keep the file's in a copy. */
  overrules?: boolean;
}

export interface Saved {
  base: FileBase;
  /** What the file has from elsewhere, and the window lacks. */
  theirs: { text?: Pick<Project, 'design' | 'draftText'>; script?: Pick<Project, 'script'>; runs: RunRecord[] };
  /** Where what was overruled is now. */
  copy?: string;
}

/** A window's project, but for its runs and studies. */
export interface Work extends Pick<Project, 'design' | 'draftText' | 'script'> {
  path?: string;
  base?: FileBase;
  /** Runs that the file has, and the window no longer. */
  deletedRuns: string[];
  isUnsaved: boolean;
}

/** What has changed in a window since it last said. */
export interface WorkUpdate {
  work: Work;
  /** Runs that are in no file, and that the host does not hold yet. */
  runs: RunRecord[];
  /** Runs that the host holds, and that have been saved or deleted since. */
  releasedRuns: string[];
  /** Those that are not saved. Left out where they have not changed. */
  studies?: Study[];
  /** The jobs that are still of interest. */
  jobs: string[];
}

export interface JobOutline {
  id: string;
  solver: SolverId;
  design: Design;
  /** Whether it solves on three meshes, to estimate the errors. */
  verifies?: boolean;
}

/** What the host holds for a window that has been reloaded, or has lost its connection, or takes another's place. */
export interface Rejoined {
  /** To be given at the next connection. It is a new one if another window has the one that was given. */
  session: string;
  project?: OpenedProject & { isUnsaved: boolean };
  /** Those of the project's runs that are in no file. */
  heldRuns: string[];
  jobs: JobOutline[];
  /** One that is under way. */
  study?: { jobId: string; study: Study };
}

/** Work that a window has left behind. */
export interface Abandoned {
  session: string;
  /** Of the file, or else of the design. */
  name: string;
  /** In ISO 8601. */
  changedAt: string;
  isUnsaved: boolean;
  unsavedRuns: number;
  job?: 'running' | 'resumable';
}

export interface OpenedProject extends Project {
  /** Set for a project file only: an example or an imported file has yet to be saved. */
  path?: string;
  base?: FileBase;
  /** Notes from reading the file. */
  diagnostics: Diagnostic[];
}

export interface ExportOptions extends ReportOptions {
  touchstone?: TouchstoneStyle;
}

export interface Startup {
  version: string;
  /** Where file dialogs begin. */
  folder: string;
  /** The file named on the command line. */
  file?: string;
}

export interface Example {
  id: string;
  name: string;
  notes: string;
  /** For its picture. */
  design: Design;
}

export interface RecentFile {
  path: string;
  /** When it was last opened or saved, in ISO 8601. */
  usedAt: string;
}

export interface FolderListing {
  path: string;
  /** Left out at the top of what the host serves. */
  parent?: string;
  separator: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface Assessment {
  /** About the design itself, whichever solver is used. With an error among them, there are no plans. */
  diagnostics: Diagnostic[];
  plans: Plan[];
}

export type JobResult =
  | { status: 'done'; record: RunRecord }
  | { status: 'stopped' }
  | { status: 'refused' | 'failed'; diagnostics: Diagnostic[] };

/** `stopped` where a later request took its place, and `declined` for a design too large to follow a slider. */
export type LiveResult = JobResult | { status: 'declined'; reason: string };

export interface StudyResult {
  /** As far as it has come. */
  study: Study;
  /** Why its points are not in the project's file. */
  trouble?: Diagnostic;
}

export interface StudyUpdate {
  point?: StudyPoint;
  /** How far the points under way have come, counted in points. */
  underWay?: number;
  /** Where its job on Slurm stands. */
  queue?: string;
  trouble?: Diagnostic;
}

export interface SlurmOverview {
  /** Whether the host finds `sbatch`. */
  isAvailable: boolean;
  /** By the ids of the sweeps that have had one. An `open` job has been neither followed to its end nor cancelled. */
  jobs: Record<string, 'open' | 'closed'>;
}

/** Pass designs whole: the connection sends an embedded file only once. */
export interface Host {
  startup(): Promise<Startup>;
  listExamples(): Promise<Example[]>;
  openExample(id: string): Promise<Outcome<OpenedProject>>;
  /** Those that `open` and `save` have used and that still exist, latest first. `open` admits each, wherever it is. */
  recentFiles(): Promise<RecentFile[]>;
  clearRecentFiles(): Promise<void>;
  listFolder(path: string): Promise<Outcome<FolderListing>>;
  /** A project, a design or a deck, by extension. With a `jobId`, `stop` ends the reading of a STEP file. */
  open(path: string, jobId?: string): Promise<Outcome<OpenedProject>>;
  /** The same for a file that was dropped on the window or picked in the browser. */
  openBytes(fileName: string, bytes: Uint8Array, jobId?: string): Promise<Outcome<OpenedProject>>;
  /**
   * An STL, OBJ or STEP file, with any that it refers to. The window cannot read STEP itself, as its policy forbids the
   * code that Open CASCADE generates.
   */
  importMesh(jobId: string, files: NamedFile[]): Promise<Outcome<MeshImport>>;
  /** Keeps what others have saved there since `base`. At a conflict it changes nothing. */
  save(path: string, project: Project, options?: SaveOptions): Promise<Outcome<Saved | 'conflict'>>;
  /** A Touchstone file as a run, to be compared with others. */
  importTouchstone(fileName: string, bytes: Uint8Array): Promise<Outcome<RunRecord>>;
  /** A report, results or the design, by extension. Gives the paths written. */
  exportFile(path: string, design: Design, runs: RunRecord[], options?: ExportOptions): Promise<Outcome<string[]>>;
  /** Validates, meshes and estimates. It does not wait for running jobs. */
  assess(design: Design, solvers: SolverId[]): Promise<Assessment>;
  /** Queues one solver's run. The caller makes up `jobId`. */
  solve(jobId: string, design: Design, solver: SolverId): Promise<JobResult>;
  /** The same on three meshes. The run has a `verification`. */
  verify(jobId: string, design: Design, solver: SolverId): Promise<JobResult>;
  /** Solves the points that a study lacks, and saves each in the project at `path` as it finishes. */
  runStudy(jobId: string, study: Study, path?: string): Promise<Outcome<StudyResult>>;
  /** The same by a Slurm job, which is attached to if there is one. `stop` leaves the job running. */
  runOnSlurm(jobId: string, study: Study, path: string, settings: SlurmSettings): Promise<Outcome<StudyResult>>;
  /** Gives the sweep with the points that the job had finished. */
  cancelOnSlurm(path: string, study: Study): Promise<Outcome<Study>>;
  /** It looks at files only, and runs no command. */
  slurmOverview(path: string | undefined, studyIds: string[]): Promise<Outcome<SlurmOverview>>;
  /** Saving keeps every study that the file has, so that is the only way in which one leaves it. */
  deleteStudy(path: string, id: string): Promise<Outcome<null>>;
  stop(jobId: string): Promise<void>;
  rejoin(): Promise<Rejoined>;
  /** The ending of a job or a study that `rejoin` gave. */
  follow(jobId: string): Promise<JobResult>;
  followStudy(jobId: string): Promise<Outcome<StudyResult>>;
  /** Keeps what is not saved on the host's disk, against a crash. */
  keepWork(update: WorkUpdate): Promise<Outcome<null>>;
  /** For a window that closes by the user's leave: stops its jobs, and forgets its work. */
  leave(): Promise<void>;
  /** Latest first. To take one up, connect with its `session`. */
  listAbandoned(): Promise<Abandoned[]>;
  discardAbandoned(session: string): Promise<void>;
  /** Of this solver's run of this design that did not reach its end. `solve` and `verify` go on from it by themselves. */
  findCheckpoint(design: Design, solver: SolverId): Promise<CheckpointSummary | undefined>;
  discardCheckpoint(design: Design, solver: SolverId): Promise<void>;
  /** It does not wait for running jobs. Undefined where a later request for the same solver took its place. */
  preview(design: Design, solver: SolverId): Promise<Outcome<Preview> | undefined>;
  /** A quick run, to be asked for at every move of a slider. Of the requests that wait, only the latest is run. */
  solveLive(design: Design): Promise<LiveResult>;
  /** Gives what the script makes of the design. `stop` ends it early, by the same `jobId`. */
  runScript(jobId: string, source: string, design: Design): Promise<ScriptResult>;
}

/** What the host tells the window, on a second endpoint. */
export interface HostEvents {
  progress(jobId: string, progress: Progress): void;
  /** What becomes of a job's checkpoint. */
  told(jobId: string, diagnostic: Diagnostic): void;
  studyUpdate(jobId: string, update: StudyUpdate): void;
}
