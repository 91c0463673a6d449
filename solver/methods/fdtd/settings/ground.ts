// A real ground is a lossy solid under z = 0 that runs on through the absorbing layers.

import type { Bounds } from '../../../geometry/bounds.ts';
import { grown } from '../../../geometry/bounds.ts';
import { abs } from '../../../linalg/complex.ts';
import { materialFrom } from '../../../model/materials/library.ts';
import { permittivity } from '../../../model/materials/response.ts';
import type { Material, Scene } from '../../../model/scene/scene.ts';
import { type Part, partOf } from '../../../model/structure/assembly.ts';
import type { Band } from './band.ts';

export const soilOf = ({ ground }: Scene): Material | undefined =>
  ground?.type === 'real' ? materialFrom('ground', { epsR: ground.epsR, sigma: ground.sigma }) : undefined;

/** Its magnitude at the top of the band, or 1 without a real ground. */
export function soilRefractiveIndex(scene: Scene, band: Band): number {
  const soil = soilOf(scene);
  return soil ? Math.sqrt(abs(permittivity(soil, 2, band.highest))) : 1;
}

/** To be laid under all other parts. */
export function soilParts(scene: Scene, region: Bounds): Part[] {
  const material = soilOf(scene);
  if (!material) return [];
  const { min, max } = grown(region, Math.max(...region.max.map((value, axis) => value - region.min[axis])));
  return [partOf({ type: 'box', name: 'ground', path: 'ground', material, min, max: [max[0], max[1], 0] }, Infinity)];
}
