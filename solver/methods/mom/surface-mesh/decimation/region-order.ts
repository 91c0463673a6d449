// The order of the faces around a junction, from which the basis functions there are made.
import { runsFrom, thirdOf } from '../../../../geometry/edge-keys.ts';
import type { Corners } from '../../../../geometry/nearest.ts';
import { cross, dot, minus, normalized, type Vec3 } from '../../../../geometry/vector.ts';
import { type Edit, type EditableMesh, hasCorner, type Triangle } from './editable-mesh.ts';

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

/** How many sides of `own` lie on junctions whose faces are out of order, in the mesh less `without`. */
function disorder(mesh: EditableMesh, own: readonly Triangle[], without: readonly Triangle[]): number {
  let count = 0;
  for (const { corners } of own) {
    for (let i = 0; i < 3; i++) {
      const a = corners[i];
      const b = corners[(i + 1) % 3];
      if (mesh.isFree(a) || mesh.isFree(b) || mesh.isOnGround(a, b)) continue;
      const sharing = [
        ...mesh.trianglesOn(a, b).filter((triangle) => !without.includes(triangle)),
        ...own.filter((triangle) => hasCorner(triangle, a) && hasCorner(triangle, b)),
      ];
      if (sharing.length > 2 && !regionsCloseAround(mesh.points, a, b, sharing)) count++;
    }
  }
  return count;
}

/** Whether an edit leaves no more junctions out of order than there were. */
export function keepsOrder(mesh: EditableMesh, { before, after }: Edit): boolean {
  const count = disorder(mesh, after, before);
  return count === 0 || count <= disorder(mesh, before, before);
}
