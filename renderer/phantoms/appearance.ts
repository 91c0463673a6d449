import { shapeOf } from '../../solver/geometry/shape.ts';
import type { Scene, SceneObject } from '../../solver/model/scene.ts';
import { shellMaterial } from '../../solver/phantoms/head.ts';
import { markersOf } from '../editing/markers.ts';

const coverings = ['skin', shellMaterial];

/**
 * The paths of the bodies to draw opaque, as the layers within would blur their shape. One with a feed inside stays
 * clear, and so does a flat shell, which has its antenna beneath it.
 */
export function opaqueBodies(scene: Scene): Set<string> {
  const isCovering = ({ material, type }: SceneObject) => coverings.includes(material.name) && type !== 'box';
  const covers = scene.objects.filter(isCovering);
  const paths = new Set(covers.map(({ path }) => path));
  for (const cover of covers) {
    if (cover.type === 'wire' || cover.type === 'mesh' || cover.type === 'voxels') continue;
    const shape = shapeOf(cover);
    if (markersOf(scene).some(({ point }) => shape.signedDistance(point) < 0)) paths.delete(cover.path);
  }
  return paths;
}
