// The edges of triangles, each as one number.
import type { Corners } from './nearest.ts';

const stride = 2 ** 26;

/** The same number in either direction. */
export const edgeKey = (a: number, b: number): number => (a < b ? a * stride + b : b * stride + a);

export function endsOfEdge(key: number): [number, number] {
  // The remainder of so large a number is slow. The `| 0` keeps the ends integers to V8, and so quick as indices.
  const low = Math.floor(key / stride);
  return [low | 0, (key - low * stride) | 0];
}

/** The triangles on each edge, by their numbers. */
export function trianglesByEdge(triangles: readonly { corners: Corners }[]): Map<number, number[]> {
  const edges = new Map<number, number[]>();
  for (const [triangle, { corners }] of triangles.entries()) {
    for (let i = 0; i < 3; i++) {
      const key = edgeKey(corners[i], corners[(i + 1) % 3]);
      const sharing = edges.get(key);
      if (sharing) sharing.push(triangle);
      else edges.set(key, [triangle]);
    }
  }
  return edges;
}

/** Whether a triangle that has both vertices runs from `a` straight to `b`. */
export const runsFrom = (corners: Corners, a: number, b: number): boolean =>
  corners[(corners.indexOf(a) + 1) % 3] === b;

export const thirdOf = (corners: Corners, a: number, b: number): number => corners[0] + corners[1] + corners[2] - a - b;
