// Temporal blocking: cuts space and time into tasks that stay in a core's cache.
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
  /** On average: it need not be whole. */
  stripRows: number;
  /** How many planes the first level sweeps from one position to the next. */
  planesAtOnce: number;
}

/** Half of a typical core's second-level cache, which leaves room for the absorbing layers' state and the media. */
const cacheBytes = 1 << 20;
/** Enough work between two positions that the wait for another thread does not show. */
const minTileBytes = 48 << 10;

/** A mesh of this size stays in a typical last-level cache, so that fewer levels will do. */
const sharedCacheBytes = 32 << 20;

/** `rowBytes` counts all six parts. Levels are a power of two, so that a batch is whole tasks. */
export function chooseTileSize(rowBytes: number, reach: { j: Int32Array; k: Int32Array }, threads: number): TileSize {
  const [height, depth] = [reach.j.length, reach.k.length];
  // Along a periodic axis the first row needs the last, so a later level cannot trail behind.
  const [wrapsRows, wrapsPlanes] = [reach.j, reach.k].map((ahead) => ahead.length > 2 && ahead[0] === ahead.length - 1);
  const rowsInCache = cacheBytes / rowBytes;
  // A sweep holds about (levels + 2) planes of (stripRows + levels) rows.
  const fitting = (levels: number) => rowsInCache / (levels + 2) - levels;
  // Whole planes are best: threads on two strips of the same planes keep waiting for each other.
  const isWholeWith = (levels: number) => height * (levels + 2) <= rowsInCache;
  const isSmall = rowBytes * height * depth <= sharedCacheBytes;
  const wanted = isSmall && (threads > 2 || (isWholeWith(4) && !isWholeWith(8))) ? 4 : 8;
  const levels = wrapsPlanes ? 1 : ([wanted, 4].find((own) => fitting(own) >= 1.5 * own) ?? 2);
  const forCache = isWholeWith(levels) ? 1 : Math.ceil(height / Math.max(2 * levels, fitting(levels)));
  // Tasks of one strip follow each other by their levels, and two planes more. A batch needs several for each thread.
  const forThreads = threads === 1 ? 1 : Math.ceil(threads * Math.max((2 * (levels + 2)) / depth, levels / 16));
  const strips = Math.max(forCache, Math.min(forThreads, Math.floor(height / levels)));
  const stripRows = wrapsRows && !wrapsPlanes ? height : height / strips;
  return { levels, stripRows, planesAtOnce: Math.ceil(minTileBytes / (stripRows * rowBytes)) };
}

/**
 * For each level, boundaries `size` apart and `lead` ahead at first, each drawn back to what the level before has made
 * ready.
 */
function trailingBoundaries(reach: Int32Array, size: number, levels: number, lead = 0): number[][] {
  const count = reach.length;
  const ready = new Int32Array(count + 1);
  for (let done = 0, i = 0; done <= count; done++) {
    while (i < count && reach[i] < done) i++;
    ready[done] = i;
  }
  const inner = Array.from({ length: Math.ceil(count / size - 1e-9) - 1 }, (_, i) => Math.round((i + 1) * size + lead));
  const boundaries = [[0, ...inner.filter((boundary) => boundary < count), count]];
  while (boundaries.length < levels) boundaries.push(boundaries[boundaries.length - 1].map((done) => ready[done]));
  return boundaries;
}

export function tile(reach: { j: Int32Array; k: Int32Array }, { levels, stripRows, planesAtOnce }: TileSize): Tiling {
  // The first strip shrinks from level to level and the last grows, and all go at the pace of the widest.
  const rows = trailingBoundaries(reach.j, stripRows, levels, (levels - 1) / 2);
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
