// A generic right hand, in millimetres from the middle of its palm, which faces +y. The fingers point up.
import { cosSin, translation } from '../../../geometry/affine.ts';
import { plus, type Vec3 } from '../../../geometry/vector.ts';
import type { PhantomFields } from '../../design/schema-phantoms.ts';
import type { ObjectFields } from '../../fields/object-fields.ts';
import { type Anatomy, AnatomyBuilder, type Piece, type Pieces } from './anatomy.ts';

const maxCurl = 60;

const bulk: Pieces = {
  palm: { at: [0, 0, 2], radii: [46, 16, 58] },
  wrist: { at: [0, -2, -62], radii: [30, 21, 58] },
  'ball of the thumb': { at: [24, 6, -20], radii: [21, 16, 32], pitch: 30 },
};

/** `spread` is in degrees from +z toward +x. */
const fingers: Record<string, { knuckle: Vec3; length: number; radius: number; spread: number }> = {
  thumb: { knuckle: [34, 8, -6], length: 56, radius: 10.5, spread: 42 },
  'index finger': { knuckle: [27, 0, 36], length: 82, radius: 9, spread: 7 },
  'middle finger': { knuckle: [8, 0, 44], length: 86, radius: 9, spread: 1 },
  'ring finger': { knuckle: [-11, 0, 42], length: 80, radius: 8.5, spread: -5 },
  'little finger': { knuckle: [-29, 0, 32], length: 68, radius: 8, spread: -13 },
};

/** Each is two rods with round ends. */
function fingerPieces(curl: number): Pieces {
  const pieces: Record<string, Piece> = {};
  for (const [name, { knuckle, length, radius, spread }] of Object.entries(fingers)) {
    const ball = (at: Vec3): Piece => ({ at, radii: [radius, radius, radius] });
    let from = knuckle;
    pieces[`${name} knuckle`] = ball(from);
    for (const joint of [1, 2]) {
      const [[straight, bent], [up, aside]] = [cosSin(joint * curl), cosSin(spread)];
      const reach = length / 2;
      const to = plus(from, [reach * straight * aside, reach * bent, reach * straight * up]);
      pieces[`${name} ${joint}`] = { from, to, radius };
      pieces[`${name} ${joint === 1 ? 'joint' : 'tip'}`] = ball(to);
      from = to;
    }
  }
  return pieces;
}

export function readHand(given: PhantomFields<'handPhantom'>, fields: ObjectFields): Anatomy {
  const hand = new AnatomyBuilder(fields, given.size);
  const curl = fields.angle('curl', given.curl ?? 25);
  if (curl < 0 || curl > maxCurl) fields.fail('curl', `curls by ${curl}°. Make that 0° to ${maxCurl}°.`);
  hand.fill({ ...bulk, ...fingerPieces(curl) }, given.material ?? 'skin');
  if (given.material === undefined) {
    hand.fill(bulk, 'muscle', fields.size('skin', given.skin ?? '2 mm'), 'skin');
    hand.fill({ bones: { at: [0, -2, -20], radii: [20, 7, 68] } }, 'cancellous-bone');
  } else if (given.skin !== undefined) fields.fail('skin', 'is all of one material, so it has no skin. Remove one.');
  return { organs: hand.organs, placement: translation(fields.point('center', given.center)) };
}
