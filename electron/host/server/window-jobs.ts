import type { Host, JobOutline, JobResult } from '../../../renderer/protocol/host.ts';
import { isError } from '../../../solver/base/diagnostic.ts';
import type { EditorThreads } from '../../../solver/jobs/editor-threads.ts';
import type { JobPool } from '../../../solver/jobs/pool.ts';
import { solverIds } from '../../../solver/methods/descriptions.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import type { Resources } from '../../../solver/results/solver.ts';
import { latestOnly } from '../../../solver/runtime/latest-only.ts';
import { meshLevels, verificationCost } from '../../../solver/study/refinement.ts';
import { recordRun } from '../store/run-records.ts';
import type { CheckpointStore } from './recovery/checkpoint-store.ts';
import type { Session } from './recovery/session.ts';

/** Shared by all windows. */
export interface Workers {
  editor: EditorThreads;
  pool: JobPool;
  /** For each job. */
  resources: Resources;
}

export type JobService = Pick<
  Host,
  'assess' | 'solve' | 'verify' | 'stop' | 'preview' | 'solveLive' | 'runScript' | 'importMesh'
>;

/** Does work that `stop` can end, by its id. */
export type Stoppable = <T>(jobId: string, work: (signal: AbortSignal) => Promise<T>) => Promise<T>;

/** One window's jobs. They belong to its session, and so go on while it reloads. */
export function windowJobs(
  { editor, pool, resources: { threads } }: Workers,
  session: Session,
  checkpoints: CheckpointStore,
): JobService {
  const previewTurns = Object.fromEntries(solverIds.map((id) => [id, latestOnly()]));
  const liveTurn = latestOnly();

  async function solve({ id, design, solver, verifies: verify }: JobOutline, signal: AbortSignal): Promise<JobResult> {
    // The queue needs the plan's estimate of memory.
    const { diagnostics, plans } = await editor.assess(design, [solver]);
    const found = [...diagnostics, ...plans.flatMap((plan) => plan.diagnostics)];
    if (found.some(isError)) return { status: 'refused', diagnostics: found };
    const factor = verify ? verificationCost(meshLevels(resolveDesign(design).scene, solver), 'memory') : 1;
    const memoryBytes = factor * (plans[0].estimate?.memoryBytes ?? 0);
    const checkpoint = checkpoints.requestFor({ design, solver });
    const outcome = await pool.run(
      { design, solver, threads, memoryBytes, verify, checkpoint },
      {
        signal,
        onProgress: (progress) => session.events.progress(id, progress),
        tell: (told) => session.events.told(id, told),
      },
    );
    return outcome.status === 'done' ? { status: 'done', record: recordRun(design, outcome.run) } : outcome;
  }

  const start = (job: JobOutline) => session.startJob(job, (signal) => solve(job, signal));

  return {
    assess: (design, solvers) => editor.assess(design, solvers, true),
    solve: (id, design, solver) => start({ id, design, solver }),
    verify: (id, design, solver) => start({ id, design, solver, verifies: true }),
    preview: (design, solver) => previewTurns[solver](() => editor.preview(design, solver)),
    async solveLive(design) {
      const outcome = (await liveTurn(() => editor.solveLive(design))) ?? { status: 'stopped' };
      return outcome.status === 'done' ? { status: 'done', record: recordRun(design, outcome.run) } : outcome;
    },
    importMesh: (jobId, files) => session.stoppable(jobId, (signal) => editor.importMesh(files, signal)),
    runScript: (jobId, source, design) =>
      session.stoppable(jobId, (signal) => editor.runScript(source, design, signal)),
    stop: async (jobId) => session.stop(jobId),
  };
}
