// The same design on a coarse, a medium and a fine mesh.

import { refinementOf, type SolverId } from '../methods/descriptions.ts';
import { type Accuracy, accuracies, relativeDensities } from '../model/design/accuracy.ts';
import type { Design, Quantity } from '../model/design/schema.ts';
import type { Scene } from '../model/scene/scene.ts';

export const accuracyOf = (design: Design): Accuracy => design.mesh?.accuracy ?? 'normal';

/** Sizes that the design gives outright are scaled as the automatic ones are. */
export function refinedDesign(design: Design, accuracy: Accuracy, solver: SolverId): Design {
  if (accuracy === accuracyOf(design)) return design;
  const factor = relativeDensities[accuracy] / relativeDensities[accuracyOf(design)];
  const smaller = (cell: Quantity) => `(${cell}) / ${factor}`;
  const { cell, refinements } = design.mesh ?? {};
  return {
    ...design,
    mesh: {
      ...design.mesh,
      accuracy,
      ...(cell !== undefined && { cell: smaller(cell) }),
      ...(refinements && { refinements: refinements.map((box) => ({ ...box, cell: smaller(box.cell) })) }),
    },
    ...refinementOf(solver)?.refine?.(design, factor),
  };
}

export interface MeshLevel {
  accuracy: Accuracy;
  /** Cells or elements to a length. Like the costs, it is relative to the design's own mesh. */
  density: number;
  time: number;
  memory: number;
}

/** Coarsest first, and none for a solver that cannot be verified. The costs are rough. */
export function meshLevels(scene: Scene, solver: SolverId): MeshLevel[] {
  const scaling = refinementOf(solver)?.scaling(scene);
  if (!scaling) return [];
  const { densities, timeExponent, memoryExponent } = scaling;
  return accuracies.map((accuracy) => {
    const density = densities[accuracy] / densities[scene.mesh.accuracy];
    return { accuracy, density, time: density ** timeExponent, memory: density ** memoryExponent };
  });
}

/** What verifying costs, as a multiple of one run's cost. */
export const verificationCost = (levels: readonly MeshLevel[], cost: 'time' | 'memory'): number =>
  levels.reduce((sum, level) => sum + level[cost], 0);
