import { diagonalOf, grown, unionOf } from '../../geometry/bounds.ts';
import {
  type Axis,
  axes,
  cross,
  distance,
  minus,
  normalized,
  perAxis,
  plus,
  times,
  type Vec3,
} from '../../geometry/vector.ts';
import { perfectConductor } from '../materials/library.ts';
import type { Box, Scene } from '../scene/scene.ts';
import {
  boundsOfObject,
  isSheet,
  looks,
  metalAlong,
  type Part,
  partOf,
  partsOf,
  type Stretch,
  wiresOf,
} from './assembly.ts';

function halfSpace(name: string, path: string, axis: Axis, side: number, at: number): Box {
  return {
    type: 'box',
    name,
    path,
    material: perfectConductor,
    min: perAxis((a) => (a === axis && side === 1 ? at : -Infinity)),
    max: perAxis((a) => (a === axis && side === 0 ? at : Infinity)),
  };
}

function wallsOf({ ground, domain }: Scene): Box[] {
  const walls = ground?.type === 'perfect' ? [halfSpace('ground', 'ground', 2, 0, 0)] : [];
  for (const axis of axes) {
    if (!domain || domain.min[axis] === domain.max[axis]) continue;
    for (const [side, corner] of [domain.min, domain.max].entries()) {
      if (domain.boundaries[axis][side] === 'pec') walls.push(halfSpace('wall', 'domain', axis, side, corner[axis]));
    }
  }
  return walls;
}

/** A scene's solids and sheets as drawn, with its perfect ground and metal walls, for asking what touches metal. */
export class Metalwork {
  readonly parts: Part[];
  /** Places nearer than this differ by rounding alone. */
  readonly tolerance: number;

  constructor(scene: Scene) {
    const frequency = scene.frequencies.reduce((a, b) => Math.max(a, b), 0);
    const drawn = partsOf(scene, frequency);
    const all = [...drawn.map(({ shape }) => shape.bounds), ...wiresOf(scene).map(boundsOfObject)];
    this.tolerance = all.length > 0 ? 1e-7 * diagonalOf(unionOf(all)) : 1e-12;
    const thickened = (part: Part) =>
      partOf(
        part.solid.type === 'box' && isSheet(part.solid)
          ? { ...part.solid, ...grown(part.solid, this.tolerance / 2) }
          : part.solid,
        frequency,
        this.tolerance / 2,
      );
    this.parts = [...drawn.map(thickened), ...wallsOf(scene).map((wall) => partOf(wall, frequency))];
  }

  /** Where a straight rod touches metal, as distances from `from`, which may lie up to `radius` beyond its ends. */
  along(from: Vec3, to: Vec3, radius: number): Stretch[] {
    const reach = Math.max(radius, this.tolerance);
    const tangent = normalized(minus(to, from));
    const u = normalized(cross(tangent, Math.abs(tangent[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
    const sides = [u, cross(tangent, u)].flatMap((side) => [reach, -reach].map((by) => plus(from, times(side, by))));
    return metalAlong(this.parts, [from, ...sides], tangent, [-reach, distance(from, to) + reach]);
  }

  /** The metal within `radius` of a point, if any. */
  at(point: Vec3, radius = 0): Part | undefined {
    const reach = Math.max(radius, this.tolerance);
    const met = looks.flatMap((direction) => metalAlong(this.parts, [point], direction, [-reach, reach]))[0]?.part;
    // Every line can miss the tip of a polygon, and nothing lies over a sheet.
    return (
      met ??
      this.parts.find(
        ({ solid, shape, isMetal }) => isMetal && solid.type === 'polygon' && shape.signedDistance(point) <= reach,
      )
    );
  }
}
