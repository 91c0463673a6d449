import { describe, expect, test } from 'vitest';
import { eps0, mu0 } from '../../../base/constants.ts';
import { abs, divide, polar, scale, subtract } from '../../../linalg/complex.ts';
import { ground, mismatch, shortWave, site, soil, solve, wire } from '../wires.fixture.ts';
import { bessel0 } from './bessel.ts';
import { sommerfeldIntegrals } from './sommerfeld-integrals.ts';
import { SommerfeldTable } from './sommerfeld-table.ts';

const omega = 2 * Math.PI * 7.1e6;
const level = (height) => [wire('a', `-10 0 ${height}, 10 0 ${height}`, 0.001)];
const sloping = [wire('a', '0 0 1, 16 0 13', 0.001), wire('b', '3 -9 2, 6 10 6', 0.001)];
const monopole = [wire('a', '0 0 0, 0 0 10', 0.001)];
const atBase = { ports: [site('a', 0)] };
const method = 'reflection';
const radials = { count: 16, length: 10, radius: 0.001 };
const secondMedium = { epsR: 80, sigma: 4, boundary: 'circular', distance: 15, depth: 8 };

test('J₀ has the tabulated values on both sides of the change of series', () => {
  expect(bessel0([5, 0])[0]).toBeCloseTo(-0.1775967713, 9);
  expect(bessel0([15, 0])[0]).toBeCloseTo(-0.0142244728, 9);
  expect(bessel0([0, 1])[0]).toBeCloseTo(1.2660658778, 9);
});

test.each([
  [0.001, 0],
  [0.5, 0.01],
  [3, 40],
  [200, 0.1],
])('with air for soil, the kernels at ρ = %d and h = %d take the image away', (rho, height) => {
  const r = Math.hypot(rho, height);
  const [a, v, k, c] = [0, 2, 4, 6].map((at) => [...sommerfeldIntegrals([1, 0], rho, [height]).subarray(at, at + 2)]);
  expect(mismatch(a, polar(1 / r, -r))).toBeLessThan(1e-5);
  for (const kernel of [v, k]) expect(mismatch(kernel, polar(-1 / r, -r))).toBeLessThan(1e-5);
  expect(abs(c)).toBe(0);
});

test.each([[[13, -12]], [[4, 0]], [[80, -1e4]]])('on soil of %j the table follows the integrals', (epsilon) => {
  const table = new SommerfeldTable(epsilon, 1, { rho: [1e-4, 30], height: [0, 5], exactWithin: 100 }, () => {});
  const read = new Float64Array(8);
  for (let i = 1; i <= 20; i++) {
    const [rho, height] = [30 * ((i * Math.SQRT2) % 1) ** 3 + 1e-4, 5 * ((i * Math.sqrt(3)) % 1) ** 5];
    table.read(rho, height, read);
    const errors = sommerfeldIntegrals(epsilon, rho, [height]).map((exact, j) => Math.abs(exact - read[j]));
    expect(Math.max(...errors) * Math.hypot(rho, height)).toBeLessThan(1e-3);
  }
});

// Impedance and gain from nec2c 1.3, with 41 segments a dipole and 20 a monopole.
test.each([
  ['a high dipole', level(10), { ground: soil() }, [75.695, -26.202], 6.01],
  ['a dipole λ/200 high', level(0.2), { ground: soil() }, [115.59, 99.447], -7.73],
  ['a dipole over soil without loss', level(1), { ground: soil({ epsR: 4, sigma: 0 }) }, [86.642, -5.689], -2.21],
  ['a vertical dipole', [wire('a', '0 0 0.5, 0 0 20.5', 0.001)], { ground: soil() }, [89.522, -37.986], -0.07],
  ['sloping wires', sloping, { ground: soil() }, [82.727, -23.499], 2.7],
  ['sloping wires by reflection coefficients', sloping, { ground: soil({ method }) }, [77.908, -21.863], 3.07],
  ['a dipole over a screen', level(5), { ground: soil({ radials }) }, [34.703, -12.863], 7.94],
  ['a monopole on a screen', monopole, { ...atBase, ground: soil({ radials }) }, [33.419, -21.113], 1.4],
  ['a dipole on an island', level(10), { ground: soil({ method, secondMedium }) }, [75.839, -24.963], 7.55],
  [
    'a monopole in the manner of MININEC',
    monopole,
    { ...atBase, ground: soil({ method: 'mininec' }) },
    [33.419, -21.113],
    -0.03,
  ],
])('%s agrees with nec2c', async (_, objects, more, impedance, gain) => {
  const run = await solve(objects, { ...shortWave, ...more });
  expect(mismatch(run.z, impedance)).toBeLessThan(0.005);
  expect(Math.abs(run.maxGain - gain)).toBeLessThan(0.1);
});

describe('closed forms', () => {
  test('sea water acts as a perfect ground (1 − j)δ/2 lower', async () => {
    const [height, sigma] = [0.25, 40];
    const depth = Math.sqrt(2 / (omega * mu0 * sigma));
    const over = async (below) =>
      (await solve([wire('a', `-10.55 0 ${height}, 10.55 0 ${height}`, 1e-5)], { ...shortWave, ground: below })).z;
    const added = subtract(await over(soil({ epsR: 80, sigma })), await over(ground));
    // jωµ/2π ln(1 + (1 − j)δ/2h) a metre, on a sinusoidal current whose mean square is a half.
    const [re, im] = [1 + depth / (2 * height), -depth / (2 * height)];
    const expected = scale([-Math.atan2(im, re), Math.log(Math.hypot(re, im))], (10.55 * omega * mu0) / (2 * Math.PI));
    expect(mismatch(added, expected)).toBeLessThan(0.03);
  });

  test('a wire that ends on soil has the earthing impedance of a hemisphere', async () => {
    const earthed = async (electrodeRadius) =>
      (await solve(monopole, { ...shortWave, ...atBase, ground: soil({ sigma: 0.1, electrodeRadius }) })).z;
    const expected = divide([(1 / 0.01 - 1 / 0.02) / (2 * Math.PI), 0], [0.1, omega * eps0 * 14]);
    expect(mismatch(subtract(await earthed(0.01), await earthed(0.02)), expected)).toBeLessThan(0.02);
  });

  test('soil that conducts like metal is a perfect ground, which takes nothing', async () => {
    const slanted = [wire('a', '0 0 0, 3 0 6, 7 0 6', 0.001)];
    const [metal, perfect] = await Promise.all(
      [soil({ sigma: 1e7 }), ground].map((below) => solve(slanted, { ...shortWave, ...atBase, ground: below })),
    );
    expect(mismatch(metal.z, perfect.z)).toBeLessThan(1e-3);
    expect(metal.losses.ground).toBeLessThan(0.005);
  });
});

test('a linear cliff acts on its own side only', async () => {
  const shore = { ...secondMedium, boundary: 'linear', distance: 1, depth: 0 };
  const { phi, theta, frontToBack } = await solve(monopole, {
    ...shortWave,
    ...atBase,
    ground: soil({ method: 'mininec', secondMedium: shore }),
  });
  expect(Math.cos((phi * Math.PI) / 180)).toBeGreaterThan(0.9);
  expect(theta).toBeGreaterThan(75);
  expect(frontToBack).toBeGreaterThan(5);
});

test('an end that is not joined to the ground carries no current', async () => {
  const { currents } = await solve(monopole, { ...shortWave, ground: { ...ground, joinsWires: false } });
  expect(abs(currents[0].current[0])).toBe(0);
});
