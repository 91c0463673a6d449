import { expect, test } from 'vitest';
import { ground, site, solve, wire } from '../../wires.fixture.ts';

const { PI, sqrt, acosh } = Math;
const frequency = 75e6;
const k = (2 * PI * frequency) / 299792458;
const surfaceResistance = (f) => sqrt((PI * f * 4e-7 * PI) / 5.8e7);
const copper = { materials: { metal: { sigma: 5.8e7 } } };

/** Of a shorted line half a metre long, to first order in its loss. `ohms` is per metre, and equals the inner reactance. */
function shorted(impedance, ohms) {
  const [angle, loss] = [0.5 * k, (0.5 * ohms) / (2 * impedance)];
  const [tan, secant] = [Math.tan(angle), 1 / Math.cos(angle) ** 2];
  const resistance = impedance * loss * (secant + tan / angle);
  return [resistance, impedance * tan + resistance];
}

test.each([1.6, 2.5])('a twin line %d diameters apart has the impedance and the loss of the closed form', async (d) => {
  const line = wire('a', `0 ${d} 0, 0 0 0, 500 0 0, 500 ${d} 0, 0 ${d} 0`, 0.5, 'metal');
  const more = { ...copper, ports: [site('a', d / 2 / (1000 + 2 * d), { gap: 1 })], frequencies: [frequency] };
  const { z, diagnostics } = await solve([line], more);
  const [r, x] = shorted(119.917 * acosh(d), (2 * surfaceResistance(frequency)) / (PI * 1e-3) / sqrt(1 - 1 / d ** 2));
  expect(Math.abs(z[1] / x - 1)).toBeLessThan(0.01);
  expect(Math.abs(z[0] / r - 1)).toBeLessThan(0.05);
  expect(diagnostics).toEqual([]);
});

test('a wire close over the ground is half of a twin line', async () => {
  const line = wire('a', '0 0 0, 0 0 1, 500 0 1, 500 0 0', 0.5, 'metal');
  const { z } = await solve([line], {
    ...copper,
    ground,
    ports: [site('a', 0, { gap: 0.8 })],
    frequencies: [frequency],
  });
  const [r, x] = shorted(59.958 * acosh(2), surfaceResistance(frequency) / (PI * 1e-3) / sqrt(3 / 4));
  expect(Math.abs(z[1] / x - 1)).toBeLessThan(0.01);
  expect(Math.abs(z[0] / r - 1)).toBeLessThan(0.05);
});

test("a coil's turns add loss to each other once the skin is thin, and the power budget holds it", async () => {
  const objects = [
    {
      type: 'helix',
      name: 'coil',
      material: 'metal',
      from: [0, 0, 0],
      to: [0, 0, 21],
      radius: 10,
      turns: 10,
      wireRadius: 0.5,
    },
    wire('a', '10 0 21, 20 0 21, 20 0 0, 10 0 0', 0.5, 'metal'),
  ];
  const { ports, diagnostics } = await solve(objects, {
    ...copper,
    frequencies: [100, 7e6],
    outputs: [{ type: 'farField', frequency: 7e6 }],
  });
  const [[slow], [fast]] = ports[0].impedance;
  expect(slow / (0.6697 / (5.8e7 * PI * 0.25e-6))).toBeCloseTo(1, 2);
  // An axisymmetric surface-impedance solution of ten rings, with 40 filaments round each, and the leads' skin effect.
  expect(Math.abs(fast / 0.2057 - 1)).toBeLessThan(0.05);
  expect(diagnostics).toEqual([]);
});
