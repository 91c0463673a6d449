// Which runs are compared, and what the user does to the runs that a project keeps.
import { create } from 'zustand';
import type { RunRecord } from '../../solver/results/run.ts';
import { isImported, latestTraces } from '../report/charts/traces.ts';
import { edit, useProject } from './project.ts';
import { notify } from './workspace.ts';

interface Comparison {
  /** In the order in which they were ticked. Left out for the latest run of each solver. */
  ids?: string[];
  isSideBySide: boolean;
}

/** As many as can be told apart by colour. */
export const maxCompared = 6;

export const useComparison = create<Comparison>(() => ({ isSideBySide: false }));

function latestIds(): string[] {
  const { design, runs } = useProject.getState();
  return latestTraces(design, runs).map(({ record }) => record.id);
}

/** Comparing ends where these are no others than would be shown without it. */
export function compare(ids: string[] = []): void {
  const latest = latestIds();
  const isUsual = ids.length === latest.length && ids.every((id) => latest.includes(id));
  useComparison.setState({ ids: ids.length === 0 || isUsual ? undefined : ids.slice(-maxCompared) });
}

useProject.subscribe(({ runs, generation }, before) => {
  const { ids } = useComparison.getState();
  if (generation !== before.generation) return useComparison.setState({ ids: undefined, isSideBySide: false });
  if (!ids || runs === before.runs) return;
  // A new run joins the comparison, or it would go unseen.
  const fresh = runs.filter(({ id }) => !before.runs.some((record) => record.id === id)).map(({ id }) => id);
  const kept = ids.filter((id) => runs.some((record) => record.id === id));
  // One run alone is no comparison, so it gives way to a new one, and what a deletion leaves gives way to the latest.
  const isAlone = kept.length === 1 && runs.some((record) => record.id === kept[0] && !isImported(record));
  compare(isAlone && (fresh.length > 0 || ids.length > 1) ? [] : [...kept, ...fresh]);
});

/** Undefined unless the user has picked some. */
export function comparedRuns(): RunRecord[] | undefined {
  const { runs } = useProject.getState();
  return useComparison.getState().ids?.flatMap((id) => runs.find((record) => record.id === id) ?? []);
}

/** Keeps a run from a file, and shows it with those that are shown. */
export function addImportedRun(record: RunRecord): void {
  const shown = useComparison.getState().ids ?? latestIds();
  useProject.setState(({ runs }) => ({ runs: [...runs, record] }));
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
