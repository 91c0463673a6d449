import { c0 } from '../../../solver/base/constants.ts';
import { band, box, type Family, linePort, pattern } from './family.ts';

export const patch: Family = (random) => {
  const [epsR, height] = [random.between(2.2, 4.5), random.between(0.012, 0.025)];
  // About half a wavelength in the substrate, less the fringing field.
  const x = 0.245 / Math.sqrt(epsR) - 0.4 * height;
  const [y, margin] = [x * random.between(1.1, 1.4), random.between(0.04, 0.07)];
  return {
    design: {
      materials: { board: { epsR } },
      objects: [
        box('board', 'board', [-x - margin, -y - margin, 0], [x + margin, y + margin, height]),
        box('ground', 'pec', [-x - margin, -y - margin, 0], [x + margin, y + margin, 0]),
        box('patch', 'pec', [-x, -y, height], [x, y, height]),
      ],
      ports: [linePort([-0.35 * x, 0, 0], height)],
      frequencies: band(0.88, 1.12, 121),
      outputs: pattern(),
    },
    figures: ['bestMatch', 'directivity'],
  };
};

export const microstripStub: Family = (random) => {
  const [epsR, height] = [random.between(2.2, 10), random.between(0.006, 0.012)];
  const [half, length, margin] = [height * random.between(0.5, 1.5), 0.27 / Math.sqrt(epsR), 4 * height];
  return {
    design: {
      materials: { board: { epsR } },
      ground: { type: 'perfect' },
      objects: [
        box('board', 'board', [-margin, -half - margin, 0], [length + margin, half + margin, height]),
        box('strip', 'pec', [0, -half, height], [length, half, height]),
      ],
      // A feed whose radius is given, so that its inductance does not hang on the mesh.
      ports: [{ type: 'lumped', name: 'feed', min: [0, -half, 0], max: [0, half, height], direction: '+z' }],
      frequencies: band(0.7, 1.25, 23),
    },
    figures: ['resonance'],
  };
};

export const coplanarStrips: Family = (random) => {
  const width = random.between(0.003, 0.006);
  const [half, length] = [width / random.across(4, 20), random.between(0.07, 0.12)];
  return {
    design: {
      objects: [
        box('upper', 'pec', [0, 0, half], [length, 0, half + width]),
        box('lower', 'pec', [0, 0, -half - width], [length, 0, -half]),
      ],
      ports: [linePort([width / 2, 0, -half], 2 * half)],
      frequencies: [c0],
    },
    figures: ['reactance'],
  };
};
