import type { Axis } from '../../../../geometry/vector.ts';
import type { Material } from '../../../../model/scene/scene.ts';
import { SampleMap } from '../../grid/sample-map.ts';
import { axisOfSlot, nodeOfSlot, type Slot, type YeeMesh } from '../../grid/yee-mesh.ts';

export type Field = 'electric' | 'magnetic';

/** Materials with weights: the sample's ε or μ is Σ weight·(the material's). */
export type Mixture = readonly (readonly [Material, number])[];

/** What one field sample sees, with its cell's geometry folded in: capacity·∂F/∂t + loss·F = ±c·curl. */
export interface Medium {
  /** Relative ε or μ. Infinite on metal. */
  capacity: number;
  /** σ/ε₀, or its magnetic counterpart, in 1/s. */
  loss: number;
  /** The fraction of the edge's length or the face's area that lies outside metal. */
  open: number;
  /** Leaves out vacuum. */
  mixture: Mixture;
}

export const empty: Medium = { capacity: 1, loss: 0, open: 1, mixture: [] };
export const metal: Medium = { capacity: Infinity, loss: 0, open: 0, mixture: [] };

/** The medium of a sample whose flux is `factor` times as large for the same line integral. */
export const scaled = (medium: Medium, factor: number): Medium => ({
  capacity: medium.capacity * factor,
  loss: medium.loss * factor,
  open: medium.open,
  mixture: medium.mixture.map(([material, weight]) => [material, weight * factor]),
});

/** With the flux of `other`, times `factor`, in parallel. */
export const inParallel = (medium: Medium, other: Medium, factor: number): Medium => ({
  capacity: medium.capacity + factor * other.capacity,
  loss: medium.loss + factor * other.loss,
  open: medium.open,
  mixture: [...new Set([...medium.mixture, ...other.mixture].map(([material]) => material))].map((material) => [
    material,
    weightOf(medium, material) + factor * weightOf(other, material),
  ]),
});

export const weightOf = ({ mixture }: Medium, material: Material): number =>
  mixture.reduce((sum, [own, weight]) => (own === material ? sum + weight : sum), 0);

const single = new Float32Array(1);
const halves = new Uint16Array(single.buffer);

/** The bits of a number in single precision, which are far quicker to get than its digits. */
function keyOf(value: number): string {
  single[0] = value + 0;
  return String.fromCharCode(halves[0], halves[1]);
}

/** The medium of each sample of one field: a table of the distinct ones, and each sample's place in it. */
export class MediumMap {
  readonly table: Medium[] = [];
  readonly samples: SampleMap;
  private readonly ids = new Map<string, number>();
  /** The variants and skins of a material have its name, so each gets a key of its own. */
  private readonly materials = new Map<Material, string>();

  constructor(mesh: YeeMesh) {
    const [width, height, depth] = mesh.shape;
    this.samples = new SampleMap(width, height * depth);
    this.idOf(empty);
  }

  idOf(medium: Medium): number {
    const { capacity, loss, open, mixture } = medium;
    let key = keyOf(capacity) + keyOf(loss) + keyOf(open);
    for (const [material, weight] of mixture) {
      if (!this.materials.has(material)) this.materials.set(material, keyOf(this.materials.size));
      key += keyOf(weight) + this.materials.get(material);
    }
    const id = this.ids.get(key) ?? this.table.push(medium) - 1;
    this.ids.set(key, id);
    return id;
  }

  at(slot: Slot): Medium {
    return this.table[this.samples.idAt(axisOfSlot(slot), nodeOfSlot(slot))];
  }

  set(media: ReadonlyMap<Slot, Medium>): void {
    const ids = new Map<number, number>();
    for (const [slot, medium] of media) ids.set(3 * nodeOfSlot(slot) + axisOfSlot(slot), this.idOf(medium));
    this.samples.setSamples(ids);
  }

  /** Visits the samples whose medium is wanted. Vacuum cannot be. */
  visitWhere(isWanted: (medium: Medium) => boolean, visit: (axis: Axis, node: number, medium: Medium) => void): void {
    const wanted = this.table.map(isWanted);
    if (!wanted.includes(true)) return;
    this.samples.visitWhere(
      (id) => wanted[id],
      (axis, node, id) => visit(axis, node, this.table[id]),
    );
  }
}
