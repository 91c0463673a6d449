// The points of a plane, whose lines need not be evenly spaced, as a picture shows them.
import { type Axis, acrossAxes } from '../../../solver/geometry/vector.ts';
import type { PlaneGrid } from '../../../solver/results/field-results.ts';
import type { Size } from '../charts/frame.tsx';

/** One direction of the grid. */
export interface Side {
  axis: Axis;
  lines: number[];
  stride: number;
}

export const isLine = ({ u, v }: PlaneGrid): boolean => Math.min(u.length, v.length) < 2;

/** The earlier of x, y and z runs to the right, and the later upward. */
export function sidesOf({ normal, u, v }: PlaneGrid): [across: Side, up: Side] {
  const [first, second] = acrossAxes(normal);
  const sides: [Side, Side] = [
    { axis: first, lines: u, stride: 1 },
    { axis: second, lines: v, stride: u.length },
  ];
  return first < second ? sides : [sides[1], sides[0]];
}

export const lengthOf = ({ lines }: Side): number => lines[lines.length - 1] - lines[0];

/** The line before a place, and how far the place lies toward the next. */
export function locate({ lines }: Side, at: number): [index: number, fraction: number] {
  const after = lines.findIndex((line) => line > at);
  const index = after < 0 ? lines.length - 2 : Math.max(0, after - 1);
  return [index, (at - lines[index]) / (lines[index + 1] - lines[index])];
}

/** The values at the centres of pixels, row by row from the top. Phases wrap round, so they are not interpolated. */
export function resampled(grid: PlaneGrid, values: Float32Array, size: Size, isSmooth: boolean): Float32Array {
  const [across, up] = sidesOf(grid);
  const centres = (side: Side, count: number) =>
    Array.from({ length: count }, (_, i) => locate(side, side.lines[0] + ((i + 0.5) / count) * lengthOf(side)));
  const columns = centres(across, size.width);
  const pixels = new Float32Array(size.width * size.height);
  let pixel = 0;
  for (const [j, t] of centres(up, size.height).reverse()) {
    for (const [i, s] of columns) {
      const [low, high] = [i * across.stride + j * up.stride, i * across.stride + (j + 1) * up.stride];
      pixels[pixel++] = isSmooth
        ? (values[low] * (1 - s) + values[low + across.stride] * s) * (1 - t) +
          (values[high] * (1 - s) + values[high + across.stride] * s) * t
        : values[(t < 0.5 ? low : high) + (s < 0.5 ? 0 : across.stride)];
    }
  }
  return pixels;
}
