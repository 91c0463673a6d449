// Keeps track of one job array, from before its submission to its end.
import type { StudyPoint } from '../../../solver/study/study.ts';
import { stateInLog } from './losses.ts';
import { type Cluster, cancelTasks, hasEnded, listTasks, type QueuedTask } from './slurm.ts';
import { submissionOf } from './submission.ts';
import { arrivalMs, fileDelayMs, sendingMs } from './timeouts.ts';
import { type JobArray, pointsOfTask, taskCount, type WorkFolder } from './work-folder.ts';

export type ArrayStatus =
  | { stage: 'unsent' | 'sending' | 'ended' | 'cancelled' }
  /** `settling` has ended, but its results may still be on their way through the file system. */
  | { stage: 'queued' | 'settling'; text: string }
  /** A `lost` array never reached the queue. */
  | { stage: 'refused' | 'lost'; complaint: string };

/** What Slurm gives as the reason for a task that only waits its turn. */
const plainReasons = new Set(['None', 'Priority', 'Resources', 'JobArrayTaskLimit']);

/** Such as "2 running, 5 pending (QOSMaxJobsPerUserLimit)". */
export function queueText(tasks: QueuedTask[]): string {
  const alive = tasks.filter(({ state }) => !hasEnded(state));
  const groups = [...Map.groupBy(alive, ({ state }) => state)].sort(([a], [b]) => b.localeCompare(a));
  const counts = groups.map(([state, members]) => {
    const why = members.find(({ reason }) => !plainReasons.has(reason))?.reason;
    return `${members.length} ${state.toLowerCase().replaceAll('_', ' ')}${why ? ` (${why})` : ''}`;
  });
  return counts.join(', ');
}

/** Slurm holds such a task until somebody releases it. */
const isStranded = ({ state, reason }: QueuedTask) => !hasEnded(state) && /launch.failed.requeued.held/i.test(reason);

export class ArrayWatch {
  readonly array: JobArray;
  /** By the points' indices. */
  readonly results = new Map<number, StudyPoint>();
  jobId?: string;
  readonly #folder: WorkFolder;
  /** What was last seen of each task that has ended. Slurm forgets them before a long array is through. */
  readonly #ended = new Map<number, Pick<QueuedTask, 'state' | 'endedAt'> | undefined>();
  readonly #stranded = new Set<number>();
  #askedAt: number;
  #wasAlive = false;
  #since = { stage: '', at: 0 };

  constructor(folder: WorkFolder, array: JobArray) {
    this.#folder = folder;
    this.array = array;
    this.#askedAt = array.plannedAt;
  }

  /** Gives the results that are new. */
  collect(): StudyPoint[] {
    return this.#folder.finished(this.array).flatMap((index) => {
      const point = this.results.has(index) ? undefined : this.#folder.result(this.array, index);
      if (point) this.results.set(index, point);
      return point ?? [];
    });
  }

  stateOf = (task: number): string | undefined => {
    if (this.#stranded.has(task)) return 'BOOT_FAIL';
    const [listed, logged] = [this.#ended.get(task)?.state, stateInLog(this.#folder.logOf(this.array, task))];
    // Where memory is watched by polling, a task that takes too much is listed as failed or cancelled.
    return logged === 'OUT_OF_MEMORY' ? logged : (listed ?? logged);
  };

  /** Asks Slurm. Throws `NoAnswer`. */
  async look(cluster: Cluster, signal: AbortSignal): Promise<ArrayStatus> {
    const submission = submissionOf(this.#folder, this.array);
    if (submission.state === 'unsent') return { stage: 'unsent' };
    if (submission.state === 'refused') return { stage: 'refused', complaint: submission.complaint };
    const askedAt = Date.now();
    const tasks = await listTasks(this.array, signal);
    this.jobId ??= submission.state === 'sent' ? submission.jobId : tasks[0]?.jobId;
    if (!this.jobId && this.#folder.started(this.array).length === 0) {
      const timeoutMs = submission.state === 'sending' ? sendingMs : arrivalMs;
      if (this.#lasted(submission.state) < timeoutMs) return { stage: 'sending' };
      return { stage: 'lost', complaint: 'complaint' in submission ? submission.complaint : 'sbatch did not finish' };
    }
    this.#note(tasks, Date.now() - this.#askedAt < cluster.remembersMs);
    this.#askedAt = askedAt;

    const stranded = tasks.filter(isStranded);
    for (const { index } of stranded) this.#stranded.add(index);
    if (stranded.length > 0) await cancelTasks(stranded, signal);
    if (tasks.some(({ state }) => !hasEnded(state))) {
      this.#wasAlive = true;
      this.#lasted('queued');
      return { stage: 'queued', text: queueText(tasks) };
    }
    if (this.#wasAlive && this.#wasCancelledWhole()) return { stage: 'cancelled' };
    const isSettled = this.#lasted('ended') >= fileDelayMs() || !this.#awaitsResults();
    return isSettled ? { stage: 'ended' } : { stage: 'settling', text: 'ended, and its results are awaited' };
  }

  /** For how many milliseconds it has been seen at this stage. */
  #lasted(stage: string): number {
    if (this.#since.stage !== stage) this.#since = { stage, at: performance.now() };
    return performance.now() - this.#since.at;
  }

  #note(tasks: QueuedTask[], isRemembered: boolean): void {
    const listed = new Map(tasks.map((task) => [task.index, task]));
    for (let index = 0; index < taskCount(this.array); index++) {
      const task = listed.get(index);
      if (task && hasEnded(task.state)) this.#ended.set(index, task);
      else if (task) this.#ended.delete(index);
      // A task that is cancelled by itself while it waits leaves no record.
      else if (!this.#ended.has(index)) {
        this.#ended.set(index, isRemembered ? { state: 'CANCELLED', endedAt: '' } : undefined);
      }
    }
  }

  /** `scancel JOB` ends all that was left at one stroke, and nobody who types it wants the job back. */
  #wasCancelledWhole(): boolean {
    const ends = [...this.#ended].flatMap(([index, end]) => (end?.endedAt && !this.#stranded.has(index) ? end : []));
    const last = ends
      .map(({ endedAt }) => endedAt)
      .sort()
      .at(-1);
    return ends.filter(({ state, endedAt }) => state === 'CANCELLED' && endedAt === last).length > 1;
  }

  /** Whether a task that may have ended well has not shown all its results. */
  #awaitsResults(): boolean {
    return [...this.#ended.keys()].some(
      (task) =>
        pointsOfTask(this.array, task).some((index) => !this.results.has(index)) &&
        (this.stateOf(task) ?? 'COMPLETED') === 'COMPLETED',
    );
  }
}
