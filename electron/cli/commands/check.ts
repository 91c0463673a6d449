import { candidateSolvers } from '../../../solver/methods/descriptions.ts';
import { describeRecommendation, recommendSolver } from '../../../solver/methods/recommend.ts';
import { assessDesign } from '../../../solver/methods/solve.ts';
import { resolveDesign } from '../../../solver/model/resolve/resolve.ts';
import { openInput } from '../input/input.ts';
import { planRuns } from '../input/planning.ts';
import type { SolveOptions } from '../options/options.ts';
import { summarisePlans } from '../printing/summary.ts';
import { exitStatus, type Output } from '../process/output.ts';

export async function check(path: string, options: SolveOptions, output: Output): Promise<number> {
  const { design, variants } = await openInput(path, options, output);
  const { plans, resources } = planRuns(variants, options, true);
  const runs = plans.flatMap(({ solver, variant, estimate }) => {
    if (!estimate) return [];
    const { memoryBytes, seconds, ...stats } = estimate;
    return [{ solver, configuration: variant.name, stats, estimate: { memoryBytes, seconds } }];
  });
  // Whoever names the solvers has chosen, and need not wait for the others' meshes.
  const advice = (options.solver ? [] : variants).flatMap((variant) => {
    const planned = plans.filter((plan) => plan.variant === variant);
    const others = candidateSolvers.filter((id) => !planned.some(({ solver }) => solver === id));
    const choice = recommendSolver(
      [...planned, ...assessDesign(variant.design, others, resources, true, false).plans],
      resolveDesign(variant.design).scene,
    );
    return choice ? { configuration: variant.name, ...choice } : [];
  });
  const lines = advice.map(
    (each) => (advice.length > 1 ? `${each.configuration}. ` : '') + describeRecommendation(each),
  );
  const summary = runs.length > 0 ? [summarisePlans(design, plans), ...lines].join('\n\n') : '';
  output.finish(runs, summary, advice.length > 0 ? { recommendations: advice } : {});
  return output.hasError ? exitStatus.refused : exitStatus.done;
}
