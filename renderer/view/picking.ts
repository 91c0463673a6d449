// Which items a click or a dragged box selects.

import { vertexOf } from '../../solver/geometry/triangles.ts';
import { axes, type Vec3 } from '../../solver/geometry/vector.ts';
import type { Scene, SceneObject } from '../../solver/model/scene/scene.ts';
import { markersOf } from '../editing/markers.ts';
import { setupPlanes } from '../editing/setup-shapes.ts';
import { nearestMark, onPlane, type Pixel, project, rayThrough, type View, wireUnder } from '../editing/view.ts';
import { unitAlong } from '../editing/work-plane.ts';
import { faceUnder } from './faces.ts';
import { surfaceOf } from './surfaces.ts';

function fieldPlaneUnder(view: View, at: Pixel, scene: Scene): string | undefined {
  return setupPlanes(scene).find(({ kind, min, max }) => {
    const normal = axes.find((axis) => min[axis] === max[axis]) ?? 2;
    const hit = kind === 'field' && onPlane(rayThrough(view, at), min, unitAlong(normal));
    return hit && axes.every((axis) => axis === normal || (min[axis] <= hit[axis] && hit[axis] <= max[axis]));
  })?.path;
}

/** Small things win over large ones. */
export const itemAt = (view: View, at: Pixel, scene: Scene): string | undefined =>
  nearestMark(view, at, markersOf(scene).toReversed())?.path ??
  wireUnder(view, at, scene)?.wire.path ??
  faceUnder(view, at, scene)?.solid.path ??
  fieldPlaneUnder(view, at, scene);

/** A large import is judged by so many of its triangles. */
const maxTriangles = 3000;

/** Polylines that run along the whole of an object. */
function edgesOf(object: SceneObject): Vec3[][] {
  if (object.type === 'wire') return [object.points];
  const surface = surfaceOf(object);
  if (!surface) return [];
  const count = surface.indices.length / 3;
  const stride = Math.ceil(count / maxTriangles);
  return Array.from({ length: Math.ceil(count / stride) }, (_, i) =>
    [0, 1, 2, 0].map((corner) => vertexOf(surface, surface.indices[3 * stride * i + corner])),
  );
}

/** Dragged to the right, a box selects what lies wholly inside it. Dragged to the left, all that it touches. */
export function itemsInBox(view: View, from: Pixel, to: Pixel, scene: Scene): string[] {
  const [low, high] = [Math.min, Math.max].map((end) => [end(from[0], to[0]), end(from[1], to[1])]);
  const holds = (pixel: Pixel) => pixel.every((value, i) => low[i] <= value && value <= high[i]);
  /** Liang and Barsky's clipping of a segment. */
  function crosses(a: Pixel, b: Pixel): boolean {
    const spans = [0, 1].map((i) =>
      [low[i], high[i]].map((side) => (side - a[i]) / (b[i] - a[i] || 1e-9)).sort((p, q) => p - q),
    );
    return Math.max(0, spans[0][0], spans[1][0]) <= Math.min(1, spans[0][1], spans[1][1]);
  }
  function isTaken(object: SceneObject): boolean {
    const lines = edgesOf(object).map((line) => line.map((point) => project(view, point)));
    if (to[0] >= from[0]) return lines.length > 0 && lines.every((line) => line.every(holds));
    return (
      lines.some((line) => line.slice(1).some((pixel, i) => crosses(line[i], pixel))) ||
      faceUnder(view, to, { ...scene, objects: [object] }) !== undefined
    );
  }
  const items = [
    ...scene.objects.filter((object) => !object.hidden && isTaken(object)),
    ...markersOf(scene).filter(({ point }) => holds(project(view, point))),
  ];
  return [...new Set(items.map(({ path }) => path))];
}
