// All that the host holds for one window. It outlasts the window's connection, so that a reload loses no work and
// stops no run.

import type {
  Abandoned,
  HostEvents,
  JobOutline,
  JobResult,
  Outcome,
  Rejoined,
  StudyResult,
  Work,
  WorkUpdate,
} from '../../../../renderer/protocol/host.ts';
import { errorAt } from '../../../../solver/base/diagnostic.ts';
import { failureOf } from '../../../../solver/jobs/job.ts';
import { checkpointingSolvers } from '../../../../solver/methods/descriptions.ts';
import type { Progress } from '../../../../solver/results/solver.ts';
import { mergePoints, mergeStudies, type Study } from '../../../../solver/study/study.ts';
import type { RecoveryFolder } from '../../store/recovery-folder.ts';
import type { CheckpointStore } from './checkpoint-store.ts';
import { HeldWork } from './held-work.ts';

interface SessionJob extends JobOutline {
  ending: Promise<JobResult>;
  status: 'running' | JobResult['status'];
  progress?: Progress;
}

interface SessionStudy {
  jobId: string;
  /** With the points so far. */
  study: Study;
  ending: Promise<Outcome<StudyResult>>;
  isInFile: boolean;
}

/** Of a study that has no project file yet. */
const pointPauseMilliseconds = 2000;

export const nameOfWork = ({ path, design }: Work): string =>
  path?.split(/[\\/]/).at(-1) ?? (design.name || 'Untitled');

export class Session {
  readonly id: string;
  /** Undefined while it has none. */
  window?: HostEvents;
  readonly #held: HeldWork;
  readonly #folder: RecoveryFolder;
  readonly #checkpoints: CheckpointStore;
  readonly #stoppers = new Map<string, { stopper: AbortController; ending: Promise<unknown> }>();
  readonly #jobs = new Map<string, SessionJob>();
  #study?: SessionStudy;
  #pointTimer?: NodeJS.Timeout;
  #isCleared = false;

  /** If the folder exists, it must have been claimed. */
  constructor(id: string, folder: RecoveryFolder, checkpoints: CheckpointStore) {
    this.id = id;
    this.#folder = folder;
    this.#checkpoints = checkpoints;
    this.#held = new HeldWork(folder);
    const job = folder.exists ? this.#held.load() : undefined;
    if (job) this.#jobs.set(job.id, { ...job, status: 'stopped', ending: Promise.resolve({ status: 'stopped' }) });
  }

  /** Whether a window has said what it works on, and so may come back for it. */
  get isInUse(): boolean {
    return this.#held.work !== undefined;
  }

  get path(): string | undefined {
    return this.#held.work?.path;
  }

  /** For the jobs. They reach whichever window is here at the time. */
  readonly events: HostEvents = {
    progress: (jobId, progress) => {
      const job = this.#jobs.get(jobId);
      if (job) job.progress = progress;
      this.window?.progress(jobId, progress);
    },
    told: (...args) => this.window?.told(...args),
    studyUpdate: (jobId, update) => {
      const own = this.#study;
      if (own?.jobId === jobId && update.point) {
        own.study = { ...own.study, points: mergePoints(own.study.points, [update.point]) };
        if (!own.isInFile)
          this.#pointTimer ??= setTimeout(() => this.#holdStudy(jobId, own.study), pointPauseMilliseconds);
      }
      this.window?.studyUpdate(jobId, update);
    },
  };

