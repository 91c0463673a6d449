// Which solvers verify a design where the user names none.

import { labelOf, type SolverId, verifiableSolvers } from '../methods/descriptions.ts';
import { canRun, recommendSolver, roughDuration } from '../methods/recommend.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { Plan } from '../results/solver.ts';
import { meshLevels, verificationCost } from './refinement.ts';

/** A second opinion is worth this many times the first one's time, and a few minutes however quick that is. */
const maxTimeRatio = 10;
const acceptedSeconds = 300;

export interface VerifyingSolvers {
  /** `seconds` are for all three meshes. */
  taken: { solver: SolverId; seconds: number }[];
  /** Those that could, but would take far longer. The reason is a whole sentence. */
  skipped: { solver: SolverId; reason: string }[];
}

/** The solver that a plain run takes is never skipped, since a quicker one may be unsuited to the design. */
export function verifyingSolvers(plans: readonly Plan[], scene: Scene): VerifyingSolvers {
  const able = plans.filter(canRun).filter(({ solver }) => verifiableSolvers.includes(solver));
  const costs = able.map(({ solver, estimate }) => ({
    solver,
    seconds: estimate.seconds * verificationCost(meshLevels(scene, solver), 'time'),
  }));
  const recommended = recommendSolver(able, scene)?.solver;
  const first = costs.find(({ solver }) => solver === recommended);
  if (!first) return { taken: costs, skipped: [] };
  const limit = Math.max(acceptedSeconds, maxTimeRatio * first.seconds);
  const beside = `${labelOf(first.solver)} takes ${roughDuration(first.seconds)}`;
  return {
    taken: costs.filter(({ seconds }) => seconds <= limit),
    skipped: costs
      .filter(({ seconds }) => seconds > limit)
      .map(({ solver, seconds }) => ({
        solver,
        reason: `${labelOf(solver)} is left out of the verification: it would take ${roughDuration(seconds)}, and ${beside}.`,
      })),
  };
}
