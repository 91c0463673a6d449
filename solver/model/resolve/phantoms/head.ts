import { translation } from '../../../geometry/affine.ts';
import type { PhantomFields } from '../../design/schema-phantoms.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import { type Anatomy, AnatomyBuilder } from './anatomy.ts';
import { poseAt } from './head-pose.ts';
import { bones, braincase, ears, eyes, features, masses, neck, nose } from './head-shape.ts';

export const shellMaterial = 'phantom-shell';

/** Of grey matter over the white, in an adult's millimetres. The cortex is folded, so this is more than its thickness. */
const cortex = 12;

export function readHead(given: PhantomFields<'headPhantom'>, fields: ObjectFields): Anatomy {
  const head = new AnatomyBuilder(fields, given.size);
  const bulk = { ...masses, ...neck };
  const skin = fields.size('skin', given.skin ?? '2 mm');
  if (given.material === undefined) {
    const fat = skin + fields.size('fat', given.fat ?? '3 mm');
    const skull = fat + fields.size('skull', given.skull ?? '6 mm');
    const csf = skull + fields.size('csf', given.csf ?? '2 mm');
    head.fill({ ...bulk, ...features }, 'skin');
    head.fill(bulk, 'fat', skin, 'skin');
    head.fill(bulk, 'muscle', fat, 'fat');
    head.fill(bones, 'cancellous-bone');
    head.fill(braincase, 'cortical-bone', fat, 'fat');
    head.fill(braincase, 'csf', skull, 'skull');
    head.fill(braincase, 'grey-matter', csf, 'csf');
    head.fill(braincase, 'white-matter', csf + cortex * head.scale, 'csf');
    head.fill(eyes, 'vitreous-humour');
  } else {
    for (const key of ['fat', 'skull', 'csf'] as const) {
      if (given[key] !== undefined) fields.fail(key, `is filled with one material, so it has no ${key}. Remove one.`);
    }
    // The ears stay solid, as spacers without loss. Lips of shell would only make the mesh finer.
    head.fill({ ...bulk, ...ears, nose }, shellMaterial);
    head.fill({ ...bulk, nose }, given.material, skin, 'skin');
  }
  if (given.handset && given.center)
    fields.fail('center', 'is placed by its handset, so it takes no centre. Remove one.');
  const placement = given.handset
    ? poseAt(given.handset, head.scale, fields)
    : translation(fields.point('center', given.center));
  return { organs: head.organs, placement };
}
