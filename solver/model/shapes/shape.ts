// The shape of each kind of solid. A new kind gets one here.

import { acrossOf, tidied } from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsHold, boundsMeet, boundsOfPoints, grown } from '../../geometry/bounds.ts';
import { common, throughSlab } from '../../geometry/chords.ts';
import { meshShape } from '../../geometry/mesh-shape.ts';
import { outsideAll, type Shape, withSides } from '../../geometry/shape-type.ts';
import {
  type Axis,
  axes,
  distance,
  dot,
  minus,
  norm,
  normalized,
  perAxis,
  plus,
  type Vec3,
} from '../../geometry/vector.ts';
import type { Cylinder, Form, Solid, Sphere } from '../scene/scene.ts';
import { carvedShape, smearedShape, unionShape } from './boolean-shapes.ts';
import { isSheet, planeOfSheet, type SheetPiece, sheetPieces } from './sheets.ts';
import { discShape, ellipsoidShape, prismShape, revolutionShape, throughBall } from './swept-shapes.ts';
import { voxelShape } from './voxel-shape.ts';

export type { Chord } from '../../geometry/chords.ts';
export type { Shape } from '../../geometry/shape-type.ts';

function boxShape({ min, max }: Bounds): Shape {
  const bounds = { min, max };
  const through = (a: Axis, origin: Vec3, direction: Vec3) => throughSlab(min[a], max[a], origin[a], direction[a]);
  const beyond = (a: Axis, point: Vec3) => Math.max(min[a] - point[a], point[a] - max[a]);
  return {
    bounds,
    extrudedAlong: axes,
    chords: (from, toward) => common(through(0, from, toward), through(1, from, toward), through(2, from, toward)),
    signedDistance: (point) => outsideAll(beyond(0, point), beyond(1, point), beyond(2, point)),
    sideOf: (box) => (boundsHold(bounds, box) ? 'inside' : boundsMeet(bounds, box) ? 'cut' : 'outside'),
  };
}

function sphereShape({ center, radius }: Form<Sphere>): Shape {
  return withSides({
    bounds: grown({ min: center, max: center }, radius),
    extrudedAlong: [],
    chords: (origin, direction) => common(throughBall(radius, minus(origin, center), direction)),
    signedDistance: (point) => distance(point, center) - radius,
  });
}

function cylinderShape({ from, to, radius }: Form<Cylinder>): Shape {
  const length = distance(from, to);
  const tangent = normalized(tidied(minus(to, from)));
  const ends = boundsOfPoints([from, to]);
  const rim = perAxis((axis) => radius * Math.sqrt(Math.max(0, 1 - tangent[axis] ** 2)));
  return withSides({
    bounds: { min: minus(ends.min, rim), max: plus(ends.max, rim) },
    extrudedAlong: axes.filter((axis) => rim[axis] === 0),
    chords(origin, direction) {
      const start = minus(origin, from);
      const between = throughSlab(0, length, dot(start, tangent), dot(direction, tangent));
      return common(between, throughBall(radius, acrossOf(start, tangent), acrossOf(direction, tangent)));
    },
    signedDistance(point) {
      const offset = minus(point, from);
      const along = dot(offset, tangent);
      return outsideAll(norm(acrossOf(offset, tangent)) - radius, Math.max(-along, along - length));
    },
  });
}

function pieceShape({ sheet, within, without }: SheetPiece, skin: number): Shape {
  const normal = planeOfSheet(sheet).basis[2];
  const tool = (solid: Solid) => smearedShape(shapeOf(solid, skin), normal, 1.5 * skin);
  return carvedShape([shapeOf(sheet, skin), ...within.map(tool)], without.map(tool));
}

function newShape(solid: Form<Solid>, skin: number): Shape {
  switch (solid.type) {
    case 'box': {
      const by = perAxis((axis) => (solid.min[axis] === solid.max[axis] ? skin : 0));
      return boxShape({ min: minus(solid.min, by), max: plus(solid.max, by) });
    }
    case 'sphere':
      return sphereShape(solid);
    case 'cylinder':
      return cylinderShape(solid);
    case 'ellipsoid':
      return ellipsoidShape(solid.frame);
    case 'polygon':
      return prismShape(solid.points, planeOfSheet(solid).basis[2], -skin, skin);
    case 'extrude':
      return prismShape(solid.points, normalized(solid.along), 0, norm(solid.along));
    case 'disc':
      return discShape(solid, skin);
    case 'revolve':
      return revolutionShape(solid);
    case 'voxels':
      return voxelShape(solid);
    case 'mesh':
      return meshShape(solid, skin);
    default: {
      if (isSheet(solid)) return unionShape(sheetPieces(solid).map((piece) => pieceShape(piece, skin)));
      const shapes = solid.children.map((child) => shapeOf(child, skin));
      if (solid.type === 'union') return unionShape(shapes);
      return solid.type === 'intersect' ? carvedShape(shapes, []) : carvedShape([shapes[0]], shapes.slice(1));
    }
  }
}

const bareShapes = new WeakMap<Form<Solid>, Shape>();

/** A sheet reaches `skin` to either side of its surface. With none it has bounds and distances, but no chords across it. */
export function shapeOf(solid: Form<Solid>, skin = 0): Shape {
  if (skin > 0) return newShape(solid, skin);
  const shape = bareShapes.get(solid) ?? newShape(solid, 0);
  bareShapes.set(solid, shape);
  return shape;
}

/** The normal of the surface near a point, from differences over `step`. It points out of a solid. */
export function normalAt(shape: Shape, point: Vec3, step: number): Vec3 {
  if (shape.normalNear) return shape.normalNear(point);
  const at = (axis: Axis, by: number) => shape.signedDistance(perAxis((a) => point[a] + (a === axis ? by : 0)));
  const slope = perAxis((axis) => at(axis, step) - at(axis, -step));
  return norm(slope) > 0 ? normalized(slope) : slope;
}
