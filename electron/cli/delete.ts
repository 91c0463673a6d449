import { formatBytes } from '../../solver/model/format.ts';
import { checkReadable } from '../files/disk.ts';
import { isProjectName } from '../files/open.ts';
import { refuse } from '../refuse.ts';
import { updateProject } from '../store/project-file.ts';
import { exitStatus, type Output } from './output.ts';
import { findRun, staleness } from './run-choice.ts';

export function deleteRuns(path: string, options: { runs?: string[]; stale?: boolean }, output: Output): number {
  if (!isProjectName(path)) refuse(`'${path}' is not a project (.fwp), so it holds no runs.`);
  if (!options.runs && !options.stale) refuse("Say which runs to delete, with --runs or --stale. 'show' lists them.");
  const before = checkReadable(path);
  const deleted = new Set<string>();
  updateProject(path, (stored = refuse(`'${path}' is empty.`)) => {
    const named = options.runs?.map((word) => findRun(stored.runs, word)) ?? [];
    for (const { id } of [...named, ...(options.stale ? stored.runs.filter(staleness(stored.design)) : [])])
      deleted.add(id);
    return { ...stored, runs: stored.runs.filter(({ id }) => !deleted.has(id)) };
  });
  const bytes = checkReadable(path);
  const count = deleted.size === 1 ? '1 run' : `${deleted.size} runs`;
  output.finish([], `Deleted ${count}. '${path}' had ${formatBytes(before)}, and has ${formatBytes(bytes)}.`, {
    deleted: [...deleted],
    bytes,
  });
  return exitStatus.done;
}
