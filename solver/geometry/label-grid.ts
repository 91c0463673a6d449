// A block of labelled voxels, in its own numbers: voxel (i, j, k) fills the unit cube from that corner.
import type { Bounds } from './bounds.ts';
import { unionOf } from './bounds.ts';
import type { Vec3 } from './vector.ts';

export interface LabelGrid {
  size: Vec3;
  /** With i running fastest. */
  labels: Uint16Array;
  /** For each label that occurs, ascending: its voxels, and the box that holds them. */
  census: ReadonlyMap<number, { count: number; box: Bounds }>;
}

/** The voxels that have any of some labels. */
export interface LabelRegion {
  grid: LabelGrid;
  /** 1 for each of its labels. */
  holds: Uint8Array;
  box: Bounds;
}

export function labelGrid(size: Vec3, labels: Uint16Array): LabelGrid {
  const found = new Map<
    number,
    { count: number; box: { min: [number, number, number]; max: [number, number, number] } }
  >();
  for (let k = 0, row = 0; k < size[2]; k++) {
    for (let j = 0; j < size[1]; j++, row += size[0]) {
      for (let from = 0, to = 1; to <= size[0]; to++) {
        const label = labels[row + from];
        if (to < size[0] && labels[row + to] === label) continue;
        const entry = found.get(label) ?? { count: 0, box: { min: [from, j, k], max: [to, j + 1, k + 1] } };
        const { min, max } = entry.box;
        entry.count += to - from;
        min[0] = Math.min(min[0], from);
        min[1] = Math.min(min[1], j);
        max[0] = Math.max(max[0], to);
        max[1] = Math.max(max[1], j + 1);
        max[2] = k + 1;
        found.set(label, entry);
        from = to;
      }
    }
  }
  return { size, labels, census: new Map([...found].sort(([a], [b]) => a - b)) };
}

const regions = new WeakMap<LabelGrid, Map<string, LabelRegion>>();
const maxRemembered = 256;

/** The same labels give the same region, so what is derived from it outlasts an edit. */
export function regionOfLabels(grid: LabelGrid, labels: readonly number[]): LabelRegion {
  const known = regions.get(grid) ?? new Map<string, LabelRegion>();
  if (known.size > maxRemembered) known.clear();
  let region = known.get(labels.join());
  if (!region) {
    const holds = new Uint8Array(2 ** 16);
    for (const label of labels) holds[label] = 1;
    region = { grid, holds, box: unionOf(labels.flatMap((label) => grid.census.get(label)?.box ?? [])) };
    regions.set(grid, known.set(labels.join(), region));
  }
  return region;
}

/** 1 or 0, for any whole numbers. */
export function holdsVoxel({ grid: { size, labels }, holds }: LabelRegion, i: number, j: number, k: number): number {
  const isInside = i >= 0 && j >= 0 && k >= 0 && i < size[0] && j < size[1] && k < size[2];
  return isInside ? holds[labels[i + size[0] * (j + size[1] * k)]] : 0;
}
