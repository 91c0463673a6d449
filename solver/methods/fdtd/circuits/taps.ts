import { eps0 } from '../../../base/constants.ts';
import type { Tap } from '../grid/operator.ts';
import type { Slot } from '../grid/yee-mesh.ts';
import type { MediumStepper } from '../media/coefficients.ts';
import type { Medium } from '../media/mixing/medium.ts';
import type { Sample, Voxels } from '../media/voxels.ts';

/** An edge that carries `fraction` of a circuit's current. */
export interface Coupling {
  slot: Slot;
  fraction: number;
  length: number;
  dualArea: number;
  medium: Medium;
}

/** Metal edges take any current without a field, so they are left out. */
export function couplingsOf(voxels: Voxels, edges: readonly (Sample & { fraction: number })[]): Coupling[] {
  const { mesh } = voxels;
  return edges
    .filter(({ axis, index }) => !voxels.isMetalEdge(axis, index))
    .map(({ axis, index, fraction }) => ({
      slot: mesh.ownSlot(mesh.edge(axis, index)),
      fraction,
      length: mesh.edgeLength(axis, index),
      dualArea: mesh.dualArea(axis, index),
      medium: voxels.edge(axis, index),
    }));
}

export const tapOf = ({ slot, fraction, length, dualArea, medium }: Coupling, stepper: MediumStepper): Tap => ({
  slot,
  length: fraction * length,
  deposit: (fraction * stepper.coefficients(medium, 'electric').drive * stepper.timeStep) / (eps0 * dualArea),
});
