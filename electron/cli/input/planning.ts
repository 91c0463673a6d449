import { infoAt, isError } from '../../../solver/base/diagnostic.ts';
import { candidateSolvers, verifiableSolvers } from '../../../solver/methods/descriptions.ts';
import { canRun } from '../../../solver/methods/recommend.ts';
import { assessDesign, chooseSolver, machineResources } from '../../../solver/methods/solve.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import type { SolverId } from '../../../solver/results/run.ts';
import type { Plan, Resources } from '../../../solver/results/solver.ts';
import { verifyingSolvers } from '../../../solver/study/verifying-solvers.ts';
import type { SolveOptions } from '../options/options.ts';
import type { Variant } from './input.ts';

export type PlannedRun = Plan & { variant: Variant };

/** Those that can be verified on the design in a like time. If there are none, the one whose refusal says most. */
function ableSolvers({ design, tell }: Variant, resources: Resources): SolverId[] {
  const { plans } = assessDesign(design, verifiableSolvers, resources, true, false);
  const { taken, skipped } = verifyingSolvers(plans, resolveDesign(design).scene);
  if (taken.length === 0) return [chooseSolver(design, resources)];
  for (const { solver, diagnostics } of plans) {
    const obstacle = diagnostics.find(isError);
    if (obstacle) tell([infoAt(obstacle.path, `Left out of the verification. ${obstacle.message}`)], solver);
  }
  for (const { solver, reason } of skipped)
    tell(
      [infoAt('', `${reason} To wait for it, add --solver ${plans.filter(canRun).map((plan) => plan.solver)}.`)],
      solver,
    );
  return taken.map(({ solver }) => solver);
}

const isRefused = ({ diagnostics }: Plan) => diagnostics.some(isError);

/** Where no candidate takes the design, the reasons of those that have not been `planned`. */
function tellOtherRefusals({ design, tell }: Variant, planned: readonly Plan[], resources: Resources): void {
  if (planned.length === 0 || !planned.every(isRefused)) return;
  const others = candidateSolvers.filter((id) => !planned.some(({ solver }) => solver === id));
  const { plans } = assessDesign(design, others, resources, true, false);
  if (!plans.every(isRefused)) return;
  for (const { solver, diagnostics } of plans) tell(diagnostics.filter(isError), solver);
  tell([
    infoAt('', 'No solver takes the design as it is, so to change solver is not enough. Mend the errors of any one.'),
  ]);
}

/**
 * Plans for every configuration and every solver asked for, and tells all that is wrong: see `output.hasError`. For
 * `inspects`, see `assessDesign`.
 */
export function planRuns(
  variants: Variant[],
  options: SolveOptions,
  inspects: boolean,
): { plans: PlannedRun[]; resources: Resources } {
  const machine = machineResources();
  const resources = { ...machine, threads: options.threads ?? machine.threads };
  const plans = variants.flatMap((variant) => {
    const { design } = variant;
    const solvers =
      options.solver ?? (options.verify ? ableSolvers(variant, resources) : [chooseSolver(design, resources)]);
    const assessment = assessDesign(design, solvers, resources, inspects, true);
    variant.tell(assessment.diagnostics);
    for (const plan of assessment.plans) variant.tell(plan.diagnostics, plan.solver);
    if (!options.solver) tellOtherRefusals(variant, assessment.plans, resources);
    return assessment.plans.map((plan) => ({ ...plan, variant }));
  });
  return { plans, resources };
}
