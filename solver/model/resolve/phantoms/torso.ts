// A generic adult trunk, in millimetres from its middle. It faces +x, with z up.
import { translation } from '../../../geometry/affine.ts';
import type { PhantomFields } from '../../design/schema-phantoms.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import { type Anatomy, AnatomyBuilder, type Pieces, paired } from './anatomy.ts';

const bulk: Pieces = {
  chest: { at: [0, 0, 85], radii: [112, 165, 180] },
  abdomen: { at: [0, 0, -70], radii: [104, 146, 225] },
  hips: { at: [-4, 0, -205], radii: [106, 165, 105] },
  shoulders: { at: [-8, 0, 195], radii: [72, 205, 68] },
  ...paired('arm', { at: [-8, 185, 150], radii: [50, 44, 92] }),
  neck: { from: [-14, 0, 215], to: [-6, 0, 305], radius: 54 },
};

export function readTorso(given: PhantomFields<'torsoPhantom'>, fields: ObjectFields): Anatomy {
  const torso = new AnatomyBuilder(fields, given.size);
  torso.fill(bulk, given.material ?? 'skin');
  if (given.material === undefined) {
    const skin = fields.size('skin', given.skin ?? '2 mm');
    torso.fill(bulk, 'fat', skin, 'skin');
    torso.fill(bulk, 'muscle', skin + fields.size('fat', given.fat ?? '10 mm'), 'fat');
    torso.fill({ spine: { from: [-55, 0, -240], to: [-35, 0, 225], radius: 19 } }, 'cancellous-bone');
    // On the midline, so that the torso can have a plane of symmetry.
    torso.fill({ heart: { at: [24, 0, 75], radii: [40, 45, 55] } }, 'blood');
  } else {
    for (const key of ['skin', 'fat'] as const) {
      if (given[key] !== undefined) fields.fail(key, `is all of one material, so it has no ${key}. Remove one.`);
    }
  }
  return { organs: torso.organs, placement: translation(fields.point('center', given.center)) };
}
