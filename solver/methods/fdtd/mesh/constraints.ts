import type { Bounds } from '../../../geometry/bounds.ts';
import { type Axis, axes, perAxis } from '../../../geometry/vector.ts';
import type { AxisDemands } from './grading.ts';

/** How far, as a share of a cell, each kind of feature may lie from its line. */
export const slackOf = {
  /** Moving a metal face changes the design, so only lines that all but coincide are merged. */
  metalFace: 0.15,
  portFace: 0.2,
  /** Averaging places a dielectric face within a cell. */
  dielectricFace: 0.3,
  /** A thin wire may lie anywhere, but on a line it couples to fewer cells. */
  wire: 0.5,
  gap: 0.6,
} as const;

/** What a scene's features ask of the mesh. */
export class MeshDemands {
  readonly perAxis = perAxis((): AxisDemands => ({ sizes: [], lines: [] }));
  /** Of the accuracy setting. */
  readonly density: number;
  /** The cell size in empty space. */
  readonly background: number;

  constructor(density: number, background: number) {
    this.density = density;
    this.background = background;
  }

  line(axis: Axis, at: number, slack: number): void {
    this.perAxis[axis].lines.push({ at, slack });
  }

  size(axis: Axis, from: number, to: number, size: number, path: string): void {
    if (Number.isFinite(from) && Number.isFinite(to)) this.perAxis[axis].sizes.push({ from, to, size, path });
  }

  sizeWithin({ min, max }: Bounds, size: number, path: string, on: readonly Axis[] = axes): void {
    for (const axis of on) this.size(axis, min[axis], max[axis], size, path);
  }
}
