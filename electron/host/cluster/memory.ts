// How much memory to ask for.

import { SolverThread } from '../../../solver/jobs/solver-thread.ts';
import { memoryHeadroom, plannedMemory } from '../../../solver/jobs/study-job.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { SolverId } from '../../../solver/results/run.ts';
import { taskAt } from '../../../solver/study/point.ts';
import { gridOf, type Sweep } from '../../../solver/study/study.ts';

/** For Node, its threads and the solvers' code. */
const runtimeMegabytes = 512;
const maxCorners = 16;

export const megabytesFor = (estimatedBytes: number): number =>
  runtimeMegabytes + Math.ceil((memoryHeadroom * estimatedBytes) / 2 ** 20);

/**
 * The most that the solver expects for the design or for a corner of the sweep. This machine's own memory is no
 * limit, as it is not the one that solves. Throws a `Refusal` if the solver cannot take the design.
 */
export async function estimateBytes(study: Sweep, threads: number, signal: AbortSignal): Promise<number> {
  const thread = new SolverThread();
  const stop = () => void thread.end();
  signal.addEventListener('abort', stop);
  const resources = { threads, memoryBytes: Number.POSITIVE_INFINITY };
  const assess = (design: Design, solvers: SolverId[]) =>
    thread.call((service) => service.assess(design, solvers, resources));
  const variables = study.variables.map((variable) => {
    const sorted = variable.values.toSorted((a, b) => a - b);
    return { ...variable, values: [...new Set([sorted[0], sorted[sorted.length - 1]])] };
  });
  const corners = gridOf({ variables });
  try {
    let max = await plannedMemory(study, assess);
    for (const values of corners.toSpliced(maxCorners / 2, corners.length - maxCorners)) {
      const { plans } = await assess(taskAt(study, values).design, [study.solver]);
      // A point that will be refused needs nothing.
      if (plans[0]?.diagnostics.some(({ severity }) => severity === 'error')) continue;
      max = Math.max(max, plans[0]?.estimate?.memoryBytes ?? 0);
    }
    return max;
  } finally {
    signal.removeEventListener('abort', stop);
    await thread.end();
  }
}
