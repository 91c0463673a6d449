// The faces of a solid conductor have the impedance of a half-space, which holds only if it is many skin depths thick.

import { type Diagnostic, warningAt } from '../../../../base/diagnostic.ts';
import { formatFrequency, formatNumber } from '../../../../base/format.ts';
import { times } from '../../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import { skinDepth } from '../../../../model/materials/surface-impedance.ts';
import type { Scene } from '../../../../model/scene/scene.ts';
import { shapeOf } from '../../../../model/shapes/shape.ts';
import { isSolid } from '../../../../model/structure/assembly.ts';
import { minSkinDepths } from '../../../../model/structure/thin-conductors.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';

const maxProbes = 64;

export function checkSkinDepths(
  { objects }: Scene,
  { parts, partOf }: SurfaceMesh,
  triangles: readonly Triangle[],
  frequency: number,
): Diagnostic[] {
  const faces = Map.groupBy(triangles, (_, t) => {
    const { item, metal, back } = parts[partOf[t]];
    return metal && back === insideMetal && !isPerfectConductor(metal) ? item.name : undefined;
  });
  return objects.filter(isSolid).flatMap((solid) => {
    const own = faces.get(solid.name) ?? [];
    faces.delete(solid.name);
    const thicknesses = own
      .filter((_, i) => i % Math.ceil(own.length / maxProbes) === 0)
      .flatMap(({ centre, normal, size }) => {
        const chord = shapeOf(solid)
          .chords(centre, times(normal, -1))
          .find(([from, to]) => from < size && to > -from);
        return chord ? [chord[1] - chord[0]] : [];
      })
      .sort((a, b) => a - b);
    const depths = thicknesses[thicknesses.length >> 1] / skinDepth(solid.material, frequency);
    if (!(depths < minSkinDepths)) return [];
    const cause = `At ${formatFrequency(frequency)} '${solid.name}' is only ${formatNumber(depths, 2)} skin depths thick, but MoM takes a solid's current to flow in a thin skin, so its loss is wrong.`;
    return [warningAt(solid.path, `${cause} Draw it as a wire, or as sheets with a 'surface.thickness'.`)];
  });
}
