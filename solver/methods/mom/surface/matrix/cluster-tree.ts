// Groups of unknowns that lie close together.

import type { Bounds } from '../../../../geometry/bounds.ts';
import { boundsOfPoints, centreOf, unionOf } from '../../../../geometry/bounds.ts';
import { axes } from '../../../../geometry/vector.ts';
import type { Functions } from '../basis/basis.ts';

export interface Cluster {
  unknowns: Int32Array;
  /** Of all their pieces. */
  bounds: Bounds;
  /** None or two. */
  children: Cluster[];
}

/** The box that holds each unknown's pieces. */
export function supportsOf({ elements, facets, unknowns }: Functions): Bounds[] {
  const supports: Bounds[] = new Array(unknowns);
  for (const { element, pieces } of facets) {
    const own = elements[element];
    const bounds = boundsOfPoints(own.tube ? [own.tube.from, own.tube.to] : own.corners);
    for (const { unknown } of pieces)
      supports[unknown] = supports[unknown] ? unionOf([supports[unknown], bounds]) : bounds;
  }
  return supports;
}

/** Halves the unknowns across their longest extent, until no more than `leafSize` are left. */
export function buildClusters(unknowns: readonly number[], supports: readonly Bounds[], leafSize: number): Cluster {
  const centres = supports.map(centreOf);
  function split(own: Int32Array): Cluster {
    if (own.length <= leafSize)
      return { unknowns: own, bounds: unionOf(Array.from(own, (n) => supports[n])), children: [] };
    const extents = axes.map((axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (const n of own) [low, high] = [Math.min(low, centres[n][axis]), Math.max(high, centres[n][axis])];
      return high - low;
    });
    const axis = extents.indexOf(Math.max(...extents));
    own.sort((a, b) => centres[a][axis] - centres[b][axis]);
    const children = [own.subarray(0, own.length >> 1), own.subarray(own.length >> 1)].map(split);
    return { unknowns: own, bounds: unionOf(children.map(({ bounds }) => bounds)), children };
  }
  return split(Int32Array.from(unknowns));
}

export const leavesOf = (cluster: Cluster): Cluster[] =>
  cluster.children.length > 0 ? cluster.children.flatMap(leavesOf) : [cluster];

export function gapBetween(a: Bounds, b: Bounds): number {
  let square = 0;
  for (const axis of axes) square += Math.max(0, a.min[axis] - b.max[axis], b.min[axis] - a.max[axis]) ** 2;
  return Math.sqrt(square);
}
