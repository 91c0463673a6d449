// What FDTD will really solve, in a form that is small enough to draw.

import { type Diagnostic, errorAt, isError } from '../../base/diagnostic.ts';
import { pointOn } from '../../geometry/line-segment.ts';
import { perAxis } from '../../geometry/vector.ts';
import type { Design } from '../../model/design/schema.ts';
import { resolveDesign } from '../../model/resolve/resolve.ts';
import { partsOf } from '../../model/structure/assembly.ts';
import { voxelizeAndCompare } from './media/connectivity.ts';
import { type VoxelSurface, visibleFaces } from './media/visible-faces.ts';
import { placeParts } from './mesh/placement.ts';
import { planFdtd } from './plan/plan.ts';
import { soilParts } from './settings/ground.ts';
import { segmentWires } from './wires/segments.ts';

export type { VoxelSurface };

export interface VoxelPreview {
  /** The mesh lines along x, y and z in metres, without the absorbing layers. Empty where there is no mesh. */
  lines: [Float64Array, Float64Array, Float64Array];
  surfaces: VoxelSurface[];
  /** Six numbers a segment, in metres: its two ends. Thin wires, and metal that is one mesh edge thick. */
  wires: Float32Array;
  /** Whether faces were left out to bound the size. */
  isPartial: boolean;
  /** What would stop a run, or should be known of it. */
  diagnostics: Diagnostic[];
}

/** A larger mesh shows its lines and wires only. */
const maxCells = 30e6;
const maxRectangles = 200_000;
const maxSegments = 100_000;

/** It never throws for bad input: what there is to show comes with the diagnostics. */
export function previewVoxels(design: Design): VoxelPreview {
  const nothing = {
    lines: perAxis(() => new Float64Array()),
    surfaces: [],
    wires: new Float32Array(),
    isPartial: false,
  };
  const { scene, diagnostics: faults } = resolveDesign(design);
  if (faults.some(isError)) return { ...nothing, diagnostics: faults };
  if (scene.frequencies.length === 0) {
    return { ...nothing, diagnostics: [errorAt('frequencies', 'The mesh follows from the frequencies. Give some.')] };
  }
  if (scene.objects.length === 0 && !scene.domain) return { ...nothing, diagnostics: [] };
  const { meshed, diagnostics } = planFdtd(scene, { threads: 1, memoryBytes: Infinity });
  if (!meshed) return { ...nothing, diagnostics };
  const { mesh, band, metalwork } = meshed;
  const lines = perAxis((axis) => mesh.axes[axis].lines.slice(mesh.axes[axis].first, mesh.axes[axis].last + 1));
  const wires = segmentWires(meshed.wires, metalwork, mesh, meshed.scene.symmetry).segments.flatMap(
    ({ span, start, end }) => [...pointOn(span, start), ...pointOn(span, end)],
  );
  const bounded = (ends: number[]) => Float32Array.from(ends.slice(0, 6 * maxSegments));
  if (mesh.cells > maxCells) return { lines, surfaces: [], wires: bounded(wires), isPartial: true, diagnostics };
  const parts = placeParts([...soilParts(scene, meshed.region), ...partsOf(scene, band.highest)], mesh);
  const { voxels, errors } = voxelizeAndCompare(meshed, parts, () => {});
  const { surfaces, edges, isPartial } = visibleFaces(voxels, parts, maxRectangles);
  const ends = [...wires, ...edges];
  return {
    lines,
    surfaces,
    wires: bounded(ends),
    isPartial: isPartial || ends.length > 6 * maxSegments,
    diagnostics: [...diagnostics, ...errors],
  };
}
