// What the command line and the window can do with a project's sweep on Slurm.
import { setTimeout as sleep } from 'node:timers/promises';
import { warningAt } from '../../../solver/base/diagnostic.ts';
import { conductStudy, type PointRunner } from '../../../solver/study/conduct.ts';
import { settingsFault } from '../../../solver/study/slurm-settings.ts';
import { isFinished, keyOf, mergePoints, type Study, type Sweep } from '../../../solver/study/study.ts';
import { addToStudy } from '../store/studies.ts';
import { realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { queueText } from './array-watch.ts';
import { checkSameCluster, Follower, type SlurmEnding, type SlurmRequest, type SlurmWatcher } from './follower.ts';
import { cancelJob, describeCluster, hasSlurm, listTasks, NoAnswer, refuseMissing } from './slurm.ts';
import { submissionOf, taskCommand } from './submission.ts';
import { arrivalMs } from './timeouts.ts';
import { type Entry, placeWorkFolder, type WorkFolder, workFolderOf } from './work-folder.ts';

export interface SlurmStatus {
  /** `ended` has left the queue, with points that a follower would try again. */
  state: 'submitting' | 'queued' | 'ended' | 'unknown' | Exclude<Entry['kind'], 'array'>;
  jobId?: string;
  /** How many are in each of Slurm's states. */
  tasks: Record<string, number>;
  workFolder: string;
  /** The same in a sentence. */
  text: string;
}

/** An `open` job has been neither followed to its end nor cancelled. Nothing for a sweep that has had no job. */
export function jobStandingOf(project: string, studyId: string): 'open' | 'closed' | undefined {
  const entry = workFolderOf(project, studyId).latest();
  return entry && (entry.kind === 'array' ? 'open' : 'closed');
}

export const isOnSlurm = (project: string, study: Study): boolean =>
  !isFinished(study) && jobStandingOf(project, study.id) === 'open';

/** With the points that its tasks have finished while nobody followed them. */
export function withSlurmPoints<S extends Study>(project: string, study: S): S {
  const known = new Set(study.points.filter(({ status }) => status !== 'failed').map(({ values }) => keyOf(values)));
  const found = workFolderOf(project, study.id).settledPoints(known);
  return found.length > 0 ? { ...study, points: mergePoints(study.points, found) } : study;
}

/** The same, saved in the project. */
export function mergeSlurmPoints(project: string, study: Study): Study {
  const merged = withSlurmPoints(project, study);
  if (merged !== study) addToStudy(project, merged);
  return merged;
}

/** The study as this machine may carry it on. Throws a `Refusal` while a job has its points. */
export function readyForHere(project: string, study: Study): Study {
  const merged = withSlurmPoints(project, study);
  if (!isOnSlurm(project, merged)) return merged;
  return refuse('This sweep is on Slurm. Follow its job (--slurm), or cancel that (--cancel) and then solve it here.');
}

function checkRequest(folder: string, { settings }: SlurmRequest): void {
  const fault = settingsFault(settings);
  if (fault) refuse(fault);
  if (!hasSlurm()) refuseMissing('sbatch');
  if (process.env.SBATCH_CLUSTERS)
    refuse('SBATCH_CLUSTERS would hide the job from squeue. Set SLURM_CLUSTERS instead.');
  if (folder.includes('\\')) refuse(`Slurm cannot keep logs in '${folder}', for its backslash. Choose a work folder.`);
  taskCommand();
}

/**
 * Submits the points that a sweep lacks, or attaches to the job that has them, and follows it. The caller saves the
 * points. `workFolder` is where to make the sweep's own folder, if not beside the project.
 */
export async function runOnSlurm(
  project: string,
  study: Sweep,
  request: SlurmRequest & { workFolder?: string },
  watcher: SlurmWatcher,
): Promise<{ study: Study; ending: SlurmEnding }> {
  let ending: SlurmEnding = 'finished';
  const runner: PointRunner = async (_, values, onPoint) => {
    let folder = workFolderOf(project, study.id);
    checkRequest(request.workFolder ?? folder.path, request);
    // The project knows of the sweep before Slurm does, so that it alone leads back to the job.
    addToStudy(project, study);
    if (request.workFolder !== undefined && folder.latest()?.kind !== 'array') {
      folder = placeWorkFolder(project, study, request.workFolder);
    } else if (
      request.workFolder !== undefined &&
      !realLocation(folder.path).startsWith(realLocation(request.workFolder))
    ) {
      watcher.onNote(warningAt('', `The sweep is under way in '${folder.path}', and stays there.`));
    }
    ending = await new Follower(study, values, folder, request, { ...watcher, onPoint }).follow();
  };
  return { study: await conductStudy(study, runner, watcher.onPoint), ending };
}

function endJournal(folder: WorkFolder): void {
  for (let entry = folder.latest(); entry?.kind === 'array'; entry = folder.latest()) {
    folder.append({ number: entry.number + 1, kind: 'cancelled', settings: entry.settings, givenUp: entry.givenUp });
  }
}

async function endJob(folder: WorkFolder): Promise<void> {
  const array = folder.arrays().at(-1);
  if (!array) return;
  const end = performance.now() + arrivalMs;
  while (submissionOf(folder, array).state === 'sending' && performance.now() < end) await sleep(100);
  try {
    checkSameCluster(array, await describeCluster());
    await cancelJob(array);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    const left = 'No further point will be started. To end those under way, cancel again later.';
    refuse(`Slurm does not answer: ${error.message}. ${left}`);
  }
}

/**
 * Gives the sweep with the points that were finished, which are saved. Whoever follows the job hears of this through
 * the journal, and submits nothing more.
 */
export async function cancelOnSlurm(project: string, study: Study): Promise<Study> {
  const folder = workFolderOf(project, study.id);
  endJournal(folder);
  await endJob(folder);
  return mergeSlurmPoints(project, study);
}

const endTexts = {
  finished: 'Its Slurm job has finished.',
  cancelled: 'Its Slurm job was cancelled.',
  refused: 'Slurm did not take its job.',
};

/** It submits nothing. `study` has the points that `withSlurmPoints` gives. */
export async function slurmStatus(project: string, study: Study): Promise<SlurmStatus> {
  const folder = workFolderOf(project, study.id);
  const entry = folder.latest();
  const known = { workFolder: folder.path, tasks: {} };
  if (entry?.kind !== 'array' || isFinished(study)) {
    const state = entry && entry.kind !== 'array' && !isFinished(study) ? entry.kind : 'finished';
    return { ...known, state, text: endTexts[state] };
  }
  const submission = submissionOf(folder, entry);
  const sentId = submission.state === 'sent' ? submission.jobId : undefined;
  try {
    checkSameCluster(entry, await describeCluster());
    const listed = await listTasks(entry);
    const jobId = sentId ?? listed[0]?.jobId;
    const counts = [...Map.groupBy(listed, ({ state }) => state)].map(([state, { length }]) => [state, length]);
    const [job, queue] = [{ ...known, jobId, tasks: Object.fromEntries(counts) }, queueText(listed)];
    if (queue) return { ...job, state: 'queued', text: `Slurm job ${jobId}: ${queue}.` };
    if (submission.state === 'sending') return { ...job, state: 'submitting', text: 'Its job is being submitted.' };
    const text = `${jobId ? `Slurm job ${jobId} has ended` : 'Its job is not in the queue'}, and points are missing.`;
    return { ...job, state: 'ended', text };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { ...known, jobId: sentId, state: 'unknown', text: `Slurm does not answer: ${error.message}.` };
  }
}