  /** Does work that `stop` can end, by its id. */
  readonly stoppable = async <T>(jobId: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> => {
    const stopper = new AbortController();
    const ending = work(stopper.signal);
    this.#stoppers.set(jobId, { stopper, ending });
    try {
      return await ending;
    } finally {
      this.#stoppers.delete(jobId);
    }
  };

  stop(jobId: string): void {
    this.#stoppers.get(jobId)?.stopper.abort();
  }

  /** Waits for the checkpoints too. */
  async stopAll(): Promise<void> {
    const all = [...this.#stoppers.values()];
    for (const { stopper } of all) stopper.abort();
    const kept = [...this.#jobs.values(), this.#study].map((each) => each?.ending);
    await Promise.allSettled([...all.map(({ ending }) => ending), ...kept]);
  }

  get #resumableJob(): JobOutline | undefined {
    const found = [...this.#jobs.values()].findLast(
      ({ solver, status }) => checkpointingSolvers.includes(solver) && status !== 'done' && status !== 'refused',
    );
    return found && { id: found.id, solver: found.solver, design: found.design, verifies: found.verifies };
  }

  #persist(): Outcome<null> {
    try {
      if (!this.#isCleared) this.#held.persist(this.#resumableJob);
      return { ok: true, value: null };
    } catch (error) {
      return failureOf(error);
    }
  }

  keepWork(update: WorkUpdate): Outcome<null> {
    this.#held.update(update);
    for (const [id, { status }] of this.#jobs) {
      if (status !== 'running' && !update.jobs.includes(id)) this.#jobs.delete(id);
    }
    if (this.#study && !update.jobs.includes(this.#study.jobId)) this.#study = undefined;
    return this.#persist();
  }

  /** Its run is on disk before the window hears of it. */
  startJob(outline: JobOutline, solve: (signal: AbortSignal) => Promise<JobResult>): Promise<JobResult> {
    if (this.#stoppers.has(outline.id)) {
      return Promise.resolve({ status: 'refused', diagnostics: [errorAt('', 'This run is already under way.')] });
    }
    const ending = this.stoppable(outline.id, solve)
      .catch((error): JobResult => ({ status: 'failed', diagnostics: [errorAt('', (error as Error).message)] }))
      .then((result) => {
        job.status = result.status;
        if (result.status !== 'done') return result;
        this.#held.addSolved(result.record);
        if (this.#persist().ok) this.#checkpoints.discard(outline);
        return result;
      });
    const job: SessionJob = { ...outline, status: 'running', ending };
    this.#jobs.set(job.id, job);
    if (checkpointingSolvers.includes(job.solver)) this.#persist();
    return ending;
  }

  async follow(jobId: string): Promise<JobResult> {
    const job = this.#jobs.get(jobId);
    // The next event may be long in coming.
    if (job?.progress) this.window?.progress(jobId, job.progress);
    return job?.ending ?? { status: 'stopped' };
  }

  #holdStudy(jobId: string, study: Study): void {
    clearTimeout(this.#pointTimer);
    this.#pointTimer = undefined;
    // The window has gone on to another project.
    if (this.#study?.jobId !== jobId) return;
    this.#held.studies = mergeStudies(this.#held.studies, [study]);
    this.#persist();
  }

  /** `path` is the project in which the study saves its own points. */
  startStudy(jobId: string, study: Study, path: string | undefined, run: () => Promise<Outcome<StudyResult>>) {
    const ending = run().then((outcome) => {
      if (outcome.ok && (path === undefined || outcome.value.trouble)) this.#holdStudy(jobId, outcome.value.study);
      return outcome;
    });
    this.#study = { jobId, study, ending, isInFile: path !== undefined };
    return ending;
  }

  async followStudy(jobId: string): Promise<Outcome<StudyResult>> {
    return this.#study?.jobId === jobId ? this.#study.ending : failureOf('The study is no longer under way.');
  }

  rejoin(): Rejoined {
    const jobs = [...this.#jobs.values()].filter(({ status }) => status !== 'done');
    const study = this.#study;
    return {
      session: this.id,
      project: this.#held.project(),
      heldRuns: this.#held.runIds,
      jobs: jobs.map(({ id, solver, design, verifies }) => ({ id, solver, design, verifies })),
      ...(study && this.#stoppers.has(study.jobId) && { study: { jobId: study.jobId, study: study.study } }),
    };
  }

  /** Undefined if nothing here would be missed. */
  get abandoned(): Abandoned | undefined {
    const { work, isUnsaved, runIds, changedAt } = this.#held;
    const stopped = this.#resumableJob;
    const job = this.#stoppers.size > 0 ? 'running' : stopped && this.#checkpoints.find(stopped) && 'resumable';
    if (!work || !(isUnsaved || job)) return undefined;
    const unsavedRuns = isUnsaved ? runIds.length : 0;
    return {
      session: this.id,
      name: nameOfWork(work),
      changedAt: changedAt.toISOString(),
      isUnsaved,
      unsavedRuns,
      job,
    };
  }

  /** Stops all, and forgets all but a checkpoint, unless that is to go too. */
  async clear(withCheckpoint = false): Promise<void> {
    this.#isCleared = true;
    this.#held.work = undefined;
    await this.stopAll();
    const stopped = this.#resumableJob;
    if (stopped && withCheckpoint) this.#checkpoints.discard(stopped);
    this.#folder.remove();
  }

  /** Stops all, and leaves what would be missed for the next host. */
  async close(): Promise<void> {
    await this.stopAll();
    if (this.isInUse && !this.abandoned) return this.clear();
    this.#persist();
    this.#isCleared = true;
    this.#folder.release();
  }
}
