import { c0, eta0 } from '../../../solver/base/constants.ts';
import { band, type Family, pattern, resonant, wire, wirePort, within } from './family.ts';

const rod = (name: string, radius: number, x: number, length: number) =>
  wire(name, radius, [x, 0, -length / 2], [x, 0, length / 2]);

export const dipole: Family = (random) => ({
  design: {
    objects: [rod('dipole', random.across(1e-4, 4e-3), 0, 0.475)],
    ports: [wirePort('dipole')],
    frequencies: band(random.between(0.5, 0.9), random.between(1.1, 1.4)),
    outputs: pattern(),
  },
  figures: [...resonant, 'gain'],
  // A sinusoidal current on 0.475 wavelengths has 2.10 dBi, and a real one is a little fuller.
  answers: { gain: { value: 2.13, doubt: 0.04 } },
});

export const invertedL: Family = (random) => {
  const height = random.between(0.08, 0.2);
  return {
    design: {
      ground: { type: 'perfect' },
      objects: [wire('mast', random.across(2e-4, 2e-3), [0, 0, 0], [0, 0, height], [0.25 - height, 0, height])],
      ports: [wirePort('mast', 0)],
      frequencies: band(0.85, 1.15),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
  };
};

export const yagi: Family = (random) => {
  const radius = random.across(1e-3, 3e-3);
  return {
    design: {
      objects: [
        rod('driven', radius, 0, 0.47),
        rod('reflector', radius, -random.between(0.15, 0.25), random.between(0.49, 0.51)),
        rod('director', radius, random.between(0.15, 0.25), random.between(0.4, 0.43)),
      ],
      ports: [wirePort('driven')],
      frequencies: band(0.92, 1.04, 25),
      outputs: pattern(),
    },
    figures: [...resonant, 'gain'],
  };
};

export const link: Family = (random) => {
  const [radius, distance] = [random.across(5e-4, 2e-3), random.across(2, 10)];
  return {
    design: {
      objects: [rod('near', radius, 0, 0.477), rod('far', radius, distance, 0.477)],
      ports: ['near', 'far'].map((name) => ({ ...wirePort(name), impedance: 72 })),
      frequencies: band(0.95, 1.05, 5),
    },
    figures: ['s21'],
    // Friis's formula. The dipoles are within 12 Ω of resonance, and see each other's near field a little.
    answers: { s21: { value: 20 * Math.log10(1.633 / (4 * Math.PI * distance)), doubt: 0.15 } },
  };
};

export const twinLine: Family = (random) => {
  const [spacing, length] = [random.across(2e-3, 5e-3), random.between(0.07, 0.15)];
  const radius = spacing / random.across(8, 40);
  const impedance = (eta0 / Math.PI) * Math.acosh(spacing / (2 * radius));
  return {
    design: {
      objects: [
        wire('feed', radius, [0, 0, 0], [0, 0, spacing]),
        wire('line', radius, [0, 0, spacing], [length, 0, spacing], [length, 0, 0], [0, 0, 0]),
      ],
      ports: [wirePort('feed')],
      frequencies: [c0],
    },
    figures: ['reactance'],
    // Each end acts as up to half a spacing more of line.
    answers: { reactance: within(impedance * Math.tan(2 * Math.PI * (length + spacing / 2)), spacing / length) },
  };
};
