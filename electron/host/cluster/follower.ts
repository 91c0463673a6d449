// Gets a sweep's points solved by Slurm. Each decision is a step in the work folder's journal before it is acted on,
// so a follower can die at any moment and another go on, and several can follow at once.

import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Diagnostic, infoAt, Refusal, warningAt } from '../../../solver/base/diagnostic.ts';
import { counted } from '../../../solver/base/format.ts';
import type { SlurmSettings } from '../../../solver/study/slurm-settings.ts';
import { keyOf, type StudyPoint, type Sweep } from '../../../solver/study/study.ts';
import { refuse } from '../system/refuse.ts';
import { type ArrayStatus, ArrayWatch } from './array-watch.ts';
import { judge, type Verdict } from './losses.ts';
import { estimateBytes, megabytesFor } from './memory.ts';
import { type Cluster, cancelJob, describeCluster, NoAnswer } from './slurm.ts';
import { refusalText, send } from './submission.ts';
import { controllerMs, filePauseMs, queuePauseMs } from './timeouts.ts';
import { type End, type Entry, type JobArray, type PlannedPoint, taskCount, type WorkFolder } from './work-folder.ts';

export interface SlurmWatcher {
  /** Ends the following, and not the job. */
  signal: AbortSignal;
  onPoint(point: StudyPoint): void;
  /** Hears where the job stands, such as "Job 812: 2 running, 5 pending". */
  onQueue(text: string): void;
  onNote(note: Diagnostic): void;
}

export interface SlurmRequest {
  /** If there are none, those of the sweep's last job stand. */
  settings: SlurmSettings;
  /** Leave as soon as the job is in the queue. */
  detach?: boolean;
}

/** A sweep that was `left` is still on the cluster. */
export type SlurmEnding = 'finished' | 'left' | 'cancelled';

type Memory = Pick<JobArray, 'estimatedBytes' | 'megabytes'>;

/** So many submissions in a row may be lost. */
const maxLostArrays = 5;

/** sbatch takes only one of its options for memory. */
const setsMemoryOtherwise = ({ sbatch = [] }: SlurmSettings) =>
  sbatch.some((option) => option.startsWith('--mem-per')) ||
  Object.keys(process.env).some((name) => name.startsWith('SBATCH_MEM_PER_'));

export function checkSameCluster({ cluster }: JobArray, { name }: Cluster): void {
  if (cluster !== name) refuse(`The sweep is on the cluster '${cluster}', and this is '${name}'. Go on from there.`);
}

export class Follower {
  readonly #study: Sweep;
  readonly #folder: WorkFolder;
  readonly #request: SlurmRequest;
  readonly #watcher: SlurmWatcher;
  /** The points that have not been handed on, by their keys. */
  readonly #wanted: Map<string, number[]>;
  /** The names of the jobs that this follower has planned. */
  readonly #own = new Set<string>();
  #cluster?: Cluster;
  #lostArrays = 0;
  #isUnanswered = false;

  constructor(study: Sweep, values: number[][], folder: WorkFolder, request: SlurmRequest, watcher: SlurmWatcher) {
    this.#study = study;
    this.#folder = folder;
    this.#request = request;
    this.#watcher = watcher;
    this.#wanted = new Map(values.map((each) => [keyOf(each), each]));
  }

