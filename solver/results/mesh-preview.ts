// What a solver will really solve, in a form that is small enough to draw. Lengths are in metres.
import type { Diagnostic } from '../base/diagnostic.ts';

/** The visible faces of the cells of one material. */
export interface VoxelSurface {
  material: string;
  isMetal: boolean;
  /** Six numbers a rectangle: its lowest corner and its highest. They are equal on the axis of its normal. */
  rectangles: Float32Array;
}

/** A rectilinear grid. */
export interface CellPreview {
  kind: 'cells';
  /** The mesh lines along x, y and z, without the absorbing layers. */
  lines: [Float64Array, Float64Array, Float64Array];
  surfaces: VoxelSurface[];
  /** Six numbers a segment: its two ends. Thin wires, and metal that is one mesh edge thick. */
  wires: Float32Array;
  /** Whether faces were left out to bound the size. */
  isPartial: boolean;
}

/** In degrees. A triangle with a smaller angle is shown apart. */
export const slenderAngle = 10;

export interface TriangleGroup {
  material: string;
  kind: 'metal' | 'dielectric' | 'port' | 'load' | 'slender';
  /** Nine numbers a triangle. */
  corners: Float32Array;
}

export interface TrianglePreview {
  groups: TriangleGroup[];
  count: number;
  /** Angles are in degrees. */
  quality: { leastAngle: number; meanLeastAngle: number; shortestEdge: number; longestEdge: number };
}

/** Wire segments and triangles. */
export interface ElementPreview {
  kind: 'elements';
  /** Six numbers a segment: its two ends. */
  ends: Float32Array;
  radii: Float32Array;
  triangles?: TrianglePreview;
  unknowns: number;
}

export type MeshPreview = CellPreview | ElementPreview;

export interface Preview {
  /** None where there is nothing to mesh, or the design is refused before meshing. */
  mesh?: MeshPreview;
  /** What would stop a run, or should be known of it. */
  diagnostics: Diagnostic[];
}
