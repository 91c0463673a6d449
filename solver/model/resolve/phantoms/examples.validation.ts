// The examples with phantoms, against theory and published figures.
import { expect, test } from 'vitest';
import { c0, eps0, mu0 } from '../../../base/constants.ts';
import { distance } from '../../../geometry/vector.ts';
import { abs, add, multiply, scale } from '../../../linalg/complex.ts';
import { decibels, example, fdtd } from '../../../methods/fdtd/designs.fixture.ts';
import { selectConfiguration } from '../../design/configurations.ts';
import { tissueLibrary } from '../../materials/tissues.ts';

const placeOf = ({ frequencies }, f) => frequencies.findIndex((own) => Math.abs(own - f) < 1);
const s11At = (run, f) => decibels(abs(run.s[placeOf(run, f)][0][0]) ** 2);

function balancedSar({ sar: [result] }) {
  expect(Math.abs(result.balance.unaccounted / result.balance.accepted)).toBeLessThan(0.013);
  return result;
}

test.each([900, 1800])('the handset alone is matched at %i MHz, and radiates all that it accepts', async (band) => {
  const run = await fdtd(selectConfiguration(example('handset-and-head'), `Free space, ${band} MHz`));
  expect(run.diagnostics).toEqual([]);
  expect(s11At(run, band * 1e6)).toBeLessThan(-10);
  expect(Math.abs(run.farField[0].efficiency - 1)).toBeLessThan(0.01);
});

// There is no reference for this head, so its peaks are held only to conservation and to a coarser mesh.
test.each([900, 1800])('the head takes much of the power at %i MHz, most of all beside the handset', async (band) => {
  const design = selectConfiguration(example('handset-and-head'), `Head, ${band} MHz`);
  const run = await fdtd(design);
  const { absorbedPower, normalization, peak1g, peak10g, cube1g } = balancedSar(run);
  const fraction = absorbedPower / normalization.power;
  expect(Math.abs(fraction - 0.5)).toBeLessThan(0.3);
  expect(Math.abs(run.farField[0].efficiency + fraction - 1)).toBeLessThan(0.013);
  expect(peak10g * 10e-3).toBeLessThan(absorbedPower);
  expect(peak1g).toBeGreaterThan(peak10g);
  expect(cube1g.center[1]).toBeLessThan(0.025);
  const coarse = balancedSar(await fdtd({ ...design, mesh: { accuracy: 'draft' } }));
  expect(Math.abs(coarse.peak1g / peak1g - 1)).toBeLessThan(0.05);
  expect(Math.abs(coarse.peak10g / peak10g - 1)).toBeLessThan(0.05);
});

test('the dipole under the flat phantom meets the targets of IEC 62209', async () => {
  const run = await fdtd(example('flat-phantom'));
  const { peak1g, peak10g } = balancedSar(run);
  expect(Math.abs(peak1g / 10.9 - 1)).toBeLessThan(0.027);
  expect(Math.abs(peak10g / 6.98 - 1)).toBeLessThan(0.011);
});

test('the implant heats the muscle around it, and little escapes', async () => {
  const run = await fdtd(example('implant'));
  const { absorbedPower, normalization, peak1g, cube1g, tissues } = balancedSar(run);
  expect(absorbedPower / normalization.power).toBeGreaterThan(0.97);
  expect(tissues[0].name).toBe('muscle');
  expect(distance(cube1g.center, [0.09, 0, 0.085])).toBeLessThan(cube1g.side);
  // No gram can take more than all the power.
  expect(peak1g * 1e-3).toBeLessThan(normalization.power);
});

test("the birdcage's field turns one way, and its sphere absorbs what eddy currents should", async () => {
  const [f, radius] = [64e6, 0.09];
  const run = await fdtd(example('birdcage'));
  expect(run.diagnostics).toEqual([]);
  const impedances = run.ports.map(({ impedance }) => impedance[placeOf(run, f)]);
  for (const [r, x] of impedances) expect(Math.abs(x)).toBeLessThan(r);

  const [{ u, v, h }] = run.fieldPlanes;
  const middle = (lines) => lines.findIndex((at) => Math.abs(at) < 1e-6);
  const [xRe, xIm, yRe, yIm] = h.subarray(6 * (middle(u) + u.length * middle(v)));
  const [plus, minus] = [1, -1].map((sense) => (mu0 * Math.hypot(xRe - sense * yIm, xIm + sense * yRe)) / 2);
  expect(minus / plus).toBeLessThan(0.0063);

  // Each of the two linear parts induces |E| = ωB r sin θ |3 j₁(kr)/(kr)| / 2, where B is the field at the centre.
  const omega = 2 * Math.PI * f;
  const eps = tissueLibrary['grey-matter'].permittivity(f);
  let integral = 0;
  for (let i = 0.5; i < 100; i++) {
    const r = (radius * i) / 100;
    const square = scale(eps, ((omega * r) / c0) ** 2);
    const series = add(add([1, 0], scale(square, -1 / 10)), scale(multiply(square, square), 1 / 280));
    integral += (abs(series) ** 2 * r ** 4 * radius) / 100;
  }
  const eddyLoss = ((2 * Math.PI) / 3) * -eps[1] * omega * eps0 * (omega * plus) ** 2 * integral;
  const accepted = impedances.reduce((sum, z) => sum + z[0] / abs(z) ** 2 / 2, 0);
  expect(Math.abs(accepted / eddyLoss - 1)).toBeLessThan(0.063);
});
