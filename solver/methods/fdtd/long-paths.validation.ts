import { expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { abs } from '../../linalg/complex.ts';
import { decibels, design, fdtd, wire } from './designs.fixture.ts';

test("two dipoles 12 wavelengths apart couple as Friis's formula says", async () => {
  const [frequency, range] = [2.45e9, 1500];
  const objects = [0, range].map((x) =>
    wire(
      `at ${x}`,
      [
        [x, 0, -29],
        [x, 0, 29],
      ],
      0.2,
    ),
  );
  const ports = objects.map(({ name }) => ({ type: 'wire', name: `port ${name}`, wire: name, at: 0.5 }));
  const { s, diagnostics } = await fdtd(design({ objects, ports, frequencies: [frequency] }));
  const [[reflected], [passed]] = s[0].map((row) => row.map(abs));
  const friis = (1.64 * (1 - reflected ** 2) * c0) / (4 * Math.PI * frequency * range * 1e-3);
  expect(Math.abs(2 * decibels(passed / friis))).toBeLessThan(0.4);
  expect(diagnostics).toEqual([]);
});
