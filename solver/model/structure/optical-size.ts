import { c0 } from '../../base/constants.ts';
import { type Bounds, diagonalOf } from '../../geometry/bounds.ts';
import { axes } from '../../geometry/vector.ts';
import { isMetal } from '../materials/classify.ts';
import { refractiveIndex } from '../materials/response.ts';
import type { Material } from '../scene/scene.ts';

/** With a larger ratio of extinction to index, a body's own modes have a Q under 10. */
const maxExtinction = 0.05;

/** The refractive index by which a body resonates. It is 1 for metal and lossy matter, where waves stay outside. */
export function resonantIndex(material: Material, frequency: number): number {
  if (isMetal(material, frequency)) return 1;
  const indices = axes.map((axis) => refractiveIndex(material, axis, frequency));
  return Math.max(
    1,
    ...indices.map(([index, extinction]) => (Math.abs(extinction) < maxExtinction * index ? index : 1)),
  );
}

/** The wavelengths from corner to corner of a body. Its resonances up to that frequency are about in proportion. */
export const opticalSize = (bounds: Bounds, material: Material, frequency: number): number =>
  (diagonalOf(bounds) * resonantIndex(material, frequency) * frequency) / c0;
