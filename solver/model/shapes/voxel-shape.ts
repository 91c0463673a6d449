import { type Affine, axisAlong, inverse, mapPoint, mapVector } from '../../geometry/affine.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { boundsHold } from '../../geometry/bounds.ts';
import { type Chord, common, throughSlab } from '../../geometry/chords.ts';
import { holdsVoxel, type LabelRegion } from '../../geometry/label-grid.ts';
import type { Shape, Side } from '../../geometry/shape-type.ts';
import { axes, norm, perAxis, unitVectors, type Vec3 } from '../../geometry/vector.ts';
import { distanceToVoxels } from '../../geometry/voxel-distance.ts';
import type { Form, VoxelSolid } from '../scene/scene.ts';

function mappedBounds({ origin, basis }: Affine, { min, max }: Bounds): Bounds {
  const extreme = (pick: (a: number, b: number) => number) =>
    perAxis((a) => axes.reduce<number>((sum, b) => sum + pick(basis[b][a] * min[b], basis[b][a] * max[b]), origin[a]));
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

/** Steps from voxel to voxel along a line in the grid's own numbers (Amanatides and Woo, 1987). */
function walk(region: LabelRegion, start: Vec3, rate: Vec3): Chord[] {
  const { min, max } = region.box;
  const [span] = common(...perAxis((a) => throughSlab(min[a], max[a], start[a], rate[a])));
  if (!span) return [];
  const at = axes.map((a) => Math.max(min[a], Math.min(max[a] - 1, Math.floor(start[a] + span[0] * rate[a]))));
  const leaving = (a: number) => (rate[a] === 0 ? Infinity : (at[a] + Number(rate[a] > 0) - start[a]) / rate[a]);
  const next = axes.map(leaving);
  const chords: [number, number][] = [];
  for (let t = span[0], wasInside = 0; t < span[1]; ) {
    const a = next[0] <= next[1] && next[0] <= next[2] ? 0 : next[1] <= next[2] ? 1 : 2;
    if (next[a] > t) {
      const isInside = holdsVoxel(region, at[0], at[1], at[2]);
      if (isInside && wasInside) chords[chords.length - 1][1] = next[a];
      else if (isInside) chords.push([t, next[a]]);
      wasInside = isInside;
      t = next[a];
    }
    at[a] += Math.sign(rate[a]);
    next[a] = leaving(a);
  }
  return chords;
}

function sideOfVoxels(region: LabelRegion, within: Bounds): Side {
  const from = perAxis((a) => Math.max(region.box.min[a], Math.floor(within.min[a])));
  const to = perAxis((a) => Math.min(region.box.max[a], Math.ceil(within.max[a])));
  let seen = boundsHold(region.box, within) ? 0 : 1;
  for (let k = from[2]; k < to[2] && seen < 3; k++)
    for (let j = from[1]; j < to[1] && seen < 3; j++)
      for (let i = from[0]; i < to[0] && seen < 3; i++) seen |= 1 + holdsVoxel(region, i, j, k);
  return seen === 2 ? 'inside' : seen === 1 ? 'outside' : 'cut';
}

const maxRememberedRows = 20_000;

export function voxelShape({ region, frame }: Form<VoxelSolid>): Shape {
  const toGrid = inverse(frame);
  const pitch = perAxis((axis) => norm(frame.basis[axis]));
  // Many lines run through each row of voxels, and all meet the same ones.
  const rows = new Map<number, Chord[]>();
  const stride = 2 + Math.max(...region.grid.size);
  function chords(origin: Vec3, direction: Vec3): readonly Chord[] {
    const [start, rate] = [mapPoint(toGrid, origin), mapVector(toGrid, direction)];
    const axis = axisAlong(rate);
    if (axis === undefined) return walk(region, start, rate);
    const [u, v] = [Math.floor(start[(axis + 1) % 3]), Math.floor(start[(axis + 2) % 3])];
    if (u < 0 || v < 0 || u >= stride || v >= stride) return [];
    if (rows.size > maxRememberedRows) rows.clear();
    const key = axis + 3 * (u + stride * v);
    const runs =
      rows.get(key) ??
      walk(
        region,
        perAxis((a) => (a === axis ? 0 : Math.floor(start[a]) + 0.5)),
        unitVectors[axis],
      );
    rows.set(key, runs);
    const found = runs.map(([low, high]) => throughSlab(low, high, start[axis], rate[axis]));
    return rate[axis] > 0 ? found : found.reverse();
  }
  return {
    bounds: mappedBounds(frame, region.box),
    extrudedAlong: [],
    chords,
    signedDistance: (point) => distanceToVoxels(region, mapPoint(toGrid, point), pitch),
    sideOf: (box) => sideOfVoxels(region, mappedBounds(toGrid, box)),
  };
}
