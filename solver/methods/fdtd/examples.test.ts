// The quick examples, against theory. `examples.validation.ts` has those that take longer.
import { expect, test } from 'vitest';
import { c0 } from '../../base/constants.ts';
import { abs, polar } from '../../linalg/complex.ts';
import { apart, decibels, example, fdtd, layer } from './designs.fixture.ts';

async function solved(given) {
  const run = await fdtd(given);
  expect(run.diagnostics).toEqual([]);
  return run;
}

test('a pulse on εr = 4 comes back as −1/3, and goes on as 2/3 at half the speed', async () => {
  const { probes, movies } = await solved(example('pulse-on-dielectric'));
  const peakOf = ({ time: [{ values, start, interval }] }, sign) => {
    const value = sign * Math.max(...values.map((sample) => sign * sample));
    return { value, time: start + values.indexOf(value) * interval };
  };
  const [incident, reflected, passed] = [peakOf(probes[0], 1), peakOf(probes[0], -1), peakOf(probes[1], 1)];
  expect([incident, reflected, passed].map(({ value }) => value)).toEqual(
    [1, -1 / 3, 2 / 3].map((value) => expect.closeTo(value, 2)),
  );
  expect(((reflected.time - incident.time) * c0) / 0.6).toBeCloseTo(1, 1);
  expect(0.3 / (passed.time - incident.time - 0.3 / c0) / (c0 / 2)).toBeCloseTo(1, 1);
  expect(movies[0].frames.reduce((a, b) => Math.min(a, b))).toBeCloseTo(-1 / 3, 2);
});

test.each([0, 50])('four sources with a phase step of %i° follow the array factor', async (step) => {
  const given = example('four-sources');
  const [{ tm, te, step: degrees }] = (await solved({ ...given, parameters: { ...given.parameters, step } }))
    .planarPatterns;
  const factors = tm.map((_, i) => {
    const psi = Math.PI * Math.cos((i * degrees * Math.PI) / 180) + (step * Math.PI) / 180;
    return abs([0, 1].map((part) => [0, 1, 2, 3].reduce((sum, n) => sum + polar(1, n * psi)[part], 0))) ** 2;
  });
  const mean = factors.reduce((a, b) => a + b) / factors.length;
  expect(Math.max(...tm.map((gain, i) => Math.abs(Math.sqrt(gain) - Math.sqrt(factors[i] / mean))))).toBeLessThan(0.02);
  expect(Math.max(...te)).toBeLessThan(1e-12);
});

test('a plug in a waveguide is a length of line of another impedance', async () => {
  const { s, frequencies } = await solved(example('waveguide'));
  frequencies.forEach((f, i) => {
    const [inAir, inPlug] = [1, 2.5].map((eps) =>
      Math.sqrt(eps * ((2 * Math.PI * f) / c0) ** 2 - (Math.PI / 0.02286) ** 2),
    );
    const { reflected, passed } = layer([inAir / inPlug, 0], [inPlug * 0.008, 0]);
    const delayed = (wave) => polar(abs(wave), Math.atan2(wave[1], wave[0]) - inAir * 0.04);
    expect(apart(s[i][0][0], delayed(reflected))).toBeLessThan(0.015);
    expect(apart(s[i][1][0], delayed(passed))).toBeLessThan(0.015);
  });
});

test('a lattice of rods stops the wave in its gap along Γ–X, fa/c from 0.274 to 0.443, and only there', async () => {
  const { transmittance, frequencies } = await solved(example('band-gap'));
  const within = (from, to) =>
    transmittance
      .filter((_, i) => (frequencies[i] * 0.01) / c0 > from && (frequencies[i] * 0.01) / c0 < to)
      .map(decibels);
  expect(Math.max(...within(0.29, 0.43))).toBeLessThan(-20);
  expect(Math.max(...within(0.25, 0.274))).toBeGreaterThan(-1);
  expect(Math.max(...within(0.443, 0.48))).toBeGreaterThan(-1);
});

test("a dielectric slab carries its mode at the speed of the slab's dispersion relation", async () => {
  const { s, frequencies } = await solved(example('dielectric-waveguide'));
  frequencies.forEach((f, i) => {
    const k = (2 * Math.PI * f) / c0;
    // u·tan u = √(V² − u²), which is u = V·cos u.
    const v = k * 0.004 * Math.sqrt(3);
    let u = 0.8;
    for (let n = 0; n < 30; n++) u -= (u - v * Math.cos(u)) / (1 + v * Math.sin(u));
    const phase = Math.sqrt(4 * k * k - (u / 0.004) ** 2) * 0.08;
    expect(apart(s[i][1][0], polar(1, -phase)) / phase).toBeLessThan(2e-3);
    expect(abs(s[i][1][0])).toBeCloseTo(1, 2);
    expect(abs(s[i][0][0])).toBeLessThan(3e-3);
  });
});
