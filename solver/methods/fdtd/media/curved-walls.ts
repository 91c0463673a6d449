// The loss of a slanted or curved wall that cuts a face. With θ between the wall's normal and the face's, the strip of
// wall that the face stands for is 1/sin θ times as wide as the cell.

import type { Axis, Vec3 } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import type { Material } from '../../../model/scene/scene.ts';
import { featuresOf } from '../../../model/shapes/features.ts';
import { normalAt } from '../../../model/shapes/shape.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { FaceCut } from './cut-cells.ts';

/** A face that is more nearly parallel to the wall holds little of the field along it, and that not well. */
const minSine = 0.2;

/** The area of wall for each unit of volume around a face. */
export function lossDensity(cut: FaceCut, metal: Material, parts: readonly Part[], normal: Axis, sizes: Vec3): number {
  const { wallDensity, wallMiddle } = cut;
  if (isPerfectConductor(metal)) return wallDensity;
  const middle = parts.some(({ solid }) => featuresOf(solid).curves.length > 0) ? wallMiddle?.()?.point : undefined;
  if (!middle) return wallDensity;
  const gapTo = ({ shape }: Part) => Math.abs(shape.signedDistance(middle));
  const { shape, solid } = parts.reduce((a, b) => (gapTo(b) <= gapTo(a) ? b : a));
  const step = Math.min(...sizes) / 1000;
  // In the plane of a flat face, the wall is that face's rim, which has no one normal.
  if (featuresOf(solid).facets.some(({ axis, at }) => axis === normal && Math.abs(at - middle[axis]) < step))
    return wallDensity;
  const cosine = normalAt(shape, middle, step)[normal];
  return wallDensity / Math.sqrt(Math.max(minSine ** 2, 1 - cosine ** 2));
}
