// Each kind of medium, as a slab in 1D, against its closed form.
import { expect, test } from 'vitest';
import { c0, eps0, eta0, mu0 } from '../../base/constants.ts';
import { abs, add, divide, multiply, polar, scale, subtract } from '../../linalg/complex.ts';
import { apart, box, design, fdtd, layer, root } from './designs.fixture.ts';

const thickness = 0.02;
const band = [1e9, 2e9, 3e9, 4e9, 5e9];

/** The field just behind a slab, over that which would be at its front without it. */
async function behind(material, rest = {}) {
  const run = await fdtd(
    design({
      materials: typeof material === 'string' ? {} : { stuff: material },
      objects: [box('slab', [-9, -9, 0], [9, 9, 1e3 * thickness], typeof material === 'string' ? material : 'stuff')],
      domain: { min: [0, 0, -40], max: [0, 0, 60] },
      planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
      frequencies: band,
      outputs: [{ type: 'probe', name: 'behind', position: [0, 0, 1e3 * thickness] }, { type: 'reflection' }],
      ...rest,
    }),
  );
  expect(run.diagnostics).toEqual([]);
  return run;
}

function slab(eps, mu, f) {
  const index = multiply(root(eps), root(mu));
  return layer(divide(root(mu), root(eps)), scale(index, (2 * Math.PI * f * thickness) / c0));
}

const one = () => [1, 0];
const debye = (deltaEps, tau, f) => divide([deltaEps, 0], [1, 2 * Math.PI * f * tau]);
const lorentz = (deltaEps, f0, gamma, f) => divide([deltaEps * f0 * f0, 0], [f0 * f0 - f * f, f * gamma]);
const drude = (fp, gamma, f) => add([1, 0], divide([-fp * fp, 0], [f * f, -f * gamma]));
const plasma = [{ type: 'drude', fp: 4.5e9, gamma: 1e8 }];

test.each([
  [
    'electric and magnetic loss',
    { epsR: 3, muR: 2, sigma: 0.1, sigmaM: 5000 },
    (f) => [3, -0.1 / (2 * Math.PI * f * eps0)],
    (f) => [2, -5000 / (2 * Math.PI * f * mu0)],
  ],
  [
    'two Debye poles and a Lorentz pole',
    {
      epsR: 2,
      poles: [
        { type: 'debye', deltaEps: 5, tau: 1e-10 },
        { type: 'debye', deltaEps: 3, tau: 1e-11 },
        { type: 'lorentz', deltaEps: 1, f0: 3e9, gamma: 1e9 },
      ],
    },
    (f) => [[2, 0], debye(5, 1e-10, f), debye(3, 1e-11, f), lorentz(1, 3e9, 1e9, f)].reduce(add),
    one,
  ],
  [
    'magnetic Debye and Lorentz poles',
    {
      magneticPoles: [
        { type: 'debye', deltaEps: 4, tau: 2e-10 },
        { type: 'lorentz', deltaEps: 0.5, f0: 2.5e9, gamma: 5e8 },
      ],
    },
    one,
    (f) => [[1, 0], debye(4, 2e-10, f), lorentz(0.5, 2.5e9, 5e8, f)].reduce(add),
  ],
  [
    'a negative index',
    { poles: plasma, magneticPoles: plasma },
    (f) => drude(4.5e9, 1e8, f),
    (f) => drude(4.5e9, 1e8, f),
  ],
  ['anisotropy', { epsR: [3, 9, 5], muR: [7, 2, 4] }, () => [3, 0], () => [2, 0]],
  ['water from the library', 'water', (f) => add([5.2, 0], debye(73.16, 8.27e-12, f)), one],
  [
    'a loss tangent',
    { epsR: 4.4, lossTangent: 0.05, at: 1e9 },
    // Causality gives a constant tangent this slope (Djordjević et al., 2001).
    (f) => scale([1, -0.05], 4.4 * (f / 1e9) ** ((-2 * Math.atan(0.05)) / Math.PI)),
    one,
  ],
])('%s', async (_, material, eps, mu) => {
  const { probes, reflectance } = await behind(material);
  band.forEach((f, i) => {
    const { passed, reflected } = slab(eps(f), mu(f), f);
    expect(apart(probes[0].e[i][0], passed)).toBeLessThan(0.01);
    expect(Math.abs(reflectance[i] - abs(reflected) ** 2)).toBeLessThan(0.003);
  });
});

