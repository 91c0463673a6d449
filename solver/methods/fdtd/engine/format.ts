// The writer's copy of the memory format in `kernels/format.as.ts`.

export const blockNodes = 8;
export const blockBytes = 4 * blockNodes;
/** From one part of a row to the next. Rows fill a mebibyte, and the rest spreads the parts over the cache's sets. */
export const partRoom = 1 << 20;
export const partPitch = partRoom + 704;

/** The most steps between two meetings of all threads. Signals and records have room for so many. */
export const longestBatch = 256;

export const op = {
  end: 0,
  curlH: 1,
  curlE: 2,
  branch: 3,
  deposits: 4,
  junction: 5,
  lumped: 6,
  spectrum: 7,
  poles: 8,
  gyrator: 9,
  kerr: 10,
  injections: 11,
  wave: 12,
  fieldProbe: 13,
  copySamples: 14,
  copyRow: 15,
  normalTerm: 16,
  curlHAhead: 17,
} as const;

export interface FdtdKernel {
  advanceTile(grid: number, fromJ: number, toJ: number, fromK: number, toK: number, step: number): void;
  /** Room of this thread's own. */
  useScratch(address: number): void;
  measureRows(grid: number, from: number, to: number): void;
}
