// Tells the host of every change, so that it can give the work back after a reload or a crash.
import type { Study } from '../../solver/study/study.ts';
import type { WorkUpdate } from '../protocol/host.ts';
import { useHeldRuns } from './held-runs.ts';
import { askHost } from './host-link.ts';
import { useJobs } from './jobs.ts';
import { isUnsaved, useProject } from './project.ts';
import { useStudyJob } from './study-jobs.ts';
import { notify } from './workspace.ts';

const minPauseMs = 300;
/** The host is busy with these writes for at most a fifth of the time, however large the design. */
const pauseFactor = 4;
const none: Study[] = [];

/** Until the window has heard what the host holds, an update would overwrite that. */
let isJoined = false;
/** What the last update was made of. */
let sent: unknown[] = [];
let sentStudies: Study[] | undefined;
let isScheduled = false;
let pauseMs = minPauseMs;
let hasWarned = false;

function nextUpdate(): WorkUpdate | undefined {
  const state = useProject.getState();
  const { design, draftText, script, path, base, runs, generation } = state;
  const { held } = useHeldRuns.getState();
  const studyJob = useStudyJob.getState().running?.jobId;
  const open = useJobs.getState().jobs.filter(({ status }) => status !== 'done');
  const jobs = [...open.map(({ id }) => id), ...(studyJob ? [studyJob] : [])];
  // The host knows the points of a study under way before the window does.
  const studies = studyJob ? undefined : state.studies === state.saved.studies ? none : (state.studies ?? none);
  const outOfFile = runs.filter(({ id, name = '' }) => base?.runs[id] !== name);
  const releasedRuns = [...held.keys()].filter((id) => !outOfFile.some((record) => record.id === id));

  const parts = [design, draftText, script, path, base, runs, studies, isUnsaved(state), jobs.join()];
  const isUntouched = sent.length === 0 && generation === 0 && !isUnsaved(state);
  if (isUntouched || (releasedRuns.length === 0 && parts.every((part, i) => part === sent[i]))) return undefined;
  const deletedRuns = Object.keys(base?.runs ?? {}).filter((id) => !runs.some((record) => record.id === id));
  const update = {
    work: { design, draftText, script, path, base, deletedRuns, isUnsaved: isUnsaved(state) },
    runs: outOfFile.filter((record) => held.get(record.id) !== record),
    releasedRuns,
    studies: studies === sentStudies ? undefined : studies,
    jobs,
  };
  [sent, sentStudies] = [parts, studies];
  useHeldRuns.setState({ held: new Map(outOfFile.map((record) => [record.id, record])) });
  return update;
}

/** At once: the message has left when this returns. */
export function sendWork(): void {
  const update = isJoined && nextUpdate();
  if (!update) return;
  const begun = performance.now();
  void askHost((host) => host.keepWork(update)).then((outcome) => {
    pauseMs = Math.max(minPauseMs, pauseFactor * (performance.now() - begun));
    if (outcome?.ok === false && !hasWarned) {
      notify(`Unsaved work would not outlast a crash, so save often. ${outcome.diagnostics[0].message}`);
    }
    hasWarned = outcome?.ok === false;
  });
}

function sendSoon(): void {
  if (isScheduled) return;
  isScheduled = true;
  setTimeout(() => {
    isScheduled = false;
    sendWork();
  }, pauseMs);
}

export function pauseSendingWork(): void {
  isJoined = false;
}

/** The host holds these runs, and has yet to hear all else. */
export function resumeSendingWork(held: ReturnType<typeof useHeldRuns.getState>['held']): void {
  [isJoined, sent, sentStudies] = [true, [], undefined];
  useHeldRuns.setState({ held });
}

export function keepSendingWork(): void {
  for (const store of [useJobs, useStudyJob, useHeldRuns]) store.subscribe(sendSoon);
  useProject.subscribe((state, before) => {
    // The host must know which project a job is of, and that one is saved or given up, before anything else can happen.
    if (state.generation !== before.generation || state.saved !== before.saved) queueMicrotask(sendWork);
    else sendSoon();
  });
}
