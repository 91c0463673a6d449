// The two phantoms that have exact or published solutions.
import { translation } from '../../../geometry/affine.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { PhantomFields } from '../../design/schema-phantoms.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import { type Anatomy, type Organ, origin } from './anatomy.ts';
import { shellMaterial } from './head.ts';

/** The tank's side walls are left out: they are far from the source, and would only make the mesh finer. */
export function readFlatPhantom(given: PhantomFields<'flatPhantom'>, fields: ObjectFields): Anatomy {
  const x = fields.size('length', given.length ?? '360 mm') / 2;
  const y = fields.size('width', given.width ?? '240 mm') / 2;
  const depth = fields.size('depth', given.depth ?? '150 mm');
  const shell = fields.sizeOrZero('shell', given.shell ?? '2 mm');
  function slab(label: string, material: string, low: number, high: number): Organ[] {
    const [min, max]: Vec3[] = [
      [-x, -y, low],
      [x, y, high],
    ];
    return low < high ? [{ label, material, form: { type: 'box', min, max } }] : [];
  }
  return {
    organs: [...slab('shell', shellMaterial, -shell, 0), ...slab('liquid', given.material ?? 'head-liquid', 0, depth)],
    placement: translation(fields.point('center', given.center)),
  };
}

const headLayers = [
  { material: 'skin', thickness: '2 mm' },
  { material: 'fat', thickness: '3 mm' },
  { material: 'cortical-bone', thickness: '6 mm' },
  { material: 'csf', thickness: '2 mm' },
];

export function readSpherePhantom(given: PhantomFields<'spherePhantom'>, fields: ObjectFields): Anatomy {
  let radius = fields.size('radius', given.radius ?? '90 mm');
  const ball = (label: string, material: string): Organ => ({
    label,
    material,
    form: { type: 'sphere', center: origin, radius },
  });
  const organs = (given.layers ?? headLayers).map(({ material, thickness }, i) => {
    const layer = { ...ball(`layer ${i + 1}`, material), key: `layers[${i}].material` };
    radius -= fields.reader.positive(
      thickness,
      'length',
      `${fields.path}.layers[${i}].thickness`,
      "A layer's thickness",
    );
    return layer;
  });
  if (radius <= 0)
    fields.fail('radius', 'has layers that leave no room for its core. Make them thinner, or it larger.');
  return {
    organs: [...organs, ball('core', given.material ?? 'grey-matter')],
    placement: translation(fields.point('center', given.center)),
  };
}
