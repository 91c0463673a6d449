// The same design on a coarse, a medium and a fine mesh.

import { accuracySettings } from '../methods/fdtd/settings/accuracy.ts';
import { densities as surfaceDensities } from '../methods/mom/surface-mesh/density.ts';
import { densities as wireDensities } from '../methods/mom/wires/wire-mesh.ts';
import { hasOnlyWires } from '../methods/preference.ts';
import { type Accuracy, accuracies, type Design, type Quantity } from '../model/design/schema.ts';
import type { Scene } from '../model/scene/scene.ts';
import type { SolverId } from '../results/run.ts';

/** Hallén's equation with a delta gap has no limit as its pulses shrink, so there is nothing to extrapolate to. */
export const verifiableSolvers: readonly SolverId[] = ['fdtd', 'mom'];

export const accuracyOf = (design: Design): Accuracy => design.mesh?.accuracy ?? 'normal';

/** Sizes that the design gives outright are scaled as the automatic ones are, and a fixed run keeps its duration. */
export function refinedDesign(design: Design, accuracy: Accuracy): Design {
  if (accuracy === accuracyOf(design)) return design;
  const factor = accuracySettings[accuracy].density / accuracySettings[accuracyOf(design)].density;
  const smaller = (cell: Quantity) => `(${cell}) / ${factor}`;
  const { cell, refinements } = design.mesh ?? {};
  const steps = design.fdtd?.steps;
  return {
    ...design,
    mesh: {
      ...design.mesh,
      accuracy,
      ...(cell !== undefined && { cell: smaller(cell) }),
      ...(refinements && { refinements: refinements.map((box) => ({ ...box, cell: smaller(box.cell) })) }),
    },
    ...(steps !== undefined && { fdtd: { ...design.fdtd, steps: `ceil((${steps}) * ${factor})` } }),
  };
}

export interface MeshLevel {
  accuracy: Accuracy;
  /** Cells or elements to a length. Like the costs, it is relative to the design's own mesh. */
  density: number;
  time: number;
  memory: number;
}

/** Coarsest first. The costs are rough. */
export function meshLevels(scene: Pick<Scene, 'objects' | 'mesh'>, solver: SolverId): MeshLevel[] {
  const isWires = hasOnlyWires(scene);
  const densityAt = (accuracy: Accuracy) =>
    solver === 'fdtd'
      ? accuracySettings[accuracy].density
      : (isWires ? wireDensities : surfaceDensities)[accuracy].perWavelength;
  // FDTD refines three axes and the time step. A matrix, and its filling, go with the square of the unknowns.
  const [timePower, memoryPower] = solver === 'fdtd' ? [4, 3] : isWires ? [2, 2] : [4, 4];
  return accuracies.map((accuracy) => {
    const density = densityAt(accuracy) / densityAt(scene.mesh.accuracy);
    return { accuracy, density, time: density ** timePower, memory: density ** memoryPower };
  });
}

/** What verifying costs, as a multiple of one run's cost. */
export const verificationCost = (levels: readonly MeshLevel[], cost: 'time' | 'memory'): number =>
  levels.reduce((sum, level) => sum + level[cost], 0);