// Pozar, Microwave Engineering, chapter 9: μ± = 1 + ωm/(ω₀ + jαω ∓ ω).
const garnet = (bias) => ({ epsR: 6, ferrite: { saturation: 0.1, bias, damping: 0.02 } });
const circular = (f) =>
  [-f, f].map((turn) => add([1, 0], divide([0.1 * 28.025e9, 0], [0.25 * 28.025e9 + turn, 0.02 * f])));

test.each([1, -1])('a ferrite biased by %i along the wave turns its polarisation', async (sign) => {
  const { probes } = await behind(garnet([0, 0, 0.25 * sign]));
  band.forEach((f, i) => {
    const [right, left] = circular(f).map((mu) => slab([6, 0], mu, f).passed);
    expect(apart(probes[0].e[i][0], scale(add(right, left), 0.5))).toBeLessThan(0.01);
    expect(apart(probes[0].e[i][1], multiply([0, -0.5 * sign], subtract(right, left)))).toBeLessThan(0.01);
  });
});

test('a ferrite biased along E has the permeability (μ² − κ²)/μ', async () => {
  const { probes } = await behind(garnet([0.25, 0, 0]));
  band.forEach((f, i) => {
    const [plus, minus] = circular(f);
    const effective = divide(scale(multiply(plus, minus), 2), add(plus, minus));
    expect(apart(probes[0].e[i][0], slab([6, 0], effective, f).passed)).toBeLessThan(0.02);
  });
});

test('a Kerr medium delays a strong wave by k·(3/8)·χ·E² for each metre', async () => {
  const steady = { frequencies: [3e10], fdtd: { waveform: { type: 'continuous', frequency: 3e10 } } };
  const phaseAt = async (amplitude) => {
    const { probes } = await behind(
      { kerr: 1e-8 },
      { ...steady, planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0], amplitude } },
    );
    return Math.atan2(probes[0].e[0][0][1], probes[0].e[0][0][0]);
  };
  const wanted = ((2 * Math.PI * 3e10 * thickness) / c0) * (3 / 8) * 1e-8 * 1000 ** 2;
  expect(((await phaseAt(1)) - (await phaseAt(1000))) / wanted).toBeCloseTo(1, 1);
});

test('a metal wall has the loss of its surface impedance, all over a wide band', async () => {
  const { reflectance } = await behind({ sigma: 3e4 }, { mesh: { accuracy: 'fine' } });
  band.forEach((f, i) => {
    const surface = polar(Math.sqrt((2 * Math.PI * f * mu0) / 3e4) / eta0, Math.PI / 4);
    expect((1 - reflectance[i]) / (1 - abs(divide(subtract(surface, [1, 0]), add(surface, [1, 0]))) ** 2)).toBeCloseTo(
      1,
      1,
    );
  });
});

test.each([
  [0, 0, 0.1],
  [0.1, 0, 0],
  [0, 0.1, 0],
])('a ferrite that fills a metal guide, biased by [%f, %f, %f] T, absorbs and does not grow', async (...bias) => {
  const { s, diagnostics } = await fdtd(
    design({
      materials: { stuff: { epsR: 2.2, ferrite: { saturation: 0.18, bias, damping: 0.05 } } },
      objects: [box('slab', [-12, -4, 0], [12, 4, 4], 'stuff')],
      domain: { min: [-12, -4, -20], max: [12, 4, 24], boundaries: { x: 'pec', y: 'pec' } },
      ports: [
        [-16, '+z'],
        [20, '-z'],
      ].map(([z, direction]) => ({
        type: 'waveguide',
        name: direction,
        min: [-12, -4, z],
        max: [12, 4, z],
        direction,
      })),
      frequencies: [9e9, 11e9],
      mesh: { cell: 2 },
      fdtd: { steps: 6000 },
    }),
  );
  for (const [[s11], [s21]] of s) expect(abs(s11) ** 2 + abs(s21) ** 2).toBeLessThan(1);
  expect(diagnostics.filter(({ path }) => path !== 'mesh.cell')).toEqual([]);
});
