// Quick runs that follow a slider. They are shown, but are no part of the project.

import { create } from 'zustand';
import { isError } from '../../solver/base/diagnostic.ts';
import { liveSolver } from '../../solver/methods/descriptions.ts';
import { designHash } from '../../solver/model/design/hash.ts';
import type { RunRecord } from '../../solver/results/run.ts';
import { resolved } from '../editing/resolved.ts';
import { askHost } from './host-link.ts';
import { useProject } from './project.ts';
import { showDock, useWorkspace } from './workspace.ts';

interface LiveResults {
  record?: RunRecord;
  /** How many requests have yet to be answered. */
  awaited: number;
  /** Why the plots do not follow, if they do not. */
  excuse?: string;
}

export const useLiveResults = create<LiveResults>(() => ({ awaited: 0 }));

useProject.subscribe((state, before) => {
  if (!useLiveResults.getState().record && state.generation === before.generation) return;
  const stored = state.runs.findLast(({ run }) => run.solver === liveSolver);
  // A full run takes its place: a new one, or the old one once the design is as it was.
  const isOutdone = stored && (!before.runs.includes(stored) || designHash(stored.design) === designHash(state.design));
  if (isOutdone || state.generation !== before.generation)
    useLiveResults.setState({ record: undefined, excuse: undefined });
});

export async function solveLive(): Promise<void> {
  const { design, generation } = useProject.getState();
  if (resolved(design).diagnostics.some(isError)) return;
  const count = (change: number) => useLiveResults.setState(({ awaited }) => ({ awaited: awaited + change }));
  count(1);
  try {
    const result = await askHost((host) => host.solveLive(design));
    if (!result || result.status === 'stopped' || useProject.getState().generation !== generation) return;
    if (result.status === 'done') {
      useLiveResults.setState({ record: { ...result.record, design }, excuse: undefined });
      if (useWorkspace.getState().dockSize === 'closed') showDock('results');
    } else {
      useLiveResults.setState({
        excuse: result.status === 'declined' ? result.reason : result.diagnostics.find(isError)?.message,
      });
    }
  } finally {
    count(-1);
  }
}
