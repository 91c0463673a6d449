// An object's `surface`, which becomes part of the material that the solvers see.

import type { DesignSurface } from '../design/schema.ts';
import type { ObjectFields } from '../fields/object-fields.ts';
import { isMetal, isPerfectConductor } from '../materials/classify.ts';
import type { Form, Material } from '../scene/scene.ts';
import { isSheet } from '../shapes/sheets.ts';

/** A sheet resistance is held as a film so thin that it has no skin effect at any frequency. */
const filmThickness = 1e-12;

/** In Ω per square, of a material that was made from one. */
export const sheetResistanceOf = ({ thickness, sigma }: Material): number | undefined =>
  thickness === filmThickness ? 1 / (sigma[0] * filmThickness) : undefined;

const variants = new WeakMap<Material, Map<string, Material>>();

/** Objects that are alike get one and the same material, since symmetry is told by that. */
function variantOf(material: Material, changes: Partial<Material>): Material {
  const known = variants.get(material) ?? new Map<string, Material>();
  const key = JSON.stringify(changes);
  const variant = known.get(key) ?? { ...material, ...changes };
  variants.set(material, known.set(key, variant));
  return variant;
}

export function withSurface(material: Material, given: DesignSurface, fields: ObjectFields): Material {
  const { reader, path } = fields;
  const roughness = reader.optional(given.roughness, (rms) => fields.sizeOrZero('surface.roughness', rms));
  const thickness = reader.optional(given.thickness, (size) => fields.size('surface.thickness', size));
  const resistance = reader.optional(given.resistance, (ohms) =>
    reader.positive(ohms, 'resistance', `${path}.surface.resistance`, 'The sheet resistance'),
  );
  if (resistance !== undefined) {
    if (thickness !== undefined || roughness !== undefined)
      fields.fail(
        'surface.resistance',
        'has a sheet resistance, which leaves no part to a thickness or a roughness. Remove one.',
      );
    const sigma = 1 / (resistance * filmThickness);
    return variantOf(material, { sigma: [sigma, sigma, sigma], muR: [1, 1, 1], thickness: filmThickness });
  }
  if (roughness && isPerfectConductor(material))
    fields.fail('surface.roughness', 'is a perfect conductor, whose roughness costs nothing. Choose a real metal.');
  return variantOf(material, { ...(thickness && { thickness }), ...(roughness && { roughness }) });
}

/** `material` has the surface already. It gives true, for `FieldReader.whole` to take back if anything failed. */
export function checkSurface(given: DesignSurface, form: Form, material: Material, fields: ObjectFields): true {
  const ofSheets = (['thickness', 'resistance'] as const).find((key) => given[key] !== undefined);
  if (ofSheets && !isSheet(form))
    fields.fail(
      `surface.${ofSheets}`,
      `is a solid, so its shape gives its thickness. Remove the ${ofSheets}, or flatten it.`,
    );
  else if (material.roughness && !isMetal(material, 0))
    fields.fail('surface.roughness', 'is no metal, so its roughness takes no part. Remove it.');
  return true;
}
