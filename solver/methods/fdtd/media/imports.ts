import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import type { SceneObject } from '../../../model/scene/scene.ts';
import type { Band } from '../settings/band.ts';

/** Of an imported mesh, only metal can be open. */
export function checkImports(object: SceneObject, band: Band): Diagnostic[] {
  if ('children' in object) return object.children.flatMap((child) => checkImports(child, band));
  if (object.type !== 'mesh' || object.copy) return [];
  const { name, path, material, closedCount, indices } = object;
  if (closedCount === 0 || 3 * closedCount === indices.length || isMetal(material, band.highest)) return [];
  return [errorAt(path, `Part of '${name}' is a sheet, but only metal can be one. Close it, or remove that part.`)];
}
