// What the methods say of themselves. The bundles give this file the list without the methods' code, so that the window
// and the command line's help can import it: see scripts/descriptions-only.ts.
import type { MethodDescription, Refinement } from '../results/method.ts';
import type { RunSource, SolverId } from '../results/run.ts';
import * as list from './list.ts';

declare module '../results/run.ts' {
  interface SolverNames extends Record<keyof typeof list, true> {}
}

export type { SolverId };

const methods: Readonly<Record<SolverId, { description: MethodDescription }>> = list;

export const descriptionOf = (id: SolverId): MethodDescription => methods[id].description;

export const solverIds: readonly SolverId[] = (Object.keys(list) as SolverId[]).sort(
  (a, b) => descriptionOf(a).rank - descriptionOf(b).rank,
);

export const solversThat = (holds: (description: MethodDescription) => unknown): SolverId[] =>
  solverIds.filter((id) => holds(descriptionOf(id)));

export const labelOf = (source: RunSource): string =>
  source === 'touchstone' ? 'Touchstone' : descriptionOf(source).label;

/** "FDTD or MoM" */
export const labelsOf = (sources: readonly RunSource[], type: 'conjunction' | 'disjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(sources.map(labelOf));

export function refinementOf(source: RunSource): Refinement | undefined {
  const refinement = source === 'touchstone' ? undefined : descriptionOf(source).refinement;
  return refinement && 'scaling' in refinement ? refinement : undefined;
}

/** Those that are chosen from where the user names none. */
export const candidateSolvers: readonly SolverId[] = solversThat(({ candidacy }) => candidacy);
export const verifiableSolvers: readonly SolverId[] = solverIds.filter(refinementOf);
export const checkpointingSolvers: readonly SolverId[] = solversThat(({ keepsCheckpoint }) => keepsCheckpoint);
export const previewingSolvers: readonly SolverId[] = solversThat(({ preview }) => preview);
/** The one that follows a slider. */
export const liveSolver: SolverId = solversThat(({ followsSliders }) => followsSliders)[0];

export const methodSettings = solverIds.flatMap((id) => descriptionOf(id).settings ?? []);
