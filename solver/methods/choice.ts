// Which method takes a design where the user names none.
import { isError } from '../base/diagnostic.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { Claim } from '../results/method.ts';
import type { Plan } from '../results/solver.ts';
import { descriptionOf, type SolverId } from './descriptions.ts';

export type Choice = { solver: SolverId; claim?: Claim };

const errors = ({ diagnostics }: Plan) => diagnostics.filter(isError).length;
const seconds = ({ estimate }: Plan) => estimate?.seconds ?? Number.MAX_VALUE;
export const warns = ({ diagnostics }: Plan): boolean => diagnostics.some(({ severity }) => severity === 'warning');

/** Negative where `a` is the better. Plans that are refused compare by their errors alone. */
const compare = (a: Plan, b: Plan) =>
  errors(a) + errors(b) > 0 ? errors(a) - errors(b) : Number(warns(a)) - Number(warns(b)) || seconds(a) - seconds(b);

/**
 * A method that claims the design and can take it; else, of those that can, one without a warning, and then the
 * quickest; where none can, the nearest to able. Of equals, the later. A claim spares the others their meshing.
 * To `inspect` a plan can only add to what counts against it, so that is done for the one that leads, if it has a rival.
 */
export function chooseAmong(
  ids: readonly SolverId[],
  scene: Scene,
  planOf: (id: SolverId) => Plan,
  inspect = (plan: Plan) => plan,
): Choice {
  const plans = new Map<SolverId, Plan>();
  const planned = (id: SolverId) => plans.get(id) ?? (plans.set(id, planOf(id)).get(id) as Plan);
  const claims = ids.flatMap((solver) => {
    const claim = descriptionOf(solver).candidacy?.claim?.(scene);
    return claim ? { solver, claim } : [];
  });
  const claimed =
    claims.find(({ claim }) => claim.isBinding) ?? claims.find(({ solver }) => errors(planned(solver)) === 0);
  if (claimed) return claimed;
  const inspected = new Set<SolverId>();
  for (;;) {
    const solver = ids.reduce((best, id) => (compare(planned(id), planned(best)) <= 0 ? id : best));
    if (inspected.has(solver) || ids.every((id) => id === solver || errors(planned(id)) > 0)) return { solver };
    plans.set(solver, inspect(planned(solver)));
    inspected.add(solver);
  }
}
