import { runsFrom, thirdOf } from '../../../../geometry/edge-keys.ts';
import type { Corners } from '../../../../geometry/nearest.ts';
import { cross, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';

/** In radians. Faces that are nearer than this have no sure order. */
const minAngle = 1e-6;

/** Whether, on the way round the edge from `a` to `b`, each of its faces leads into the region that the next one ends. */
export function regionsCloseAround(
  points: readonly Vec3[],
  a: number,
  b: number,
  sharing: readonly { corners: Corners; face: { front: number; back: number } }[],
): boolean {
  const axis = normalized(minus(points[b], points[a]));
  const arms = sharing.map(({ corners }) => minus(points[thirdOf(corners, a, b)], points[a]));
  const v = cross(axis, arms[0]);
  const u = cross(v, axis);
  const faces = sharing
    .map(({ corners, face: { front, back } }, i) => {
      const [before, after] = runsFrom(corners, a, b) ? [back, front] : [front, back];
      return { angle: Math.atan2(dot(arms[i], v), dot(arms[i], u)), before, after };
    })
    .sort((p, q) => p.angle - q.angle);
  return faces.every(({ angle, after }, i) => {
    const next = faces[(i + 1) % faces.length];
    return after === next.before && (faces.length < 3 || Math.abs(next.angle - angle) > minAngle);
  });
}
