import { expect, test } from 'vitest';
import { c0, eta0, mu0 } from '../../../base/constants.ts';
import { subtract } from '../../../linalg/complex.ts';
import { circuitImpedance } from '../../../model/materials/loading.ts';
import { dipole, loop, mismatch, shortWave, site, solve, wire } from '../wires.fixture.ts';

test.each([
  [{ topology: 'series', l: 2, q: 50, x: -5 }, [0.4, 15]],
  [{ topology: 'parallel', r: 100, x: 100 }, [50, 50]],
  // At resonance a trap is L/RC − j√(L/C).
  [{ topology: 'trap', l: 1, c: 0.01, q: 100 }, [1000, -10]],
])('the circuit %j has its impedance', (circuit, impedance) => {
  expect(mismatch(circuitImpedance(circuit, 10), impedance)).toBeLessThan(1e-12);
});

test('loads on stretches of a wire agree with nec2c, and the budget balances', async () => {
  const loads = [
    { type: 'distributed', name: 'd', wire: 'a', to: 10 / 41, r: 1000 / 41, l: 200e-6 / 41 },
    { type: 'conductivity', name: 'c', wire: 'a', from: 20 / 41, sigma: 1e7 },
    site('a', 30.5 / 41, { r: 10, x: -40 }),
  ];
  const { z, maxGain, efficiency, losses } = await solve([wire('a', '-10 0 0, 10 0 0', 0.001)], {
    ...shortWave,
    loads,
  });
  expect(mismatch(z, [80.803, -18.298])).toBeLessThan(0.005);
  expect(maxGain).toBeCloseTo(1.45, 1);
  expect(efficiency + losses.loads + losses.conductor).toBeCloseTo(1, 3);
});

test('insulation slows a line as its capacitance says', async () => {
  const insulation = { epsR: 3, thickness: 0.02 };
  const line = [wire('a', '0 0 0, 0 1 0', 0.01), wire('b', '0 1 0, 1000 1 0, 1000 0 0, 0 0 0', 0.01)];
  const { z } = await solve(
    line.map((bare) => ({ ...bare, insulation })),
    { frequencies: [c0 / 8] },
  );
  const index = Math.sqrt(Math.log(100) / (Math.log(100) - (2 / 3) * Math.log(3)));
  expect(z[1] / (((eta0 / Math.PI) * Math.log(100) * Math.tan((index * Math.PI) / 4)) / index)).toBeCloseTo(1, 2);
});

test('a taper is the limit of many steps', async () => {
  const steps = Array.from({ length: 40 }, (_, i) =>
    wire(i ? `s${i}` : 'a', `0 0 ${6 * i}, 0 0 ${6 * i + 6}`, 2 - (1.8 * (i + 0.5)) / 40),
  );
  const more = { ground: { type: 'perfect' }, ports: [site('a', 0, { gap: 6 })] };
  const tapered = await solve([{ ...wire('a', '0 0 0, 0 0 240', 2), endRadius: 0.2 }], more);
  expect(mismatch(tapered.z, (await solve(steps, more)).z)).toBeLessThan(0.005);
  expect(mismatch(tapered.z, (await solve([wire('a', '0 0 0, 0 0 240', 1.1)], more)).z)).toBeGreaterThan(0.05);
});

test.each([1e5, 1e3, 100])(
  'at %d Hz a loop keeps the radiation resistance and inductance of theory',
  async (frequency) => {
    const [side, k] = [0.27, (2 * Math.PI * frequency) / c0];
    const { z, maxGain } = await solve([loop()], { ports: [site('a', 0.125)], frequencies: [frequency] });
    expect(z[0] / ((eta0 * (k * side) ** 4) / (6 * Math.PI))).toBeCloseTo(1, 2);
    expect(z[1] / (k * c0 * ((2 * mu0 * side) / Math.PI) * (Math.log(side / 1e-3) - 0.774))).toBeCloseTo(1, 2);
    expect(maxGain).toBeCloseTo(1.76, 1);
  },
);

test('the inductance of joined loops, closed through the ground, is the same at 1 Hz as at 1 MHz', async () => {
  const objects = [
    wire('a', '0 0 0, 0 0 100, 300 0 100, 300 0 0'),
    wire('b', '100 0 100, 100 0 0'),
    wire('c', '0 0 100, 0 0 200'),
  ];
  const frequencies = [1, 1e6];
  const [low, high] = await Promise.all(
    frequencies.map((f) =>
      solve(objects, { ground: { type: 'perfect' }, ports: [site('a', 0)], frequencies: [f], outputs: [] }),
    ),
  );
  expect((1e6 * low.z[1]) / high.z[1]).toBeCloseTo(1, 3);
});

test('a conductivity load on the whole wire is the wire of that metal', async () => {
  const [bare, copper] = await Promise.all(['pec', 'copper'].map((metal) => solve([dipole(0.05, metal)])));
  const { z } = await solve([dipole(0.05)], { loads: [{ type: 'conductivity', name: 'c', wire: 'a', sigma: 5.8e7 }] });
  expect(mismatch(subtract(z, bare.z), subtract(copper.z, bare.z))).toBeLessThan(1e-9);
});
