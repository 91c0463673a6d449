// What FDTD will really solve, in a form that is small enough to draw.

import { errorAt } from '../../base/diagnostic.ts';
import { pointOn } from '../../geometry/line-segment.ts';
import { perAxis } from '../../geometry/vector.ts';
import type { Scene } from '../../model/scene/scene.ts';
import { partsOf } from '../../model/structure/assembly.ts';
import type { Preview } from '../../results/mesh-preview.ts';
import { voxelizeAndCompare } from './media/connectivity.ts';
import { visibleFaces } from './media/visible-faces.ts';
import { placeParts } from './mesh/placement.ts';
import { planFdtd } from './plan/plan.ts';
import { soilParts } from './settings/ground.ts';
import { segmentWires } from './wires/segments.ts';

/** A larger mesh shows its lines and wires only. */
const maxCells = 30e6;
const maxRectangles = 200_000;
const maxSegments = 100_000;

export function previewVoxels(scene: Scene): Preview {
  if (scene.frequencies.length === 0) {
    return { diagnostics: [errorAt('frequencies', 'The mesh follows from the frequencies. Give some.')] };
  }
  const { meshed, diagnostics } = planFdtd(scene, { threads: 1, memoryBytes: Infinity });
  if (!meshed) return { diagnostics };
  const { mesh, band, metalwork } = meshed;
  const lines = perAxis((axis) => mesh.axes[axis].lines.slice(mesh.axes[axis].first, mesh.axes[axis].last + 1));
  const wires = segmentWires(meshed.wires, metalwork, mesh, meshed.scene.symmetry).segments.flatMap(
    ({ span, start, end }) => [...pointOn(span, start), ...pointOn(span, end)],
  );
  const bounded = (ends: number[]) => Float32Array.from(ends.slice(0, 6 * maxSegments));
  if (mesh.cells > maxCells)
    return { mesh: { kind: 'cells', lines, surfaces: [], wires: bounded(wires), isPartial: true }, diagnostics };
  const parts = placeParts([...soilParts(scene, meshed.region), ...partsOf(meshed.scene, band.highest)], mesh);
  const { voxels, errors } = voxelizeAndCompare(meshed, parts, () => {});
  const { surfaces, edges, isPartial } = visibleFaces(voxels, parts, maxRectangles);
  const ends = [...wires, ...edges];
  return {
    mesh: {
      kind: 'cells',
      lines,
      surfaces,
      wires: bounded(ends),
      isPartial: isPartial || ends.length > 6 * maxSegments,
    },
    diagnostics: [...diagnostics, ...errors],
  };
}
