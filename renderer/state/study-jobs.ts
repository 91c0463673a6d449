// Running a study, and what the user can do with one.

import { create } from 'zustand';
import { type Diagnostic, errorAt, isError } from '../../solver/base/diagnostic.ts';
import type { SlurmSettings } from '../../solver/study/slurm-settings.ts';
import { mergePoints, type Study, type StudyPoint } from '../../solver/study/study.ts';
import { pointText } from '../../solver/study/study-table.ts';
import { parametersAt } from '../../solver/study/variables.ts';
import type { Host, Outcome, SlurmOverview, StudyResult, StudyUpdate } from '../protocol/host.ts';
import { askHost } from './host-link.ts';
import { edit, useProject } from './project.ts';
import { notify } from './workspace.ts';

interface StudyJob {
  /** `queue` tells where a job on Slurm stands, and is left out for a study on this machine. */
  running?: { jobId: string; studyId: string; underWay: number; queue?: string; isStopping?: boolean };
  slurm: SlurmOverview;
  /** Why the latest study was refused, or is not saved. */
  troubles: Diagnostic[];
}

export const useStudyJob = create<StudyJob>(() => ({ troubles: [], slurm: { isAvailable: false, jobs: {} } }));

const studies = () => useProject.getState().studies ?? [];

function put(study: Study): void {
  const isKnown = studies().some(({ id }) => id === study.id);
  const next = isKnown ? studies().map((each) => (each.id === study.id ? study : each)) : [...studies(), study];
  useProject.setState({ studies: next });
}

/** The host has made the same change to the file, so it is no reason to save. */
const markSaved = () => useProject.setState(({ saved, studies }) => ({ saved: { ...saved, studies } }));

export function onStudyUpdate(jobId: string, { point, underWay = 0, queue, trouble }: StudyUpdate): void {
  const { running, troubles } = useStudyJob.getState();
  if (running?.jobId !== jobId) return;
  const study = studies().find(({ id }) => id === running.studyId);
  if (study && point) put({ ...study, points: mergePoints(study.points, [point]) });
  useStudyJob.setState({
    running: { ...running, underWay, queue: queue ?? running.queue },
    troubles: trouble ? [trouble] : troubles,
  });
}

export function stopStudy(): void {
  const { running } = useStudyJob.getState();
  if (!running) return;
  useStudyJob.setState({ running: { ...running, isStopping: true } });
  void askHost((host) => host.stop(running.jobId));
}

useProject.subscribe((state, before) => {
  if (state.generation === before.generation) return;
  stopStudy();
  useStudyJob.setState({ running: undefined, troubles: [] });
});

export async function refreshSlurm(): Promise<void> {
  const { path } = useProject.getState();
  const ids = studies().map(({ id }) => id);
  const outcome = await askHost((host) => host.slurmOverview(path, ids));
  if (outcome?.ok && path === useProject.getState().path) useStudyJob.setState({ slurm: outcome.value });
}

/** Starts a study, or carries it on from the points that it has. With `slurm`, the project must have a file. */
export function runStudy(study: Study, slurm?: SlurmSettings): Promise<void> {
  const { path } = useProject.getState();
  const jobId = crypto.randomUUID();
  const start = (host: Host) =>
    slurm && path ? host.runOnSlurm(jobId, study, path, slurm) : host.runStudy(jobId, study, path);
  return watchStudy(jobId, study, start, slurm && 'Asking Slurm…');
}

/** One that the host has gone on with while the window was away. */
export const followStudy = (jobId: string, study: Study): Promise<void> =>
  watchStudy(jobId, study, (host) => host.followStudy(jobId));

async function watchStudy(
  jobId: string,
  study: Study,
  ending: (host: Host) => Promise<Outcome<StudyResult>>,
  queue?: string,
) {
  const { path, saved, studies: before } = useProject.getState();
  useStudyJob.setState({ running: { jobId, studyId: study.id, underWay: 0, queue }, troubles: [] });
  put(study);
  const outcome = await askHost(ending);
  await refreshSlurm();
  if (useStudyJob.getState().running?.jobId !== jobId) return;
  if (!outcome?.ok) {
    const lost = [errorAt('', 'The host was lost during the study. Reconnect, then resume it.')];
    // A sweep that has been to Slurm is in the file, with any points that it got there.
    if (outcome && !useStudyJob.getState().slurm.jobs[study.id]) useProject.setState({ studies: before });
    return useStudyJob.setState({ running: undefined, troubles: outcome?.diagnostics.filter(isError) ?? lost });
  }
  const { study: ended, trouble } = outcome.value;
  put(ended);
  const isInFile = path !== undefined && path === useProject.getState().path && !trouble;
  if (isInFile && before === saved.studies) markSaved();
  useStudyJob.setState({ running: undefined, troubles: trouble ? [trouble] : [] });
}

export async function cancelOnSlurm(id: string): Promise<void> {
  const { path, generation } = useProject.getState();
  const study = studies().find((each) => each.id === id);
  if (!study || path === undefined) return;
  // So that a job which is not submitted yet never will be.
  if (useStudyJob.getState().running?.studyId === id) stopStudy();
  const outcome = await askHost((host) => host.cancelOnSlurm(path, study));
  await refreshSlurm();
  if (useProject.getState().generation !== generation) return;
  if (!outcome?.ok) return useStudyJob.setState({ troubles: outcome?.diagnostics ?? [] });
  const { studies: now, saved: savedNow } = useProject.getState();
  const shown = studies().find((each) => each.id === id);
  if (shown) put({ ...shown, points: mergePoints(shown.points, outcome.value.points) });
  if (now === savedNow.studies) markSaved();
}

export async function deleteStudy(id: string): Promise<void> {
  const { path, saved, studies: before, generation } = useProject.getState();
  if (path !== undefined) {
    const outcome = await askHost((host) => host.deleteStudy(path, id));
    if (!outcome?.ok) return useStudyJob.setState({ troubles: outcome?.diagnostics ?? [] });
    if (useProject.getState().generation !== generation) return;
  }
  useProject.setState({ studies: studies().filter((study) => study.id !== id) });
  if (path !== undefined && before === saved.studies) markSaved();
}

/** Gives the design a point's parameters, as one undo step. */
export function applyPoint(study: Study, point: StudyPoint): void {
  const { design, draftText } = useProject.getState();
  const gone = study.variables.find(({ name }) => design.parameters?.[name] === undefined);
  if (gone) notify(`The design no longer has the parameter '${gone.name}'.`);
  else if (draftText !== undefined) notify('The design text has an error. Mend it or discard it first.');
  else {
    edit('Apply a point of the study', (draft) => {
      Object.assign(draft.parameters ?? {}, parametersAt(study.variables, point.values));
    });
    notify(`Applied ${pointText(study, point)}`);
  }
}
