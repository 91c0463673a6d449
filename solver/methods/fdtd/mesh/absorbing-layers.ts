// How many absorbing layers lie outside the open faces of each axis.

import { type Bounds, diagonalOf, unionOf } from '../../../geometry/bounds.ts';
import { type Axis, acrossAxes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Scene } from '../../../model/scene/scene.ts';
import { attenuationOf, gradingOf } from '../grid/boundaries.ts';
import type { Band } from '../settings/band.ts';
import { soilRefractiveIndex } from '../settings/ground.ts';
import { placedItems, watchedItems } from './region.ts';

/** In nepers: what a wave from one end of the design to the other must lose by way of a face. It leaves 0.7 %. */
const minGrazingLoss = 5;

/**
 * A wave that meets the layers at θ from their normal loses only cos θ of their attenuation, each way. So a long
 * design gets more of them. `lines` are the domain's.
 */
export function absorbingLayersFor(scene: Scene, band: Band, lines: readonly (readonly number[])[]): Vec3 {
  const grading = gradingOf(scene, band);
  const region: Bounds = { min: perAxis((a) => lines[a][0]), max: perAxis((a) => lines[a][lines[a].length - 1]) };
  const probes = watchedItems(scene, region).filter((item) => diagonalOf(item) === 0);
  const items = [...placedItems(scene), ...probes];
  const weakening = Math.sqrt(soilRefractiveIndex(scene, band));

  function layersAt(axis: Axis, side: 0 | 1): number {
    const own = lines[axis];
    if (own.length < 2 || (scene.domain?.boundaries[axis][side] ?? 'open') !== 'open') return 0;
    const [face, inner] = side ? [own[own.length - 1], own[own.length - 2]] : own;
    const cell = Math.abs(face - inner);
    const gapTo = ({ min, max }: Bounds) => (side ? face - max[axis] : min[axis] - face);
    // What runs into the face goes on for ever, and sends nothing toward it.
    const inside = items.filter((item) => gapTo(item) > 0);
    if (inside.length === 0) return 0;
    const extent = unionOf(inside);
    const length = Math.hypot(
      ...acrossAxes(axis).map((a) => Math.min(extent.max[a], region.max[a]) - Math.max(extent.min[a], region.min[a])),
    );
    for (let layers = grading.layers; ; layers++) {
      const across = 2 * (gapTo(extent) + layers * cell);
      const loss = (2 * attenuationOf(layers, grading) * across) / Math.hypot(across, length);
      if (!(loss < minGrazingLoss * (axis === 2 ? 1 : weakening))) return layers;
    }
  }
  return perAxis((axis) => Math.max(grading.layers, layersAt(axis, 0), layersAt(axis, 1)));
}
