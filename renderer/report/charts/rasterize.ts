import { perAxis, type Vec3 } from '../../../solver/geometry/vector.ts';
import type { Size } from './frame.tsx';

export const cornersAt = (corners: Float32Array, triangle: number): Vec3[] =>
  [0, 3, 6].map((first) => perAxis((axis) => corners[9 * triangle + first + axis]));

/** The nearest triangle at each pixel, or −1. `place` gives a pixel's column and row, and nearness to the eye. */
export function rasterized(corners: Float32Array, place: (point: Vec3) => Vec3, { width, height }: Size): Int32Array {
  const nearest = new Int32Array(width * height).fill(-1);
  const depths = new Float32Array(width * height).fill(-Infinity);
  for (let triangle = 0; triangle < corners.length / 9; triangle++) {
    const [a, b, c] = cornersAt(corners, triangle).map(place);
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (Math.abs(area) < 1e-9) continue;
    const [[left, right], [top, bottom]] = [width, height].map((count, i) => [
      Math.max(0, Math.ceil(Math.min(a[i], b[i], c[i]) - 0.5)),
      Math.min(count, Math.max(a[i], b[i], c[i]) - 0.5 + 1e-6),
    ]);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const [x, y] = [column + 0.5 - a[0], row + 0.5 - a[1]];
        const s = (x * (c[1] - a[1]) - y * (c[0] - a[0])) / area;
        const t = (y * (b[0] - a[0]) - x * (b[1] - a[1])) / area;
        const depth = a[2] + s * (b[2] - a[2]) + t * (c[2] - a[2]);
        if (Math.min(s, t, 1 - s - t) < -1e-6 || depth <= depths[row * width + column]) continue;
        depths[row * width + column] = depth;
        nearest[row * width + column] = triangle;
      }
    }
  }
  return nearest;
}
