// Fields on a plane: at one frequency, or frame by frame. Both are given at the mesh's own lines.

import { eta0 } from '../../../base/constants.ts';
import { type Axis, acrossAxes, axisNames, perAxis } from '../../../geometry/vector.ts';
import type { Output, Plane } from '../../../model/scene/scene.ts';
import type { Movie, PlaneGrid } from '../../../results/field-results.ts';
import { insetCorners } from '../grid/box-surface.ts';
import type { Engine } from '../grid/operator.ts';
import { Sampler, termsAt } from '../media/sampling.ts';
import type { Voxels } from '../media/voxels.ts';
import type { MeshedScene } from '../mesh/build-mesh.ts';
import type { BuildContext } from '../monitors/build-context.ts';
import { tfsfInset } from '../sources/plane-wave.ts';
import type { Readout } from './readout.ts';

/** Points on one plane. Past these, lines are left out evenly. */
const maxPoints = { still: 90_000, frame: 16_000 };

/** Under a plane wave a plane keeps to the total field, as the cells outside it hold the scattered field alone. */
function gridOf({ mesh, scene }: MeshedScene, { name, normal, at, within }: Plane, most: number): PlaneGrid {
  const [low, high] = insetCorners(mesh, scene.planeWave ? tfsfInset + 1 : 0);
  const linesOn = (axis: Axis) => {
    const [{ lines }, first, last] = [mesh.axes[axis], low[axis], high[axis]];
    const [from, to] = within
      ? [within.min, within.max].map((corner) => mesh.axes[axis].nearest(corner[axis]))
      : [first, last];
    return [...lines.subarray(Math.max(first, from), Math.max(first, Math.min(last, to)) + 1)];
  };
  const [u, v] = acrossAxes(normal).map(linesOn);
  const dimensions = Math.min(u.length, v.length) > 1 ? 2 : 1;
  const every = Math.ceil(((u.length * v.length) / most) ** (1 / dimensions));
  const thinned = (lines: number[]) => lines.filter((_, i) => i % every === 0);
  return { name, normal, at, u: thinned(u), v: thinned(v) };
}

/** The values that all the planes and movies interpolate, at one time or frequency. */
export function planeSamples(meshed: MeshedScene): number {
  return meshed.scene.outputs.reduce((sum, output) => {
    if (output.type !== 'fieldPlane' && output.type !== 'movie') return sum;
    const { u, v } = gridOf(meshed, output, maxPoints[output.type === 'movie' ? 'frame' : 'still']);
    return sum + u.length * v.length * (output.type === 'movie' ? 3 : 6);
  }, 0);
}

function* termsOver(voxels: Voxels, { normal, at, u, v }: PlaneGrid, components: readonly number[]) {
  const [first] = acrossAxes(normal);
  for (const q of v) {
    for (const p of u) {
      const point = perAxis((axis) => (axis === normal ? at : axis === first ? p : q));
      for (const component of components) yield termsAt(voxels, component, point);
    }
  }
}

export function fieldPlaneReadouts(context: BuildContext): Readout[] {
  const { scene, voxels, monitors } = context;
  return scene.outputs
    .filter((output) => output.type === 'fieldPlane')
    .map((output) => {
      const { frequency } = output;
      const grid = gridOf(context, output, maxPoints.still);
      const samplers = [
        [0, 1, 2],
        [3, 4, 5],
      ].map((components) => new Sampler(termsOver(voxels, grid, components)));
      const dfts = samplers.map(({ slots }) => monitors.dft(slots, [frequency]));
      return ({ at }) => {
        const [e, h] = [1, 1 / eta0].map((factor, i) => samplers[i].apply(at(frequency).fields(dfts[i]), 2, factor));
        return { fieldPlanes: [{ ...grid, frequency, e, h }] };
      };
    });
}

export class MovieMonitor {
  private readonly output: Extract<Output, { type: 'movie' }>;
  private readonly grid: PlaneGrid;
  private readonly sampler: Sampler;

  constructor(context: BuildContext, output: MovieMonitor['output']) {
    const [field, along] = output.component;
    const components = (along ? [axisNames.indexOf(along as 'x')] : [0, 1, 2]).map(
      (axis) => axis + (field === 'E' ? 0 : 3),
    );
    this.output = output;
    this.grid = gridOf(context, output, maxPoints.frame);
    this.sampler = new Sampler(termsOver(context.voxels, this.grid, components));
  }

  sampleFrame(engine: Engine): Float32Array {
    const [field, along] = this.output.component;
    const values = this.sampler.apply(
      this.sampler.slots.map((slot) => engine.valueAt(slot)),
      1,
      field === 'E' ? 1 : 1 / eta0,
    );
    if (along) return values;
    return Float32Array.from({ length: values.length / 3 }, (_, i) =>
      Math.hypot(values[3 * i], values[3 * i + 1], values[3 * i + 2]),
    );
  }

  movie(sampled: readonly Float32Array[], interval: number): Movie {
    const size = this.grid.u.length * this.grid.v.length;
    const frames = new Float32Array(size * sampled.length);
    for (const [i, frame] of sampled.entries()) frames.set(frame, i * size);
    return { ...this.grid, component: this.output.component, interval, frames };
  }
}
