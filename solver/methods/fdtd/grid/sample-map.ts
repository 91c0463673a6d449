import type { Axis } from '../../../geometry/vector.ts';

/** Runs along one row, each as four numbers: the node after its last, and an id for the x, y and z samples. */
export type RowRuns = Int32Array;

/** An id for each of one field's three samples at every node, kept as runs along rows. Unset rows hold id 0. */
export class SampleMap {
  readonly rows: (RowRuns | undefined)[];
  private readonly width: number;

  constructor(width: number, rows: number) {
    this.width = width;
    this.rows = new Array(rows).fill(undefined);
  }

  idAt(axis: Axis, node: number): number {
    const runs = this.rows[Math.floor(node / this.width)];
    if (!runs) return 0;
    const i = node % this.width;
    let [low, high] = [0, runs.length / 4 - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[4 * middle] > i) high = middle;
      else low = middle + 1;
    }
    return runs[4 * low + 1 + axis];
  }

  /** Three ids for each node. */
  expandRow(row: number): Int32Array {
    const ids = new Int32Array(3 * this.width);
    const runs = this.rows[row] ?? [];
    for (let run = 0, i = 0; run < runs.length; run += 4) {
      for (; i < runs[run]; i++) for (let axis = 0; axis < 3; axis++) ids[3 * i + axis] = runs[run + 1 + axis];
    }
    return ids;
  }

  /** The inverse of `expandRow`. */
  setRow(row: number, ids: Int32Array): void {
    const runs: number[] = [];
    for (let end = 3; end <= ids.length; end += 3) {
      const goesOn = ids[end] === ids[end - 3] && ids[end + 1] === ids[end - 2] && ids[end + 2] === ids[end - 1];
      if (!goesOn) runs.push(end / 3, ids[end - 3], ids[end - 2], ids[end - 1]);
    }
    const isBlank = runs.length === 4 && runs[1] + runs[2] + runs[3] === 0;
    this.rows[row] = isBlank ? undefined : Int32Array.from(runs);
  }

  /** Sets scattered samples, keyed by `3 × node + axis`. */
  setSamples(ids: ReadonlyMap<number, number>): void {
    const perRow = 3 * this.width;
    const changed = new Map<number, Int32Array>();
    for (const [key, id] of ids) {
      const row = Math.floor(key / perRow);
      const expanded = changed.get(row) ?? this.expandRow(row);
      expanded[key % perRow] = id;
      changed.set(row, expanded);
    }
    for (const [row, expanded] of changed) this.setRow(row, expanded);
  }

  /** Calls `visit` for every sample, in a row that is set, whose id is wanted. */
  visitWhere(isWanted: (id: number) => boolean, visit: (axis: Axis, node: number, id: number) => void): void {
    this.rows.forEach((runs, row) => {
      for (let run = 0; runs && run < runs.length; run += 4) {
        for (const axis of [0, 1, 2] as const) {
          const id = runs[run + 1 + axis];
          if (!isWanted(id)) continue;
          for (let i = run > 0 ? runs[run - 4] : 0; i < runs[run]; i++) visit(axis, row * this.width + i, id);
        }
      }
    });
  }
}
