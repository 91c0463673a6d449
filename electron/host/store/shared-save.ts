// Saving a project that another window or process may have saved since it was opened: a three-way merge.
import { hash } from 'node:crypto';
import { lstatSync } from 'node:fs';
import type { FileBase, Project, Saved, SaveOptions } from '../../../renderer/protocol/host.ts';
import { mergeStudies } from '../../../solver/study/study.ts';
import { realLocation } from '../system/disk.ts';
import { updateProject } from './project-file.ts';
import { mergeRuns } from './run-records.ts';

const fingerprint = (...parts: unknown[]) => hash('sha256', JSON.stringify(parts));

export const baseOf = (path: string, { design, draftText, script, runs }: Project): FileBase => ({
  file: realLocation(path),
  design: fingerprint(design, draftText),
  script: fingerprint(script || undefined),
  runs: Object.fromEntries(runs.map(({ id, name }) => [id, name ?? ''])),
});

function freeNameBeside(path: string): string {
  for (let count = 1; ; count++) {
    const name = path.replace(/(\.fwp)?$/i, `-replaced${count > 1 ? `-${count}` : ''}.fwp`);
    if (!lstatSync(name, { throwIfNoEntry: false })) return name;
  }
}

/** Without a base in this very file, the project replaces what is there, as the user has confirmed. */
export function saveShared(path: string, own: Project, { base, overrules }: SaveOptions = {}): Saved | 'conflict' {
  const ours = baseOf(path, own);
  let result: Saved | 'conflict' = 'conflict';
  updateProject(path, (stored) => {
    const { design, draftText, script } = own;
    if (!stored || base?.file !== ours.file) {
      result = { base: ours, theirs: { runs: [] } };
      return { design, draftText, script, runs: mergeRuns([], own.runs), studies: own.studies ?? [] };
    }
    const inFile = baseOf(path, stored);
    const changed = (['design', 'script'] as const).filter((part) => ![base[part], ours[part]].includes(inFile[part]));
    const taken = changed.filter((part) => ours[part] === base[part]);
    const clashes = taken.length < changed.length;
    if (clashes && !overrules) {
      result = 'conflict';
      return stored;
    }
    const copy = clashes ? freeNameBeside(path) : undefined;
    if (copy) updateProject(copy, () => ({ ...stored, runs: [], studies: [] }));

    const theirs: Saved['theirs'] = {
      ...(taken.includes('design') && { text: { design: stored.design, draftText: stored.draftText } }),
      ...(taken.includes('script') && { script: { script: stored.script } }),
      // Those that were added, or renamed, there alone. One that was deleted there comes back: that loses nothing.
      runs: stored.runs.filter(({ id }) => inFile.runs[id] !== base.runs[id] && ours.runs[id] === base.runs[id]),
    };
    const merged = {
      ...{ design, draftText, script, ...theirs.text, ...theirs.script },
      runs: mergeRuns(own.runs, theirs.runs),
      studies: mergeStudies(stored.studies, own.studies),
    };
    result = { base: baseOf(path, merged), theirs, ...(copy && { copy }) };
    return merged;
  });
  return result;
}
