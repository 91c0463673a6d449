import { expect, it } from 'vitest';
import { formatBytes, formatDuration, formatFixed, formatFrequency, formatPrefixed, formatQuantity } from './format.ts';

it('picks the prefix after rounding', () => {
  expect([2.4e9, 999_999_999, 0].map((hertz) => formatFrequency(hertz))).toEqual(['2.4 GHz', '1 GHz', '0 Hz']);
  expect(formatPrefixed(-4.7e-12, 'F')).toBe('-4.7 pF');
  expect(formatBytes(1_234_567)).toBe('1.23 MB');
});

it("shows lengths in the design's unit, and durations in a unit that suits", () => {
  expect(formatQuantity(0.0508, 'length', 'in')).toBe('2 in');
  expect(formatQuantity(45, 'angle', 'in')).toBe('45°');
  expect([0.123, 150, 7200].map(formatDuration)).toEqual(['0.12 s', '2.5 min', '2 h']);
});

it('prints a figure that rounds to zero without a sign', () => {
  expect([-1e-11, -0, -0.049, -0.06, -10.01].map((value) => formatFixed(value, 1))).toEqual([
    '0.0',
    '0.0',
    '0.0',
    '-0.1',
    '-10.0',
  ]);
  expect(formatFixed(-0.4, 0)).toBe('0');
});
