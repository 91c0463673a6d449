import type { Bounds } from '../../solver/geometry/bounds.ts';
import { boundsOfPositions } from '../../solver/geometry/triangles.ts';
import { perAxis } from '../../solver/geometry/vector.ts';
import type { Scene, SceneObject } from '../../solver/model/scene/scene.ts';
import { boundsOfObject } from '../../solver/model/structure/assembly.ts';
import { lineageOf } from './item-paths.ts';

const knownBounds = new WeakMap<SceneObject, Bounds>();

export function boundsOfShape(object: SceneObject): Bounds {
  const bounds =
    knownBounds.get(object) ?? (object.type === 'mesh' ? boundsOfPositions(object.positions) : boundsOfObject(object));
  knownBounds.set(object, bounds);
  return bounds;
}

export function boundsOfObjects(objects: readonly SceneObject[]): Bounds | undefined {
  if (objects.length === 0) return undefined;
  const all = objects.map(boundsOfShape);
  return {
    min: perAxis((axis) => all.reduce((smallest, { min }) => Math.min(smallest, min[axis]), Infinity)),
    max: perAxis((axis) => all.reduce((largest, { max }) => Math.max(largest, max[axis]), -Infinity)),
  };
}

/** What the items at some paths resolve to. An operand of a Boolean is found inside it. */
export function objectsAt({ objects }: Pick<Scene, 'objects'>, paths: ReadonlySet<string>): SceneObject[] {
  const isChosen = (path: string) =>
    paths.has(path) || (path.includes('.') && lineageOf(path).some((p) => paths.has(p)));
  return objects.flatMap((object) => {
    if (isChosen(object.path)) return [object];
    return 'children' in object ? objectsAt({ objects: object.children }, paths) : [];
  });
}
