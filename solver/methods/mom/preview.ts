// The segments and triangles that MoM will solve, for the viewport.

import type { Scene } from '../../model/scene/scene.ts';
import { isSolid } from '../../model/structure/assembly.ts';
import type { Preview, TrianglePreview } from '../../results/mesh-preview.ts';
import { buildWireModel } from './plan/wire-model.ts';
import { modelSurfaces } from './surface/solver.ts';
import { meshSurfaces } from './surface-mesh/mesh-surfaces.ts';
import { previewTriangles } from './surface-mesh/preview.ts';
import type { WireBasis } from './wires/wire-basis.ts';

const resources = { threads: 1, memoryBytes: Infinity };

function meshOf(wires?: WireBasis, unknowns = 0, triangles?: TrianglePreview): Preview['mesh'] {
  const elements = wires?.elements ?? [];
  if (elements.length === 0 && !triangles) return undefined;
  const ends = Float32Array.from(elements.flatMap(({ from, to }) => [...from, ...to]));
  return { kind: 'elements', ends, radii: Float32Array.from(elements, ({ radius }) => radius), triangles, unknowns };
}

/** Surfaces that can be meshed are shown even if they cannot be solved. */
export function previewElements(scene: Scene): Preview {
  if (!scene.objects.some(isSolid)) {
    const { model, diagnostics } = buildWireModel(scene, resources);
    return { mesh: meshOf(model?.basis, model?.basis.unknowns), diagnostics };
  }
  const { model, diagnostics } = modelSurfaces(scene, resources);
  const surfaces = model?.mesh ?? meshSurfaces(scene).mesh;
  return { mesh: meshOf(model?.wires, model?.basis.unknowns, surfaces && previewTriangles(surfaces)), diagnostics };
}
