// Local SAR between the cells' centres, for pictures finer than the mesh.
import { type Axis, acrossAxes, perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { SarVolume } from '../../../solver/results/sar-results.ts';

export const centresOf = (lines: readonly number[]): number[] => lines.slice(1).map((line, i) => (lines[i] + line) / 2);

/** The place in an ascending list of the last number that is not above `at`, or 0. */
function below(numbers: readonly number[], at: number): number {
  let [low, high] = [0, numbers.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

export const cellAt = (lines: readonly number[], at: number): number => Math.min(lines.length - 2, below(lines, at));

const stridesOf = ({ lines: [x, y] }: SarVolume): Vec3 => [1, x.length - 1, (x.length - 1) * (y.length - 1)];

/** Trilinear over the cells that hold tissue, so that the air does not dim the skin. NaN where none is near. */
export function samplerOf(volume: SarVolume): (point: Vec3) => number {
  const [centres, strides] = [volume.lines.map(centresOf), stridesOf(volume)];
  const [first, fractions] = [new Int32Array(3), new Float64Array(3)];
  return (point) => {
    for (let axis = 0; axis < 3; axis++) {
      const i = below(centres[axis], point[axis]);
      const step = (centres[axis][i + 1] ?? Infinity) - centres[axis][i];
      first[axis] = i;
      fractions[axis] = Math.max(0, (point[axis] - centres[axis][i]) / step);
    }
    let [sum, total] = [0, 0];
    for (let corner = 0; corner < 8; corner++) {
      let [cell, weight] = [0, 1];
      for (let axis = 0; axis < 3; axis++) {
        const side = (corner >> axis) & 1;
        cell += (first[axis] + side) * strides[axis];
        weight *= side ? fractions[axis] : 1 - fractions[axis];
      }
      if (weight === 0 || !volume.tissue[cell]) continue;
      sum += weight * volume.sar[cell];
      total += weight;
    }
    return sum / total;
  };
}

/** The cells of one layer, with an empty one beyond each side and a point `margin` further out. NaN outside tissue. */
export function layerOf(volume: SarVolume, normal: Axis, at: number, margin: number) {
  const [strides, across] = [stridesOf(volume), acrossAxes(normal)];
  const [u, v] = across.map((axis) => {
    const [lines, centres] = [volume.lines[axis], centresOf(volume.lines[axis])];
    const [low, high] = [lines[0], lines[lines.length - 1]];
    const before = Math.min(margin / 2, centres[0] - low);
    const after = Math.min(margin / 2, high - centres[centres.length - 1]);
    return [low - margin, low - before, ...centres, high + after, high + margin];
  });
  const first = cellAt(volume.lines[normal], at) * strides[normal];
  const values = new Float32Array(u.length * v.length).fill(NaN);
  for (let j = 0; j < v.length - 4; j++) {
    for (let i = 0; i < u.length - 4; i++) {
      const cell = first + i * strides[across[0]] + j * strides[across[1]];
      if (volume.tissue[cell]) values[i + 2 + (j + 2) * u.length] = volume.sar[cell];
    }
  }
  return { grid: { name: 'SAR', normal, at, u, v }, values };
}

/** The centre of the cell with the highest SAR. */
export function hottestPoint(volume: SarVolume): Vec3 {
  const cell = volume.sar.indexOf(volume.sar.reduce((a, b) => Math.max(a, b)));
  return perAxis((axis) => {
    const centres = centresOf(volume.lines[axis]);
    return centres[Math.floor(cell / stridesOf(volume)[axis]) % centres.length];
  });
}
