// Which solver suits a design, why, and at what cost.

import { isError } from '../base/diagnostic.ts';
import { formatBytes, formatDuration } from '../base/format.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { SolverId } from '../results/run.ts';
import type { Estimate, Plan } from '../results/solver.ts';
import { chooseAmong, warns } from './choice.ts';
import { candidateSolvers, descriptionOf, labelOf } from './descriptions.ts';

export interface Recommendation {
  solver: SolverId;
  /** In whole sentences. */
  reason: string;
  seconds: number;
  memoryBytes: number;
}

export const canRun = (plan?: Plan): plan is Plan & { estimate: Estimate } =>
  plan?.estimate !== undefined && !plan.diagnostics.some(isError);

/** An estimate leaves out starting a thread, so it says nothing below a second. */
export const roughDuration = (seconds: number): string =>
  seconds < 1 ? 'under 1 s' : `about ${formatDuration(seconds)}`;

const costText = ({ seconds, memoryBytes }: Pick<Estimate, 'seconds' | 'memoryBytes'>) =>
  `${roughDuration(seconds)} and ${formatBytes(memoryBytes)}`;

/** What `chooseSolver` takes, explained from the candidates' plans. Undefined where none can run. */
export function recommendSolver(plans: readonly Plan[], scene: Scene): Recommendation | undefined {
  const candidates = candidateSolvers.flatMap((id) => plans.find(({ solver }) => solver === id) ?? []);
  const able = new Map(candidates.filter(canRun).map((plan) => [plan.solver, plan]));
  if (able.size === 0) return undefined;
  const planOf = (id: SolverId) => able.get(id) as Plan & { estimate: Estimate };
  const { solver, claim } = chooseAmong([...able.keys()], scene, planOf);
  const others = [...able.values()].filter((plan) => plan.solver !== solver);
  const merit =
    claim?.reason ??
    (others.every(warns) && !warns(planOf(solver))
      ? 'It takes this design without a warning.'
      : `It is the quicker here, as ${descriptionOf(solver).candidacy?.advantage}.`);
  const checks = others.map((other) => `${labelOf(other.solver)} can check it, in ${costText(other.estimate)}.`);
  const refusals = candidates.flatMap((plan) => {
    const error = plan.diagnostics.find(isError);
    return error ? `${labelOf(plan.solver)} cannot take this design: ${error.message}` : [];
  });
  const { seconds, memoryBytes } = planOf(solver).estimate;
  return { solver, reason: (others.length > 0 ? [merit, ...checks] : refusals).join(' '), seconds, memoryBytes };
}

export const describeRecommendation = (choice: Recommendation): string =>
  `Recommended: ${labelOf(choice.solver)}, ${costText(choice)}. ${choice.reason}`;
