// Sheets and solids that are drawn from numbers.

import { limits } from '../../base/limits.ts';
import { acrossOf, frameAt, mapPoint, scaling } from '../../geometry/affine.ts';
import { boundsOfPoints, diagonalOf } from '../../geometry/bounds.ts';
import { areaVector, crossingOf, inFrame, planeOf, signedArea, type Vec2 } from '../../geometry/outline.ts';
import {
  axes,
  cross,
  distance,
  dot,
  minus,
  norm,
  normalized,
  perAxis,
  times,
  type Vec3,
} from '../../geometry/vector.ts';
import type { DesignSolid } from '../design/schema.ts';
import { coincide, type ObjectFields } from '../fields/object-fields.ts';
import type { Form, Solid } from '../scene/scene.ts';
import { ellipsoidForm, extrusionForm, polygonForm } from '../shapes/transform.ts';

type Drawn<Type extends DesignSolid['type']> = Extract<DesignSolid, { type: Type }>;

/** Typed coordinates are rounded, so a point may miss its plane by this fraction of the outline's size. */
const flatness = 1e-4;

/** Exactly flat. Undefined where it has an error. */
function readOutline(given: Drawn<'polygon'>['points'], fields: ObjectFields): Vec3[] | undefined {
  const fail = (key: string, predicate: string) => void fields.fail(key, predicate);
  if (given.length > limits.geometry.outlinePoints)
    return fail('points', `has over ${limits.geometry.outlinePoints} points. Import it as a mesh.`);
  const all = fields.reader.whole(() => fields.points(given));
  if (!all) return undefined;
  const numbers = [...all.keys()].filter((i) => !coincide(all[i], all[(i + 1) % all.length]));
  const points = numbers.map((i) => all[i]);
  if (points.length < 3) return fail('points', 'needs at least three different points. Add one.');
  const size = diagonalOf(boundsOfPoints(points));
  if (norm(areaVector(points)) <= 1e-12 * size * size) {
    return fail('points', 'has no area: its points are in line, or its outline crosses itself. Move one.');
  }
  const plane = planeOf(points);
  const heights = points.map((point) => dot(minus(point, plane.origin), plane.basis[2]));
  const worst = heights.reduce(
    (largest, height, i) => (Math.abs(height) > Math.abs(heights[largest]) ? i : largest),
    0,
  );
  if (Math.abs(heights[worst]) > flatness * size) {
    const miss = fields.reader.show(Math.abs(heights[worst]), 'length');
    return fail(`points[${numbers[worst]}]`, `is not flat: this point is ${miss} off its plane. Put all in one plane.`);
  }
  const crossing = crossingOf(inFrame(points, plane))?.map((i) => `points[${numbers[i]}]`);
  if (crossing)
    return fail(crossing[1], `crosses itself, on the sides from ${crossing.join(' and ')}. Reorder or move them.`);
  return points.map((point, i) => minus(point, times(plane.basis[2], heights[i])));
}

function readExtrusion(object: Drawn<'extrude'>, fields: ObjectFields): Form<Solid> | undefined {
  const [points, along] = [readOutline(object.points, fields), fields.point('along', object.along)];
  if (points && Math.abs(dot(along, planeOf(points).basis[2])) <= 1e-9 * norm(along)) {
    fields.fail('along', 'has no thickness. Sweep it out of its plane, or make it a polygon.');
  }
  return points && extrusionForm(points, along);
}

