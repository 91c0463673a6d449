import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis } from '../../../geometry/vector.ts';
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
} as const;

/** The constraints that a scene's features put on the mesh's lines and cell sizes. */
export class MeshConstraints {
  readonly perAxis = perAxis((): AxisConstraints => ({ sizes: [], lines: [] }));
  /** Of the accuracy setting. */
  readonly density: number;
  /** The cell size in empty space. */
  readonly background: number;

  constructor(density: number, background: number) {
    this.density = density;
    this.background = background;
  }

  line(axis: Axis, at: number, tolerance: number): void {
    this.perAxis[axis].lines.push({ at, tolerance });
  }

  size(axis: Axis, from: number, to: number, size: number, path: string): void {
    if (Number.isFinite(from) && Number.isFinite(to)) this.perAxis[axis].sizes.push({ from, to, size, path });
  }

  sizeWithin({ min, max }: Bounds, size: number, path: string, on: readonly Axis[] = axes): void {
    for (const axis of on) this.size(axis, min[axis], max[axis], size, path);
  }
}
