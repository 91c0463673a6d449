import { describe, expect, it } from 'vitest';
import { c0, eta0 } from '../base/constants.ts';
import { computeFarField } from './far-field.ts';
import { gainToward, unitVector } from './pattern.ts';
import { elements, halfWaveDipole, hertzianPower } from './radiators.fixture.ts';

const dB = (ratio) => 10 * Math.log10(ratio);
// The wavelength is 1 m.
const solve = (radiator, accepted = 1) => computeFarField(radiator, c0, accepted, () => {}).farField;
const z = [0, 0, 1];

describe('far field', () => {
  it('gives a Hertzian dipole its power and a directivity of 1.5, however it is turned or placed', () => {
    const axis = unitVector({ theta: 37, phi: 111 });
    const field = solve({ ...elements([{ at: [40, -7, 3], axis }]), radius: 0 }, 2 * hertzianPower);
    expect(field.efficiency).toBeCloseTo(0.5, 9);
    expect(field.maxDirectivity).toBeCloseTo(dB(1.5), 5);
    expect(field.maxGain).toBeCloseTo(dB(0.75), 5);
  });

  it('gives a half-wave dipole 73.08 Ω and 2.15 dBi, from few directions', () => {
    let calls = 0;
    const counted = { ...halfWaveDipole, radius: 0.8, field: (t, p) => ++calls && halfWaveDipole.field(t, p) };
    // R = η Cin(2π) / 4π and D = 4 / Cin(2π), with Cin(2π) = 2.437653.
    const field = solve(counted, (eta0 * 2.437653) / (8 * Math.PI));
    expect(field.efficiency).toBeCloseTo(1, 5);
    expect(field.maxGain).toBeCloseTo(dB(4 / 2.437653), 4);
    expect([field.theta, field.phi]).toEqual([90, 0]);
    expect(gainToward(field.pattern, { theta: 60, phi: 33 })).toBeCloseTo((4 / 2.437653) * (2 / 3), 4);
    expect(Math.max(...field.pattern.gainPhi)).toBe(0);
    expect(calls).toBeLessThan(1000);
  });

  it('doubles the directivity of a monopole over ground, and radiates nothing below', () => {
    const field = solve({ ...halfWaveDipole, halfSpace: true });
    expect(field.maxDirectivity).toBeCloseTo(dB(8 / 2.437653), 4);
    expect(field.theta).toBe(90);
    expect(gainToward(field.pattern, { theta: 92, phi: 0 })).toBe(0);
  });

  it('follows a dip just above the horizon', () => {
    // U = cos θ / (cos θ + a) integrates to 2π (1 − a ln(1 + 1/a)).
    const a = 0.005;
    const amplitude = (theta) => Math.sqrt((2 * eta0 * Math.cos(theta)) / (Math.cos(theta) + a));
    const field = solve({ radius: 0.1, halfSpace: true, field: (t) => ({ theta: [amplitude(t), 0], phi: [0, 0] }) });
    expect(field.efficiency).toBeCloseTo(2 * Math.PI * (1 - a * Math.log(1 + 1 / a)), 5);
    expect([field.theta, field.phi]).toEqual([0, 0]);
  });

  it('finds the narrow beam of a steered array between grid points', () => {
    const [count, steer] = [24, 63.37];
    const phase = (i) => -Math.PI * i * Math.cos((steer * Math.PI) / 180);
    const array = Array.from({ length: count }, (_, i) => ({ at: [i / 2, 0, 0], axis: z, phase: phase(i) }));
    // The mutual resistance of parallel Hertzian dipoles at kd = mπ, over their own, is 1.5 cos(mπ) / (mπ)².
    let power = count;
    for (let m = 1; m < count; m++) power += (3 * (count - m) * (-1) ** m * Math.cos(phase(m))) / (m * Math.PI) ** 2;
    const field = solve(elements(array), power * hertzianPower);
    expect(field.efficiency).toBeCloseTo(1, 5);
    expect(field.maxGain).toBeCloseTo(dB((1.5 * count ** 2) / power), 3);
    expect(field.theta).toBeCloseTo(90, 1);
    expect(field.phi).toBeCloseTo(steer, 1);
    expect(field.pattern.step).toBeLessThan(2);
  });

  it('is not held up by a faint source ten thousand wavelengths away', () => {
    const sources = [
      { at: [0, 0, 0], axis: z },
      { at: [9999, 9999, 9999], axis: [0, 0, 1e-4] },
    ];
    expect(solve(elements(sources), hertzianPower).efficiency).toBeCloseTo(1, 3);
  });
});
