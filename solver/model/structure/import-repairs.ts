import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import type { SceneObject } from '../scene/scene.ts';

/** What the repair of an imported mesh changed or left open. */
export function warnOfRepairs(object: SceneObject): Diagnostic[] {
  if ('children' in object) return object.children.flatMap(warnOfRepairs);
  if (object.type !== 'mesh' || object.copy) return [];
  return object.warnings.map((warning) => warningAt(object.path, `In '${object.name}': ${warning}`));
}
