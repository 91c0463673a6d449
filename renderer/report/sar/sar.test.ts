import { expect, test } from 'vitest';
import { mu0 } from '../../../solver/base/constants.ts';
import { peaksOf } from '../../../solver/results/sar-results.ts';
import { rotatingField } from '../plots/rotating-field.ts';
import { driveAtLimit, marginText } from '../results/sar-wording.ts';
import { hottestPoint, layerOf, samplerOf } from './sampling.ts';

test('a field that turns anticlockwise is all B1+, and a linear one is half of each', () => {
  // x̂ cos ωt + ŷ sin ωt, and then (0.6x̂ + 0.8ŷ + 5ẑ) cos ωt.
  const h = Float32Array.of(1, 0, 0, -1, 0, 0, 0.6, 0, 0.8, 0, 5, 0);
  const sizes = (sense) => [0, 6].map((i) => Math.hypot(...rotatingField(h, sense).subarray(i, i + 6)) / mu0);
  expect([...sizes(1), ...sizes(-1)]).toEqual([1, 0.5, 0, 0.5].map((size) => expect.closeTo(size, 6)));
});

test('slices and samples find the right cells, and air does not dim the surface', () => {
  const lines = [
    [0, 2, 6],
    [0, 2, 4, 6],
    [0, 2, 4],
  ];
  const tissue = new Uint16Array(12).map((_, cell) => Number(cell < 10));
  const volume = { lines, tissue, sar: Float32Array.from(tissue, (held, cell) => held * (cell + 1)) };
  expect(hottestPoint(volume)).toEqual([4, 3, 3]);
  const sarAt = samplerOf(volume);
  expect([sarAt([2.5, 1, 1]), sarAt([4, 3.9, 3]), sarAt([4, 5, 3])]).toEqual([1.5, expect.closeTo(10), NaN]);
  // Across y, u is z and v is x.
  const { grid, values } = layerOf(volume, 1, 3, 4);
  expect(values[grid.u.indexOf(3) + grid.u.length * grid.v.indexOf(1)]).toBe(9);
});

test('the margin and the drive at the limit go with the power, or the square of the field', () => {
  const result = { peak1g: 6.4, cube1g: {}, peak10g: 0.2, cube10g: {}, normalization: { to: 'forward', power: 2 } };
  const peaks = peaksOf(result);
  expect(peaks.map(marginText)).toEqual(['6.0 dB over', '10.0 dB under']);
  expect(peaks.map((peak) => driveAtLimit(result, peak))).toEqual(['500 mW', '20 W']);
  expect(driveAtLimit({ normalization: { to: 'planeWave', amplitude: 10 } }, peaks[0])).toBe('5 V/m');
});
