// The files named by `-o`.
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ExportOptions, Project } from '../../../renderer/protocol/host.ts';
import { errorAt, infoAt, Refusal } from '../../../solver/base/diagnostic.ts';
import { extensionOf } from '../../../solver/formats/reader.ts';
import { expandConfigurations } from '../../../solver/model/design/configurations.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { checkExport, exportFile, type RunOutline } from '../../host/files/export.ts';
import { isProjectName } from '../../host/files/open.ts';
import { touchstoneNote } from '../../host/files/touchstone.ts';
import { mergeRuns } from '../../host/store/run-records.ts';
import { realLocation } from '../../host/system/disk.ts';
import { refuse } from '../../host/system/refuse.ts';
import { stateFolder } from '../../host/system/user-folders.ts';
import type { Output } from '../process/output.ts';

export interface Results {
  /** The file that the design came from. */
  source: string;
  design: Design;
  records: RunRecord[];
  options?: ExportOptions;
}

const projectFile = () => import('../../host/store/project-file.ts');

/** Refuses now what could not be written after the work. */
export async function checkResultFiles(paths: string[], runs: RunOutline[]): Promise<void> {
  for (const path of paths) {
    if (extensionOf(path) === '.json') {
      refuse(`'${path}' would be a design, not results. For results as JSON, use --json and redirect the output.`);
    }
    if (['.nec', '.stl'].includes(extensionOf(path))) refuse(`'${path}' would be a model, not results. Use 'convert'.`);
    if (isProjectName(path)) (await projectFile()).checkProjectTarget(path);
    else checkExport(path, runs);
  }
}

/** A project's design may be replaced if its runs keep a copy of each configuration. */
const designIsKept = ({ design, draftText, runs }: Project) =>
  draftText === undefined &&
  expandConfigurations(design).every((one) =>
    runs.some((record) => [one, design].some((kept) => isDeepStrictEqual(record.design, kept))),
  );

async function addToProject(path: string, { source, design, records }: Results, output: Output): Promise<string[]> {
  const isSource = realLocation(path) === realLocation(source);
  (await projectFile()).updateProject(path, (stored) => {
    if (!stored) return { design, runs: records };
    const runs = mergeRuns(stored.runs, records);
    if (records.every(({ run }) => run.solver === 'touchstone')) return { ...stored, runs };
    if (!isSource && designIsKept(stored)) return { ...stored, design, runs };
    if (!isDeepStrictEqual(stored.design, design)) {
      output.tell([infoAt('', `'${path}' keeps its own design. Each new run holds the design that it solved.`)]);
    }
    return { ...stored, runs };
  });
  return [path];
}

/** One file's failure is told as an error, and costs none of the others. Gives whether all were written. */
export async function writeResultFiles(paths: string[], results: Results, output: Output): Promise<boolean> {
  let isWhole = true;
  for (const path of new Set(paths)) {
    try {
      const written = isProjectName(path)
        ? await addToProject(path, results, output)
        : await exportFile(path, results.design, results.records, results.options);
      for (const record of /\.s\d+p$/i.test(path) ? results.records : []) {
        const note = touchstoneNote(path, record, results.options?.touchstone);
        if (note) output.tell([infoAt('', `'${path}': ${note}`)]);
      }
      for (const each of written) console.error(`Wrote ${each}`);
    } catch (error) {
      const cause = `Cannot write '${path}': ${(error as Error).message}`;
      output.tell(error instanceof Refusal ? error.diagnostics : [errorAt('', cause)]);
      isWhole = false;
    }
  }
  return isWhole;
}

/** For runs that could not go where they were meant to. */
export async function rescueResults({ design, records }: Results, output: Output): Promise<void> {
  const path = join(stateFolder(), 'rescued', `${records[0].id}.fwp`);
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    (await projectFile()).updateProject(path, () => ({ design, runs: records }));
    output.tell([infoAt('', `The results are safe in '${path}'. Write them from there with 'show' and -o.`)]);
  } catch (error) {
    output.tell([errorAt('', `Nor could the results be kept elsewhere. ${(error as Error).message}`)]);
  }
}
