// How thick the lossy solids are behind their triangles.

import { times } from '../../../../geometry/vector.ts';
import { systematicSample } from '../../../../linalg/systematic-sample.ts';
import { isPerfectConductor } from '../../../../model/materials/classify.ts';
import type { Scene, Solid } from '../../../../model/scene/scene.ts';
import { shapeOf } from '../../../../model/shapes/shape.ts';
import { isSheet, isSolid } from '../../../../model/structure/assembly.ts';
import { insideMetal, type SurfaceMesh } from '../../surface-mesh/types.ts';
import type { Triangle } from './elements.ts';

const maxProbes = 64;

export interface SolidWall {
  solid: Solid;
  /** The median. */
  thickness: number;
  /** The median of the triangles' size over the thickness behind them. */
  coarseness: number;
  /** Whether all of its faces look into one region. */
  isInOneRegion: boolean;
}

const medianOf = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

export function solidWalls(
  { objects }: Scene,
  { parts, partOf }: SurfaceMesh,
  triangles: readonly Triangle[],
): SolidWall[] {
  const faces = Map.groupBy(triangles.keys(), (t) => {
    const { item, metal, back } = parts[partOf[t]];
    return metal && back === insideMetal && !isPerfectConductor(metal) ? item.name : undefined;
  });
  return objects.filter(isSolid).flatMap((solid) => {
    if (isSheet(solid)) return [];
    const own = faces.get(solid.name) ?? [];
    faces.delete(solid.name);
    const walls = systematicSample(own, (t) => triangles[t].area, maxProbes).flatMap((t) => {
      const { centre, normal, size } = triangles[t];
      const chord = shapeOf(solid)
        .chords(centre, times(normal, -1))
        .find(([from, to]) => from < size && to > -from);
      return chord ? [{ thickness: chord[1] - chord[0], size }] : [];
    });
    if (walls.length === 0) return [];
    return {
      solid,
      thickness: medianOf(walls.map(({ thickness }) => thickness)),
      coarseness: medianOf(walls.map(({ thickness, size }) => size / thickness)),
      isInOneRegion: new Set(own.map((t) => parts[partOf[t]].front)).size === 1,
    };
  });
}
