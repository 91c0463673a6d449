// Antennas of sheet metal in air, and slots.
import type { DesignObject } from '../../../solver/model/design/schema.ts';
import { band, box, type Family, linePort, type Point, pattern, resonant, wire, wirePort } from './family.ts';

export const stripDipole: Family = (random) => {
  const [half, gap] = [random.across(0.003, 0.012), random.between(0.003, 0.006)];
  return {
    design: {
      objects: [
        box('upper', 'pec', [-half, 0, gap], [half, 0, 0.235]),
        box('lower', 'pec', [-half, 0, -0.235], [half, 0, -gap]),
      ],
      ports: [linePort([0, 0, -gap], 2 * gap)],
      frequencies: band(0.85, 1.15, 21),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
    answers: { gain: { value: 2.13, doubt: 0.05 } },
  };
};

export const bowtie: Family = (random) => {
  const [length, neck] = [0.16, random.between(0.003, 0.006)];
  const flare = length * random.between(0.3, 0.6);
  const arm = (name: string, sign: number): DesignObject => {
    const half: Point[] = [
      [neck, 0, sign * neck],
      [flare, 0, sign * length],
    ];
    const points = [...half, ...half.toReversed().map(([x, y, z]): Point => [-x, y, z])];
    return { type: 'polygon', name, material: 'pec', points };
  };
  return {
    design: {
      objects: [arm('upper', 1), arm('lower', -1)],
      ports: [linePort([0, 0, -neck], 2 * neck)],
      frequencies: band(0.7, 1.25, 23),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
  };
};

export const slot: Family = (random) => {
  const [half, x, z] = [random.across(0.004, 0.012), random.between(0.32, 0.4), random.between(0.18, 0.26)];
  const children = [
    box('whole', 'pec', [-x, 0, -z], [x, 0, z]),
    box('slot', 'pec', [-0.235, 0, -half], [0.235, 0, half]),
  ];
  return {
    design: {
      objects: [{ type: 'subtract', name: 'plate', material: 'pec', children }],
      ports: [{ ...linePort([0, 0, -half], 2 * half), impedance: 500 }],
      frequencies: band(0.8, 1.15, 29),
      outputs: pattern(),
    },
    figures: ['resonance', 'gain'],
  };
};

export const dipoleOverPlate: Family = (random) => {
  const [half, height] = [random.between(0.3, 0.45), random.between(0.12, 0.25)];
  return {
    design: {
      objects: [
        box('plate', 'pec', [-height, -half, -half], [-height, half, half]),
        wire('dipole', random.across(1e-3, 3e-3), [0, 0, -0.23], [0, 0, 0.23]),
      ],
      ports: [wirePort('dipole')],
      frequencies: band(0.88, 1.1, 12),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
  };
};

export const slopingWhip: Family = (random) => {
  const [half, thickness, slope] = [random.between(0.3, 0.5), random.across(1e-3, 1e-2), random.between(0, 0.8)];
  const tip: Point = [0.24 * Math.sin(slope), 0, 0.24 * Math.cos(slope)];
  return {
    design: {
      objects: [
        box('plate', 'pec', [-half, -half, -thickness], [half, half, 0]),
        wire('whip', random.across(5e-4, 3e-3), [0, 0, 0], tip),
      ],
      ports: [wirePort('whip', 0)],
      frequencies: band(0.88, 1.12, 13),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
  };
};
