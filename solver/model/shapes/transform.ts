// Objects under an affine map. Each takes the simplest form that it still has, as those mesh best.

import {
  type Affine,
  areEquallyLong,
  areSquare,
  axisAlong,
  composed,
  determinant,
  frameAt,
  mapPoint,
  mapVector,
  scaling,
  tidied,
} from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsOfPoints, diagonalOf } from '../../geometry/bounds.ts';
import { sidesOf } from '../../geometry/outline.ts';
import { mappedTriangles, type TriangleMesh } from '../../geometry/triangles.ts';
import {
  type Axis,
  acrossAxes,
  axes,
  distance,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../geometry/vector.ts';
import type {
  Box,
  Cylinder,
  Extrusion,
  Form,
  ImportedMesh,
  Polygon,
  Revolution,
  SceneObject,
  Solid,
  Wire,
} from '../scene/scene.ts';

/** The corners of a box's lower face across `axis`, anticlockwise. */
export function faceOutline({ min, max }: Bounds, axis: Axis): Vec3[] {
  const [u, v] = acrossAxes(axis);
  return [
    [min, min],
    [max, min],
    [max, max],
    [min, max],
  ].map(([p, q]) => perAxis((a) => (a === u ? p : a === v ? q : min)[a]));
}

/** An outline that is square to an axis but for rounding becomes exactly so. */
function levelled(points: Vec3[]): Vec3[] {
  const bounds = boundsOfPoints(points);
  const isFlat = perAxis((axis) => bounds.max[axis] - bounds.min[axis] <= 1e-10 * diagonalOf(bounds));
  return points.map((point) => perAxis((axis) => (isFlat[axis] ? points[0] : point)[axis]));
}

const isUprightRectangle = (points: Vec3[]) =>
  points.length === 4 && sidesOf(points).every(([a, b]) => axisAlong(minus(b, a)) !== undefined);

export function polygonForm(given: Vec3[]): Form<Box | Polygon> {
  const points = levelled(given);
  return isUprightRectangle(points) ? { type: 'box', ...boundsOfPoints(points) } : { type: 'polygon', points };
}

export function extrusionForm(given: Vec3[], sweep: Vec3): Form<Box | Extrusion> {
  const [points, along] = [levelled(given), tidied(sweep)];
  if (isUprightRectangle(points) && axisAlong(along) !== undefined) {
    return { type: 'box', ...boundsOfPoints([...points, plus(points[0], along)]) };
  }
  // A parallelepiped is an extrusion along any of its edges, and one along an axis meshes best.
  const isParallelogram =
    points.length === 4 &&
    distance(plus(points[0], points[2]), plus(points[1], points[3])) <= 1e-10 * distance(points[0], points[2]);
  for (const [upright, other] of isParallelogram && axisAlong(along) === undefined
    ? [
        [1, 3],
        [3, 1],
      ]
    : []) {
    const edge = minus(points[upright], points[0]);
    if (axisAlong(edge) === undefined) continue;
    return extrusionForm([points[0], points[other], plus(points[other], along), plus(points[0], along)], edge);
  }
  return { type: 'extrude', points, along };
}

export function ellipsoidForm(frame: Affine): Form<Solid> {
  const [u, v, w] = frame.basis;
  const isRound = [
    [u, v],
    [v, w],
    [w, u],
  ].every(([a, b]) => areSquare(a, b) && areEquallyLong(a, b));
  return isRound ? { type: 'sphere', center: frame.origin, radius: norm(u) } : { type: 'ellipsoid', frame };
}

/** The frame in which a cylinder has unit radius and runs from z = 0 to 1. */
export function cylinderFrame({ from, to, radius }: Form<Cylinder>): Affine {
  const along = tidied(minus(to, from));
  const [u, v] = frameAt(from, normalized(along)).basis;
  return { origin: from, basis: [times(u, radius), times(v, radius), along] };
}

/** The unit cylinder in `frame`. */
export function revolvedCylinder(frame: Affine): Form<Revolution> {
  return {
    type: 'revolve',
    frame,
    profile: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    angle: 360,
  };
}

function cylinderForm(frame: Affine): Form<Solid> {
  const [u, v, w] = frame.basis;
  if (areEquallyLong(u, v) && areSquare(u, v) && areSquare(u, w) && areSquare(v, w)) {
    return { type: 'cylinder', from: frame.origin, to: plus(frame.origin, w), radius: norm(u) };
  }
  return revolvedCylinder(frame);
}

/** A wire stays round: its radius takes the mean of the scale factors. */
function mappedWire({ points, radius, endRadius, insulation }: Form<Wire>, map: Affine): Form<Wire> {
  const mean = Math.cbrt(Math.abs(determinant(map)));
  const factor = Math.abs(mean - 1) < 1e-12 ? 1 : mean;
  return {
    type: 'wire',
    points: points.map((point) => mapPoint(map, point)),
    radius: radius * factor,
    endRadius: endRadius && endRadius * factor,
    insulation: insulation && { ...insulation, thickness: insulation.thickness * factor },
  };
}

const placings = new WeakMap<Float64Array, { key: string; placed: TriangleMesh }>();

/** A mesh that is placed as before keeps its arrays, and so all that was derived from them. */
export function mappedMesh(mesh: Form<ImportedMesh>, map: Affine): Form<ImportedMesh> {
  const key = JSON.stringify(map);
  const known = placings.get(mesh.positions);
  const placed = known?.key === key ? known.placed : mappedTriangles(mesh, map);
  placings.set(mesh.positions, { key, placed });
  return { type: 'mesh', file: mesh.file, warnings: mesh.warnings, closedCount: mesh.closedCount, ...placed };
}

function mappedForm(form: Form, map: Affine): Form {
  const moved = (points: Vec3[]) => points.map((point) => mapPoint(map, point));
  switch (form.type) {
    case 'wire':
      return mappedWire(form, map);
    case 'box': {
      const flat = axes.find((axis) => form.min[axis] === form.max[axis]);
      if (flat !== undefined) return polygonForm(moved(faceOutline(form, flat)));
      return extrusionForm(moved(faceOutline(form, 2)), mapVector(map, [0, 0, form.max[2] - form.min[2]]));
    }
    case 'sphere': {
      const { basis } = scaling([form.radius, form.radius, form.radius], form.center);
      return ellipsoidForm(composed({ origin: form.center, basis }, map));
    }
    case 'ellipsoid':
      return ellipsoidForm(composed(form.frame, map));
    case 'cylinder':
      return cylinderForm(composed(cylinderFrame(form), map));
    case 'polygon':
      return polygonForm(moved(form.points));
    case 'extrude':
      return extrusionForm(moved(form.points), mapVector(map, form.along));
    case 'disc':
    case 'revolve':
    case 'voxels':
      return { ...form, frame: composed(form.frame, map) };
    case 'mesh':
      return mappedMesh(form, map);
    default:
      return { type: form.type, children: form.children.map((child) => transformed(child, map) as Solid) };
  }
}

export function transformed(object: SceneObject, map: Affine): SceneObject {
  const { name, path, material, hidden, copy } = object;
  return { ...mappedForm(object, map), name, path, material, ...(hidden && { hidden }), ...(copy && { copy }) };
}
