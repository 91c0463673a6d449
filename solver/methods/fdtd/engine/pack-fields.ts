import { seededRandom } from '../../../base/seeded-random.ts';
import type { MeshAxis } from '../grid/mesh-axis.ts';
import type { Operator } from '../grid/operator.ts';
import { axisOfSlot, isMagnetic, nodeOfSlot, type Slot } from '../grid/yee-mesh.ts';
import { blockBytes, blockNodes, partPitch, partRoom } from './format.ts';
import type { MemoryImage } from './memory-image.ts';

/**
 * WebAssembly cannot flush denormals to zero, and those at a pulse's front slow a step fourfold. So E starts at this
 * steady value, far below the rounding of any result, against which the front's faint edge is rounded away.
 */
const restingField = 2 ** -44;
const poolShifts = 1 << 14;

/**
 * Places the rows' samples, in banks of as many rows as fit between two parts. A row reads one sample beyond either of
 * its ends, and the rows beside it. Across a wall those are multiplied by zero, or lie outside the mesh and stay zero.
 */
export class FieldLayout {
  readonly blocks: number;
  /** Of one part. */
  readonly rowBytes: number;
  /** The neighbour of the rows that have none. */
  readonly zeros: number;
  /** Holds the factors along x. */
  readonly alongRow: number;
  private readonly operator: Operator;
  private readonly width: number;
  private readonly rowsPerBank: number;
  private readonly banks: number;

  constructor(operator: Operator, image: MemoryImage) {
    const [width, height, depth] = operator.mesh.shape;
    this.operator = operator;
    this.width = width;
    this.blocks = Math.ceil(width / blockNodes);
    this.rowBytes = this.blocks * blockBytes;
    this.rowsPerBank = Math.floor(partRoom / this.rowBytes);
    const rows = height * depth;
    this.banks =
      image.reserve(2 * blockBytes + 6 * partPitch * Math.ceil((rows + 2) / this.rowsPerBank)) + 2 * blockBytes;
    this.zeros = this.rowAddress(rows, 'electric');
    this.alongRow = this.rowAddress(rows + 1, 'electric');
  }

  rowAddress(row: number, field: 'electric' | 'magnetic'): number {
    const bank = Math.floor(row / this.rowsPerBank);
    const part = 6 * bank + (field === 'electric' ? 0 : 3);
    return this.banks + part * partPitch + (row - bank * this.rowsPerBank) * this.rowBytes;
  }

  addressOf(slot: Slot): number {
    const node = nodeOfSlot(slot);
    const row = Math.floor(node / this.width);
    const component = (axisOfSlot(slot) + 3 - this.operator.mesh.order[0]) % 3;
    const first = this.rowAddress(row, isMagnetic(slot) ? 'magnetic' : 'electric');
    return first + component * partPitch + 4 * (node - row * this.width);
  }

  /** The ids of some nodes' x samples, then their y and z samples, from those of the row. */
  idsFrom(rowIds: Int32Array, first: number, count: number): number[] {
    const ids: number[] = [];
    for (const axis of this.operator.mesh.order) {
      for (let i = first; i < first + count; i++) ids.push(i < this.width ? rowIds[3 * i + axis] : 0);
    }
    return ids;
  }

  /**
   * Writes what the banks hold at step 0. The samples in metal walls and beyond the mesh must stay zero. With `noise`,
   * every other E starts at a value from it, over the root of its cell's volume: all modes then start about equal.
   */
  initialize(buffer: ArrayBufferLike, noise?: () => number): void {
    const { mesh, electric, magnetic } = this.operator;
    const words = new Float32Array(buffer);
    [electric, magnetic]
      .map(({ derivatives }) => derivatives[mesh.order[0]])
      .flatMap(({ inverse, decay, gain }) => [inverse, decay, gain])
      .forEach((factors, part) => {
        words.set(factors, (this.alongRow + part * partPitch) / 4);
      });

    const [x, y, z] = mesh.order.map((axis) => mesh.axes[axis]);
    const isFree = (axis: MeshAxis, i: number, isAlong: boolean) => (isAlong ? i < axis.cells : !axis.isMetalWall(i));
    const random = seededRandom();
    // Each row takes its noise from another place in one pool, which is quicker than drawing it afresh.
    const pool = Float64Array.from({ length: noise ? x.nodes + poolShifts : 0 }, () => noise?.() ?? 0);
    for (const part of [0, 1, 2]) {
      const line = Float32Array.from(x.lines, (_, i) =>
        isFree(x, i, part === 0) ? (noise ? 1 / Math.sqrt(x.dual(i)) : restingField) : 0,
      );
      for (let k = 0, row = 0; k < z.nodes; k++) {
        for (let j = 0; j < y.nodes; j++, row++) {
          if (!isFree(y, j, part === 1) || !isFree(z, k, part === 2)) continue;
          const start = (this.rowAddress(row, 'electric') + part * partPitch) / 4;
          if (!noise) words.set(line, start);
          else {
            const [shift, scale] = [Math.floor(random() * poolShifts), 1 / Math.sqrt(y.dual(j) * z.dual(k))];
            for (let i = 0; i < line.length; i++) words[start + i] = scale * line[i] * pool[shift + i];
          }
        }
      }
    }
  }
}
