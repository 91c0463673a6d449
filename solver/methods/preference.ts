// Which of FDTD and MoM to take for a design that both can model.
import type { Scene } from '../model/scene/scene.ts';
import type { Plan } from '../results/solver.ts';

/** MoM is the more exact for such a design, and is taken whatever FDTD's plan says. */
export const hasOnlyWires = ({ objects }: Pick<Scene, 'objects'>): boolean =>
  objects.every(({ type }) => type === 'wire');

const warns = ({ diagnostics }: Plan) => diagnostics.some(({ severity }) => severity === 'warning');
const seconds = ({ estimate }: Plan) => estimate?.seconds ?? Infinity;

/** The solver without a warning, or else the quicker. */
export function preferredSolver(mom: Plan, fdtd: Plan): { solver: 'mom' | 'fdtd'; by: 'warning' | 'time' } {
  if (warns(mom) !== warns(fdtd)) return { solver: warns(mom) ? 'fdtd' : 'mom', by: 'warning' };
  return { solver: seconds(mom) <= seconds(fdtd) ? 'mom' : 'fdtd', by: 'time' };
}
