// New, open and save. Nothing replaces unsaved work without asking, and a refused file replaces nothing.

import { errorAt } from '../../solver/base/diagnostic.ts';
import { designExtensions } from '../../solver/formats/read-design.ts';
import { candidateSolvers } from '../../solver/methods/descriptions.ts';
import { ask, tell } from '../dialogs/dialog-stack.tsx';
import { chooseFileToOpen, chooseFileToSave } from '../dialogs/file-dialog.tsx';
import { baseName, fileStemFor, folderOf, stemOf } from '../dialogs/file-names.ts';
import type { Host, OpenedProject, Outcome, Saved } from '../protocol/host.ts';
import { chooseStart } from '../start/start-dialog.tsx';
import { askHost, useHostLink } from '../state/host-link.ts';
import { clearJobs, isActive, useJobs } from '../state/jobs.ts';
import { isUnsaved, loadProject, markSaved, type ProjectState, useProject } from '../state/project.ts';
import { useStudyJob } from '../state/study-jobs.ts';
import { notify, showDock, useWorkspace } from '../state/workspace.ts';
import { endTool } from '../tools/session.ts';
import { stoppableReading } from './stoppable-reading.tsx';

let lastFolder: string | undefined;

export const startFolder = (): string => lastFolder ?? useHostLink.getState().startup?.folder ?? '/';

export const titleOf = ({ path, design }: ProjectState): string => (path ? baseName(path) : design.name || 'Untitled');

export function suggestedStem(): string {
  const { path, design } = useProject.getState();
  return path ? stemOf(path) : fileStemFor(design.name ?? '');
}

async function reported<T>(failure: string, outcome?: Outcome<T>): Promise<T | undefined> {
  if (outcome?.ok) return outcome.value;
  await tell(failure, outcome?.diagnostics ?? [errorAt('', 'The host is lost. Reconnect, or download the design.')]);
  return undefined;
}

/** The value of a call that succeeds. Otherwise the user is told why not, under `failure` as the title. */
export const attempt = async <T>(failure: string, call: (host: Host) => Promise<Outcome<T>>): Promise<T | undefined> =>
  reported(failure, await askHost(call));

type Reading<T> = (host: Host, jobId: string) => Promise<Outcome<T>>;

/** `attempt` for the reading of a file, which the user may stop. */
export async function attemptReading<T>(name: string, failure: string, read: Reading<T>): Promise<T | undefined> {
  const outcome = await stoppableReading(name, (jobId) => askHost((host) => read(host, jobId)));
  return outcome === 'stopped' ? undefined : reported(failure, outcome);
}

async function settleConflict(path: string): Promise<boolean> {
  const question =
    `Another window or program has saved other changes in ${baseName(path)} since you opened it. ` +
    'Save yours under another name, or replace those changes, which are then kept in a copy beside the file.';
  const choice = await ask('The file has changed on disk', question, ['Save as', 'Replace']);
  return choice === 'Save as' ? saveProjectAs() : choice === 'Replace' && saveProject(path, true);
}

function describeSave(path: string, { theirs, copy }: Saved): string {
  const runs = theirs.runs.length === 1 ? 'a run' : theirs.runs.length > 1 && `${theirs.runs.length} runs`;
  const taken = [theirs.text && 'the design', theirs.script && 'the script', runs].filter(Boolean).join(' and ');
  const notes = [
    taken && `It keeps ${taken} that another window or program saved.`,
    copy && `What it replaced is in ${baseName(copy)}.`,
  ];
  return taken || copy ? [`Saved ${path}.`, ...notes].filter(Boolean).join(' ') : `Saved ${path}`;
}

/** A save must start from the base that the one before it left, or it would take that one for another program's. */
let lastSave: Promise<unknown> = Promise.resolve();

