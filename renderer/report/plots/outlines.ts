// A phantom is many solids that overlap. Line drawings leave out what is only there to build it.

import { diagonalOf } from '../../../solver/geometry/bounds.ts';
import {
  type Axis,
  cross,
  lerp,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../../solver/geometry/vector.ts';
import type { Scene, SceneObject } from '../../../solver/model/scene/scene.ts';
import { boundsOfObject, partsOf } from '../../../solver/model/structure/assembly.ts';

/** Of a solid's size: further than its triangles are from its surface. */
const probeFraction = 1e-3;

/** Without the layers that lie within each rounded phantom. Its solids share a path, and the outer ones come first. */
export function withoutInnerLayers(objects: readonly SceneObject[]): SceneObject[] {
  const outer = new Map(objects.toReversed().map(({ path, material }) => [path, material]));
  return objects.filter(
    ({ type, path, material }) => type === 'box' || type === 'voxels' || outer.get(path) === material,
  );
}

/** Of the segments in which a plane cuts a solid of tissue, those that part two materials. */
export function trueBorders(scene: Scene, solid: SceneObject, segments: Vec3[][], normal: Axis): Vec3[][] {
  if (!solid.material.tissue || solid.type === 'voxels' || solid.type === 'mesh' || solid.type === 'box')
    return segments;
  const kin = partsOf({ ...scene, objects: scene.objects.filter(({ path }) => path === solid.path) }, 0);
  if (kin.length < 2) return segments;
  const materialAt = (point: Vec3) => kin.findLast(({ shape }) => shape.signedDistance(point) < 0)?.solid.material;
  const [upright, reach] = [
    perAxis((axis) => Number(axis === normal)),
    probeFraction * diagonalOf(boundsOfObject(solid)),
  ];
  return segments.filter(([from, to]) => {
    const [middle, aside] = [lerp(from, to, 0.5), times(normalized(cross(minus(to, from), upright)), reach)];
    return materialAt(plus(middle, aside)) !== materialAt(minus(middle, aside));
  });
}
