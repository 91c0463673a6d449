import { nodeOfSlot, type Slot, type YeeMesh } from '../grid/yee-mesh.ts';
import { op } from './format.ts';

/** The parts of the two halves of a row's program, in the order in which they run. */
const magneticPhases = ['beforeH', 'polesH', 'curlH', 'afterH', 'solveH', 'wrapH'] as const;
const electricPhases = ['betweenHalves', 'polesE', 'curlE', 'afterE', 'solveE', 'circuit', 'wrapE', 'observe'] as const;
export type Phase = (typeof magneticPhases)[number] | (typeof electricPhases)[number];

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
 *
 * Where some operation needs the new H of the next row and plane, H leads: each row runs the magnetic half of the row
 * that is one further on in both j and k, and then its own electric half.
 */
export class RowPrograms {
  private readonly needs: { j: Int32Array; k: Int32Array };
  private magneticLeads = false;
  private readonly mesh: YeeMesh;
  private readonly settling = new Map<Slot, number>();
  private readonly parts = new Map<number, Partial<Record<Phase, number[][]>>>();

  constructor(mesh: YeeMesh) {
    this.mesh = mesh;
    const nextOne = (count: number) => Int32Array.from({ length: count }, (_, i) => Math.min(i + 1, count - 1));
    this.needs = { j: nextOne(mesh.shape[1]), k: nextOne(mesh.shape[2]) };
  }

  get reach(): { j: Int32Array; k: Int32Array } {
    const led = (own: Int32Array) => own.map((_, i) => own[Math.min(i + 1, own.length - 1)]);
    return this.magneticLeads ? { j: led(this.needs.j), k: led(this.needs.k) } : this.needs;
  }

  rowOf(slot: Slot): number {
    return Math.floor(nodeOfSlot(slot) / this.mesh.axes[this.mesh.order[0]].nodes);
  }

  placeOfRow(row: number): RowPlace {
    const height = this.needs.j.length;
    return { j: row % height, k: Math.floor(row / height) };
  }

  placeOf(slot: Slot): RowPlace {
    return this.placeOfRow(this.rowOf(slot));
  }

  /** Notes that a sample gets its final value only when a later row runs. */
  settleAt(slot: Slot, { j, k }: RowPlace): void {
    this.settling.set(slot, Math.max(this.settledRow(slot), j + k * this.needs.j.length));
  }

  /** The row after which a sample may be observed. */
  settledRow(slot: Slot): number {
    return this.settling.get(slot) ?? this.rowOf(slot);
  }

  add({ j, k }: RowPlace, phase: Phase, words: number[]): void {
    const row = j + k * this.needs.j.length;
    const parts = this.parts.get(row) ?? {};
    parts[phase] ??= [];
    parts[phase].push(words);
    this.parts.set(row, parts);
  }

  /** Adds an operation on the new H of a row, and of the next row and plane, that runs before any E has read those. */
  addBetweenHalves(place: RowPlace, words: number[]): void {
    this.magneticLeads = true;
    this.add(place, 'betweenHalves', words);
  }

  /** Holds row `from`, and those after it, until the step before has passed `to`. */
  require(from: RowPlace, to: RowPlace): void {
    for (const key of ['j', 'k'] as const) {
      const reach = this.needs[key];
      for (let i = Math.max(0, from[key]); i < reach.length && reach[i] < to[key]; i++) reach[i] = to[key];
    }
  }

  isPlain(row: number): boolean {
    return !this.magneticLeads && !this.parts.has(row);
  }

  /** The row's whole program, given the media of any row's H and of its own E. */
  words(row: number, mediaH: (row: number) => number, mediaE: number): number[] {
    const half = (own: number, phases: readonly Phase[], curl: number[]) => {
      const parts = { ...this.parts.get(own), curlH: [curl], curlE: [curl] };
      return phases.flatMap((phase) => parts[phase]?.flat() ?? []);
    };
    const electric = [...half(row, electricPhases, [op.curlE, mediaE]), op.end];
    if (!this.magneticLeads) return [...half(row, magneticPhases, [op.curlH, mediaH(row)]), ...electric];
    const place = this.placeOfRow(row);
    // The first row and plane have none before them, so they run their own as well.
    const leads = (key: keyof RowPlace) =>
      (place[key] === 0 ? [0, 1] : [1]).filter((by) => place[key] + by < this.needs[key].length);
    const magnetic = leads('k').flatMap((k) =>
      leads('j').flatMap((j) => {
        const ahead = row + j + k * this.needs.j.length;
        return half(ahead, magneticPhases, [op.curlHAhead, mediaH(ahead), j, k]);
      }),
    );
    return [...magnetic, ...electric];
  }
}