export async function saveProject(path = useProject.getState().path, overrules = false): Promise<boolean> {
  if (path === undefined) return saveProjectAs();
  const { generation } = useProject.getState();
  const isSameProject = () => useProject.getState().generation === generation;
  const saving = lastSave.then(async () => {
    if (!isSameProject()) return undefined;
    const { design, draftText, script, runs, studies, base } = useProject.getState();
    const sent = { design, draftText, script, runs, studies };
    const saved = await attempt(`${baseName(path)} was not saved`, (host) =>
      host.save(path, sent, { base, overrules }),
    );
    if (typeof saved === 'object' && isSameProject()) markSaved(path, sent, saved);
    return saved;
  });
  lastSave = saving.catch(() => {});
  const saved = await saving;
  if (saved === undefined) return false;
  if (saved === 'conflict') return isSameProject() && settleConflict(path);
  lastFolder = folderOf(path);
  notify(describeSave(path, saved));
  return true;
}

export async function saveProjectAs(): Promise<boolean> {
  const filter = { name: 'Fieldwright project', extensions: ['fwp'] };
  const path = await chooseFileToSave('Save as', startFolder(), suggestedStem(), filter);
  return path !== undefined && saveProject(path);
}

export function isSolving(): boolean {
  const study = useStudyJob.getState().running;
  // A job on Slurm goes on without the window.
  return useJobs.getState().jobs.some(isActive) || (study !== undefined && study.queue === undefined);
}

export async function mayLeaveProject(): Promise<boolean> {
  if (isSolving()) {
    if (!(await ask('Stop the run?', 'A solver is still running on this project.', ['Stop the run']))) return false;
  }
  const state = useProject.getState();
  if (!isUnsaved(state)) return true;
  const choice = await ask('Save your changes?', `${titleOf(state)} has changes that are not saved.`, [
    'Save',
    'Discard',
  ]);
  return choice === 'Save' ? saveProject() : choice === 'Discard';
}

export function showProject(project?: Parameters<typeof loadProject>[0]): void {
  clearJobs();
  useWorkspace.setState({ dockSize: 'closed', dockTab: 'results', notice: undefined, solvers: candidateSolvers });
  loadProject(project);
  if (project?.draftText !== undefined) showDock('text');
  else if (project?.runs.length) showDock('results');
  else if (project?.studies?.length) showDock('studies');
  else if (project?.diagnostics.some(({ severity }) => severity !== 'info')) showDock('problems');
}

async function open(name: string, read: Reading<OpenedProject>): Promise<void> {
  await endTool();
  const failure = `${name} was not opened`;
  const project = await attemptReading(name, failure, read);
  const { saved } = useProject.getState();
  if (!project || !(await mayLeaveProject())) return;
  // What was saved just now may be this very file.
  const latest = useProject.getState().saved === saved ? project : await attemptReading(name, failure, read);
  if (latest) showProject(latest);
}

export async function newProject(): Promise<void> {
  if (await mayLeaveProject()) showProject();
}

export async function openPath(path: string): Promise<void> {
  const { generation } = useProject.getState();
  await open(baseName(path), (host, jobId) => host.open(path, jobId));
  if (useProject.getState().generation === generation) return;
  // Where the window was started on a folder, it may not look above that.
  lastFolder = path === useHostLink.getState().startup?.folder ? path : folderOf(path);
}

export async function openDropped(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  await open(file.name, (host, jobId) => host.openBytes(file.name, bytes, jobId));
}

export async function openChosenFile(): Promise<void> {
  const extensions = ['.fwp', ...designExtensions, '.ts', '.zip'].map((extension) => extension.slice(1));
  const filter = { name: 'Projects, designs, scripts, decks and archives', extensions };
  const path = await chooseFileToOpen(startFolder(), filter);
  if (path !== undefined) await openPath(path);
}

export async function openChosenExample(): Promise<void> {
  const start = await chooseStart();
  if (start?.path) await openPath(start.path);
  else if (start) await open(start.name, start.read);
}
