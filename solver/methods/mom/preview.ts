// The segments and triangles that MoM will solve, for the viewport.

import { type Diagnostic, isError } from '../../base/diagnostic.ts';
import type { Design } from '../../model/design/schema.ts';
import { resolveDesign } from '../../model/resolve/resolve.ts';
import type { Scene } from '../../model/scene/scene.ts';
import { isSolid } from '../../model/structure/assembly.ts';
import { bridgeWires } from '../../model/structure/lumped-sites.ts';
import { Metalwork } from '../../model/structure/metalwork.ts';
import { buildWireModel } from './plan/wire-model.ts';
import { modelSurfaces } from './surface/solver.ts';
import { meshSurfaces } from './surface-mesh/mesh-surfaces.ts';
import { previewTriangles, type TrianglePreview } from './surface-mesh/preview.ts';
import type { WireBasis } from './wires/wire-basis.ts';

export interface SegmentPreview {
  /** Six numbers an element: its two ends, in metres. Empty where the design is refused before meshing. */
  ends: Float32Array;
  radii: Float32Array;
  /** Where there are surfaces that can be meshed, even if they cannot be solved. */
  triangles?: TrianglePreview;
  unknowns: number;
  diagnostics: Diagnostic[];
}

const resources = { threads: 1, memoryBytes: Infinity };

function segmentsOf(wires?: WireBasis): Pick<SegmentPreview, 'ends' | 'radii'> {
  const elements = wires?.elements ?? [];
  return {
    ends: Float32Array.from(elements.flatMap(({ from, to }) => [...from, ...to])),
    radii: Float32Array.from(elements, ({ radius }) => radius),
  };
}

function previewSurfaces(scene: Scene): SegmentPreview {
  const { model, diagnostics } = modelSurfaces(scene, resources);
  const mesh = model?.mesh ?? meshSurfaces(scene).mesh;
  const triangles = mesh && previewTriangles(mesh);
  return { ...segmentsOf(model?.wires), triangles, unknowns: model?.basis.unknowns ?? 0, diagnostics };
}

export function previewSegments(design: Design): SegmentPreview {
  const resolved = resolveDesign(design);
  if (resolved.diagnostics.some(isError)) return { ...segmentsOf(), unknowns: 0, diagnostics: resolved.diagnostics };
  const scene = bridgeWires(resolved.scene, new Metalwork(resolved.scene));
  if (scene.objects.some(isSolid)) return previewSurfaces(scene);
  const { model, diagnostics } = buildWireModel(scene, resources);
  return { ...segmentsOf(model?.basis), unknowns: model?.basis.unknowns ?? 0, diagnostics };
}
