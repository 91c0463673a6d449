import type { Vec3 } from '../../solver/geometry/vector.ts';
import { shellMaterial } from '../../solver/model/resolve/phantoms/head.ts';
import type { Scene, SceneObject } from '../../solver/model/scene/scene.ts';
import { shapeOf } from '../../solver/model/shapes/shape.ts';
import { markersOf } from './markers.ts';

const coverings = ['skin', shellMaterial];

/**
 * The paths of the bodies to draw opaque, as the layers within would blur their shape. One with a feed inside stays
 * clear, and so does a flat shell, which has its antenna beneath it.
 */
export function opaqueBodies(scene: Scene): Set<string> {
  const isCovering = ({ material, type }: SceneObject) => coverings.includes(material.name) && type !== 'box';
  const paths = new Set(scene.objects.filter(isCovering).map(({ path }) => path));
  // A voxel model's skin is hollow, so each of its tissues is asked.
  const bodies = scene.objects.filter((object) =>
    object.type === 'voxels' ? paths.has(object.path) : isCovering(object),
  );
  for (const body of bodies) {
    if (body.type === 'wire' || body.type === 'mesh') continue;
    const shape = shapeOf(body);
    const holds = (point: Vec3) => shape.chords(point, [1, 0, 0]).some(([from, to]) => from < 0 && to > 0);
    if (markersOf(scene).some(({ point }) => holds(point))) paths.delete(body.path);
  }
  return paths;
}
