// Running the solvers.
import { create } from 'zustand';
import { type Diagnostic, errorAt, isError } from '../../solver/base/diagnostic.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { SolverId } from '../../solver/results/run.ts';
import type { Progress } from '../../solver/results/solver.ts';
import { resolved } from '../editing/resolved.ts';
import type { Host, HostEvents, JobOutline, JobResult } from '../protocol/host.ts';
import { noteHeldRun } from './held-runs.ts';
import { askHost } from './host-link.ts';
import { useProject } from './project.ts';
import { onStudyUpdate } from './study-jobs.ts';
import { notify, showDock, useWorkspace } from './workspace.ts';

export interface Job extends JobOutline {
  status: 'running' | 'stopping' | JobResult['status'];
  progress: Progress;
  /** Why it was refused, or failed. */
  diagnostics: Diagnostic[];
}

/** The jobs of the latest press of Run. */
export const useJobs = create<{ jobs: Job[] }>(() => ({ jobs: [] }));

export const isActive = ({ status }: Job): boolean => status === 'running' || status === 'stopping';

function update(id: string, change: Partial<Job>): void {
  useJobs.setState(({ jobs }) => ({ jobs: jobs.map((job) => (job.id === id ? { ...job, ...change } : job)) }));
}

export const jobEvents: HostEvents = {
  progress: (id, progress) => update(id, { progress }),
  told: (_, { message }) => notify(message),
  studyUpdate: onStudyUpdate,
};

async function awaitEnding(
  { id, verifies }: Job,
  ending: (host: Host) => Promise<JobResult>,
): Promise<JobResult['status'] | undefined> {
  const failure = (message: string): JobResult => ({ status: 'failed', diagnostics: [errorAt('', message)] });
  const answer = await askHost(ending).catch((error) => failure(String(error)));
  const result = answer ?? failure('The host was lost during the run. Reconnect to take the run up again.');
  if (result.status === 'done') noteHeldRun(result.record);
  // Another project has been opened meanwhile.
  if (!useJobs.getState().jobs.some((job) => job.id === id)) return undefined;
  update(id, { status: result.status, diagnostics: 'diagnostics' in result ? result.diagnostics : [] });
  if (result.status === 'done') {
    useProject.setState(({ runs }) => ({
      runs: [...runs.filter((each) => each.id !== result.record.id), result.record],
    }));
    // Someone who is typing keeps their editor.
    if (!document.activeElement?.closest('.monaco-editor')) showDock(verifies ? 'verify' : 'results');
  }
  return result.status;
}

async function watchJobs(
  outlines: JobOutline[],
  ending: (host: Host, job: JobOutline) => Promise<JobResult>,
): Promise<void> {
  const progress = { stage: 'Waiting', fraction: 0 };
  const jobs = outlines.map((outline): Job => ({ ...outline, status: 'running', progress, diagnostics: [] }));
  useJobs.setState({ jobs });
  const endings = await Promise.all(jobs.map((job) => awaitEnding(job, (host) => ending(host, job))));
  if (jobs.length > 0 && endings.every((status) => status === 'refused' || status === 'failed')) showDock('problems');
}

/** Those that the host has gone on with while the window was away. */
export const followJobs = (jobs: JobOutline[]): Promise<void> => watchJobs(jobs, (host, { id }) => host.follow(id));

/** A solver goes on from its checkpoint, if the design has one. */
export function solveDesign(design: Design, solvers: readonly SolverId[], verifies: boolean): Promise<void> {
  useWorkspace.setState({ notice: undefined });
  return watchJobs(
    solvers.map((solver) => ({ id: crypto.randomUUID(), solver, design, verifies })),
    (host, { id, solver }) => host[verifies ? 'verify' : 'solve'](id, design, solver),
  );
}

export const runSolvers = (): Promise<void> => startJobs(useWorkspace.getState().solvers);

export async function startJobs(solvers: readonly SolverId[], verifies = false): Promise<void> {
  const { design, draftText } = useProject.getState();
  if (solvers.length === 0) return notify('Tick a solver beside Run first.');
  if (draftText !== undefined) {
    showDock('text');
    return notify('Nothing was run: the design text has an error. Mend it or discard it first.');
  }
  if (resolved(design).diagnostics.some(isError)) {
    showDock('problems');
    return notify('Nothing was run: the design is not ready. See Problems.');
  }
  return solveDesign(design, solvers, verifies);
}

/** One solver's job, or all. */
export function stopJobs(solver?: SolverId): void {
  for (const job of useJobs.getState().jobs) {
    if (job.status !== 'running' || (solver ?? job.solver) !== job.solver) continue;
    update(job.id, { status: 'stopping' });
    void askHost((host) => host.stop(job.id));
  }
}

export function clearJobs(): void {
  stopJobs();
  useJobs.setState({ jobs: [] });
}
