import type { MediumStepper } from '../media/coefficients.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import type { MonitorSet } from './monitors.ts';

/** What sources and outputs are built on, once the media and the time step are known. */
export interface BuildContext extends MeshedScene {
  voxels: Voxels;
  stepper: MediumStepper;
  monitors: MonitorSet;
}
