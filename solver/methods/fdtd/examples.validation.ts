// The examples that take seconds to minutes, against theory and published figures.
import { expect, test } from 'vitest';
import { c0, eta0 } from '../../base/constants.ts';
import { abs, add, scale } from '../../linalg/complex.ts';
import { shellReflection } from '../../model/materials/shell-rcs.fixture.ts';
import { solveDesign } from '../solve.ts';
import { antenna, box, decibels, example, fdtd, mismatch, wire } from './designs.fixture.ts';

const nec2cDipole = [72.449, 2.1108];

async function solved(id) {
  const run = await fdtd(example(id));
  expect(run.diagnostics).toEqual([]);
  return run;
}

function deepest({ s, frequencies }, row) {
  const levels = s.map((matrix) => abs(matrix[row][0]));
  return { frequency: frequencies[levels.indexOf(Math.min(...levels))], level: decibels(Math.min(...levels) ** 2) };
}

const impedanceAt = ({ ports, frequencies }, f) =>
  ports[0].impedance[frequencies.findIndex((own) => Math.abs(own - f) < 1)];

test('the dipole in a 1 m cube agrees with nec2c', async () => {
  const run = await solved('dipole-in-a-cube');
  expect(mismatch([impedanceAt(run, 3e8)], [nec2cDipole])).toBeLessThan(0.02);
  expect(Math.abs(run.farField[0].maxGain - 2.14)).toBeLessThan(0.03);
});

test('the patch is matched where Sheen et al. measured it to be', async () => {
  const { frequency, level } = deepest(await solved('microstrip-patch'), 0);
  expect(Math.abs(frequency / 7.45e9 - 1)).toBeLessThan(0.025);
  expect(level).toBeLessThan(-10);
});

test("the stub's notch is at a quarter of a wave, by Hammerstad's formulas", async () => {
  const [h, w, eps] = [1.524, 3.4, 3.55];
  const effective = (eps + 1) / 2 + (eps - 1) / 2 / Math.sqrt(1 + (12 * h) / w);
  const openEnd = (0.412 * h * (effective + 0.3) * (w / h + 0.264)) / ((effective - 0.258) * (w / h + 0.8));
  // The stub's reference plane lies this far from the line's axis, for a T of equal lines at a low frequency.
  const plateWidth = (eta0 * h) / (50 * Math.sqrt(effective));
  const reference = plateWidth * (0.5 - (0.05 + 0.7 * Math.exp(-1.6)));
  const length = w / 2 + 15 + openEnd - reference;
  const { frequency, level } = deepest(await solved('microstrip-filter'), 1);
  expect(Math.abs(frequency / (c0 / (4e-3 * length * Math.sqrt(effective))) - 1)).toBeLessThan(0.03);
  expect(level).toBeLessThan(-25);
});

test("the enclosure lets through what Bethe's theory of small apertures says", async () => {
  const given = example('slotted-enclosure');
  const frequencies = [2e8, 4e8, 6e8];
  // The slot is driven by the H that the closed box has at its place.
  const closed = {
    objects: [box('closed', [-150, -60, 0], [150, 60, 300])],
    outputs: [{ type: 'probe', name: 'face', position: [0, 0, 0] }],
  };
  const [inside, outside] = [
    await fdtd({ ...given, frequencies }),
    await fdtd({ ...given, ...closed, frequencies }),
  ].map(({ probes }) => probes[0]);
  const [a, b, depth, slot, width] = [0.3, 0.12, 0.3, 0.1, 0.005];
  frequencies.forEach((f, i) => {
    const k = (2 * Math.PI * f) / c0;
    // McDonald's fit for a rectangle, with Cohn's factor for its resonance.
    const polarisability =
      (0.132 * slot ** 3) / Math.log(1 + (0.66 * slot) / width) / (1 - ((k * slot) / Math.PI) ** 2);
    const atMouth = (2 * k * eta0 * polarisability * abs(outside.h[i][0])) / (a * b);
    // The box is a shorted guide, cut off or not.
    const square = k * k - (Math.PI / a) ** 2;
    const standing = (z) => (square > 0 ? Math.sin : Math.sinh)(Math.sqrt(Math.abs(square)) * z);
    const wanted = (atMouth * standing(depth / 2)) / standing(depth);
    expect(Math.abs(decibels((abs(inside.e[i][1]) / wanted) ** 2))).toBeLessThan(0.62);
  });
});

test("the radome's reflection changes the dipole's impedance as the lowest spherical mode says", async () => {
  const k = (2 * Math.PI * 3e8) / c0;
  const reflection = shellReflection(k * 0.36, k * 0.4, 2);
  const run = await solved('dipole-in-radome');
  expect(abs(reflection)).toBeGreaterThan(0.3);
  expect(mismatch([impedanceAt(run, 3e8)], [add(nec2cDipole, scale(reflection, nec2cDipole[0]))])).toBeLessThan(0.04);
  expect(Math.abs(run.farField[0].efficiency - 1)).toBeLessThan(0.01);
});

test.each([
  [
    'level',
    [
      [-237.5, 0, 200],
      [237.5, 0, 200],
    ],
  ],
  [
    'upright',
    [
      [0, 0, 100],
      [0, 0, 575],
    ],
  ],
])("a dipole, %s, over a real ground agrees with MoM's Sommerfeld integrals", async (_, points) => {
  const given = antenna([wire('arm', points)], 0.5, { ground: { type: 'real', epsR: 13, sigma: 0.05 } });
  const [own, other] = [await fdtd(given), await solveDesign(given, 'mom')];
  expect(mismatch(own.ports[0].impedance, other.ports[0].impedance)).toBeLessThan(0.03);
  expect(Math.abs(own.farField[0].maxGain - other.farField[0].maxGain)).toBeLessThan(0.07);
  expect(Math.abs(own.farField[0].efficiency - other.farField[0].efficiency)).toBeLessThan(0.013);
});
