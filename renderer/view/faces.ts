// The face of a solid that lies under the pointer. It is found in double precision, so that a point snapped to it is on it.
import * as three from 'three';
import { tidied } from '../../solver/geometry/affine.ts';
import { grown } from '../../solver/geometry/bounds.ts';
import { cornersOfTriangle } from '../../solver/geometry/triangles.ts';
import { cross, distance, minus, normalized, times, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Scene, Solid } from '../../solver/model/scene/scene.ts';
import { isSheet } from '../../solver/model/shapes/sheets.ts';
import { boundsOfShape } from '../editing/shapes.ts';
import { isCutAway, type Pixel, rayThrough, type View } from '../editing/view.ts';
import { ontoPlane } from '../editing/work-plane.ts';
import { surfaceOf } from './surfaces.ts';

export interface FaceHit {
  solid: Solid;
  point: Vec3;
  normal: Vec3;
  /** Along the line of sight, in pixels. */
  depth: number;
}

const [a, b, c, crossing] = Array.from({ length: 4 }, () => new three.Vector3());

function hitOn(solid: Solid, view: View, at: Pixel): FaceHit | undefined {
  const { origin, direction } = rayThrough(view, at);
  const { min, max } = grown(boundsOfShape(solid), view.metresPerPixel);
  const back = view.eyeDistance ?? distance(origin, min) + distance(min, max);
  const ray = new three.Ray(
    new three.Vector3(...minus(origin, times(direction, back))),
    new three.Vector3(...direction),
  );
  const surface = ray.intersectsBox(new three.Box3(a.set(...min), b.set(...max))) ? surfaceOf(solid) : undefined;
  if (!surface) return undefined;
  const { positions, indices } = surface;
  let best: FaceHit | undefined;
  for (let i = 0; i < indices.length; i += 3) {
    a.fromArray(positions, 3 * indices[i]);
    b.fromArray(positions, 3 * indices[i + 1]);
    c.fromArray(positions, 3 * indices[i + 2]);
    if (!ray.intersectTriangle(a, b, c, false, crossing)) continue;
    const depth = (crossing.distanceTo(ray.origin) - back) / view.metresPerPixel;
    if (isCutAway(view, crossing.toArray()) || (best && best.depth <= depth)) continue;
    const [p, q, r] = cornersOfTriangle(surface, i / 3);
    const normal = tidied(normalized(cross(minus(q, p), minus(r, p))));
    best = { solid, depth, normal, point: ontoPlane(crossing.toArray(), p, normal) };
  }
  return best;
}

/** Where faces coincide, a sheet wins over a solid and a later solid over an earlier, as in the solvers. */
export function faceUnder(view: View, at: Pixel, scene: Scene): FaceHit | undefined {
  const rank = ({ solid, depth }: FaceHit) => depth - (isSheet(solid) ? 0.01 : 0);
  let best: FaceHit | undefined;
  for (const object of scene.objects) {
    const hit = object.type === 'wire' || object.hidden ? undefined : hitOn(object, view, at);
    if (hit && (!best || rank(hit) <= rank(best) + 0.001)) best = hit;
  }
  return best;
}
