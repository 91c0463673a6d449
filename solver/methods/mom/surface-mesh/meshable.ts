// What surfaces cannot stand for.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import type { Solid } from '../../../model/scene/scene.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';

export function checkMeshable(solid: Solid, frequency: number): Diagnostic[] {
  const { name, path, material } = solid;
  const subject = `'${name}' is made of '${material.name}', which is`;
  const hasSheet = isSheet(solid) || (solid.type === 'mesh' && 3 * solid.closedCount < solid.indices.length);
  if (!hasSheet || isMetal(material, frequency)) return [];
  const remedy = 'Choose a metal, or give it a thickness.';
  return [errorAt(`${path}.material`, `${subject} no metal, and only metal can be a sheet. ${remedy}`)];
}
