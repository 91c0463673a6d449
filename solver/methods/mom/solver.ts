import type { Scene } from '../../model/scene/scene.ts';
import { isSolid } from '../../model/structure/assembly.ts';
import type { Solver } from '../../results/solver.ts';
import { opticsSolver } from './optics/solver.ts';
import { previewElements } from './preview.ts';
import { surfaceSolver } from './surface/solver.ts';
import { withThinMetalAsSheets } from './thin-walls/thin-walls.ts';
import { wireSolver } from './wire-solver/solver.ts';

function solverFor({ objects, momMethod }: Scene): Solver {
  if (momMethod === 'physicalOptics') return opticsSolver;
  return objects.some(isSolid) ? surfaceSolver() : wireSolver();
}

export const momSolver: Solver = {
  plan: (scene, resources) => solverFor(scene).plan(withThinMetalAsSheets(scene), resources),
  solve: (scene, context) => solverFor(scene).solve(withThinMetalAsSheets(scene), context),
  preview: (scene) => previewElements(withThinMetalAsSheets(scene)),
};
