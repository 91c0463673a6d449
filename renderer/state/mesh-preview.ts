// Keeps the mesh of the solver whose view is chosen up to date.

import { create } from 'zustand';
import type { Diagnostic } from '../../solver/base/diagnostic.ts';
import type { SolverId } from '../../solver/methods/descriptions.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { MeshPreview, Preview } from '../../solver/results/mesh-preview.ts';
import { askHost } from './host-link.ts';
import { useProject } from './project.ts';
import { useWorkspace } from './workspace.ts';

export type ShownPreview = MeshPreview & { solver: SolverId };

interface Latest {
  design?: Design;
  solver?: SolverId;
  /** None where the solver could make no mesh. */
  preview?: ShownPreview;
  diagnostics: Diagnostic[];
}

export const useMeshPreview = create<Latest>(() => ({ diagnostics: [] }));

const settleMs = 150;

/** While the next is made, the mesh of the design before stays in view. */
export function shownPreview(): ShownPreview | undefined {
  const { preview } = useMeshPreview.getState();
  return preview?.solver === useWorkspace.getState().shownMesh ? preview : undefined;
}

/** Those of the mesh in view that have places: what it simplified, and what makes it costly. */
export function placedDiagnostics({ solver, diagnostics } = useMeshPreview.getState()): Diagnostic[] {
  return solver === useWorkspace.getState().shownMesh ? diagnostics.filter(({ places }) => places?.length) : [];
}

async function refresh(): Promise<void> {
  const { design } = useProject.getState();
  const solver = useWorkspace.getState().shownMesh;
  if (!solver) return useMeshPreview.setState({ diagnostics: [] }, true);
  const outcome = await askHost((host) => host.preview(design, solver));
  if (!outcome || useWorkspace.getState().shownMesh !== solver) return;
  const { mesh, diagnostics }: Preview = outcome.ok ? outcome.value : outcome;
  useMeshPreview.setState({ design, solver, diagnostics, preview: mesh && { ...mesh, solver } });
}

export function keepPreviewing(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useWorkspace.subscribe((state, before) => state.shownMesh !== before.shownMesh && void refresh());
  useProject.subscribe((state, before) => {
    if (state.design === before.design || !useWorkspace.getState().shownMesh) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, settleMs);
  });
}
