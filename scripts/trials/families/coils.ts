import { c0, eta0 } from '../../../solver/base/constants.ts';
import type { DesignObject } from '../../../solver/model/design/schema.ts';
import { box, type Drawing, type Family, wirePort, within } from './family.ts';
import type { Random } from './random.ts';

/** ωμ₀R (ln(8R/a) − 2), for a ring that is small against the wavelength. */
const ringReactance = (radius: number, wireRadius: number) =>
  2 * Math.PI * eta0 * radius * (Math.log((8 * radius) / wireRadius) - 2);

export const wireLoop: Family = (random) => {
  const radius = random.across(2e-4, 3e-3);
  const wireRadius = radius / random.across(30, 300);
  return {
    design: {
      objects: [{ type: 'loop', name: 'loop', material: 'pec', center: [0, 0, 0], radius, wireRadius }],
      ports: [wirePort('loop')],
      frequencies: [c0],
    },
    figures: ['reactance'],
    answers: { reactance: within(ringReactance(radius, wireRadius), 0.005) },
  };
};

/** A strip acts as a wire whose radius is a quarter of its width. A board leaves the inductance as it is. */
function ring(random: Random, hasBoard: boolean): Drawing {
  const radius = random.across(1e-4, 1.5e-3);
  const width = radius / random.across(8, 25);
  const [gap, edge] = [width / 4, 0.49 * width];
  const annulus = { radius: radius + width / 2, innerRadius: radius - width / 2 };
  const children: DesignObject[] = [
    { type: 'disc', name: 'annulus', material: 'pec', center: [0, 0, 0], normal: [0, 1, 0], ...annulus },
    box('gap', 'pec', [radius - width, 0, -gap], [radius + width, 0, gap]),
  ];
  const side = 1.3 * radius;
  const board = box('board', 'board', [-side, -radius / random.between(8, 20), -side], [side, 0, side]);
  return {
    design: {
      materials: { board: { epsR: random.between(2, 5) } },
      objects: [...(hasBoard ? [board] : []), { type: 'subtract', name: 'ring', material: 'pec', children }],
      ports: [
        { type: 'lumped', name: 'feed', min: [radius - edge, 0, -gap], max: [radius + edge, 0, gap], direction: '+z' },
      ],
      frequencies: [c0],
    },
    figures: ['reactance'],
    answers: { reactance: within(ringReactance(radius, width / 4), 0.005) },
  };
}

export const flatRing: Family = (random) => ring(random, false);
export const ringOnBoard: Family = (random) => ring(random, true);
