import { expect, test } from 'vitest';
import { mu0 } from '../../../base/constants.ts';
import { abs, add, divide, polar, subtract } from '../../../linalg/complex.ts';
import { materialFrom } from '../../../model/materials/library.ts';
import { impedanceOfCircuit, skinImpedance, toBiquad } from './impedance.ts';

const timeStep = 1e-12;

/** As the engine's filters give it. */
function responseOf({ resistance, inductance, sections }, frequency) {
  const delayed = (...weights) =>
    weights.map((weight, n) => polar(weight, -2 * Math.PI * frequency * timeStep * n)).reduce(add);
  return sections
    .map((section) => toBiquad(section, timeStep))
    .map(({ b0, b1, b2, a1, a2 }) => divide(delayed(b0, b1, b2), delayed(1, a1, a2)))
    .reduce(add, [resistance, 2 * Math.PI * frequency * inductance]);
}

const error = (got, wanted) => abs(subtract(got, wanted)) / abs(wanted);
const omega = 2 * Math.PI * 1e9;

test.each([
  [{ topology: 'series', r: 10, l: 1e-8, c: 1e-12 }, [10, omega * 1e-8 - 1e12 / omega]],
  [{ topology: 'parallel', r: 200, l: 1e-8, c: 1e-12 }, divide([1, 0], [1 / 200, omega * 1e-12 - 1e8 / omega])],
  [{ topology: 'parallel', r: 200, c: 1e-12 }, divide([1, 0], [1 / 200, omega * 1e-12])],
  [{ topology: 'parallel', r: 200, l: 1e-8 }, divide([1, 0], [1 / 200, -1e8 / omega])],
  [{ topology: 'parallel', l: 1e-8 }, [0, omega * 1e-8]],
])('%j has its impedance', (circuit, wanted) => {
  expect(error(responseOf(impedanceOfCircuit(circuit), 1e9), wanted)).toBeLessThan(1e-4);
});

test('a wire follows the skin effect over a decade, and has its plain resistance when thin', () => {
  const band = { lowest: 1e8, centre: 5.5e8, highest: 1e9 };
  const copper = materialFrom('copper', { sigma: 5.8e7 });
  for (const frequency of [1e8, 3e8, 1e9]) {
    const skin = Math.sqrt((Math.PI * frequency * mu0) / 5.8e7) / (2 * Math.PI * 1e-3);
    expect(
      error(responseOf(skinImpedance({ material: copper, radius: 1e-3 }, band), frequency), [skin, skin]),
    ).toBeLessThan(0.015);
  }
  const [resistance] = responseOf(skinImpedance({ material: copper, radius: 1e-6 }, band), 1e8);
  expect(resistance * Math.PI * 1e-12 * 5.8e7).toBeCloseTo(1, 3);
});