function readRevolution(object: Drawn<'revolve'>, fields: ObjectFields): Form<Solid> | undefined {
  const points = readOutline(object.points, fields);
  const [center, axis] = [fields.point('center', object.center), fields.direction('axis', object.axis)];
  const angle = fields.size('angle', object.angle ?? 360, 'angle');
  if (angle > 360) fields.fail('angle', `turns through ${angle}°. Make that 360° at most.`);
  if (!points) return undefined;
  const offsets = points.map((point) => minus(point, center));
  const reach = offsets.map((offset) => acrossOf(offset, axis)).reduce((a, b) => (norm(b) > norm(a) ? b : a));
  const [outward, tolerance] = [normalized(reach), flatness * diagonalOf(boundsOfPoints(points))];
  const isOffPlane = offsets.some((offset) => Math.abs(dot(offset, cross(axis, outward))) > tolerance);
  if (isOffPlane) fields.fail('axis', "has its axis out of the outline's plane. Move the axis into it.");
  else if (offsets.some((offset) => dot(offset, outward) < -tolerance)) {
    fields.fail('points', 'has points on both sides of its axis. Keep the outline to one side.');
  }
  const profile = offsets.map(
    (offset): Vec2 => [dot(offset, outward) > 1e-3 * tolerance ? dot(offset, outward) : 0, dot(offset, axis)],
  );
  if (signedArea(profile) < 0) profile.reverse();
  return { type: 'revolve', frame: frameAt(center, axis, outward), profile, angle };
}

function readCone(object: Drawn<'cone'>, fields: ObjectFields): Form<Solid> {
  const { from, to } = fields.ends(object);
  const [radius, endRadius] = [
    fields.sizeOrZero('radius', object.radius),
    fields.sizeOrZero('endRadius', object.endRadius),
  ];
  if (radius + endRadius === 0) fields.fail('radius', 'has no width. Give one of its ends a radius.');
  if (radius === endRadius) return { type: 'cylinder', from, to, radius };
  const length = distance(from, to);
  const rims: Vec2[] = [
    [radius, 0],
    [endRadius, length],
  ];
  const profile: Vec2[] = [[0, 0], ...rims.filter(([r]) => r > 0), [0, length]];
  return { type: 'revolve', frame: frameAt(from, normalized(minus(to, from))), profile, angle: 360 };
}

function readDisc(object: Drawn<'disc'>, fields: ObjectFields): Form<Solid> {
  const { origin, basis } = fields.plane(object);
  const radius = fields.size('radius', object.radius);
  const hole = fields.sizeOrZero('innerRadius', object.innerRadius) / radius;
  if (hole >= 1) fields.fail('innerRadius', 'is all hole. Make its inner radius less than its radius.');
  return { type: 'disc', frame: { origin, basis: perAxis((axis) => times(basis[axis], radius)) }, hole };
}

/** The result means nothing if an error was reported. */
export function readSolid(
  object: Exclude<DesignSolid, { type: 'mesh' | 'voxels' }>,
  fields: ObjectFields,
): Form<Solid> | undefined {
  switch (object.type) {
    case 'box': {
      const { min, max } = fields.reader.bounds(object, fields.path);
      if (axes.filter((axis) => min[axis] === max[axis]).length > 1) {
        fields.fail('max', 'has no area. Give it a size on two axes or three, or use a wire.');
      }
      return { type: 'box', min, max };
    }
    case 'sphere':
      return {
        type: 'sphere',
        center: fields.point('center', object.center),
        radius: fields.size('radius', object.radius),
      };
    case 'ellipsoid': {
      const radii = perAxis((axis) => fields.size(`radii[${axis}]`, object.radii[axis]));
      return ellipsoidForm({ ...scaling(radii, [0, 0, 0]), origin: fields.point('center', object.center) });
    }
    case 'cylinder':
      return { type: 'cylinder', ...fields.ends(object), radius: fields.size('radius', object.radius) };
    case 'rectangle': {
      const plane = fields.plane(object);
      const [x, y] = [fields.size('width', object.width) / 2, fields.size('height', object.height) / 2];
      const corners: Vec3[] = [
        [-x, -y, 0],
        [x, -y, 0],
        [x, y, 0],
        [-x, y, 0],
      ];
      return polygonForm(corners.map((corner) => mapPoint(plane, corner)));
    }
    case 'polygon': {
      const points = readOutline(object.points, fields);
      return points && polygonForm(points);
    }
    case 'disc':
      return readDisc(object, fields);
    case 'cone':
      return readCone(object, fields);
    case 'extrude':
      return readExtrusion(object, fields);
    case 'revolve':
      return readRevolution(object, fields);
  }
}
