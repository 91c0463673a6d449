// What lies around a sheet's free edge, in the plane square to it: how wide the sheet is, and how far the next metal.
import { clipped, heightsOver } from '../../../geometry/clip.ts';
import { edgeKey } from '../../../geometry/edge-keys.ts';
import { nearestOnSegment, type TriangleSet } from '../../../geometry/nearest.ts';
import { sidesOf } from '../../../geometry/outline.ts';
import { dot, lerp, minus, norm, normalized, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Triangle } from './working-mesh.ts';

/** Infinite where nothing is within reach. A face of metal mirrors the edge, so its gap is twice its distance. */
export interface CrossSection {
  width: number;
  gap: number;
}

export interface Conductors {
  metal: TriangleSet<Triangle>;
  /** The keys of the free edges. */
  freeEdges: ReadonlySet<number>;
  hasGround: boolean;
}

/** What lies within 30° of the way into the sheet is the sheet itself, which may be curved. */
const ownCosine = Math.cos(Math.PI / 6);

/** At the middle of the edge from `from` to `to`. `inward` is the unit vector from there into its sheet. */
export function crossSectionAt(
  [from, to]: readonly Vec3[],
  inward: Vec3,
  reach: number,
  { metal, freeEdges, hasGround }: Conductors,
): CrossSection {
  const plane = { origin: lerp(from, to, 0.5), normal: normalized(minus(to, from)) };
  const { origin } = plane;
  const tolerance = 1e-7 * reach;
  const extents = plane.normal.map((part) => Math.sqrt(Math.max(0, 1 - part * part)));
  const [min, max] = [-1, 1].map((side) => perAxis((a) => origin[a] + side * (reach * extents[a] + tolerance)));
  const section = { width: Infinity, gap: hasGround && extents[2] > 0 ? (2 * origin[2]) / extents[2] : Infinity };
  function meet(point: Vec3, isEdge: boolean): void {
    const offset = minus(point, origin);
    const distance = norm(offset);
    if (distance <= tolerance) return;
    if (dot(offset, inward) < ownCosine * distance) section.gap = Math.min(section.gap, (isEdge ? 1 : 2) * distance);
    else if (isEdge) section.width = Math.min(section.width, distance);
  }
  for (const triangle of metal.within({ min, max })) {
    const corners = metal.cornersOf(triangle);
    const heights = heightsOver(corners, plane, tolerance);
    const cut = clipped(corners, heights, (height) => height === 0);
    if (cut.length !== 2) continue;
    meet(nearestOnSegment(origin, cut[0], cut[1]), false);
    for (const [i, [a, b]] of sidesOf(triangle.corners).entries()) {
      const [here, next] = [heights[i], heights[(i + 1) % 3]];
      if (here * next <= 0 && here !== next && freeEdges.has(edgeKey(a, b)))
        meet(lerp(corners[i], corners[(i + 1) % 3], here / (here - next)), true);
    }
  }
  return section;
}
