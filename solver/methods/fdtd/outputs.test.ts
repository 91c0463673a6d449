// Outputs against closed forms.

import { describe, expect, test } from 'vitest';
import { mie } from '../../../scripts/validation/mie.ts';
import { c0, eps0, eta0, mu0 } from '../../base/constants.ts';
import { abs, add, divide, polar, scale } from '../../linalg/complex.ts';
import { solveDesign } from '../solve.ts';
import { antenna, apart, box, cylinder, decibels, design, dipole, fdtd, sphere, worst } from './designs.fixture.ts';

const wavenumber = (f) => (2 * Math.PI * f) / c0;
const alongZ = {
  planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0], amplitude: 3 },
  symmetry: { x: 'pec', y: 'pmc' },
};

describe("against Mie's series", () => {
  test('a metal sphere: the monostatic RCS from any side, and the power that it scatters', async () => {
    const objects = [sphere('ball', [0, 0, 0], 50)];
    const { back, scattering } = mie(wavenumber(1e9) * 0.05);
    const area = Math.PI * 0.05 ** 2;
    const settings = { objects, frequencies: [1e9], mesh: { accuracy: 'draft' } };
    const { rcs, bistaticRcs } = await fdtd(
      design({ ...settings, ...alongZ, outputs: [{ type: 'rcs' }, { type: 'bistaticRcs', frequency: 1e9 }] }),
    );
    const { rcsSweep } = await fdtd(design({ ...settings, outputs: [{ type: 'rcsSweep', theta: 50, phi: [20] }] }));
    expect(
      worst([rcs[0], rcsSweep[0].vv, rcsSweep[0].hh].map(decibels), new Array(3).fill(decibels(back * area))),
    ).toBeLessThan(0.1);
    expect(Math.abs(decibels(bistaticRcs[0].scatteringCrossSection / (scattering * area)))).toBeLessThan(0.1);
  });

  test('a dielectric sphere converges at second order', async () => {
    const errorAt = async (cell) => {
      const given = {
        materials: { glass: { epsR: 4 } },
        objects: [sphere('ball', [0, 0, 0], 60, 'glass')],
        frequencies: [1e9, 1.2e9],
      };
      const { rcs } = await fdtd(design({ ...given, ...alongZ, outputs: [{ type: 'rcs' }], mesh: { cell } }));
      return worst(
        rcs.map(decibels),
        given.frequencies.map((f) => decibels(mie(wavenumber(f) * 0.06, [4, 0]).back * Math.PI * 0.06 ** 2)),
      );
    };
    const [coarse, fine] = [await errorAt(10), await errorAt(5)];
    expect(fine).toBeLessThan(0.1);
    expect(coarse / fine).toBeGreaterThan(3.5);
  });
});

describe('a metal cylinder in 2D has the echo width of its series', () => {
  // Bessel's integrals.
  const integral = (f, to, count = 4000) =>
    (Array.from({ length: count }, (_, i) => f(((i + 0.5) * to) / count)).reduce((a, b) => a + b) * to) /
    count /
    Math.PI;
  const hankel = (n, x) => [
    integral((t) => Math.cos(n * t - x * Math.sin(t)), Math.PI),
    integral((t) => (Math.exp(n * t) + (-1) ** n * Math.exp(-n * t)) * Math.exp(-x * Math.sinh(t)), 6) -
      integral((t) => Math.sin(x * Math.sin(t) - n * t), Math.PI),
  ];
  const slope = (n, x) => scale(add(hankel(n - 1, x), scale(hankel(n + 1, x), -1)), 0.5);

  test.each([
    ['tm', [0, 0, 1], hankel],
    ['te', [-0.6, 0.8, 0], slope],
  ])('%s', async (key, polarization, wave) => {
    const k = wavenumber(1e9);
    const {
      planarPatterns: [pattern],
    } = await fdtd(
      design({
        objects: [cylinder('rod', [0, 0, -9], [0, 0, 9], 100)],
        planeWave: { direction: [0.8, 0.6, 0], polarization, amplitude: 2 },
        domain: { min: [-200, -200, 0], max: [200, 200, 0] },
        frequencies: [1e9],
        outputs: [{ type: 'bistaticRcs', frequency: 1e9 }],
      }),
    );
    const terms = Array.from({ length: 9 }, (_, n) => wave(n, k * 0.1)).map((h, n) =>
      divide([(n ? 2 : 1) * h[0], 0], h),
    );
    for (const degrees of [37, 100, 170, 217, 300]) {
      const sum = terms
        .map((term, n) => scale(term, Math.cos(n * ((degrees * Math.PI) / 180 - Math.atan2(0.6, 0.8)))))
        .reduce(add);
      expect(Math.abs(decibels(pattern[key][degrees / pattern.step] / ((4 / k) * abs(sum) ** 2)))).toBeLessThan(0.15);
    }
  });
});

