import { basename } from 'node:path';
import type { Project } from '../../../renderer/protocol/host.ts';
import { runNamesOf } from '../../../renderer/report/results/run-names.ts';
import { infoAt } from '../../../solver/base/diagnostic.ts';
import { formatLocalTime } from '../../../solver/base/format.ts';
import { outlineOf } from '../../host/files/export.ts';
import { checkKind, isProjectName, openFile } from '../../host/files/open.ts';
import { importTouchstone, isTouchstoneFile, maxTouchstoneBytes } from '../../host/files/touchstone.ts';
import { checkReadable, readFile } from '../../host/system/disk.ts';
import { refuse } from '../../host/system/refuse.ts';
import type { OutputOptions } from '../options/options.ts';
import { runJson } from '../printing/run-json.ts';
import { studyJson, studyText } from '../printing/study-output.ts';
import { summariseRuns } from '../printing/summary.ts';
import { agreementJson, verificationText } from '../printing/verification.ts';
import { exitStatus, type Output } from '../process/output.ts';
import { checkResultFiles, writeResultFiles } from './result-files.ts';
import { findRun, staleness } from './run-choice.ts';

async function openResults(path: string): Promise<Project> {
  if (isTouchstoneFile(path)) {
    const record = importTouchstone(basename(path), readFile(path, maxTouchstoneBytes));
    return { design: record.design, runs: [record] };
  }
  if (isProjectName(path)) return openFile(path);
  // It is not opened, since to open a script is to run it.
  checkReadable(path);
  checkKind(path);
  return refuse(`'${path}' is a design, which holds no results. Solve it with 'run'.`);
}

/** The design is that of the first project among `sources`. */
export async function show(
  sources: string[],
  options: OutputOptions & { runs?: string[] },
  output: Output,
): Promise<number> {
  const projects = await Promise.all(sources.map(openResults));
  const first = Math.max(0, sources.findIndex(isProjectName));
  const [source, { design, studies = [] }] = [sources[first], projects[first]];
  const all = [...new Map(projects.flatMap(({ runs }) => runs).map((record) => [record.id, record])).values()];
  const records = [...new Set(options.runs?.map((word) => findRun(all, word)) ?? all)];
  const comparesAll = options.runs !== undefined || sources.length > 1 || !isProjectName(source);
  const paths = options.output ?? [];
  await checkResultFiles(paths, records.map(outlineOf));

  if (records.length + studies.length === 0)
    output.tell([infoAt('', `'${source}' holds no results yet. Solve it with 'run'.`)]);
  for (const { run, design } of records) output.tell(run.diagnostics, { solver: run.solver, unit: design.unit });
  const reported = { ...options, comparesAll, runNames: runNamesOf(all), studies };
  await writeResultFiles(paths, { source, design, records, options: reported }, output);

  const isStale = staleness(design);
  const json = records.map((record) => {
    const { id, name, finishedAt, version } = record;
    return { ...runJson(record), id, name, finishedAt, version, stale: isStale(record) };
  });
  const columns = records.map((record) => ({
    ...record,
    isStale: isStale(record),
    facts: {
      Run: all.length > 1 ? String(all.indexOf(record) + 1) : undefined,
      Name: record.name,
      ...(record.run.solver !== 'touchstone' && {
        Solved: formatLocalTime(record.finishedAt),
        Design: isStale(record) ? 'has changed since' : 'current',
      }),
    },
  }));
  const parts = [summariseRuns(design, columns), verificationText(records), ...studies.map(studyText)];
  const more = { ...agreementJson(records), ...(studies.length > 0 && { studies: studies.map(studyJson) }) };
  output.finish(json, parts.filter(Boolean).join('\n\n'), more);
  return output.hasError ? exitStatus.failed : exitStatus.done;
}
