import type { Bounds } from './bounds.ts';
import { centreOf, diagonalOf } from './bounds.ts';
import type { Chord } from './chords.ts';
import type { Axis, Vec3 } from './vector.ts';

/** Where a box lies. `cut` may be said of one that the surface only comes near. */
export type Side = 'inside' | 'outside' | 'cut';

/** The few questions that meshing asks of a solid. */
export interface Shape {
  /** Those of a Boolean may be wider than it is. */
  bounds: Bounds;
  /** The axes to which flat faces at both ends of `bounds` stand square, with the sides running straight between. */
  extrudedAlong: readonly Axis[];
  /** Ascending. `direction` has unit length. */
  chords(origin: Vec3, direction: Vec3): readonly Chord[];
  /** To the surface, negative inside. It understates for Booleans, part turns and unevenly scaled solids. */
  signedDistance(point: Vec3): number;
  sideOf(box: Bounds): Side;
  /** Of the nearest surface, where that is cheaper than differences of the distance. */
  normalNear?(point: Vec3): Vec3;
}

export function withSides(shape: Omit<Shape, 'sideOf'>): Shape {
  return {
    ...shape,
    sideOf(box) {
      const [distance, radius] = [shape.signedDistance(centreOf(box)), diagonalOf(box) / 2];
      return distance > radius ? 'outside' : distance < -radius ? 'inside' : 'cut';
    },
  };
}

/** The signed distance to a product of regions, given the signed distance to each. */
export function outsideAll(a: number, b: number, c = -Infinity): number {
  const max = Math.max(a, b, c);
  return max <= 0 ? max : Math.sqrt(Math.max(0, a) ** 2 + Math.max(0, b) ** 2 + Math.max(0, c) ** 2);
}