describe('resonances', () => {
  const ringing = (rest) => fdtd(design({ outputs: [{ type: 'resonances' }], ...rest }));

  test('a search that finds none says that it may have missed one', async () => {
    // Walls 100 mm apart ring at 1.5 GHz and its multiples.
    const domain = { min: [0, 0, 0], max: [0, 0, 100], boundaries: { z: 'pec' } };
    const empty = design({ outputs: [{ type: 'resonances' }], domain, frequencies: [2e9, 2.5e9] });
    expect(await solveDesign(empty, 'fdtd')).toMatchObject({
      resonances: [],
      diagnostics: [{ severity: 'warning', message: expect.stringMatching(/point source/) }],
    });
  });

  test('of a lossy square cavity in 2D have Q = ωε/σ, and degenerate ones come once', async () => {
    const { resonances } = await ringing({
      materials: { fill: { epsR: 2, sigma: 1e-3 } },
      objects: [box('fill', [0, 0, -9], [100, 100, 9], 'fill')],
      domain: { min: [0, 0, 0], max: [100, 100, 0], boundaries: { x: 'pec', y: 'pec' } },
      frequencies: { from: 0.9e9, to: 2.5e9, count: 2 },
    });
    const wanted = [1, 2, 4, 5].map((squares) => (c0 * Math.sqrt(squares / 2)) / 0.2);
    expect(resonances).toHaveLength(4);
    resonances.forEach(({ frequency, q }, i) => {
      expect(frequency / wanted[i]).toBeCloseTo(1, 2);
      expect(q / ((2 * Math.PI * frequency * 2 * eps0) / 1e-3)).toBeCloseTo(1, 1);
    });
  });

  test('of the gap between two brass sheets have Q = πη/4Rs', async () => {
    const { resonances } = await ringing({
      objects: [0, 50].map((z) => box(`${z}`, [-9, -9, z], [9, 9, z], 'brass')),
      domain: { min: [0, 0, -2], max: [0, 0, 52], boundaries: { z: 'pec' } },
      frequencies: [2e9, 4e9],
    });
    const surface = Math.sqrt((Math.PI * (c0 / 0.1) * mu0) / 1.56e7);
    expect(resonances).toHaveLength(1);
    expect(resonances[0].q / ((Math.PI * eta0) / (4 * surface))).toBeCloseTo(1, 1);
  });

  test.each([20, 45])(
    'of a square of brass sheets, turned by %i° into steps, have about the Q of its walls',
    async (degrees) => {
      const corner = (i) => polar(50 * Math.SQRT2, ((90 * i + 45 + degrees) * Math.PI) / 180);
      const side = (i) =>
        [
          [i, -9],
          [i + 1, -9],
          [i + 1, 9],
          [i, 9],
        ].map(([n, z]) => [...corner(n), z]);
      const { resonances } = await ringing({
        objects: [0, 1, 2, 3].map((i) => ({ type: 'polygon', name: `${i}`, material: 'brass', points: side(i) })),
        sources: ['electric', 'magnetic'].map((type) => ({
          type,
          name: type,
          position: [13, 21, 0],
          direction: [0, 0, 1],
          amplitude: type === 'electric' ? 1 : 377,
        })),
        domain: { min: [-75, -75, 0], max: [75, 75, 0], boundaries: { x: 'pec', y: 'pec' } },
        frequencies: [1.3e9, 1.7e9],
      });
      // TE₁₀ has Q = a/3δ.
      const { frequency, q } = resonances[0];
      expect(Math.abs(q / ((0.1 * Math.sqrt(Math.PI * frequency * mu0 * 1.56e7)) / 3) - 1)).toBeLessThan(0.05);
    },
  );

  test('of an open slab have the low Q of its leaks', async () => {
    const { resonances } = await ringing({
      materials: { high: { epsR: 36 } },
      objects: [box('slab', [-9, -9, 0], [9, 9, 20], 'high')],
      domain: { min: [0, 0, -50], max: [0, 0, 70] },
      frequencies: [3e9, 5.5e9],
    });
    expect(resonances.map(({ frequency }) => Math.round((100 * frequency * 0.24) / c0))).toEqual([300, 400]);
    expect(
      worst(
        resonances.map(({ q }) => (q * 2 * Math.log(7 / 5)) / Math.PI),
        [3, 4],
      ),
    ).toBeLessThan(0.05);
  });
});

