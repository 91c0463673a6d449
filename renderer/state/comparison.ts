// Which runs are compared, and what the user does to the runs that a project keeps.
import { create } from 'zustand';
import type { RunRecord } from '../../solver/results/run.ts';
import { latestTraces } from '../report/charts/traces.ts';
import { edit, useProject } from './project.ts';
import { notify } from './workspace.ts';

interface Comparison {
  /** The first is the one that the others are measured against. Left out for the latest run of each solver. */
  ids?: string[];
  isSideBySide: boolean;
}

/** As many as can be told apart by colour. */
export const maxCompared = 6;

export const useComparison = create<Comparison>(() => ({ isSideBySide: false }));

export const compare = (ids: string[] = []): void =>
  useComparison.setState({ ids: ids.length > 0 ? ids.slice(-maxCompared) : undefined });

useProject.subscribe(({ runs, generation }, before) => {
  const { ids } = useComparison.getState();
  if (generation !== before.generation) return useComparison.setState({ ids: undefined, isSideBySide: false });
  if (!ids || runs === before.runs) return;
  // A new run joins the comparison, or it would go unseen.
  const fresh = runs.filter(({ id }) => !before.runs.some((record) => record.id === id)).map(({ id }) => id);
  compare([...ids.filter((id) => runs.some((record) => record.id === id)), ...fresh]);
});

/** Undefined unless the user has picked some. */
export function comparedRuns(): RunRecord[] | undefined {
  const { runs } = useProject.getState();
  return useComparison.getState().ids?.flatMap((id) => runs.find((record) => record.id === id) ?? []);
}

/** Keeps a run from a file, and shows it with those that are shown. */
export function addImportedRun(record: RunRecord): void {
  const { design, runs } = useProject.getState();
  const shown = useComparison.getState().ids ?? latestTraces(design, runs).map((trace) => trace.record.id);
  useProject.setState({ runs: [...runs, record] });
  compare([...shown, record.id]);
}

export function renameRun(id: string, text: string): void {
  const { runs } = useProject.getState();
  const name = text.trim() || undefined;
  if (runs.find((record) => record.id === id)?.name === name) return;
  useProject.setState({ runs: runs.map((record) => (record.id === id ? { ...record, name } : record)) });
}

export const deleteRun = (id: string): void =>
  useProject.setState(({ runs }) => ({ runs: runs.filter((record) => record.id !== id) }));

export function restoreDesign(record: RunRecord, name: string): void {
  edit('Restore design', (design) => {
    for (const key of Object.keys(design)) Reflect.deleteProperty(design, key);
    Object.assign(design, record.design);
    return [];
  });
  notify(`The design is now the one that ${name} solved. Undo takes that back.`);
}
