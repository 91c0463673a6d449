// Where a command solves: on a worker thread, or, if that would take longer to start than the work, on its own.

import { outcomeOfError } from '../../../solver/jobs/job.ts';
import type { JobPool } from '../../../solver/jobs/pool.ts';
import { solveDesign } from '../../../solver/methods/solve.ts';
import type { Plan, Progress, Resources } from '../../../solver/results/solver.ts';
import { interruption } from '../process/interruption.ts';

type Runner = Pick<JobPool, 'run' | 'close'>;

/** A busy thread cannot answer Ctrl-C, which then ends the process outright. This much work is no loss. */
const maxSecondsHere = 3;

const progressMilliseconds = 100;

/** Solvers report far more often than a terminal can draw. */
function throttled(show: (progress: Progress) => void): (progress: Progress) => void {
  let shownAt = Number.NEGATIVE_INFINITY;
  return (progress) => {
    if (performance.now() - shownAt < progressMilliseconds) return;
    shownAt = performance.now();
    show(progress);
  };
}

const onThisThread = (resources: Resources): Runner => ({
  run: ({ design, solver, threads }, { onProgress }) =>
    solveDesign(design, solver, { ...resources, threads, report: throttled(onProgress) }).then(
      (run) => ({ status: 'done', run }),
      outcomeOfError,
    ),
  async close() {},
});

/** `needsWorker` is for work that goes beyond the plans, or must be stopped in good order however short it is. */
export async function jobRunner(
  plans: Plan[],
  resources: Resources,
  needsWorker = false,
): Promise<{ pool: Runner; signal: AbortSignal }> {
  const seconds = plans.reduce((sum, { estimate }) => sum + (estimate?.seconds ?? Infinity), 0);
  if (seconds <= maxSecondsHere && !needsWorker) {
    return { pool: onThisThread(resources), signal: new AbortController().signal };
  }
  const signal = interruption();
  const { JobPool } = await import('../../../solver/jobs/pool.ts');
  return { pool: new JobPool(resources), signal };
}
