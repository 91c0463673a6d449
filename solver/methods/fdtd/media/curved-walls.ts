// The loss of a slanted or curved wall that cuts a face.
//
// With θ between the wall's normal and the face's, Faraday's contour along the wall takes Zs·H/sin θ. H is known at the
// centroid of the face's open part, a distance d from the wall. Where the wall has a curvature κ along the field, H is
// 1 + κd times as strong at the wall, and has turned with the normal.

import { type Axis, distance, dot, minus, plus, times, unitVectors, type Vec3 } from '../../../geometry/vector.ts';
import { isPerfectConductor } from '../../../model/materials/classify.ts';
import { normalAt } from '../../../model/shapes/shape.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { FaceCut } from './cut-cells.ts';

/** A face that is more nearly parallel to the wall holds little of the field along it, and that not well. */
const minSine = 0.2;
/** κd is held within this, since more is a corner and no curve. */
const maxBend = 0.3;

/** The length of wall for each unit of the face's area, weighted so that it gives the wall's loss from the face's H. */
export function lossDensity(cut: FaceCut, parts: readonly Part[], normal: Axis, sizes: Vec3): number {
  const { wallDensity, wall, places } = cut;
  if (!wall || !places || isPerfectConductor(wall.solid.material)) return wallDensity;
  const gapTo = ({ shape }: Part) => Math.abs(shape.signedDistance(places.wall));
  const { shape, isMetal } = parts.reduce((a, b) => (gapTo(b) <= gapTo(a) ? b : a));
  // A plate's own edge is no wall.
  const cell = Math.min(...sizes);
  if (shape.bounds.max[normal] - shape.bounds.min[normal] < cell / 100) return wallDensity;
  const outward = (point: Vec3) => times(normalAt(shape, point, cell / 1000), isMetal ? 1 : -1);
  const sineOf = (direction: Vec3) => Math.max(minSine, Math.sqrt(Math.max(0, 1 - direction[normal] ** 2)));
  const direction = outward(places.open);
  const gap = Math.min(Math.abs(shape.signedDistance(places.open)), distance(places.open, places.wall));
  const foot = minus(places.open, times(direction, gap));
  // The normals at d to either side of the foot differ by 2κd.
  const along = times(minus(unitVectors[normal], times(direction, direction[normal])), 1 / sineOf(direction));
  const [ahead, behind] = [gap, -gap].map((by) => outward(plus(foot, times(along, by))));
  const bend = Math.max(-maxBend, Math.min(maxBend, dot(minus(ahead, behind), along) / 2));
  return (wallDensity * sineOf(outward(places.wall)) * (1 + bend) ** 2) / sineOf(direction) ** 2;
}
