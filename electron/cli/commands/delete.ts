import { formatBytes } from '../../../solver/base/format.ts';
import { isProjectName } from '../../host/files/open.ts';
import { updateProject } from '../../host/store/project-file.ts';
import { checkReadable } from '../../host/system/disk.ts';
import { refuse } from '../../host/system/refuse.ts';
import { exitStatus, type Output } from '../process/output.ts';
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
