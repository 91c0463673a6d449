import { describe, expect, test } from 'vitest';
import { solveDesign } from '../methods/solve.ts';
import { resolveDesign } from '../model/resolve/resolve.ts';
import { offBeam, returnLoss } from './templates.fixture.ts';
import { designFromTemplate, templates } from './templates.ts';

// Name, gain in dBi, how near it must be, and the beam where there is just one.
const expected = [
  // A sinusoidal current gives 1.64, and twice that over a ground.
  ['dipole', 2.15, 0.1],
  ['monopole', 5.16, 0.1],
  // nec2c, with 48 segments.
  ['loop', 3.66, 0.1],
  // Measured in NBS Technical Note 688: 9.2 dB over a dipole, to within 0.5 dB.
  ['yagi', 11.35, 0.5, [1, 0, 0]],
  // nec2c, with 9 segments to a dipole, and 24 to a turn.
  ['log-periodic', 8.66, 0.2, [1, 0, 0]],
  ['helix', 10.36, 0.3, [0, 0, 1]],
  // 1.64 · 4² R₁₁ / ΣRᵢⱼ, with the mutual resistances of half-wave dipoles: 73.1, −12.5, 4.0 and −1.9 Ω.
  ['array', 9.22, 0.1],
];

describe.each([
  ['7.1 MHz', 7.1e6],
  ['5.8 GHz', 5.8e9],
])('at %s', (frequency, hertz) => {
  test.each(expected)('the %s is matched, and has its gain', async (name, gain, tolerance, beam) => {
    const { ports, farField, diagnostics } = await solveDesign(designFromTemplate(name, frequency), 'mom');
    expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
    expect(farField[0].frequency).toBe(hertz);
    for (const port of ports) expect(returnLoss(port)).toBeGreaterThan(14);
    expect(Math.abs(farField[0].maxGain - gain)).toBeLessThan(tolerance);
    if (Array.isArray(beam)) expect(offBeam(farField[0], beam)).toBeLessThan(5);
  });
});

test('the log-periodic is matched over its whole octave', async () => {
  const { ports, frequencies } = await solveDesign(designFromTemplate('log-periodic', '600 MHz'), 'mom');
  expect(frequencies.at(-1) / frequencies[0]).toBeCloseTo(2, 1);
  expect(Math.min(...frequencies.map((_, i) => returnLoss(ports[0], i)))).toBeGreaterThan(14);
});

test("the array's beam follows 'steer'", async () => {
  const design = designFromTemplate('array', '1 GHz');
  design.parameters.steer = '30 deg';
  const [{ phi }] = (await solveDesign(design, 'mom')).farField;
  // The line of dipoles radiates alike to its front and back.
  expect(Math.abs(Math.min(phi, 180 - phi) - 30)).toBeLessThan(1);
});

test.each([...templates.keys()])("the %s is resized by 'f' alone", (name) => {
  const design = designFromTemplate(name, '1 GHz');
  design.parameters.f = '3 GHz';
  const [changed, made] = [design, designFromTemplate(name, '3 GHz')].map((each) => resolveDesign(each));
  expect(made.diagnostics).toEqual([]);
  expect([changed.scene.objects, changed.scene.frequencies]).toEqual([made.scene.objects, made.scene.frequencies]);
});

test.each([
  ['433', 'Give the unit'],
  ['-1 GHz', 'outside'],
  ['3 m', 'a frequency is needed'],
  ['', 'empty'],
])("the frequency '%s' is refused", (frequency, message) => {
  expect(() => designFromTemplate('dipole', frequency)).toThrow(message);
});
