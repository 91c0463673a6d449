// How rough a twin is. It only ever gains material, so what touched still touches and a port still meets its metal.
import { axes, cross, dot, minus, normalized, plus, times, type Vec3 } from '../../../solver/geometry/vector.ts';
import { type DesignObject, type Quantity, walkObjects } from '../../../solver/model/design/schema.ts';
import type { Drawn, Point } from '../families/family.ts';
import type { Random } from '../families/random.ts';

export interface Roughness {
  random: Random;
  /** The most by which a surface moves outward. It is negative for what is cut out of something else. */
  size: number;
  /** Nothing may grow below this height. */
  floor: number;
}

/** Of the design's smallest dimension. Both sides of a gap then narrow it by 1 % at most. */
const maxFraction = 1 / 200;

export const pointOf = (given: readonly Quantity[]) => given.map(Number) as Point;

/** The least of its radii, and of the distances between its corners along each axis. */
export function smallestDimension({ objects, ports = [] }: Drawn): number {
  const items = [...walkObjects(objects).map(({ object }) => object), ...ports];
  const points = items.flatMap((item) => ('min' in item ? [item.min, item.max] : 'points' in item ? item.points : []));
  const distances = axes.flatMap((axis) => {
    const sorted = [...new Set(points.map((point) => Number(point[axis])))].sort((a, b) => a - b);
    return sorted.slice(1).map((value, i) => value - sorted[i]);
  });
  const radii = items.flatMap((item) => ('wireRadius' in item ? item.wireRadius : 'radius' in item ? item.radius : []));
  return Math.min(...distances, ...radii.map(Number));
}

export const roughnessOf = (design: Drawn, random: Random): Roughness => ({
  random,
  size: Math.min(random.across(1e-5, 1e-4), maxFraction * smallestDimension(design)),
  floor: design.ground ? 0 : -Infinity,
});

export const drawnOffset = ({ random, size }: Roughness): number => size * random.between(0.2, 1);

/** `point`, moved by so much of each direction. */
export const moved = (point: Vec3, ...moves: [direction: Vec3, by: number][]): Point => [
  ...moves.reduce((sum, [direction, by]) => plus(sum, times(direction, by)), point),
];

/** Any direction that is square to `direction`. */
export function drawnAcross(direction: Vec3, random: Random): Vec3 {
  const any: Vec3 = [random.between(-1, 1), random.between(-1, 1), random.between(-1, 1)];
  return normalized(minus(any, times(direction, dot(any, direction))));
}

/** A flat outline's side, with the direction along it and the one that leads out of the outline. */
export function sideOf(from: Vec3, to: Vec3, normal: Vec3) {
  const along = normalized(minus(to, from));
  return { along, outward: cross(along, normal) };
}

/** Changes each object that has no children. What is subtracted shrinks where all else grows. */
export function eachLeaf(
  objects: readonly DesignObject[],
  roughness: Roughness,
  change: (leaf: DesignObject, roughness: Roughness) => DesignObject,
): DesignObject[] {
  return objects.map((object) => {
    if (!('children' in object)) return change(object, roughness);
    const inverse = { ...roughness, size: -roughness.size };
    const children = object.children.flatMap((child, i) =>
      eachLeaf([child], object.type === 'subtract' && i > 0 ? inverse : roughness, change),
    );
    return { ...object, children };
  });
}
