import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis } from '../../../geometry/vector.ts';
import type { Part } from '../../../model/structure/assembly.ts';
import type { AxisConstraints } from './grading.ts';

/** How far, as a fraction of a cell, each kind of feature may lie from its line. */
export const lineTolerances = {
  /** Moving a metal face changes the design, so only lines that all but coincide are merged. */
  metalFace: 0.15,
  portFace: 0.2,
  /** Averaging places a dielectric face within a cell. */
  dielectricFace: 0.3,
  /** A thin wire may lie anywhere, but on a line it couples to fewer cells. */
  wire: 0.5,
  gap: 0.6,
  /** A face that carries little field gets a line only where that makes no small cell. */
  minorFace: 0.8,
} as const;

/** A piece of a solid that would like cells of its own. `floor.ts` decides whether it gets them. */
export interface Feature {
  /** A layer is dielectric. A rod is round and longer than it is wide. A wall lies between two curves. */
  kind: 'strip' | 'gap' | 'layer' | 'edge' | 'curve' | 'rod' | 'wall';
  /** It is put down to the first. A gap has two, which are the same for a slot. */
  parts: readonly Part[];
  place: Bounds;
  width: number;
  length: number;
  /** The size that resolves it. */
  cell: number;
  /** Where the cells must be that size, or `factor` times it. */
  ranges: { axis: Axis; from: number; to: number; factor?: number }[];
  /** The cell that the field around it needs, where that is more than its own. */
  fieldCell?: number;
  /** Whether a gap lies within one piece of metal, so that to close it joins nothing new. */
  isSlot?: boolean;
  /** The largest cell that keeps a gap open, where a face of the domain divides it. */
  maxCell?: number;
  /** Whether it has no field of its own, given the cell that is needed around it. This is dear, and seldom asked. */
  isIdle?(scale: number): boolean;
  /** Whether a gap is not there at all, though the boxes around its parts suggest it. */
  isSpurious?(): boolean;
}

/** A face or a tip that would like a line. */
export interface Face {
  axis: Axis;
  at: number;
  tolerance: number;
  part: Part;
  place: Bounds;
  length: number;
}

export const rangesOf = ({ min, max }: Bounds, on: readonly Axis[]): Feature['ranges'] =>
  on.map((axis) => ({ axis, from: min[axis], to: max[axis] }));

/** The constraints that a scene's features put on the mesh's lines and cell sizes. */
export class MeshConstraints {
  readonly perAxis: readonly AxisConstraints[];
  /** These two become constraints as far as the floor allows. */
  readonly features: Feature[] = [];
  readonly faces: Face[] = [];
  /** The ports, loads and sources, with the cells that they get. The field is strong there. */
  readonly sites: { place: Bounds; cell: number }[] = [];
  /** Of the accuracy setting. */
  readonly density: number;
  /** The cell size in empty space. */
  readonly background: number;
  /** The design's own smallest cell, at this accuracy, or zero. */
  readonly minCell: number;

  constructor(density: number, background: number, minCell = 0) {
    this.density = density;
    this.background = background;
    this.minCell = minCell / density;
    this.perAxis = perAxis(() => ({ sizes: [], lines: [], minCell: this.minCell }));
  }

  line(axis: Axis, at: number, tolerance: number, clearance = this.minCell): void {
    this.perAxis[axis].lines.push({ at, tolerance, clearance });
  }

  size(axis: Axis, from: number, to: number, size: number, path: string, place?: Bounds): void {
    if (Number.isFinite(from) && Number.isFinite(to)) this.perAxis[axis].sizes.push({ from, to, size, path, place });
  }

  sizeWithin({ min, max }: Bounds, size: number, path: string, on: readonly Axis[] = axes): void {
    for (const axis of on) this.size(axis, min[axis], max[axis], size, path, { min, max });
  }

  /** Across a port or a load, which gets one cell however small it is. */
  sizeAcross(axis: Axis, { min, max }: Bounds, extent: number, cells: number, path: string): number {
    const size = Math.max(extent / (cells * this.density), Math.min(extent, this.minCell));
    this.size(axis, min[axis], max[axis], size, path, { min, max });
    return size;
  }
}
