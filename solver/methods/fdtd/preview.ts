// What FDTD will really solve, in a form that is small enough to draw.

import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { pointOn } from '../../geometry/line-segment.ts';
import { perAxis } from '../../geometry/vector.ts';
import type { Scene } from '../../model/scene/scene.ts';
import { partsOf } from '../../model/structure/assembly.ts';
import type { Preview } from '../../results/mesh-preview.ts';
import { Disconnection, voxelizeAndCompare } from './media/connectivity.ts';
import { visibleFaces } from './media/visible-faces.ts';
import type { MeshedScene } from './mesh/build-mesh.ts';
import { placeParts } from './mesh/placement.ts';
import { planFdtd } from './plan/plan.ts';
import { withRepairs } from './plan/repair.ts';
import { soilParts } from './settings/ground.ts';
import { segmentWires } from './wires/segments.ts';

/** A larger mesh shows its lines and wires only. */
const maxCells = 30e6;
const maxRectangles = 200_000;
const maxSegments = 100_000;

function previewOf(meshed: MeshedScene): { mesh: Preview['mesh']; errors: Diagnostic[] } {
  const { scene, mesh, band, metalwork } = meshed;
  const lines = perAxis((axis) => mesh.axes[axis].lines.slice(mesh.axes[axis].first, mesh.axes[axis].last + 1));
  const wires = segmentWires(meshed.wires, metalwork, mesh, scene.symmetry).segments.flatMap(({ span, start, end }) => [
    ...pointOn(span, start),
    ...pointOn(span, end),
  ]);
  const bounded = (ends: number[]) => Float32Array.from(ends.slice(0, 6 * maxSegments));
  if (mesh.cells > maxCells)
    return { mesh: { kind: 'cells', lines, surfaces: [], wires: bounded(wires), isPartial: true }, errors: [] };
  const parts = placeParts([...soilParts(scene, meshed.region), ...partsOf(scene, band.highest)], mesh, scene);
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
    errors,
  };
}

export function previewVoxels(scene: Scene): Preview {
  if (scene.frequencies.length === 0) {
    return { diagnostics: [errorAt('frequencies', 'The mesh follows from the frequencies. Give some.')] };
  }
  const resources = { threads: 1, memoryBytes: Infinity };
  const { meshed, ...plan } = planFdtd(scene, resources);
  if (!meshed) return { diagnostics: plan.diagnostics };
  const faulty: Preview[] = [];
  try {
    const { laid, notes } = withRepairs(scene, resources, { ...plan, meshed }, (each) => {
      const { mesh, errors } = previewOf(each.meshed);
      const preview = { mesh, diagnostics: [...each.diagnostics, ...errors] };
      if (errors.length === 0) return preview;
      faulty.push(preview);
      throw new Disconnection(errors);
    });
    return { ...laid, diagnostics: [...laid.diagnostics, ...notes] };
  } catch (error) {
    if (error instanceof Disconnection) return faulty[0];
    throw error;
  }
}
