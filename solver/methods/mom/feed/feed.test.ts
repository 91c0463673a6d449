import { expect, test } from 'vitest';
import { c0 } from '../../../base/constants.ts';
import { abs, add, divide, multiply, scale } from '../../../linalg/complex.ts';
import { dipole, mismatch, shortWave, site, solve, wire } from '../wires.fixture.ts';

const on = (name) => ({ type: 'wire', wire: name, at: 0.5 });
const node = { type: 'node', node: 'shack' };
const atNode = { ports: [{ ...node, name: 'radio' }] };
const pair = [wire('a', '0 0 -10, 0 0 10', 0.001), wire('b', '5 0 -9.5, 5 0 9.5', 0.001)];
const wavelength = (1000 * c0) / 300e6;
const line = (wavelengths, more) => ({ type: 'line', impedance: 300, length: wavelengths * wavelength, ...more });
const parallel = (a, b) => divide(multiply(a, b), add(a, b));
const total = ({ efficiency, losses }) => Object.values(losses).reduce((sum, fraction) => sum + fraction, efficiency);

// From nec2c 1.3, with 41 segments a wire.
test.each([
  [{ type: 'line', impedance: 300, crossed: true, shuntTo: { g: 0.002, b: 0.001 } }, [43.285, 8.7627], 2.93],
  [
    { type: 'admittance', y11: { g: 0.004, b: -0.003 }, y12: { g: -0.001, b: 0.008 }, y22: { g: 0.002, b: 0.005 } },
    [70.514, -31.663],
    2.81,
  ],
])('two dipoles joined by %j agree with nec2c', async (network, impedance, gain) => {
  const run = await solve(pair, { ...shortWave, networks: [{ name: 'n', from: on('a'), to: on('b'), ...network }] });
  expect(mismatch(run.z, impedance)).toBeLessThan(0.005);
  expect(run.maxGain).toBeCloseTo(gain, 1);
  expect(total(run)).toBeCloseTo(1, 3);
});

test.each([
  ['a half wave', line(0.5), (z) => z],
  ['a slow quarter wave', line(0.165, { velocityFactor: 0.66 }), (z) => divide([9e4, 0], z)],
  ['a very lossy line', line(0.3, { loss: 50, lossFrequency: 75e6 }), () => [300, 0]],
  ['a transformer', { type: 'transformer', ratio: 2 }, (z) => scale(z, 1 / 4)],
  ['a series circuit', { type: 'circuit', r: 5, x: -30 }, (z) => add(z, [5, -30])],
])('%s transforms the impedance as theory says', async (_, network, expected) => {
  const bare = await solve([dipole()]);
  const fed = await solve([dipole()], { ...atNode, networks: [{ name: 'n', from: node, to: on('a'), ...network }] });
  expect(mismatch(fed.z, expected(bare.z))).toBeLessThan(1e-8);
  expect(total(fed)).toBeCloseTo(1, 3);
});

test.each([
  ['short', 300],
  ['open', -300],
])('a stub of λ/8 with its end %s lies across the port, outside a load in the same gap', async (type, reactance) => {
  const loads = [site('a', 0.5, { r: 20 })];
  const bare = await solve([dipole()], { loads });
  const { z } = await solve([dipole()], {
    loads,
    networks: [line(1 / 8, { name: 'stub', from: on('a'), to: { type } })],
  });
  expect(mismatch(z, parallel(bare.z, [0, reactance]))).toBeLessThan(1e-8);
});

test('ports driven by currents carry them, and have the active impedances of the Z matrix', async () => {
  const drive = (a, b) =>
    solve(pair, { ...shortWave, drive: 'together', ports: [site('a', 0.5, a), site('b', 0.5, b)] });
  const alone = await drive({ current: 1 }, { current: 0 });
  const [same, opposite] = await Promise.all([0, 180].map((phase) => drive({ current: 2 }, { current: 2, phase })));
  expect(mismatch(scale(add(same.z, opposite.z), 0.5), alone.z)).toBeLessThan(1e-9);
  const { current } = opposite.currents[1];
  expect(mismatch(current[current.length >> 1], [-2, 0])).toBeLessThan(0.01);
  expect(abs(same.z) / abs(opposite.z)).toBeGreaterThan(1.2);
});