  /** Throws a `Refusal` if the job cannot be submitted. */
  async follow(): Promise<SlurmEnding> {
    const { signal } = this.#watcher;
    try {
      const before = this.#folder.latest();
      if (before?.kind !== 'array') await this.#begin(before);
      while (!signal.aborted) {
        const entry = this.#folder.latest() ?? refuse(`The work folder '${this.#folder.path}' has been deleted.`);
        this.#handOn(this.#folder.settledPoints({ has: (key) => !this.#wanted.has(key) }));
        this.#handOn(entry.givenUp);
        if (entry.kind === 'cancelled') return 'cancelled';
        if (entry.kind !== 'array' && this.#wanted.size === 0) return 'finished';
        if (entry.kind !== 'array') await this.#begin(entry);
        else if (await this.#watch(entry)) break;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return 'left';
  }

  #handOn(points: StudyPoint[]): void {
    for (const point of points) if (this.#wanted.delete(keyOf(point.values))) this.#watcher.onPoint(point);
  }

  #warn(message: string): void {
    this.#watcher.onNote(warningAt('', message));
  }

  /** Gives nothing where Slurm does not answer. A job that is known to be there is not given up for any complaint. */
  async #ask<T>(question: () => Promise<T>, isPatient = false): Promise<T | undefined> {
    try {
      const answer = await question();
      this.#isUnanswered = false;
      return answer;
    } catch (error) {
      this.#watcher.signal.throwIfAborted();
      if (!(error instanceof NoAnswer || (isPatient && error instanceof Refusal))) throw error;
      if (!this.#isUnanswered) this.#warn(`Slurm does not answer, and is waited for: ${error.message}`);
      this.#isUnanswered = true;
      this.#watcher.onQueue('Slurm does not answer');
      return undefined;
    }
  }

  async #learnCluster(): Promise<Cluster | undefined> {
    this.#cluster ??= await this.#ask(() => describeCluster(this.#watcher.signal));
    return this.#cluster;
  }

  #settingsAfter(entry?: Entry): SlurmSettings {
    const { settings } = this.#request;
    const isGiven = Object.values(settings).some((value) => value !== undefined);
    return isGiven || !entry || entry.kind === 'refused' ? settings : entry.settings;
  }

  async #begin(before?: Entry): Promise<void> {
    const { signal } = this.#watcher;
    const settings = this.#settingsAfter(before);
    const estimatedBytes = await estimateBytes(this.#study, settings.cpusPerTask ?? 1, signal);
    const start = performance.now();
    while (!(await this.#learnCluster())) {
      const waited = performance.now() - start;
      if (waited > controllerMs) refuse("Slurm's controller does not answer, so nothing was submitted. Try later.");
      await sleep(queuePauseMs(waited), undefined, { signal });
    }
    this.#folder.create(this.#study);
    this.#plan(before, [], [], { estimatedBytes, megabytes: megabytesFor(estimatedBytes) });
  }

  /** Adds an array of all that is still wanted, or else the end. `tried` has the points that have a past. */
  #plan(before: Entry | undefined, tried: PlannedPoint[], givenUp: StudyPoint[], memory: Memory): boolean {
    const { name, maxTasks } = this.#cluster as Cluster;
    const settings = this.#settingsAfter(before);
    const step = { number: (before?.number ?? 0) + 1, settings, givenUp };
    const pasts = new Map(tried.map((point) => [keyOf(point.values), point]));
    const dropped = new Set(givenUp.map(({ values }) => keyOf(values)));
    const points = [...this.#wanted].flatMap(([key, values]) =>
      dropped.has(key) ? [] : (pasts.get(key) ?? { values }),
    );
    if (points.length === 0) return this.#folder.append({ ...step, kind: 'finished' });
    if (maxTasks === 0) refuse('This cluster allows no job arrays: its MaxArraySize is 0.');
    const jobName = `fieldwright-${randomBytes(4).toString('hex')}`;
    this.#own.add(jobName);
    return this.#folder.append({
      ...step,
      kind: 'array',
      jobName,
      uid: process.getuid?.() ?? 0,
      cluster: name,
      plannedAt: Date.now(),
      estimatedBytes: memory.estimatedBytes,
      megabytes: setsMemoryOtherwise(settings) ? undefined : memory.megabytes,
      // One array at a time, however many the points, so that the throttle holds for the whole sweep.
      pointsPerTask: Math.max(settings.pointsPerTask ?? 1, Math.ceil(points.length / maxTasks)),
      points,
    });
  }

  #end({ number, settings, givenUp }: JobArray, kind: End['kind']): boolean {
    return this.#folder.append({ number: number + 1, kind, settings, givenUp });
  }

  /** Returns when the array is no longer in force, or with true when it is time to leave. */
  async #watch(array: JobArray): Promise<boolean> {
    const { signal, onQueue } = this.#watcher;
    const watch = new ArrayWatch(this.#folder, array);
    const collect = () => this.#handOn(watch.collect().filter(({ status }) => status !== 'failed'));
    const start = performance.now();
    let [lookAt, isAnnounced, isSender] = [start, false, false];
    for (; this.#folder.isInForce(array); await sleep(filePauseMs(performance.now() - start), undefined, { signal })) {
      collect();
      if (this.#wanted.size === 0) {
        this.#end(array, 'finished');
        break;
      }
      if (performance.now() < lookAt) continue;
      const cluster = await this.#learnCluster();
      if (cluster) checkSameCluster(array, cluster);
      const arrayStatus = cluster && (await this.#ask(() => watch.look(cluster, signal), isAnnounced));
      if (arrayStatus?.stage === 'unsent') {
        await send(this.#folder, array, signal);
        isSender = true;
        // It was cancelled on its way.
        if (!this.#folder.isInForce(array)) await this.#ask(() => cancelJob(array, signal), true);
        continue;
      }
      lookAt = performance.now() + queuePauseMs(performance.now() - start);
      if (watch.jobId && !isAnnounced) this.#announce(array, watch.jobId, isSender);
      isAnnounced ||= watch.jobId !== undefined;
      if (!arrayStatus) continue;
      if (arrayStatus.stage === 'sending') onQueue('Submitting');
      else if ('text' in arrayStatus) onQueue(`Job ${watch.jobId ?? array.jobName}: ${arrayStatus.text}`);
      else {
        collect();
        await this.#conclude(watch, arrayStatus);
        break;
      }
      if (arrayStatus.stage === 'queued' && this.#request.detach) return true;
    }
    return false;
  }

  #announce(array: JobArray, jobId: string, isSender: boolean): void {
    this.#lostArrays = 0;
    const size = `${counted(array.points.length, 'point')} in ${counted(taskCount(array), 'task')}`;
    const verb = isSender ? 'Submitted' : 'Attached to';
    this.#watcher.onNote(infoAt('', `${verb} Slurm job ${jobId}: ${size}. Its work folder is '${this.#folder.path}'.`));
    if (JSON.stringify(this.#settingsAfter(array)) !== JSON.stringify(array.settings)) {
      this.#warn('The job keeps its settings. The new ones are for retries. To change them now, cancel it first.');
    }
  }

  /** Takes the step that follows an array that is over. */
  async #conclude(watch: ArrayWatch, arrayStatus: ArrayStatus): Promise<void> {
    const { array } = watch;
    const again = (memory: Memory = array) => this.#plan(array, array.points, array.givenUp, memory);
    const giveUp = (message: string) => {
      this.#end(array, 'refused');
      refuse(message);
    };
    if (arrayStatus.stage === 'cancelled') this.#end(array, 'cancelled');
    else if (arrayStatus.stage === 'refused') {
      const asksOurMemory = array.settings.mem === undefined && array.megabytes !== undefined;
      // What was refused to an earlier command may have been put right in this one.
      if (!this.#own.has(array.jobName)) again();
      else if (asksOurMemory && /memory specification/i.test(arrayStatus.complaint)) {
        this.#warn(`No node offers the ${array.megabytes} MB that a task may need, so it gets the cluster's default.`);
        again({ estimatedBytes: array.estimatedBytes });
      } else giveUp(refusalText(arrayStatus.complaint));
    } else if (arrayStatus.stage === 'lost') {
      if (++this.#lostArrays >= maxLostArrays) giveUp(`The job does not reach Slurm: ${arrayStatus.complaint}.`);
      if (again()) this.#warn(`The job did not reach Slurm, and is submitted again: ${arrayStatus.complaint}.`);
      // Should it arrive even so, its tasks find a later step in force and do nothing.
      await this.#ask(() => cancelJob(array, this.#watcher.signal), true);
    } else this.#retry(watch, judge(this.#folder, watch, this.#settingsAfter(array)));
  }

  #retry({ array, jobId }: ArrayWatch, { again, givenUp, losses, needsMoreMemory }: Verdict): void {
    const megabytes = array.megabytes && array.megabytes * (needsMoreMemory ? 2 : 1);
    const unsolved = givenUp.filter(({ values }) => this.#wanted.has(keyOf(values)));
    if (!this.#plan(array, again, [...array.givenUp, ...unsolved], { ...array, megabytes })) return;
    for (const [cause, [{ log }, ...others]] of Map.groupBy(losses, (loss) => loss.cause)) {
      const more = others.length > 0 ? `, as with ${others.length} more` : '';
      this.#warn(
        `A task of job ${jobId ?? array.jobName} ${cause}${more}. What is missing is tried again. See '${log}'.`,
      );
    }
  }
}
