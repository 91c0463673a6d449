// What surfaces cannot stand for.

import { type Diagnostic, errorAt } from '../../../base/diagnostic.ts';
import { isMetal } from '../../../model/materials/classify.ts';
import type { Material, Solid } from '../../../model/scene/scene.ts';
import { isSheet } from '../../../model/shapes/sheets.ts';
import { primitivesOf } from './facets.ts';

function flawOf({ epsR, muR, sigma, sigmaM = [0, 0, 0], ferrite, kerr }: Material): string | undefined {
  if (ferrite) return 'a biased ferrite';
  if (kerr) return 'nonlinear';
  return [epsR, muR, sigma, sigmaM].every(([x, y, z]) => x === y && y === z) ? undefined : 'anisotropic';
}

export function checkMeshable(solid: Solid, frequency: number): Diagnostic[] {
  const { name, path, material } = solid;
  if (primitivesOf(solid).some(({ type }) => type === 'voxels'))
    return [errorAt(path, `'${name}' is a voxel body, which MoM cannot model. Solve with FDTD.`)];
  const subject = `'${name}' is made of '${material.name}', which is`;
  const flaw = flawOf(material);
  if (flaw) return [errorAt(`${path}.material`, `${subject} ${flaw}. MoM cannot model that. Solve with FDTD.`)];
  const hasSheet = isSheet(solid) || (solid.type === 'mesh' && 3 * solid.closedCount < solid.indices.length);
  if (!hasSheet || isMetal(material, frequency)) return [];
  const remedy = 'Choose a metal, or give it a thickness.';
  return [errorAt(`${path}.material`, `${subject} no metal, and only metal can be a sheet. ${remedy}`)];
}
