// Cuts space and time into tasks that stay in a core's cache.
//
// A task advances one strip of rows by several steps (its levels) in a single sweep through the planes. Each level
// trails the one before, in rows and in planes, by as much as the rows' programs look ahead. A task follows the
// previous strip at a distance of one position, so any number of threads can work through the tasks in order,
// with no barrier, and every row sees the same values whatever their number.

export interface Tiling {
  /** `[level][strip]`: the first row of each strip, and then the row count. */
  rows: number[][];
  /** `[level][position]`: how many planes are done on reaching each position, from 0 to the last. */
  planes: number[][];
  /** For each strip, the strip of the steps before whose last level it reads. */
  stripBefore: number[];
  /** For each position, the position which that strip must have reached. */
  positionBefore: number[];
}

export interface TileSize {
  levels: number;
  stripRows: number;
  /** How many planes the first level sweeps from one position to the next. */
  planesAtOnce: number;
}

/** Half of a typical core's second-level cache, which leaves room for the absorbing layers' state and the media. */
const cacheBytes = 1 << 20;
/** Enough work between two positions that the wait for another thread does not show. */
const leastTileBytes = 48 << 10;

/** `rowBytes` counts all six parts. */
export function chooseTileSize(rowBytes: number, reach: { j: Int32Array; k: Int32Array }, threads: number): TileSize {
  const height = reach.j.length;
  // Along a periodic axis the first row needs the last, so a later level cannot trail behind.
  const [wrapsRows, wrapsPlanes] = [reach.j, reach.k].map((ahead) => ahead.length > 2 && ahead[0] === ahead.length - 1);
  const rowsInCache = cacheBytes / rowBytes;
  // A sweep holds about (levels + 2) planes of (stripRows + levels) rows.
  const levels = wrapsPlanes ? 1 : Math.max(2, Math.min(8, Math.floor(Math.sqrt(rowsInCache) / 3)));
  const fitting = Math.max(2 * levels, rowsInCache / (levels + 2) - levels);
  const strips = Math.max(Math.ceil(height / fitting), Math.min(threads, Math.floor(height / (2 * levels))));
  const stripRows = wrapsRows && !wrapsPlanes ? height : Math.ceil(height / strips);
  return { levels, stripRows, planesAtOnce: Math.ceil(leastTileBytes / (stripRows * rowBytes)) };
}

/** For each level, boundaries `size` apart at first, each drawn back to what the level before has made ready. */
function trailingBoundaries(reach: Int32Array, size: number, levels: number): number[][] {
  const count = reach.length;
  const ready = new Int32Array(count + 1);
  for (let done = 0, i = 0; done <= count; done++) {
    while (i < count && reach[i] < done) i++;
    ready[done] = i;
  }
  const boundaries = [Array.from({ length: Math.ceil(count / size) + 1 }, (_, i) => Math.min(count, i * size))];
  while (boundaries.length < levels) boundaries.push(boundaries[boundaries.length - 1].map((done) => ready[done]));
  return boundaries;
}

export function tile(reach: { j: Int32Array; k: Int32Array }, { levels, stripRows, planesAtOnce }: TileSize): Tiling {
  const rows = trailingBoundaries(reach.j, stripRows, levels);
  const planes = trailingBoundaries(reach.k, planesAtOnce, levels);
  const covering = (boundaries: number[][], ahead: Int32Array) =>
    boundaries[0].map((end) => (end === 0 ? 0 : boundaries[levels - 1].findIndex((done) => done > ahead[end - 1])));
  return {
    rows,
    planes,
    stripBefore: covering(rows, reach.j)
      .slice(1)
      .map((boundary) => boundary - 1),
    positionBefore: covering(planes, reach.k),
  };
}
