import { expect, test } from 'vitest';
import { c0, eta0, mu0 } from '../../../base/constants.ts';
import { abs, multiply, polar, scale, subtract } from '../../../linalg/complex.ts';
import { circularPattern } from '../../../post/polarization.ts';
import { previewDesign } from '../../solve.ts';
import { dipole, ground, mismatch, shortWave, site, soil, solve, wire } from '../wires.fixture.ts';

const wavelength = c0 / 300e6;
const probes = (...positions) => positions.map((position, i) => ({ type: 'probe', name: `p${i}`, position }));
const sloper = [wire('a', '0 0 1, 16 0 13', 0.001)];
const crossed = [wire('a', '-237.5 0 0, 237.5 0 0'), wire('b', '0 -237.5 10, 0 237.5 10')];
const turnstile = { drive: 'together', ports: [site('a', 0.5), site('b', 0.5, { phase: -90 })] };

test('beside a thin half-wave dipole the fields are those of a sinusoidal current', async () => {
  const [half, rho] = [wavelength / 4, 0.2];
  const more = { unit: 'm', ports: [site('a', 0.5, { current: 1 })], outputs: probes([rho, 0, 0], [0, 0, 0.1]) };
  const run = await solve([wire('a', `0 0 ${-half}, 0 0 ${half}`, 1e-12)], more);
  const r = Math.hypot(rho, half);
  const wave = polar(1 / (2 * Math.PI), (-2 * Math.PI * r) / wavelength);
  expect(mismatch(run.probes[0].e[0][2], multiply([0, -eta0 / r], wave))).toBeLessThan(0.02);
  expect(mismatch(run.probes[0].h[0][1], multiply([0, 1 / rho], wave))).toBeLessThan(0.02);
  expect(run.probes[1].e[0].map(abs)).toEqual([0, 0, 0]);
});

test('over soil E agrees with nec2c, and H with the curl of E', async () => {
  const step = 0.05;
  const around = [0, 1, 2].flatMap((axis) =>
    [-step, step].map((by) => [4, 5, 2].map((x, i) => x + (i === axis ? by : 0))),
  );
  const run = await solve(sloper, { ...shortWave, ground: soil(), outputs: probes([4, 5, 2], ...around) });
  const [centre, ...others] = run.probes;
  const nec = [
    [2.6819e-2, -151.08],
    [4.3585e-2, 117.92],
    [8.3094e-2, -135.58],
  ];
  const slope = (of, along) => scale(subtract(others[2 * along + 1].e[0][of], others[2 * along].e[0][of]), 0.5 / step);
  for (const [axis, [size, degrees]] of nec.entries()) {
    expect(mismatch(centre.e[0][axis], polar(size, (degrees * Math.PI) / 180))).toBeLessThan(0.005);
    const curl = subtract(slope((axis + 2) % 3, (axis + 1) % 3), slope((axis + 1) % 3, (axis + 2) % 3));
    expect(mismatch(centre.h[0][axis], multiply([0, 1 / (2 * Math.PI * 7.1e6 * mu0)], curl))).toBeLessThan(0.005);
  }
});

test('under a plane wave, the total field along a perfect ground vanishes', async () => {
  const planeWave = { direction: [1, 0, -1], polarization: [1, 0, 1], ellipticity: 0.5, amplitude: 3 };
  const outputs = [
    { type: 'fieldPlane', name: 'floor', normal: 'z', at: 0, frequency: 300e6, min: [-200, 0, 0], max: [200, 0, 0] },
  ];
  const [{ e, u, v }] = (await solve([wire('a', '0 0 50, 300 100 400')], { ground, planeWave, outputs })).fieldPlanes;
  expect([u[0], u.at(-1), v.length, e.length]).toEqual([-0.2, 0.2, 1, 6 * u.length]);
  expect(Math.max(...e.filter((_, i) => i % 6 < 4).map(Math.abs))).toBeLessThan(1e-9);
  expect(Math.max(...e)).toBeGreaterThan(3);
});

