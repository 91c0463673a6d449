import type { DesignPhantom } from '../../design/schema.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import type { Material, SceneObject } from '../../scene/scene.ts';
import { transformed } from '../../shapes/transform.ts';
import type { Anatomy } from './anatomy.ts';
import { readFlatPhantom, readSpherePhantom } from './canonical.ts';
import { readHand } from './hand.ts';
import { readHead } from './head.ts';
import { readTorso } from './torso.ts';

function anatomyOf(phantom: DesignPhantom, fields: ObjectFields): Anatomy {
  switch (phantom.type) {
    case 'flatPhantom':
      return readFlatPhantom(phantom, fields);
    case 'spherePhantom':
      return readSpherePhantom(phantom, fields);
    case 'headPhantom':
      return readHead(phantom, fields);
    case 'handPhantom':
      return readHand(phantom, fields);
    case 'torsoPhantom':
      return readTorso(phantom, fields);
  }
}

/** Its solids, which all have its path. `materialOf` reports a name that it does not know. */
export function readPhantom(
  phantom: DesignPhantom,
  fields: ObjectFields,
  materialOf: (name: string, key?: string) => Material | undefined,
): SceneObject[] {
  const anatomy = fields.reader.whole(() => anatomyOf(phantom, fields));
  if (!anatomy) return [];
  const keys = new Map(anatomy.organs.map(({ material, key }) => [material, key]));
  const materials = new Map([...keys].map(([name, key]) => [name, materialOf(name, key)]));
  if ([...materials.values()].includes(undefined)) return [];
  return anatomy.organs.flatMap(({ label, form, material: key }) => {
    const [name, material] = [`${phantom.name}: ${label}`, materials.get(key)];
    return material ? [transformed({ ...form, name, path: fields.path, material }, anatomy.placement)] : [];
  });
}
