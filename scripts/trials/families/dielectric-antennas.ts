import { band, box, type Family, pattern, wire, wirePort } from './family.ts';

export const dielectricResonator: Family = (random) => {
  const epsR = random.between(6, 12);
  const half = 0.36 / Math.sqrt(epsR);
  const x = half * random.between(1.08, 1.2);
  return {
    design: {
      materials: { ceramic: { epsR } },
      ground: { type: 'perfect' },
      objects: [
        box('block', 'ceramic', [-half, -half, 0], [half, half, half]),
        wire('probe', half * random.between(0.02, 0.04), [x, 0, 0], [x, 0, half * random.between(0.75, 0.95)]),
      ],
      ports: [wirePort('probe', 0)],
      frequencies: band(0.9, 1.1, 5),
      outputs: pattern(),
    },
    figures: ['resistance', 'reactance', 'gain'],
  };
};

export const dipoleOnSlab: Family = (random) => {
  const [radius, depth] = [random.across(8e-4, 2e-3), random.between(0.015, 0.035)];
  const height = radius * random.across(2, 8);
  return {
    design: {
      materials: { slab: { epsR: random.between(2.5, 10) } },
      objects: [
        box('slab', 'slab', [-height - depth, -0.05, -0.23], [-height, 0.05, 0.23]),
        wire('dipole', radius, [0, 0, -0.2], [0, 0, 0.2]),
      ],
      ports: [wirePort('dipole')],
      frequencies: band(0.75, 1.2, 31),
    },
    figures: ['resonance', 'resistanceAtResonance'],
  };
};
