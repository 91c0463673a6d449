// Coming back to work: after a reload, a lost connection or a crash. And leaving it, when the window closes.
import { create } from 'zustand';
import { designHash } from '../../solver/model/design/hash.ts';
import { mergeStudies } from '../../solver/study/study.ts';
import { ask, isDialogOpen } from '../dialogs/dialog-stack.tsx';
import { shell } from '../dialogs/file-dialog.tsx';
import type { Abandoned, Rejoined } from '../protocol/host.ts';
import { useHeldRuns } from '../state/held-runs.ts';
import { askHost, linkHost } from '../state/host-link.ts';
import { followJobs, jobEvents } from '../state/jobs.ts';
import { pauseSendingWork, resumeSendingWork } from '../state/kept-work.ts';
import { isUnsaved, useProject } from '../state/project.ts';
import { followStudy } from '../state/study-jobs.ts';
import { notify } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { isSolving, mayLeaveProject, showProject } from './files.ts';

/** A tab's own storage outlasts a reload, and no other tab sees it. */
const sessionKey = 'fieldwright.session';

export const useAbandoned = create<{ offered: Abandoned[] }>(() => ({ offered: [] }));

async function offerAbandoned(): Promise<Abandoned[]> {
  const offered = (await askHost((host) => host.listAbandoned())) ?? [];
  useAbandoned.setState({ offered });
  return offered;
}

export async function showAbandoned(): Promise<void> {
  if ((await offerAbandoned()).length === 0) notify('There is no unsaved work to recover.');
}

/** A window that has lost only its connection knows better than the host, but for what was solved meanwhile. */
function catchUp({ project, heldRuns }: Rejoined): void {
  const { runs, studies, path } = useProject.getState();
  const known = new Set([...useHeldRuns.getState().held.keys(), ...runs.map(({ id }) => id)]);
  const fresh = project?.runs.filter(({ id }) => heldRuns.includes(id) && !known.has(id)) ?? [];
  if (fresh.length > 0) useProject.setState({ runs: [...runs, ...fresh] });
  const further = project?.studies?.filter((theirs) =>
    studies?.some(({ id, points }) => id === theirs.id && points.length < theirs.points.length),
  );
  if (further?.length && project?.path === path) useProject.setState({ studies: mergeStudies(studies, further) });
}

/** Connects, and takes up what the host holds for this tab. Gives whether that was a project. */
export async function joinHost(): Promise<boolean> {
  pauseSendingWork();
  await linkHost(jobEvents, sessionStorage.getItem(sessionKey) ?? '');
  const rejoined = await askHost((host) => host.rejoin());
  if (!rejoined) return false;
  const { session, project, heldRuns, jobs, study } = rejoined;
  sessionStorage.setItem(sessionKey, session);
  const isBlank = useProject.getState().generation === 0 && !isUnsaved(useProject.getState());
  if (!isBlank) catchUp(rejoined);
  else if (project) {
    showProject(project);
    if (project.isUnsaved) notify('Your unsaved work is back.');
  }
  const { design } = useProject.getState();
  // A job's problems are shown for as long as its design is the one in the window.
  void followJobs(jobs.map((job) => (designHash(job.design) === designHash(design) ? { ...job, design } : job)));
  if (study) void followStudy(study.jobId, study.study);
  const copyOf = (id: string) => project?.runs.find((record) => record.id === id);
  resumeSendingWork(new Map(heldRuns.map((id) => [id, copyOf(id)])));
  void offerAbandoned();
  return project !== undefined;
}

let isLeaving = false;

export const objectsToClosing = (): boolean => !isLeaving && (isUnsaved(useProject.getState()) || isSolving());

/** Asks about what would be lost, and then gives it up. */
async function leave(): Promise<boolean> {
  await endTool();
  if (!(await mayLeaveProject())) return false;
  pauseSendingWork();
  if (isSolving()) notify('Stopping the run…');
  await askHost((host) => host.leave());
  isLeaving = true;
  return true;
}

export async function closeWindow(): Promise<void> {
  if (isDialogOpen()) notify('Answer the open dialog first.');
  else if (await leave()) shell?.close();
}

/** The window starts afresh in that session, just as after a reload. */
export async function recover({ session }: Abandoned): Promise<void> {
  if (!(await offerAbandoned()).some((each) => each.session === session))
    return notify('Another window has taken that work up.');
  if (!(await leave())) return;
  sessionStorage.setItem(sessionKey, session);
  location.reload();
}

export async function discardAbandoned({ session, name }: Abandoned): Promise<void> {
  if (!(await ask('Discard the work?', `What was not saved of ${name} will be gone for good.`, ['Discard']))) return;
  await askHost((host) => host.discardAbandoned(session));
  await offerAbandoned();
}
