// A bar handset with a PIFA on its back, made of ordinary objects, for one frequency.
import type { Design, DesignObject, Quantity } from '../model/design/schema.ts';

type Triple = [Quantity, Quantity, Quantity];

export const handsetBands = ['900 MHz', '1800 MHz'] as const;

/** The face is the plane y = 0 and looks along +y. The top is toward −x, and the earpiece at the origin. */
export const earpieceBelowTop = 10;

const top = `-${earpieceBelowTop} mm`;
const board = '-4 mm';
const plate = '-4 mm - pifaHeight';
const edge = 'handsetWidth / 2';
const foot = `handsetLength - ${earpieceBelowTop} mm`;

const box = (name: string, material: string, min: Triple, max: Triple): DesignObject => ({
  type: 'box',
  name,
  material,
  min,
  max,
});

/** The plate's sizes are tuned in free space at the two bands, and follow the wavelength between them. */
export const handsetFor = (frequency: Quantity) =>
  ({
    parameters: {
      band: frequency,
      handsetLength: '110 mm',
      handsetWidth: '44 mm',
      pifaHeight: '8 mm',
      pifaWidth: 'min(handsetWidth, 0.135 * c0 / band)',
      pifaLength: '0.253 * c0 / band + 3 mm - pifaWidth',
      pifaShort: '6 mm',
      pifaFeed: '0.018 * c0 / band',
    },
    objects: [
      {
        type: 'group',
        name: 'handset',
        children: [
          box('handset front', 'polycarbonate', [top, board, `-${edge}`], [foot, 0, edge]),
          box('handset board', 'pec', [top, board, `-${edge}`], [foot, board, edge]),
          box('PIFA plate', 'pec', [top, plate, `${edge} - pifaWidth`], [`pifaLength ${top}`, plate, edge]),
          box('PIFA short', 'pec', [top, plate, `${edge} - pifaShort`], [top, board, edge]),
        ],
      },
    ],
    ports: [
      {
        type: 'lumped',
        name: 'PIFA feed',
        min: [top, plate, `${edge} - pifaShort - pifaFeed - 4 mm`],
        max: [top, board, `${edge} - pifaShort - pifaFeed`],
        direction: '-y',
      },
    ],
    frequencies: { from: '0.85 * band', to: '1.15 * band', count: 61 },
    outputs: [{ type: 'farField', frequency: 'band' }],
  }) satisfies Partial<Design>;
