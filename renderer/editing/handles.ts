// The points of an item that can be dragged.

import { splitPath } from '../../solver/base/diagnostic.ts';
import { inverse, mapPoint, mapVector, tidied } from '../../solver/geometry/affine.ts';
import { areaVector } from '../../solver/geometry/outline.ts';
import { axes, distance, minus, norm, normalized, perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { resolveParameters } from '../../solver/model/design/parameters.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { wiresOf } from '../../solver/model/structure/assembly.ts';
import { isObjectPath, objectAt, placementOf, pointsOf, shiftPoint } from './move.ts';
import { pointInUnit, readQuantity, type Triple } from './quantity.ts';
import { resolved } from './resolved.ts';
import { type Keys, valueAt } from './schema-fields.ts';

export interface Vertex {
  path: string;
  /** Several where a closed wire's ends meet. */
  places: Keys[];
  point: Vec3;
  /** Of the plane that it must stay in. */
  normal?: Vec3;
}

/** More would bury the item. */
const maxVertices = 200;

function reader(design: Design): (point: Triple) => Vec3 {
  const { scope } = resolveParameters(design);
  return (point) => perAxis((axis) => readQuantity(point[axis], 'length', scope).value ?? Number.NaN);
}

export function verticesOf(design: Design, path: string, limit = maxVertices): Vertex[] {
  const item = valueAt(design, splitPath(path)) as { type?: string } | undefined;
  const given = typeof item === 'object' && !path.startsWith('materials') ? pointsOf(item) : [];
  // A lone centre is moved by the gizmo, which sits on it.
  if (given.length < 2 || given.length > limit) return [];
  const [read, placement] = [reader(design), placementOf(design, path)];
  const local = given.map(({ point }) => read(point));
  if (local.flat().some(Number.isNaN)) return [];
  const points = local.map((point) => mapPoint(placement, point));
  const flat = given[0].keys[0] === 'min' ? axes.filter((axis) => local[0][axis] === local[1][axis]) : [];
  const isOutline = isObjectPath(path) && item?.type !== 'wire' && given[0].keys[0] === 'points';
  const outline = points.filter((_, i) => given[i].keys[0] === 'points');
  const across = isOutline ? areaVector(outline) : flat.length === 1 ? placement.basis[flat[0]] : undefined;
  const normal = across && norm(across) > 0 ? tidied(normalized(across)) : undefined;
  const vertices: Vertex[] = [];
  for (const [i, point] of points.entries()) {
    const twin = vertices.find((vertex) => distance(vertex.point, point) === 0);
    if (twin) twin.places.push(given[i].keys);
    else vertices.push({ path, places: [given[i].keys], point, normal });
  }
  return vertices;
}

/** A wire's vertex, and those of the other wires that are joined to it there. */
export function junctionAt(design: Design, vertex: Vertex): Vertex[] {
  const wires = wiresOf(resolved(design).scene).filter(({ copy }) => !copy);
  const own = wires.find(({ path }) => path === vertex.path);
  if (!own) return [vertex];
  const others = wires.flatMap(({ path, points, radius }) => {
    const isThere = (point: Vec3) => distance(point, vertex.point) <= Math.min(radius, own.radius);
    const isPolyline = path !== own.path && objectAt(design, path).type === 'wire';
    return isPolyline && points.some(isThere)
      ? verticesOf(design, path, Infinity).filter(({ point }) => isThere(point))
      : [];
  });
  return [vertex, ...others];
}

export function moveVertex(design: Design, { path, places, point }: Vertex, to: Vec3): void {
  const item = valueAt(design, splitPath(path)) as { min?: Triple; max?: Triple };
  const by = tidied(mapVector(inverse(placementOf(design, path)), minus(to, point)));
  if (norm(by) <= 1e-12 * norm(point)) return;
  for (const keys of places) shiftPoint(valueAt(item, keys) as Triple, pointInUnit(by, design.unit ?? 'm'));
  const { min, max } = item;
  if (!min || !max) return;
  const [low, high] = [min, max].map(reader(design));
  for (const axis of axes) if (low[axis] > high[axis]) [min[axis], max[axis]] = [max[axis], min[axis]];
}
