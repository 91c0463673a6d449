// Writing the design and its results in other programs' formats.
import { writeDesignJson } from '../../solver/formats/design-json.ts';
import { labelOf, solverIds } from '../../solver/methods/descriptions.ts';
import { designHash } from '../../solver/model/design/hash.ts';
import type { RunRecord } from '../../solver/results/run.ts';
import { ask } from '../dialogs/dialog-stack.tsx';
import { download } from '../dialogs/download.ts';
import { chooseExportOptions } from '../dialogs/export-options.tsx';
import { chooseFileToSave, mayWrite } from '../dialogs/file-dialog.tsx';
import { baseName } from '../dialogs/file-names.ts';
import { configurationsOf, isImported } from '../report/charts/traces.ts';
import { runNamesOf } from '../report/results/run-names.ts';
import { comparedRuns } from '../state/comparison.ts';
import { useProject } from '../state/project.ts';
import { notify } from '../state/workspace.ts';
import { attempt, startFolder, suggestedStem } from './files.ts';

/** Each solver's latest run of one design: the current design, or if the user agrees, the one solved last. */
async function runsToExport(): Promise<RunRecord[] | undefined> {
  const { design, runs } = useProject.getState();
  const latestOf = (hash: string) =>
    solverIds.flatMap((id) => runs.findLast((r) => r.run.solver === id && designHash(r.design) === hash) ?? []);
  const current = latestOf(designHash(design));
  if (current.length > 0) return current;
  const last = runs.findLast((record) => !isImported(record));
  if (!last) return runs.slice(-1);
  const earlier = latestOf(designHash(last.design));
  const solvers = earlier.map(({ run }) => labelOf(run.solver)).join(' and ');
  const question = `The design has changed since ${solvers} ran. Export those results, with the design as it was then?`;
  return (await ask('The results are out of date', question, ['Export'])) && earlier;
}

const exportNames = {
  html: 'HTML report',
  pdf: 'PDF report',
  'pattern.csv': 'patterns',
  vtm: 'fields for ParaView',
  touchstone: 'Touchstone',
  csv: 'CSV table',
  json: 'design',
  nec: 'NEC-2 deck',
  stl: 'STL',
};

function suffixOf(record: RunRecord, runs: RunRecord[]): string {
  const place = runs.filter(({ run }) => run.solver === record.run.solver).indexOf(record);
  return place > 0 ? `${record.run.solver}-${place + 1}` : record.run.solver;
}

export async function exportAs(kind: keyof typeof exportNames): Promise<void> {
  const compared = comparedRuns();
  const runs = ['json', 'nec', 'stl'].includes(kind) ? [] : (compared ?? (await runsToExport()));
  const chosen = runs && (await chooseExportOptions(kind, `Export ${exportNames[kind]}`));
  if (!runs || !chosen) return;
  const studies = ['html', 'pdf'].includes(kind) ? useProject.getState().studies : undefined;
  const runNames = runNamesOf(useProject.getState().runs);
  const options = { ...chosen, comparesAll: compared !== undefined, runNames, studies };
  const current = useProject.getState().design;
  const design = !compared && runs[0] && designHash(runs[0].design) !== designHash(current) ? runs[0].design : current;
  if (['html', 'pdf'].includes(kind) && design === current && !compared) {
    const solved = configurationsOf(design, useProject.getState().runs).flatMap(({ traces }) => traces);
    runs.push(
      ...solved.filter(({ isStale, record }) => !isStale && !runs.includes(record)).map(({ record }) => record),
    );
  }
  const extension = kind === 'touchstone' ? `s${runs[0].run.ports.length}p` : kind;
  const filter = { name: exportNames[kind], extensions: [extension] };
  const path = await chooseFileToSave(`Export ${filter.name}`, startFolder(), suggestedStem(), filter);
  if (path === undefined) return;
  // A Touchstone file holds one run. Naming the files here lets the user be asked about each.
  const isSplit = kind === 'touchstone' && runs.length > 1;
  const written: string[] = [];
  for (const some of isSplit ? runs.map((record) => [record]) : [runs]) {
    const file = isSplit ? path.replace(/\.[^.]*$/, `-${suffixOf(some[0], runs)}.s${some[0].run.ports.length}p`) : path;
    if (isSplit && !(await mayWrite(file))) continue;
    written.push(
      ...((await attempt(`${baseName(file)} was not written`, (host) =>
        host.exportFile(file, design, some, options),
      )) ?? []),
    );
  }
  if (written.length > 0) notify(`Wrote ${written.join(' and ')}`);
}

/** Needs no host, so it is the way out when that is lost. */
export function downloadDesign(): void {
  const { design, draftText } = useProject.getState();
  download(new Blob([draftText ?? writeDesignJson(design)], { type: 'application/json' }), `${suggestedStem()}.json`);
}
