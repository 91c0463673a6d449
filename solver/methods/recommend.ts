// Which solver suits a design, why, and at what cost.
import { isError } from '../base/diagnostic.ts';
import { formatBytes, formatDuration } from '../base/format.ts';
import type { Scene } from '../model/scene/scene.ts';
import { type SolverId, solverLabels } from '../results/run.ts';
import type { Estimate, Plan } from '../results/solver.ts';
import { hasOnlyWires, preferredSolver } from './preference.ts';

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

/** What `chooseSolver` takes, explained from the plans of FDTD and MoM. Undefined where neither can run. */
export function recommendSolver(
  plans: readonly Plan[],
  scene: Pick<Scene, 'objects' | 'momMethod'>,
): Recommendation | undefined {
  const [fdtd, mom] = ['fdtd', 'mom'].map((id) => plans.find(({ solver }) => solver === id));
  const choose = ({ solver, estimate: { seconds, memoryBytes } }: Plan & { estimate: Estimate }, reason: string) => ({
    solver,
    reason,
    seconds,
    memoryBytes,
  });
  const refusal = (id: SolverId) => {
    const error = plans.find(({ solver }) => solver === id)?.diagnostics.find(isError);
    return `${solverLabels[id]} cannot take this design${error ? `: ${error.message}` : '.'}`;
  };
  if (!canRun(mom)) return canRun(fdtd) ? choose(fdtd, refusal('mom')) : undefined;
  if (!canRun(fdtd)) return choose(mom, refusal('fdtd'));
  const check = ({ solver, estimate }: typeof mom) => `${solverLabels[solver]} can check it, in ${costText(estimate)}.`;
  if (scene.momMethod === 'physicalOptics') return choose(mom, `The design asks for physical optics. ${check(fdtd)}`);
  if (hasOnlyWires(scene)) {
    return choose(mom, `It follows wires exactly, and needs no mesh in the space around them. ${check(fdtd)}`);
  }
  const preferred = preferredSolver(mom, fdtd);
  if (preferred.by === 'warning') {
    const [sound, other] = preferred.solver === 'mom' ? [mom, fdtd] : [fdtd, mom];
    return choose(sound, `It takes this design without a warning. ${check(other)}`);
  }
  return preferred.solver === 'mom'
    ? choose(mom, `It is the quicker here, as it meshes only the surfaces. ${check(fdtd)}`)
    : choose(fdtd, `It is the quicker here, as one run gives the whole band and needs no matrix. ${check(mom)}`);
}

export const describeRecommendation = (choice: Recommendation): string =>
  `Recommended: ${solverLabels[choice.solver]}, ${costText(choice)}. ${choice.reason}`;
