import { errorAt, isError, Refusal } from '../base/diagnostic.ts';
import type { Assessment } from '../methods/solve.ts';
import type { Design } from '../model/design/schema.ts';
import type { SolverId } from '../results/run.ts';
import type { Progress, Resources } from '../results/solver.ts';
import { conductStudy, type PointRunner } from '../study/conduct.ts';
import { type PointTask, shortOfMemory, solvedPoint, studiedDesign, taskAt, unsolvedPoint } from '../study/point.ts';
import type { Study, StudyPoint } from '../study/study.ts';
import type { JobPool } from './pool.ts';
import type { JobWatcher } from './solver-thread.ts';

export interface StudyWatcher {
  signal: AbortSignal;
  onPoint(point: StudyPoint): void;
  /** Hears how far the points under way have come, counted in points. */
  onProgress(underWay: number): void;
}

export interface StudyMachine {
  pool: JobPool;
  resources: Resources;
  assess(design: Design, solvers: SolverId[]): Assessment | Promise<Assessment>;
}

/** Only the design itself is meshed beforehand, and a point may be larger. */
export const memoryHeadroom = 2;

/** Gives nothing if it is stopped. */
export async function solvePoint(
  pool: JobPool,
  task: PointTask,
  needs: Resources,
  watcher: JobWatcher,
): Promise<StudyPoint | undefined> {
  const outcome = await pool.run({ design: task.design, solver: task.solver, ...needs }, watcher);
  if (outcome.status === 'stopped') return undefined;
  if (outcome.status === 'done') return solvedPoint(task, outcome.run);
  // A refusal is for good, but a lack of memory is not the design's fault.
  if (outcome.lacksMemory)
    return unsolvedPoint(task.values, 'failed', [...outcome.diagnostics, errorAt('', shortOfMemory)]);
  return unsolvedPoint(task.values, outcome.status, outcome.diagnostics);
}

/** The memory that a study's solver expects for its design. Throws a `Refusal` if it cannot take the design. */
export async function plannedMemory(study: Study, assess: StudyMachine['assess']): Promise<number> {
  const { diagnostics, plans } = await assess(studiedDesign(study), [study.solver]);
  const found = [...diagnostics, ...plans.flatMap((plan) => plan.diagnostics)];
  if (found.some(isError)) throw new Refusal(found);
  return plans[0].estimate?.memoryBytes ?? 0;
}

/** Points are solved side by side, as that scales best. Cores that are left over are shared out among them. */
function localRunner({ pool, resources }: StudyMachine, memoryBytes: number, watcher: StudyWatcher): PointRunner {
  const { signal } = watcher;
  return async (study, all, onPoint) => {
    const fitting = Math.floor(resources.memoryBytes / memoryBytes);
    const slots = Math.max(1, Math.min(resources.threads, all.length, fitting));
    const threads = Math.floor(resources.threads / slots);
    const fractions = new Float64Array(slots);
    let next = 0;
    // The pool has one point of each slot at a time, so that another run waits for one point and not for all.
    async function work(slot: number): Promise<void> {
      const onProgress = ({ fraction }: Progress) => {
        fractions[slot] = fraction;
        watcher.onProgress(fractions.reduce((sum, each) => sum + each));
      };
      while (next < all.length) {
        const point = await solvePoint(
          pool,
          taskAt(study, all[next++]),
          { threads, memoryBytes },
          { signal, onProgress },
        );
        fractions[slot] = 0;
        if (!point) return;
        onPoint(point);
      }
    }
    await Promise.all(Array.from({ length: slots }, (_, slot) => work(slot)));
  };
}

/** Carries a study on, on this machine's cores. Throws a `Refusal` if its solver cannot take the design. */
export async function runStudy(study: Study, machine: StudyMachine, watcher: StudyWatcher): Promise<Study> {
  const memoryBytes = memoryHeadroom * (await plannedMemory(study, machine.assess));
  return conductStudy(study, localRunner(machine, memoryBytes, watcher), watcher.onPoint);
}
