import { expect, test } from 'vitest';
import { mie } from '../../../../scripts/validation/mie.ts';
import { eps0, eta0 } from '../../../base/constants.ts';
import { abs, polar, subtract } from '../../../linalg/complex.ts';
import { ground } from '../wires.fixture.ts';
import { box, decibels, draft, frequencyOf, numbers, planeWave, solve, sphere } from './surfaces.fixture.ts';

const disc = Math.PI * 0.1 ** 2;
const lit = (sizes, outputs = [], more = {}) => ({
  ...draft,
  planeWave,
  frequencies: sizes.map(frequencyOf),
  outputs: [{ type: 'rcs' }, ...outputs],
  ...more,
});
const probe = (position) => ({ type: 'probe', name: position, position: numbers(position) });

test('a metal sphere follows the Mie series from a long wave to its resonance region, by every output', async () => {
  const sizes = [0.001, 0.5, 1];
  const outputs = [
    { type: 'rcsSweep', theta: 60, phi: [20] },
    { type: 'bistaticRcs', frequency: frequencyOf(1) },
    { type: 'surfaceCurrent', frequency: frequencyOf(0.001) },
    probe('10 20 30'),
  ];
  const { rcs, rcsSweep, bistaticRcs, surfaceCurrents, probes } = await solve([sphere(100)], lit(sizes, outputs));
  for (const [i, size] of sizes.entries()) {
    for (const value of [rcs[i], rcsSweep[i].vv, rcsSweep[i].hh])
      expect(decibels(value / disc / mie(size).back)).toBeCloseTo(0, 1);
  }
  expect(bistaticRcs[0].scatteringCrossSection / disc / mie(1).scattering).toBeCloseTo(1, 2);
  expect(probes[0].e.flat(2).every((part) => part === 0)).toBe(true);
  // In a static field, J = 3/2 H sin θ.
  const { current } = surfaceCurrents[0];
  const strengths = Array.from({ length: current.length / 6 }, (_, t) =>
    Math.hypot(...current.subarray(6 * t, 6 * t + 6)),
  );
  expect(Math.max(...strengths) * eta0).toBeCloseTo(1.5, 1);
});

test('the current on a sphere stays smooth through its interior resonance', async () => {
  // The lowest is at ka = 2.744. Alone, the EFIE's current would swell at the mesh's own value of it.
  const frequencies = [2.7, 2.74, 2.744, 2.748, 2.79].map(frequencyOf);
  const outputs = frequencies.map((frequency) => ({ type: 'surfaceCurrent', frequency }));
  const { surfaceCurrents } = await solve([sphere(100)], lit([2.744], outputs));
  const norms = surfaceCurrents.map(({ current }) => Math.hypot(...current));
  expect(Math.max(...norms) / Math.min(...norms)).toBeLessThan(1.02);
});

test('a lossy dielectric sphere follows the Mie series, with 3/(εr + 2) of a slow field inside', async () => {
  const sigma = 2 * Math.PI * frequencyOf(1) * eps0;
  const lossy = await solve([sphere(100, 'wet')], lit([1], [], { materials: { wet: { epsR: 4, sigma } } }));
  expect(decibels(lossy.rcs[0] / disc / mie(1, [4, -1]).back)).toBeCloseTo(0, 1);
  const { probes } = await solve(
    [sphere(100, 'dry')],
    lit([0.002], [probe('30 20 50')], { materials: { dry: { epsR: 4 } } }),
  );
  expect(abs(probes[0].e[0][0])).toBeCloseTo(0.5, 2);
});

test('a coat of air changes nothing, and a sphere with μr = εr has no backscatter', async () => {
  const materials = { air: { epsR: 1.000001 }, matched: { epsR: 2, muR: 2 } };
  const coated = await solve([sphere(150, 'air'), sphere(100)], lit([1], [], { materials }));
  expect(decibels(coated.rcs[0] / disc / mie(1).back)).toBeCloseTo(0, 1);
  expect((await solve([sphere(100, 'matched')], lit([0.7], [], { materials }))).rcs[0] / disc).toBeLessThan(1e-5);
});

test('the plane wave passes through air unchanged, also close to its faces', async () => {
  const more = lit([0.5], ['0 0 0', '20 10 49', '20 10 51'].map(probe), {
    materials: { air: { epsR: 1.000001 } },
    mesh: {},
  });
  const { probes } = await solve([box('b', '-50 -50 -50', '50 50 50', 'air')], more);
  for (const { position, e, h } of probes) {
    const wave = polar(1, -5 * position[2]);
    expect(abs(subtract(e[0][0], wave))).toBeLessThan(0.02);
    expect(
      abs(
        subtract(
          h[0][1].map((part) => part * eta0),
          wave,
        ),
      ),
    ).toBeLessThan(0.02);
  }
});

test('a hemisphere on the ground scatters as a sphere does under twice the grazing wave', async () => {
  const grazing = {
    ground,
    planeWave: { direction: [1, 0, 0], polarization: [0, 0, 1] },
    materials: { dry: { epsR: 3 } },
  };
  for (const [material, permittivity] of [['pec'], ['dry', [3, 0]]]) {
    const { rcs } = await solve([sphere(100, material)], lit([1], [], grazing));
    expect(decibels(rcs[0] / disc / 4 / mie(1, permittivity).back)).toBeCloseTo(0, 1);
  }
});

test.each([
  ['dense', 0.05],
  ['compressed', 0.15],
])('at that resonance the %s matrix is within %f dB of Mie, on two threads as on one', async (method, tolerance) => {
  const on = (threads) => solve([sphere(100)], lit([2.744], [], { mesh: {} }), { method, threads });
  const { rcs, stats } = await on(2);
  expect(stats.threads).toBe(2);
  expect(rcs).toEqual((await on(1)).rcs);
  expect(Math.abs(decibels(rcs[0] / disc / mie(2.744).back))).toBeLessThan(tolerance);
});
