// Each node (i, j, k) owns six field samples: E on the three edges that leave it in the positive directions,
// and H on the three faces that have it as their lowest corner, named by their normals.
import { type Axis, acrossAxes, axes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { MeshAxis } from './mesh-axis.ts';

/** Line numbers along x, y and z. */
export type Index = Vec3;

/** One field sample, as `6 × node + component`, with Ex, Ey, Ez, Hx, Hy, Hz as components 0 to 5. */
export type Slot = number;

export const nodeOfSlot = (slot: Slot): number => Math.floor(slot / 6);
export const axisOfSlot = (slot: Slot): Axis => (slot % 3) as Axis;
export const isMagnetic = (slot: Slot): boolean => slot % 6 >= 3;

/** Whether the sample lies on a mesh line along an axis, as against in the middle of a cell. */
export const isOnLine = (slot: Slot, axis: Axis): boolean => (axis === axisOfSlot(slot)) === isMagnetic(slot);

export const shifted = (index: Index, axis: Axis, by: number): Index =>
  perAxis((other) => index[other] + (other === axis ? by : 0));

/** Long rows suit SIMD. Threads follow each other through the planes, so those should be many, and not periodic. */
function bestRowAxis(meshAxes: readonly MeshAxis[]): Axis {
  const merit = (row: Axis) => {
    const { isFlat, isPeriodic } = meshAxes[acrossAxes(row)[1]];
    return meshAxes[row].nodes * (isFlat || isPeriodic ? 0.25 : 1);
  };
  return axes.reduce((best, axis) => (merit(axis) > merit(best) ? axis : best));
}

export class YeeMesh {
  readonly axes: readonly [MeshAxis, MeshAxis, MeshAxis];
  /** The axes from fastest to slowest in memory. The order is cyclic, so the curl keeps its form. */
  readonly order: readonly [row: Axis, strip: Axis, plane: Axis];
  readonly strides: Vec3;

  constructor(meshAxes: readonly [MeshAxis, MeshAxis, MeshAxis], row = bestRowAxis(meshAxes)) {
    this.axes = meshAxes;
    this.order = [row, ...acrossAxes(row)];
    const [width, height] = this.shape;
    this.strides = perAxis((axis) => [1, width, width * height][this.order.indexOf(axis)]);
  }

  /** Node counts in memory order. */
  get shape(): Vec3 {
    return perAxis((position) => this.axes[this.order[position]].nodes);
  }

  get nodes(): number {
    return this.axes[0].nodes * this.axes[1].nodes * this.axes[2].nodes;
  }

  get cells(): number {
    return this.axes[0].cells * this.axes[1].cells * this.axes[2].cells;
  }

  node(index: Index): number {
    return index[0] * this.strides[0] + index[1] * this.strides[1] + index[2] * this.strides[2];
  }

  indexOf(node: number): Index {
    return perAxis((axis) => Math.floor(node / this.strides[axis]) % this.axes[axis].nodes);
  }

  edge(axis: Axis, index: Index): Slot {
    return 6 * this.node(index) + axis;
  }

  face(normal: Axis, index: Index): Slot {
    return 6 * this.node(index) + 3 + normal;
  }

  /** A periodic axis has its first line twice. The last line and the first cell are stepped, and the others copy them. */
  ownSlot(slot: Slot): Slot {
    let own = slot;
    for (const axis of axes) {
      const { isPeriodic, nodes, cells } = this.axes[axis];
      if (!isPeriodic) continue;
      const i = Math.floor(nodeOfSlot(slot) / this.strides[axis]) % nodes;
      if (i === (isOnLine(slot, axis) ? 0 : cells)) own += 6 * (cells - 2 * i) * this.strides[axis];
    }
    return own;
  }

  /** Of the space that a sample stands for. */
  volumeOf(slot: Slot): number {
    const index = this.indexOf(nodeOfSlot(slot));
    const [x, y, z] = perAxis((axis) => this.axes[axis][isOnLine(slot, axis) ? 'dual' : 'primal'](index[axis]));
    return x * y * z;
  }

  /** The neighbouring node; the same one along a flat axis. */
  step(index: Index, axis: Axis, by: number): Index {
    return this.axes[axis].isFlat ? index : shifted(index, axis, by);
  }

  hasNode(index: Index): boolean {
    return axes.every((axis) => index[axis] >= 0 && index[axis] < this.axes[axis].nodes);
  }

  hasEdge(axis: Axis, index: Index): boolean {
    return this.hasNode(index) && index[axis] < this.axes[axis].cells;
  }

  hasFace(normal: Axis, index: Index): boolean {
    return acrossAxes(normal).every((axis) => this.hasEdge(axis, index));
  }

  pointOf(index: Index): Vec3 {
    return perAxis((axis) => this.axes[axis].lines[index[axis]]);
  }

  /** Where the sample lies: the middle of its edge or face. */
  positionOf(slot: Slot): Vec3 {
    const index = this.indexOf(nodeOfSlot(slot));
    return perAxis((axis) =>
      isOnLine(slot, axis) ? this.axes[axis].lines[index[axis]] : this.axes[axis].centre(index[axis]),
    );
  }

  coordinatesOf(point: Vec3): Vec3 {
    return perAxis((axis) => this.axes[axis].coordinateOf(point[axis]));
  }

  nearestNode(point: Vec3): Index {
    return perAxis((axis) => this.axes[axis].nearest(point[axis]));
  }

  /** The cell's three sizes at fractional line numbers. */
  sizesAt(coordinates: Vec3): Vec3 {
    return perAxis((axis) => this.axes[axis].sizeAt(coordinates[axis]));
  }

  edgeLength(axis: Axis, index: Index): number {
    return this.axes[axis].primal(index[axis]);
  }

  /** The area through which an edge's displacement current flows. */
  dualArea(axis: Axis, index: Index): number {
    const [u, v] = acrossAxes(axis);
    return this.axes[u].dual(index[u]) * this.axes[v].dual(index[v]);
  }
}
