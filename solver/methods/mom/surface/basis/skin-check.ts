// The faces of a solid conductor have the impedance of a half-space, which holds only if it is many skin depths thick.

import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../../base/format.ts';
import { skinDepth } from '../../../../model/materials/surface-impedance.ts';
import { minSkinDepths } from '../../../../model/structure/thin-conductors.ts';
import type { SolidWall } from './solid-walls.ts';

export function checkSkinDepth({ solid, thickness }: SolidWall, frequency: number): Diagnostic | undefined {
  const depths = thickness / skinDepth(solid.material, frequency);
  if (depths >= minSkinDepths) return undefined;
  const cause = `At ${formatFrequency(frequency)} '${solid.name}' is only ${formatNumber(depths, 2)} skin depths thick, but MoM takes a solid's current to flow in a thin skin, so its loss is wrong.`;
  return warningAt(solid.path, `${cause} Draw it as a wire, or as sheets with a 'surface.thickness'.`);
}
