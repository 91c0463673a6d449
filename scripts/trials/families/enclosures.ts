// Cavities, guides and layers, which have walls and so are not turned.
import { c0, eta0, mu0 } from '../../../solver/base/constants.ts';
import { band, box, type Family, type Point, within } from './family.ts';

const walls = { x: 'pec', y: 'pec', z: 'pec' } as const;
const resonances = [{ type: 'resonances' as const }];

export const boxCavity: Family = (random) => {
  const [a, b, epsR] = [random.between(0.6, 0.8), random.between(0.6, 0.8), random.between(1, 1.3)];
  const max: Point = [a, b, random.between(0.2, 0.4)];
  const mode = Math.hypot(1 / a, 1 / b) / (2 * Math.sqrt(epsR));
  const sigma = random.across(1e-5, 1e-4);
  return {
    design: {
      materials: { filling: { epsR, sigma } },
      objects: [box('filling', 'filling', [0, 0, 0], max)],
      domain: { min: [0, 0, 0], max, boundaries: walls },
      frequencies: band(0.8 * mode, 1.25 * mode, 2),
      outputs: resonances,
    },
    figures: ['mode', 'q'],
    answers: { mode: within(mode * c0, 1e-5), q: within((2 * Math.PI * mode * epsR) / (eta0 * sigma)) },
  };
};

/** Its TM₀₁₀ mode, as in Pozar, Microwave Engineering, section 6.4. */
export const roundCavity: Family = (random) => {
  const [radius, sigma] = [2.404826 / (2 * Math.PI), random.across(1e6, 6e7)];
  const length = radius * random.between(0.6, 1.5);
  const [side, end] = [radius * random.between(1.1, 1.2), 0.1 * radius];
  const [min, max]: Point[] = [
    [-side, -side, -end],
    [side, side, length + end],
  ];
  const resistance = Math.sqrt((Math.PI * c0 * mu0) / sigma);
  return {
    design: {
      materials: { wall: { sigma } },
      objects: [
        box('block', 'wall', min, max),
        { type: 'cylinder', name: 'air', material: 'vacuum', from: [0, 0, 0], to: [0, 0, length], radius },
      ],
      domain: { min, max, boundaries: walls },
      frequencies: band(0.85, 1.1, 2),
      outputs: resonances,
    },
    figures: ['mode', 'q'],
    answers: { mode: within(c0, 3e-4), q: within((2.404826 * eta0) / (2 * resistance * (1 + radius / length)), 1e-3) },
  };
};

/** The power through a lossless section whose phase constant is `inner` between lines whose own is `outer`. */
const throughSection = (outer: number, inner: number, length: number) =>
  1 / (1 + ((inner / outer - outer / inner) / 2) ** 2 * Math.sin(inner * length) ** 2);

export const pluggedGuide: Family = (random) => {
  const [a, epsR, length] = [random.between(0.62, 0.9), random.between(2, 6), random.between(0.05, 0.3)];
  const b = 0.45 * a;
  const [outer, inner] = [1, epsR].map((eps) => Math.PI * Math.sqrt(4 * eps - 1 / a ** 2));
  const port = (z: number, direction: '+z' | '-z') =>
    ({ type: 'waveguide', name: direction, min: [0, 0, z] as Point, max: [a, b, z] as Point, direction }) as const;
  return {
    design: {
      materials: { plug: { epsR } },
      objects: [box('plug', 'plug', [0, 0, 0], [a, b, length])],
      domain: { min: [0, 0, -0.7], max: [a, b, length + 0.7], boundaries: { ...walls, z: 'open' } },
      ports: [port(-0.5, '+z'), port(length + 0.5, '-z')],
      frequencies: band(0.92, 1.08, 3),
    },
    figures: ['s21'],
    answers: { s21: within(10 * Math.log10(throughSection(outer, inner, length))) },
  };
};

const layer = (material: { epsR?: number; sigma?: number }, thickness: number) => ({
  materials: { layer: material },
  objects: [box('layer', 'layer', [-1, -1, 0], [1, 1, thickness])],
  domain: { min: [0, 0, -0.6] as Point, max: [0, 0, 0.9] as Point },
  planeWave: { direction: [0, 0, 1] as Point, polarization: [1, 0, 0] as Point },
  frequencies: band(0.6, 1.4, 3),
  outputs: [{ type: 'reflection' as const }],
});

export const slab: Family = (random) => {
  const [epsR, thickness] = [random.between(1.5, 12), random.across(0.005, 0.3)];
  const through = throughSection(2 * Math.PI, 2 * Math.PI * Math.sqrt(epsR), thickness);
  return {
    design: layer({ epsR }, thickness),
    figures: ['transmittance'],
    answers: { transmittance: within(through) },
  };
};

export const film: Family = (random) => {
  const [resistance, thickness] = [random.across(10, 1000), random.across(1e-8, 1e-6)];
  const through = 1 / (1 + eta0 / (2 * resistance));
  return {
    design: layer({ sigma: 1 / (resistance * thickness) }, thickness),
    figures: ['reflectance', 'transmittance'],
    answers: { reflectance: within((1 - through) ** 2, 1e-3), transmittance: within(through ** 2, 1e-3) },
  };
};
