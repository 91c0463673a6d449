// Solids, sheets and lumped ports, against transmission-line theory.
import { expect, test } from 'vitest';
import { c0, eps0, eta0, mu0 } from '../../base/constants.ts';
import { abs, add, divide, multiply, polar, scale, subtract } from '../../linalg/complex.ts';
import { solveDesign } from '../solve.ts';
import { box, cylinder, design, mismatch, root } from './designs.fixture.ts';

const frequencies = [1e9, 2e9, 3e9];

/** The input impedance of a line of impedance z0 and complex electrical length βl, ended in `load`. */
function through(z0, [phase, loss], load) {
  const reflection = multiply(divide(subtract(load, z0), add(load, z0)), polar(Math.exp(2 * loss), -2 * phase));
  return multiply(z0, divide(add([1, 0], reflection), subtract([1, 0], reflection)));
}

/** Parallel plates 10 mm wide and 2 mm apart, between magnetic walls, fed at x = 0. */
const plates = (rest, end = 'open') =>
  design({
    domain: { min: [0, 0, 0], max: [60, 10, 2], boundaries: { x: ['pmc', end], y: 'pmc', z: 'pec' } },
    ports: [{ type: 'lumped', name: 'in', min: [0, 0, 0], max: [0, 10, 2], direction: '+z' }],
    frequencies,
    ...rest,
  });
const z0 = [eta0 / 5, 0];
const inAir = (f, metres) => [(2 * Math.PI * f * metres) / c0, 0];
const impedanceOf = async (given) => (await solveDesign(given, 'fdtd')).ports[0].impedance;

test('a line that runs into the absorbing layers is reflected by under −70 dB', async () => {
  expect(mismatch(await impedanceOf(plates({ mesh: { cell: 0.5 } })), [z0, z0, z0])).toBeLessThan(10 ** (-70 / 20));
});

test.each([
  ['on mesh lines', {}],
  ['between mesh lines', { mesh: { cell: 1 } }],
])('a lossy, magnetic plug with its faces %s', async (_, settings) => {
  const materials = { plug: { epsR: 4, muR: 1.5, sigma: 0.2 } };
  const got = await impedanceOf(
    plates({ materials, objects: [box('plug', [10.3, 0, 0], [33.6, 10, 2], 'plug')], ...settings }),
  );
  const wanted = frequencies.map((f) => {
    const n = root([4 * 1.5, (-1.5 * 0.2) / (2 * Math.PI * f * eps0)]);
    const atPlug = through(divide(scale(z0, 1.5), n), scale(n, inAir(f, 0.0233)[0]), z0);
    return through(z0, inAir(f, 0.0103), atPlug);
  });
  expect(mismatch(got, wanted)).toBeLessThan(0.01);
});

test('a lumped load at the end of a line', async () => {
  const loads = [
    { type: 'lumped', name: 'rlc', min: [60, 0, 0], max: [60, 10, 2], direction: '+z', r: 30, l: 4e-9, c: 2e-12 },
  ];
  const wanted = frequencies.map((f) => {
    const omega = 2 * Math.PI * f;
    return through(z0, inAir(f, 0.06), [30, omega * 4e-9 - 1 / (omega * 2e-12)]);
  });
  expect(mismatch(await impedanceOf(plates({ loads, mesh: { cell: 1 } }, 'pmc')), wanted)).toBeLessThan(0.002);
});

test('a resistive metal wall absorbs as its surface resistance says', async () => {
  const objects = [box('end', [40, 0, 0], [60, 10, 2], 'poor')];
  const { s } = await solveDesign(
    plates({
      materials: { poor: { sigma: 2e4 } },
      objects,
      frequencies: [2e9],
      ports: [{ ...plates({}).ports[0], impedance: z0[0] }],
    }),
    'fdtd',
  );
  const absorbed = (4 * Math.sqrt((Math.PI * 2e9 * mu0) / 2e4)) / eta0;
  expect((1 - abs(s[0][0][0]) ** 2) / absorbed).toBeCloseTo(1, 1);
});

/** At low frequencies, where the port's own inductance does not show. */
async function lineImpedance(objects, half, port) {
  const given = design({
    objects,
    domain: {
      min: [0, -half[0], -half[1]],
      max: [40, ...half],
      boundaries: { x: ['pmc', 'open'], y: 'pec', z: 'pec' },
    },
    ports: [{ type: 'lumped', name: 'in', direction: '+z', ...port }],
    frequencies: [2e8, 1e9],
  });
  return (await impedanceOf(given))[0][0];
}

test('a round coaxial line has 60·ln(b/a), on a mesh of few cells', async () => {
  const objects = [
    box('shield', [0, -8, -8], [40, 8, 8]),
    cylinder('bore', [0, 0, 0], [40, 0, 0], 7, 'vacuum'),
    cylinder('core', [0, 0, 0], [40, 0, 0], 3),
  ];
  const got = await lineImpedance(objects, [8, 8], { min: [0, 0, 3], max: [0, 0, 7] });
  expect(Math.abs(got / ((eta0 / (2 * Math.PI)) * Math.log(7 / 3)) - 1)).toBeLessThan(0.01);
});

test('a stripline has the impedance of its conformal map (Cohn, 1954), which needs the rule for metal edges', async () => {
  const agm = (a, b) => (Math.abs(a - b) < 1e-14 ? a : agm((a + b) / 2, Math.sqrt(a * b)));
  const angle = (Math.PI * 4) / (2 * 8);
  const wanted = (eta0 / 4) * (agm(1, 1 / Math.cosh(angle)) / agm(1, Math.tanh(angle)));
  const got = await lineImpedance([box('strip', [0, -2, 0], [40, 2, 0])], [20, 4], {
    min: [0, -2, -4],
    max: [0, 2, 0],
  });
  expect(Math.abs(got / wanted - 1)).toBeLessThan(0.015);
});
