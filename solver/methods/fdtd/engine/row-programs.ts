import { nodeOfSlot, type Slot, type YeeMesh } from '../grid/yee-mesh.ts';
import { op } from './format.ts';

/** The parts of a row's program, in the order in which they run. */
const phases = [
  'beforeH',
  'polesH',
  'curlH',
  'afterH',
  'solveH',
  'wrapH',
  'polesE',
  'curlE',
  'afterE',
  'solveE',
  'circuit',
  'wrapE',
  'observe',
] as const;
export type Phase = (typeof phases)[number];

/** A row: `j` within plane `k`. */
export interface RowPlace {
  j: number;
  k: number;
}

const corner = (pick: typeof Math.min) => (places: readonly RowPlace[]) =>
  places.reduce((a, b) => ({ j: pick(a.j, b.j), k: pick(a.k, b.k) }));

/** The row that runs before all of these in every schedule. */
export const earliest = corner(Math.min);
/** The row that runs after all of these in every schedule. */
export const latest = corner(Math.max);

/**
 * Collects each row's operations, and how far ahead they look. Within a step a row runs after every row whose
 * j and k are both no greater; it runs after the step before has passed row `reach.j[j]` of plane `reach.k[k]`.
 */
export class RowPrograms {
  readonly reach: { j: Int32Array; k: Int32Array };
  private readonly mesh: YeeMesh;
  private readonly settling = new Map<Slot, number>();
  private readonly parts = new Map<number, Partial<Record<Phase, number[][]>>>();

  constructor(mesh: YeeMesh) {
    this.mesh = mesh;
    const nextOne = (count: number) => Int32Array.from({ length: count }, (_, i) => Math.min(i + 1, count - 1));
    this.reach = { j: nextOne(mesh.shape[1]), k: nextOne(mesh.shape[2]) };
  }

  rowOf(slot: Slot): number {
    return Math.floor(nodeOfSlot(slot) / this.mesh.axes[this.mesh.order[0]].nodes);
  }

  placeOfRow(row: number): RowPlace {
    const height = this.reach.j.length;
    return { j: row % height, k: Math.floor(row / height) };
  }

  placeOf(slot: Slot): RowPlace {
    return this.placeOfRow(this.rowOf(slot));
  }

  /** Notes that a sample gets its final value only when a later row runs. */
  settleAt(slot: Slot, { j, k }: RowPlace): void {
    this.settling.set(slot, Math.max(this.settledRow(slot), j + k * this.reach.j.length));
  }

  /** The row after which a sample may be observed. */
  settledRow(slot: Slot): number {
    return this.settling.get(slot) ?? this.rowOf(slot);
  }

  add({ j, k }: RowPlace, phase: Phase, words: number[]): void {
    const row = j + k * this.reach.j.length;
    const parts = this.parts.get(row) ?? {};
    parts[phase] ??= [];
    parts[phase].push(words);
    this.parts.set(row, parts);
  }

  /** Holds row `from`, and those after it, until the step before has passed `to`. */
  require(from: RowPlace, to: RowPlace): void {
    for (const key of ['j', 'k'] as const) {
      const reach = this.reach[key];
      for (let i = Math.max(0, from[key]); i < reach.length && reach[i] < to[key]; i++) reach[i] = to[key];
    }
  }

  isPlain(row: number): boolean {
    return !this.parts.has(row);
  }

  /** The row's whole program, given its two curls. */
  words(row: number, curlH: number[], curlE: number[]): number[] {
    const parts = { ...this.parts.get(row), curlH: [curlH], curlE: [curlE] };
    return [...phases.flatMap((phase) => parts[phase]?.flat() ?? []), op.end];
  }
}
