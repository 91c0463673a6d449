// All that is known to be wrong with the design, from every source, in one list.
import { useMemo } from 'react';
import { type Diagnostic, infoAt, isError } from '../../solver/base/diagnostic.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import type { SolverId } from '../../solver/results/run.ts';
import { isExcited } from '../editing/first-sweep.ts';
import { resolved } from '../editing/resolved.ts';
import { useAssessment } from './assessment.ts';
import { useJobs } from './jobs.ts';
import { parseText, useProject } from './project.ts';
import { useWorkspace } from './workspace.ts';

export interface Problem extends Diagnostic {
  /** Set where it concerns one solver alone. */
  solver?: SolverId;
  /** One solver's refusal of a design that another takes. */
  isExcused?: boolean;
  /** What `path` points into, where that is not the design. */
  source?: 'draft' | 'file';
}

/** What a design that has only been begun needs next. */
export function nextStep(design: Design): string | undefined {
  if (design.frequencies !== undefined || isExcited(design)) return undefined;
  if (!design.objects?.length && !design.domain) return 'Nothing is drawn yet. Draw a wire (W), or open an example.';
  return 'There is no port yet. Put one on a wire (P) or between two conductors (Shift+P), and the sweep is set to suit.';
}

function ownProblems(design: Design): Diagnostic[] {
  const step = nextStep(design);
  return resolved(design).diagnostics.map((found) => (step && found.path === 'frequencies' ? infoAt('', step) : found));
}

/** Errors first. What several solvers say alike is said once. */
function merged(problems: Problem[]): Problem[] {
  const distinct = new Map<string, Problem>();
  for (const problem of problems) {
    const key = `${problem.path}\n${problem.message}`;
    const twin = distinct.get(key);
    distinct.set(key, twin && twin.solver !== problem.solver ? { ...twin, solver: undefined } : problem);
  }
  return ['error', 'warning', 'info'].flatMap((rank) => [...distinct.values()].filter((p) => p.severity === rank));
}

export function useProblems(): Problem[] {
  const design = useProject((state) => state.design);
  const draftText = useProject((state) => state.draftText);
  const fileNotes = useProject((state) => state.fileNotes);
  const solvers = useWorkspace((state) => state.solvers);
  const jobs = useJobs((state) => state.jobs);
  const assessment = useAssessment();
  return useMemo(() => {
    if (draftText !== undefined) return parseText(draftText).diagnostics.map((d) => ({ ...d, source: 'draft' }));
    const plans = (assessment?.plans ?? []).filter(({ solver }) => solvers.includes(solver));
    const ended = jobs.filter((job) => job.design === design && solvers.includes(job.solver));
    // That one solver refuses a design is no fault of the design while another takes it.
    const isSolvable = plans.some(({ diagnostics }) => !diagnostics.some(isError));
    const bySolver = [...plans, ...ended].flatMap((source) =>
      source.diagnostics.map((found): Problem => {
        const isExcused = isSolvable && isError(found) && !('status' in source && source.status === 'failed');
        return { ...found, solver: source.solver, isExcused, severity: isExcused ? 'warning' : found.severity };
      }),
    );
    const notes = fileNotes.map((note): Problem => ({ ...note, source: 'file' }));
    return merged([...ownProblems(design), ...(assessment?.diagnostics ?? []), ...bySolver, ...notes]);
  }, [design, draftText, fileNotes, solvers, jobs, assessment]);
}
