// The faces of a solid conductor have the impedance of a half-space, which holds only if it is many skin depths thick.
// Their loss also needs the current to be parted rightly between them, which triangles far larger than the wall cannot do.

import { c0 } from '../../../../base/constants.ts';
import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../../base/format.ts';
import { diagonalOf, unionOf } from '../../../../geometry/bounds.ts';
import { times } from '../../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { skinDepth } from '../../../../model/materials/surface-impedance.ts';
import type { Scene } from '../../../../model/scene/scene.ts';
import { shapeOf } from '../../../../model/shapes/shape.ts';
import { boundsOfObject, isSolid } from '../../../../model/structure/assembly.ts';
import { minSkinDepths } from '../../../../model/structure/thin-conductors.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';

const maxProbes = 64;
/** Chosen by trial. A copper hoop has 45 % too much resistance at 13, and the excess falls quickly with this ratio. */
const maxSizePerThickness = 6;
/** In wavelengths. In a larger design, radiation hides an error in the metal's loss. */
const maxLossySize = 0.25;

const medianOf = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

export function checkSkinDepths(
  { objects, ports }: Scene,
  { parts, partOf }: SurfaceMesh,
  triangles: readonly Triangle[],
  frequency: number,
): Diagnostic[] {
  const faces = Map.groupBy(triangles, (_, t) => {
    const { item, metal, back } = parts[partOf[t]];
    return metal && back === insideMetal && !isPerfectConductor(metal) ? item.name : undefined;
  });
  const isSmall = diagonalOf(unionOf(objects.map(boundsOfObject))) * frequency < maxLossySize * c0;
  return objects.filter(isSolid).flatMap((solid) => {
    const own = faces.get(solid.name) ?? [];
    faces.delete(solid.name);
    const walls = own
      .filter((_, i) => i % Math.ceil(own.length / maxProbes) === 0)
      .flatMap(({ centre, normal, size }) => {
        const chord = shapeOf(solid)
          .chords(centre, times(normal, -1))
          .find(([from, to]) => from < size && to > -from);
        return chord ? [{ thickness: chord[1] - chord[0], size }] : [];
      });
    const depths = medianOf(walls.map(({ thickness }) => thickness)) / skinDepth(solid.material, frequency);
    const remedy = "Draw it as a wire, or as sheets with a 'surface.thickness'.";
    if (depths < minSkinDepths) {
      const cause = `At ${formatFrequency(frequency)} '${solid.name}' is only ${formatNumber(depths, 2)} skin depths thick, but MoM takes a solid's current to flow in a thin skin, so its loss is wrong.`;
      return [warningAt(solid.path, `${cause} ${remedy}`)];
    }
    const coarseness = medianOf(walls.map(({ thickness, size }) => size / thickness));
    if (!(coarseness > maxSizePerThickness && isSmall && ports.length > 0)) return [];
    const cause = `The triangles on '${solid.name}' are ${formatNumber(coarseness, 2)} times as large as its wall is thick, so MoM gives it too much loss on any mesh.`;
    return [warningAt(solid.path, `${cause} ${remedy}`)];
  });
}
