import { type Diagnostic, errorAt, warningAt } from '../../../base/diagnostic.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import type { SceneObject } from '../../../model/scene/scene.ts';
import type { Band } from '../settings/band.ts';

/** What the repair of an imported mesh changed or left open. Only metal can be open. */
export function checkImports(object: SceneObject, band: Band): Diagnostic[] {
  if ('children' in object) return object.children.flatMap((child) => checkImports(child, band));
  if (object.type !== 'mesh' || object.copy) return [];
  const { name, path, material, warnings, closedCount, indices } = object;
  const said = warnings.map((warning) => warningAt(path, `In '${name}': ${warning}`));
  if (closedCount === 0 || 3 * closedCount === indices.length || isMetal(material, band.highest)) return said;
  return [
    ...said,
    errorAt(path, `Part of '${name}' is a sheet, but only metal can be one. Close it, or remove that part.`),
  ];
}
