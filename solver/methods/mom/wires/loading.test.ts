import { expect, test } from 'vitest';
import { mu0 } from '../../../base/constants.ts';
import { circuitImpedance, internalImpedance } from '../../../model/materials/loading.ts';

const [radius, sigma] = [1e-3, 5.8e7];
const wire = { radius, sigma, muR: 1 };
/** Relative to the resistance for direct current, where the radius is so many skin depths. */
const relativeAt = (depths) =>
  internalImpedance(wire, (2 * (depths / radius) ** 2) / (mu0 * sigma)).map(
    (part) => part * sigma * Math.PI * radius ** 2,
  );

test('a slow current fills the wire, with an inductance of µ/8π', () => {
  expect(relativeAt(0.1)).toEqual([expect.closeTo(1, 5), expect.closeTo(0.1 ** 2 / 4, 7)]);
});

test.each([15, 25, 1000])('at %i skin depths the impedance follows the series for a thin skin', (x) => {
  expect(relativeAt(x)).toEqual([
    expect.closeTo(x / 2 + 1 / 4 + 3 / (32 * x), 3),
    expect.closeTo(x / 2 - 3 / (32 * x), 2),
  ]);
});

test('a trap at its exact resonance is open, and finite', () => {
  const magnitude = Math.hypot(...circuitImpedance({ topology: 'parallel', l: 1, c: 1 }, 1));
  expect(magnitude).toBeGreaterThan(1e9);
  expect(magnitude).toBeLessThan(Infinity);
});
