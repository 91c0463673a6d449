// The steps of a dense factorisation and of its solves, cut into tasks that threads can share.
import {
  bundleStride,
  type LdlKernels,
  originOf,
  packedLength,
  panelStride,
  type Triangular,
  tileSize,
} from './ldl-kernels.ts';

/** The columns of one task. Their rows of W stay in the first-level cache while L passes. */
const stripWidth = 24;

/** A panel's update of the trailing columns, from `first` on, in strips that do not depend on one another. */
interface Update {
  size: number;
  triangular: Triangular;
  l: number;
  w: number;
  depth: number;
  first: number;
  /** For a full matrix, whose columns have yet to take the panel's exchanges. */
  pivots?: number;
}

/** Forward or back substitution of the bundles at `x`, through the pairs of columns from `from` up to `to`. */
interface Substitution {
  kind: 'solveLower' | 'solveTransposed' | 'solveUpper';
  size: number;
  triangular: Triangular;
  x: number;
  bundles: number;
  from: number;
  to: number;
}

/** Work in tasks that write to different places. Its result is the same to the bit, whichever threads do them. */
export type LdlWork = Update | Substitution;

/** Does all of the tasks, and reports the fraction that is done. */
export type LdlRunner = (work: LdlWork, onProgress: (fraction: number) => void) => void;

/** Bundles that pass a column while it is in the cache. */
const bundlesPerTask = 2;

export const tasksOf = (work: LdlWork): number =>
  Math.ceil('bundles' in work ? work.bundles / bundlesPerTask : (work.size - work.first) / stripWidth);

function substitute(kernels: LdlKernels, work: Substitution, task: number): void {
  const { kind, size, triangular, x, bundles, from, to } = work;
  const pairs = (to - from) >> 1;
  const [first, after] = [task * bundlesPerTask, Math.min(bundles, (task + 1) * bundlesPerTask)];
  const kernel = kernels[kind];
  for (let i = 0; i < pairs; i++) {
    const j = from + 2 * (kind === 'solveLower' ? i : pairs - 1 - i);
    for (let bundle = first; bundle < after; bundle++)
      kernel(
        size,
        x + bundle * size * bundleStride,
        j,
        originOf(size, triangular, j),
        originOf(size, triangular, j + 1),
      );
  }
}

function updateStrip(
  kernels: LdlKernels,
  { size, triangular, l, w, depth, first, pivots }: Update,
  strip: number,
): void {
  const from = first + strip * stripWidth;
  const to = Math.min(size, from + stripWidth);
  const [tiledTo, bottom] = [to, size].map((end) => end - ((end - first) % tileSize));
  const groupAt = (row: number) => l + packedLength(row - first, depth);
  function edge(top: number, j: number): void {
    const [firstRow, rows] = [triangular * Math.max(0, j - top), Math.min(tileSize, size - top)];
    kernels.updateEdge(
      originOf(size, triangular, j) + 2 * top,
      groupAt(top),
      w + j * panelStride,
      depth,
      firstRow,
      rows,
    );
  }
  const tiles = (top: number, end: number, left: number, right: number) =>
    kernels.updateTiles(size, triangular, groupAt(top), w, depth, top, end, left, right);

  for (let j = from; pivots !== undefined && j < to; j++)
    kernels.finishColumn(size, w, pivots, first - depth, first, j, first);
  if (triangular) {
    // The strip's own triangle.
    for (let top = from; top < tiledTo; top += tileSize) {
      tiles(top, top + tileSize, from, top);
      for (let j = top; j < top + tileSize; j++) edge(top, j);
    }
  } else for (let j = tiledTo; j < to; j++) for (let top = first; top < bottom; top += tileSize) edge(top, j);
  tiles(triangular ? tiledTo : first, bottom, from, tiledTo);
  for (let j = from; bottom < size && j < to; j++) edge(bottom, j);
}

export function doTask(kernels: LdlKernels, work: LdlWork, task: number): void {
  if ('bundles' in work) substitute(kernels, work, task);
  else updateStrip(kernels, work, task);
}

export const runnerOn =
  (kernels: LdlKernels): LdlRunner =>
  (work, onProgress) => {
    for (let task = 0, count = tasksOf(work); task < count; task++) {
      doTask(kernels, work, task);
      onProgress((task + 1) / count);
    }
  };
