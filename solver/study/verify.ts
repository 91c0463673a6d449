import { cautionAt, type Diagnostic, errorAt, Refusal } from '../base/diagnostic.ts';
import { descriptionOf, labelsOf, verifiableSolvers } from '../methods/descriptions.ts';
import { solveDesign } from '../methods/solve.ts';
import { type Accuracy, accuracies } from '../model/design/accuracy.ts';
import type { Design } from '../model/design/schema.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { meshCheckpointOf } from '../results/checkpoint/names.ts';
import type { Run, SolverId } from '../results/run.ts';
import { type SolveContext, Stopped } from '../results/solver.ts';
import { estimateErrors, type MeshRun } from './figure-errors.ts';
import { accuracyOf, meshLevels, refinedDesign, verificationCost } from './refinement.ts';

/**
 * Solves at all three accuracies, and gives the run that `solveDesign` would, with its `verification`. If another
 * mesh than the design's own cannot be solved, the run has a warning and wider errors.
 */
export async function verifyDesign(design: Design, id: SolverId, options: Partial<SolveContext> = {}): Promise<Run> {
  const { label, refinement } = descriptionOf(id);
  if ('obstacle' in refinement) {
    const remedy = `Verify with ${labelsOf(verifiableSolvers, 'disjunction')}, and compare the two.`;
    throw new Refusal([errorAt('', `${label} ${refinement.obstacle}, so it cannot be verified. ${remedy}`)]);
  }
  const { scene } = resolveDesign(design);
  const levels = meshLevels(scene, id);
  const costOf = (accuracy: Accuracy) => levels[accuracies.indexOf(accuracy)].time;
  const whole = verificationCost(levels, 'time');
  const runs = new Map<Accuracy, Run>();
  let done = 0;
  async function solveAt(accuracy: Accuracy): Promise<Run> {
    const before = done;
    done += costOf(accuracy);
    const { checkpoint } = options;
    const run = await solveDesign(refinedDesign(design, accuracy, id), id, {
      ...options,
      ...(checkpoint &&
        runs.size > 0 && { checkpoint: { ...checkpoint, path: meshCheckpointOf(checkpoint.path, accuracy) } }),
      report: (progress) =>
        options.report?.({
          ...progress,
          stage: `${progress.stage} (${accuracy} mesh)`,
          fraction: (before + costOf(accuracy) * progress.fraction) / whole,
        }),
    });
    runs.set(accuracy, run);
    return run;
  }

  const own = await solveAt(accuracyOf(design));
  const remarks: Diagnostic[] = [];
  for (const accuracy of accuracies.filter((other) => !runs.has(other))) {
    try {
      const { diagnostics } = await solveAt(accuracy);
      const isNew = ({ severity, path, sparesResults }: Diagnostic) =>
        severity === 'warning' &&
        !own.diagnostics.some(
          (known) => known.severity === severity && known.path === path && known.sparesResults === sparesResults,
        );
      // The estimates rest on the finest mesh, so what is wrong with that one matters.
      const added = accuracy === 'fine' ? diagnostics.filter(isNew) : [];
      remarks.push(...added.map((warning) => ({ ...warning, message: `On the fine mesh: ${warning.message}` })));
    } catch (error) {
      if (error instanceof Stopped) throw error;
      const effect = `The ${accuracy} mesh could not be solved, so the error estimates are rougher.`;
      remarks.push(cautionAt('mesh', `${effect} ${(error as Error).message}`));
    }
  }
  const meshes = levels.flatMap(({ accuracy, density }): MeshRun[] => {
    const run = runs.get(accuracy);
    return run ? [{ accuracy, density, run }] : [];
  });
  const verification = estimateErrors(meshes, own, refinement.modelError?.(scene));
  return { ...own, verification, diagnostics: [...own.diagnostics, ...remarks] };
}