test('a shorted resonant dipole has a cross-section of G²λ²/π, and a matched one a quarter of it', async () => {
  const planeWave = { direction: [-1, 0, 0], polarization: [0, 0, 1] };
  const outputs = [
    { type: 'rcs' },
    { type: 'rcsSweep', theta: 90, phi: [0, 70] },
    { type: 'bistaticRcs', frequency: 300e6 },
  ];
  const expected = (1.64 * wavelength) ** 2 / Math.PI;
  const { rcs, rcsSweep, bistaticRcs } = await solve([dipole()], { planeWave, outputs, ports: [] });
  for (const value of [rcs[0], rcsSweep[1].vv, bistaticRcs[0].max]) expect(value / expected).toBeCloseTo(1, 1.5);
  expect(rcsSweep[0].hh).toBeLessThan(1e-20);
  const circular = await solve([dipole()], { planeWave: { ...planeWave, ellipticity: 1 }, outputs, ports: [] });
  expect((2 * circular.rcs[0]) / expected).toBeCloseTo(1, 1.5);
  const matched = await solve([dipole()], { planeWave, outputs, ports: [site('a', 0.5, { impedance: 72.5 })] });
  expect((4 * matched.rcs[0]) / expected).toBeCloseTo(1, 1.5);
});

test('over soil, the power received from a plane wave is that of the gain toward it', async () => {
  const more = { ...shortWave, ground: soil() };
  const { pattern, z } = await solve(sloper, more);
  const [theta, phi] = [Math.PI / 3, Math.PI / 6];
  const direction = [-Math.sin(theta) * Math.cos(phi), -Math.sin(theta) * Math.sin(phi), -Math.cos(theta)];
  const planeWave = { direction, polarization: [-Math.sin(phi), Math.cos(phi), 0] };
  const [{ voltage }] = (await solve(sloper, { ...more, planeWave, outputs: [] })).received;
  const gain = pattern.gainPhi[(60 / pattern.step) * (360 / pattern.step) + 30 / pattern.step];
  const available = (gain * (c0 / 7.1e6) ** 2) / (4 * Math.PI) / (2 * eta0);
  expect(abs(voltage[0]) ** 2 / 100 / ((available * 200 * z[0]) / abs([z[0] + 50, z[1]]) ** 2)).toBeCloseTo(1, 3);
});

test('a turnstile whose y arm lags is right-handed upward, left-handed downward, and linear sideways', async () => {
  const { pattern, polarization, theta } = await solve(crossed, turnstile);
  const { gainRight, gainLeft, axialRatio } = circularPattern(pattern);
  expect(gainRight[0]).toBeCloseTo(1.64, 1);
  expect(gainLeft[0]).toBeLessThan(0.01);
  expect(gainLeft.at(-1)).toBeCloseTo(1.64, 1);
  expect(axialRatio[(90 / pattern.step) * (360 / pattern.step)]).toBeGreaterThan(40);
  expect(polarization.sense).toBe(theta < 90 ? 'right' : 'left');
  expect(polarization.axialRatio).toBeLessThan(1);
});

test('a right-hand wave induces a lagging voltage in the arm that it turns toward', async () => {
  const planeWave = { direction: [0, 0, 1], polarization: [1, 0, 0], ellipticity: 1 };
  const [x, y] = (await solve(crossed, { ...turnstile, planeWave, outputs: [] })).received;
  expect(
    mismatch(y.voltage[0], multiply(x.voltage[0], polar(1, -Math.PI / 2 - (2 * Math.PI * 0.01) / wavelength))),
  ).toBeLessThan(1e-6);
});

test('a half-wave dipole is linear, 78° wide, and the same all round', async () => {
  const run = await solve([dipole()]);
  expect(run.beamwidthTheta).toBeCloseTo(78, 0);
  expect(run.beamwidthPhi).toBeUndefined();
  expect(run.frontToBack).toBeCloseTo(0, 6);
  expect(run.polarization).toMatchObject({ sense: 'linear', tilt: expect.closeTo(0, 6) });
});

test('the preview has the elements that are solved', async () => {
  const design = { format: 1, unit: 'mm', objects: [dipole()], ports: [site('a', 0.5)], frequencies: [300e6] };
  const { ends, radii } = previewDesign(design, 'mom').mesh;
  expect(radii.length).toBe((await solve([dipole()])).stats.unknowns + 1);
  expect([ends[2], ends.at(-1)]).toEqual([expect.closeTo(-0.2375, 6), expect.closeTo(0.2375, 6)]);
});
