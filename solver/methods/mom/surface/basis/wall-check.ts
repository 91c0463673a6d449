// A thin wall that could not be made a sheet, such as one with ribs, is left with triangles far larger than it is
// thick. Those cannot part the current rightly between its two faces.

import { c0 } from '../../../../base/constants.ts';
import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { formatNumber } from '../../../../base/format.ts';
import { diagonalOf, unionOf } from '../../../../geometry/bounds.ts';
import type { Scene } from '../../../../model/scene/scene.ts';
import { boundsOfObject } from '../../../../model/structure/assembly.ts';
import type { SolidWall } from './solid-walls.ts';

/** Chosen by trial. A solid copper hoop has 45 % too much resistance at 13, and the excess falls quickly with this ratio. */
const maxCoarseness = 6;
/** In wavelengths. In a larger design, radiation hides an error in the metal's loss. */
const maxLossySize = 0.25;

export function checkWall({ objects, ports }: Scene, wall: SolidWall, frequency: number): Diagnostic | undefined {
  const { solid, coarseness, isInOneRegion } = wall;
  if (coarseness <= maxCoarseness || !isInOneRegion || ports.length === 0) return undefined;
  if (diagonalOf(unionOf(objects.map(boundsOfObject))) * frequency >= maxLossySize * c0) return undefined;
  const cause = `'${solid.name}' cannot be solved as a sheet, and its triangles are ${formatNumber(coarseness, 2)} times as large as its wall is thick, so MoM gives it too much loss.`;
  return warningAt(solid.path, `${cause} Draw its ribs and bosses as objects of their own, or its walls as sheets.`);
}
