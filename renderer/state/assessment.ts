// Keeps each solver's plan for the current design up to date.
import { create } from 'zustand';
import { isError } from '../../solver/base/diagnostic.ts';
import { solverIds } from '../../solver/methods/descriptions.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { resolved } from '../editing/resolved.ts';
import type { Assessment } from '../protocol/host.ts';
import { askHost, useHostLink } from './host-link.ts';
import { useProject } from './project.ts';

const settleMs = 200;

const useLatest = create<{ design?: Design; assessment?: Assessment }>(() => ({}));

/** Undefined until the host has answered for the design as it now stands. */
export function useAssessment(): Assessment | undefined {
  const design = useProject((state) => state.design);
  return useLatest((latest) => (latest.design === design ? latest.assessment : undefined));
}

let isAsking = false;

/** One question at a time, so that quick edits of a large design do not queue up. */
async function assess(): Promise<void> {
  const { design } = useProject.getState();
  if (isAsking || useLatest.getState().design === design || resolved(design).diagnostics.some(isError)) return;
  isAsking = true;
  const assessment = await askHost((host) => host.assess(design, [...solverIds])).finally(() => {
    isAsking = false;
  });
  if (!assessment) return;
  useLatest.setState({ design, assessment });
  await assess();
}

export function keepAssessing(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useHostLink.subscribe(assess);
  useProject.subscribe((state, before) => {
    if (state.design === before.design) return;
    clearTimeout(timer);
    // A project that has just been opened is not in the middle of an edit.
    timer = setTimeout(assess, state.generation === before.generation ? settleMs : 0);
  });
}
