// A field that grows without bound.

import { formatLength } from '../../../base/format.ts';
import { axes } from '../../../geometry/vector.ts';
import type { Engine } from '../grid/operator.ts';
import type { Simulation } from '../simulation/simulation.ts';

/** A passive field cannot grow like this once its pulse has ended. Under a continuous wave it can, as Q². */
export const growthLimits = { pulse: 1e3, continuous: 1e9 };

export class FieldGrowth extends Error {}

export function describeGrowth({ mesh, scene }: Simulation, engine: Engine, step: number): string {
  let [worst, largest] = [0, 0];
  for (let slot = 0; slot < 6 * mesh.nodes && largest < Infinity; slot++) {
    const size = Math.abs(engine.valueAt(slot));
    if (!(size <= largest)) [worst, largest] = [slot, Number.isNaN(size) ? Infinity : size];
  }
  const place = axes.map((axis) => formatLength(mesh.positionOf(worst)[axis], scene.unit)).join(', ');
  const suspects =
    scene.devices.length > 0 ? 'a device that oscillates' : 'a plasma or ferrite that reaches the absorbing layers';
  return `The FDTD field grows without bound near (${place}), by step ${step}. Look there for ${suspects}.`;
}