test('a wave on a metal plane makes a current of twice its H, and a standing wave before it', async () => {
  const {
    surfaceCurrents: [sheet],
    fieldPlanes: [plane],
    probes,
  } = await fdtd(
    design({
      objects: [box('plane', [-9, -9, 0], [9, 9, 0])],
      planeWave: { direction: [0, 0, 1], polarization: [1, 0, 0] },
      domain: { min: [0, 0, -300], max: [0, 0, 50] },
      frequencies: [1e9],
      outputs: [
        { type: 'surfaceCurrent', frequency: 1e9 },
        { type: 'probe', name: 'face', position: [0, 0, -0.1] },
        { type: 'fieldPlane', name: 'line', normal: 'y', at: 0, min: [0, 0, -250], max: [0, 0, 0], frequency: 1e9 },
      ],
    }),
  );
  expect(sheet.corners).toHaveLength(18);
  expect(apart([...sheet.current.subarray(0, 2)], [2 / eta0, 0])).toBeLessThan(0.01 / eta0);
  expect(abs([...plane.h.subarray(-4, -2)]), 'behind the sheet').toBeLessThan(1e-9);
  expect(apart(probes[0].h[0][1], [2 / eta0, 0]), 'just before it').toBeLessThan(0.01 / eta0);
  expect(plane.u.length).toBeGreaterThan(20);
  plane.u.forEach((z, i) => {
    expect(
      apart([...plane.e.subarray(6 * i, 6 * i + 2)], polar(2 * Math.sin(wavenumber(1e9) * z), -Math.PI / 2)),
    ).toBeLessThan(0.01);
  });
});

test('the power that a dipole accepts is radiated, or found in its wire, its load and a lossy block', async () => {
  const given = antenna([dipole(475, 1, 'poor'), box('block', [40, -50, -100], [100, 50, 100], 'wet')], 0.5, {
    materials: {
      poor: { sigma: 2e4 },
      wet: { epsR: 5, sigma: 0.05, sigmaM: 500, poles: [{ type: 'debye', deltaEps: 3, tau: 5e-10 }] },
    },
    loads: [{ type: 'wire', name: 'resistor', wire: 'arm', at: 0.7, r: 15 }],
    symmetry: { y: 'pmc' },
    mesh: { accuracy: 'draft' },
  });
  const [{ efficiency, losses }] = (await fdtd(given)).farField;
  expect(Object.keys(losses).sort()).toEqual(['loads', 'poor', 'wet']);
  expect(Math.min(...Object.values(losses))).toBeGreaterThan(0.05);
  expect(Math.abs(Object.values(losses).reduce((a, b) => a + b, efficiency) - 1)).toBeLessThan(0.01);
});
