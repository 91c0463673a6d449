import { type Axis, axes, perAxis, type Vec3 } from '../../../geometry/vector.ts';
import type { Term } from '../grid/operator.ts';
import { type Index, isOnLine, shifted } from '../grid/yee-mesh.ts';
import type { Voxels } from './voxels.ts';

/** The cell that holds a point. On a metal face it is the one outside the metal. */
function cellAt(voxels: Voxels, coordinates: Vec3): Index {
  const cell = perAxis((axis) => Math.min(Math.floor(coordinates[axis]), voxels.mesh.axes[axis].cells - 1));
  if (!voxels.isMetalCell(cell)) return cell;
  const before = axes
    .filter((axis) => coordinates[axis] === cell[axis] && cell[axis] > 0)
    .map((axis) => shifted(cell, axis, -1));
  return before.find((other) => !voxels.isMetalCell(other)) ?? cell;
}

/** The two lines, or cells, between which a place lies, with their weights. A field jumps at metal, so none is crossed. */
function neighbours(
  voxels: Voxels,
  cell: Index,
  along: Axis,
  coordinate: number,
  onLine: boolean,
): [index: number, weight: number][] {
  const axis = voxels.mesh.axes[along];
  if (axis.isFlat) return [[0, 1]];
  const own = cell[along];
  if (onLine)
    return [
      [own, 1 - (coordinate - own)],
      [own + 1, coordinate - own],
    ];
  const offset = (coordinate - own - 0.5) * axis.primal(own);
  const next = own + (offset < 0 ? -1 : 1);
  const isAtEnd = !axis.isPeriodic && (next < 0 || next >= axis.cells);
  if (isAtEnd || voxels.isMetalFace(along, shifted(cell, along, offset < 0 ? 0 : 1))) return [[own, 1]];
  const other = (next + axis.cells) % axis.cells;
  const fraction = (2 * Math.abs(offset)) / (axis.primal(own) + axis.primal(other));
  return [
    [own, 1 - fraction],
    [other, fraction],
  ];
}

/** The samples from which one component, 0 to 5 for Ex to Hz, is interpolated at a point. */
export function termsAt(voxels: Voxels, component: number, point: Vec3): Term[] {
  const { mesh } = voxels;
  const coordinates = mesh.coordinatesOf(point);
  const cell = cellAt(voxels, coordinates);
  const [xs, ys, zs] = perAxis((axis) => neighbours(voxels, cell, axis, coordinates[axis], isOnLine(component, axis)));
  const terms: Term[] = [];
  for (const [i, x] of xs) {
    for (const [j, y] of ys) {
      for (const [k, z] of zs) {
        if (x * y * z > 0) terms.push({ slot: mesh.ownSlot(6 * mesh.node([i, j, k]) + component), weight: x * y * z });
      }
    }
  }
  return terms;
}

/** Many interpolations at once, each sample being read only once. */
export class Sampler {
  readonly slots: number[] = [];
  private readonly starts = [0];
  private readonly places: number[] = [];
  private readonly weights: number[] = [];

  constructor(sums: Iterable<Term[]>) {
    const known = new Map<number, number>();
    for (const terms of sums) {
      for (const { slot, weight } of terms) {
        if (!known.has(slot)) known.set(slot, this.slots.push(slot) - 1);
        this.places.push(known.get(slot) ?? 0);
        this.weights.push(weight);
      }
      this.starts.push(this.places.length);
    }
  }

  /** From `parts` numbers for each slot to as many for each sum. */
  apply(values: ArrayLike<number>, parts: 1 | 2, factor = 1): Float32Array {
    const { starts, places, weights } = this;
    const sums = new Float32Array(parts * (starts.length - 1));
    for (let i = 0; i < sums.length; i++) {
      const sum = Math.floor(i / parts);
      for (let n = starts[sum]; n < starts[sum + 1]; n++)
        sums[i] += factor * weights[n] * values[parts * places[n] + (i % parts)];
    }
    return sums;
  }
}
