// The templates that need FDTD, at its default accuracy.
import { expect, test } from 'vitest';
import { solveDesign } from '../methods/solve.ts';
import { resolveParameters } from '../model/design/parameters.ts';
import { offBeam, returnLoss } from './templates.fixture.ts';
import { designFromTemplate } from './templates.ts';

const { PI, sin, cos, hypot } = Math;
const decibels = (ratio) => 10 * Math.log10(ratio);
const sinc = (x) => (x === 0 ? 1 : sin(x) / x);

/** The mean of f from −½ to ½. */
const mean = (f) => Array.from({ length: 200 }, (_, i) => f((i + 0.5) / 200 - 0.5)).reduce((a, b) => a + b) / 200;

/** Of two slots in an infinite ground (Balanis, section 14.2.3), or with no spacing of one. Sizes in wavelengths. */
function slotsDirectivity(width, spacing) {
  const intensity = (t, p) => (sin(t) * sinc(PI * width * cos(t)) * cos(PI * spacing * sin(t) * sin(p))) ** 2;
  const power = PI ** 2 * mean((u) => mean((v) => intensity(PI * (u + 0.5), PI * v)) * sin(PI * (u + 0.5)));
  return decibels((4 * PI) / power);
}

/** Of the guide's field spread over the mouth, with the flare's quadratic lag of phase (Balanis, section 13.4). */
function hornDirectivity({ width, height, flare, a, b }) {
  function efficiency(mouth, throat, taper) {
    const lag = (u) => (PI * (u * mouth) ** 2 * (mouth - throat)) / (flare * mouth);
    const sums = [cos, sin].map((part) => mean((u) => taper(u) * part(lag(u))));
    return hypot(...sums) ** 2 / mean((u) => taper(u) ** 2);
  }
  return decibels(4 * PI * width * height * efficiency(width, a, (u) => cos(PI * u)) * efficiency(height, b, () => 1));
}

const patchDirectivity = ({ width, length, fringe }) => slotsDirectivity(width, length + 2 * fringe);
const pifaDirectivity = ({ width }) => slotsDirectivity(width, 0);

test.each([
  ['patch', '2.45 GHz', patchDirectivity, [0, 0, 1]],
  ['patch', '24 GHz', patchDirectivity, [0, 0, 1]],
  ['pifa', '433 MHz', pifaDirectivity],
  ['pifa', '5.8 GHz', pifaDirectivity],
  ['horn', '10 GHz', hornDirectivity, [1, 0, 0]],
])('the %s for %s is matched, and has its gain', async (name, frequency, directivity, beam) => {
  const design = designFromTemplate(name, frequency);
  const { values } = resolveParameters(design);
  const sizes = Object.fromEntries([...values].map(([key, { value }]) => [key, value / values.get('lambda').value]));
  const { ports, farField, diagnostics } = await solveDesign(design, 'fdtd');
  const figures = [returnLoss(ports[0]), farField[0].maxGain, directivity(sizes)].map((figure) => figure.toFixed(2));
  console.log(`${name}: return loss ${figures[0]} dB, gain ${figures[1]} dBi, by formula ${figures[2]} dBi`);
  expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
  expect(returnLoss(ports[0])).toBeGreaterThan(14);
  // The formulas leave out the currents on the outside, and the edges of the ground.
  expect(Math.abs(farField[0].maxGain - directivity(sizes))).toBeLessThan(1);
  if (Array.isArray(beam)) expect(offBeam(farField[0], beam)).toBeLessThan(1.9);
});
