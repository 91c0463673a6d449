// Sums the radiation of groups of filaments by the SIMD kernel.
import type { Vec3 } from '../../../geometry/vector.ts';
import { sharedKernelMemory } from '../../../runtime/kernel.ts';
import {
  constantsSize,
  filamentSize,
  pairedLength,
  simdWireKernels,
  type WireKernels,
  writePaired,
} from './wire-kernels.ts';

const [totalAt, tableAt] = [constantsSize, constantsSize + 8];

/** A sweep makes a radiator at each frequency, and a kernel's memory is slow to make and to free. So they take turns. */
let workspace: { heap: Float64Array; total: Float64Array; kernels: WireKernels; table?: Float64Array } | undefined;

function workspaceWith(table: Float64Array) {
  if (!workspace || workspace.heap.length < tableAt + table.length) {
    const memory = sharedKernelMemory(8 * (tableAt + 2 * table.length));
    const heap = new Float64Array(memory.buffer);
    workspace = { heap, total: heap.subarray(totalAt, totalAt + 6), kernels: simdWireKernels(memory, 0) };
  }
  if (workspace.table !== table) workspace.heap.set(table, tableAt);
  workspace.table = table;
  return workspace;
}

export class FilamentSums {
  readonly #table: Float64Array;
  readonly #starts = [0];

  /** Each filament is a record of `filamentSize` fields. The partner of a group's odd last one is left without current. */
  constructor(groups: readonly (readonly number[][])[]) {
    const starts = this.#starts;
    for (const [i, group] of groups.entries()) starts.push(starts[i] + pairedLength(group.length, filamentSize));
    this.#table = new Float64Array(starts[groups.length]);
    for (const [i, group] of groups.entries())
      for (const [j, record] of group.entries()) writePaired(this.#table, starts[i], j, record);
  }

  /** As `WireKernels.radiate` gives it. It holds until the next call. */
  toward(group: number, [x, y, z]: Vec3): Float64Array {
    const { kernels, total } = workspaceWith(this.#table);
    kernels.radiate(tableAt + this.#starts[group], tableAt + this.#starts[group + 1], x, y, z, totalAt);
    return total;
  }
}
