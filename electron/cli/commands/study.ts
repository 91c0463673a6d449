// `sweep` and `optimize`.

import { type Diagnostic, errorAt, infoAt, warningAt } from '../../../solver/base/diagnostic.ts';
import { writeDesignJson } from '../../../solver/formats/design-json.ts';
import { extensionOf } from '../../../solver/formats/reader.ts';
import { JobPool } from '../../../solver/jobs/pool.ts';
import { runStudy, type StudyWatcher } from '../../../solver/jobs/study-job.ts';
import { solverIds } from '../../../solver/methods/descriptions.ts';
import { assessDesign, chooseSolver, machineResources } from '../../../solver/methods/solve.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import { overrideDesign } from '../../../solver/model/design/override.ts';
import type { SolverId } from '../../../solver/results/run.ts';
import { defineStudy, resumedStudy } from '../../../solver/study/define.ts';
import { bestPoint, meetsAll } from '../../../solver/study/goals.ts';
import { studiedDesign } from '../../../solver/study/point.ts';
import { plannedPoints, type Study, type StudyPoint } from '../../../solver/study/study.ts';
import { studyCsv, studyRemarks } from '../../../solver/study/study-table.ts';
import { parametersAt, type VariableRequest } from '../../../solver/study/variables.ts';
import type { SlurmEnding } from '../../host/cluster/follower.ts';
import { isOnSlurm, readyForHere, runOnSlurm, withSlurmPoints } from '../../host/cluster/sweeps.ts';
import { isProjectName } from '../../host/files/open.ts';
import { holdsData } from '../../host/store/database.ts';
import { readProject } from '../../host/store/project-file.ts';
import { StudyStore } from '../../host/store/study-store.ts';
import { checkWritable, writeFile } from '../../host/system/disk.ts';
import { version } from '../../host/system/installation.ts';
import { refuse } from '../../host/system/refuse.ts';
import { type Input, openInput } from '../input/input.ts';
import type { OutputOptions, SolveOptions } from '../options/options.ts';
import type { SlurmOptions } from '../options/study-slurm-options.ts';
import { ProgressLine } from '../printing/progress-line.ts';
import { studyJson, studyText } from '../printing/study-output.ts';
import { interruption } from '../process/interruption.ts';
import { exitStatus, type Output } from '../process/output.ts';
import { checkSlurmOptions, settingsOf, tendSweeps } from './study-slurm.ts';

export interface StudyOptions extends SolveOptions, OutputOptions, SlurmOptions {
  vary?: VariableRequest[];
  goal?: string[];
  maxRuns?: number;
}

type Kind = Study['kind'];

/** Refuses now what could not be written after the work. Gives the project that keeps the points, if any. */
function checkFiles(kind: Kind, source: string, paths: string[]): string | undefined {
  const known = ['.fwp', '.csv', '.html', '.pdf', ...(kind === 'optimization' ? ['.json'] : [])];
  const stray = paths.find((path) => !known.includes(extensionOf(path)));
  if (stray)
    refuse(`This study cannot be written as '${stray}'. Use ${known.slice(0, -1).join(', ')} or ${known.at(-1)}.`);
  const projects = [...new Set(paths.filter(isProjectName))];
  if (projects.length > 1) refuse('A study is kept in one project. Give one .fwp file.');
  const project = projects[0] ?? (isProjectName(source) ? source : undefined);
  for (const path of project ? [project, ...paths] : paths) checkWritable(path);
  return project;
}

function chooseStudy(kind: Kind, input: Input, options: StudyOptions, kept: Study[]): Study {
  const { vary: variables, goal: goals, maxRuns, solver: solvers = [] } = options;
  if (!variables) {
    const latest = kept.findLast((study) => study.kind === kind);
    const { frequency, set, accuracy, configuration, solver } = options;
    if (latest && [goals, frequency, set, accuracy, configuration, solver].every((given) => given === undefined)) {
      return resumedStudy(latest, version, maxRuns);
    }
    refuse(`Say what to vary, such as --vary L=450..500${kind === 'sweep' ? ':6' : ''}.`);
  }
  if (solvers.length > 1) refuse('A study uses one solver. Run it once for each.');
  const both = variables.find(({ name }) => kind === 'sweep' && options.set?.[name] !== undefined);
  if (both) refuse(`'${both.name}' is both set and swept. Remove one.`);
  const shown = shownConfiguration(input.design);
  const { design } = input.variants.find(({ name }) => name === shown) ?? input.variants[0];
  const by = (solver: SolverId) => defineStudy(design, { kind, variables, goals, maxRuns }, { solver, version, kept });
  // A goal may add an output that only one solver gives.
  return by(solvers[0] ?? chooseSolver(studiedDesign(by(solverIds[0]))));
}

function solveHere(study: Study, options: StudyOptions, watcher: StudyWatcher): Promise<Study> {
  const machine = machineResources();
  const resources = { ...machine, threads: options.threads ?? machine.threads };
  const pool = new JobPool(resources);
  return runStudy(
    study,
    { pool, resources, assess: (design, solvers) => assessDesign(design, solvers, resources, false) },
    watcher,
  ).finally(() => pool.close());
}

async function carryOn(study: Study, project: string | undefined, options: StudyOptions, output: Output) {
  const signal = interruption();
  const line = new ProgressLine(study.kind === 'sweep' ? 'Sweep' : 'Optimisation');
  function onNote(note: Diagnostic): void {
    line.clear();
    output.tell([note]);
  }
  const warn = ({ message }: Error) => onNote(warningAt('', `Points are not being saved. ${message}`));
  const store = project === undefined ? undefined : new StudyStore(project, study, warn);
  const total = plannedPoints(study);
  let done = study.points.filter(({ status }) => status !== 'failed').length;
  const show = (underWay: number, more = '') =>
    line.show({
      stage: study.kind === 'sweep' ? `${done} of ${total} points${more}` : `${done} of at most ${total} runs`,
      fraction: Math.min(1, (done + underWay) / total),
    });
  function onPoint(point: StudyPoint): void {
    done++;
    store?.add(point);
  }
  const request = { settings: settingsOf(options), detach: options.detach, workFolder: options.workFolder };
  const work: Promise<{ study: Study; ending?: SlurmEnding }> =
    options.slurm && project && study.kind === 'sweep'
      ? runOnSlurm(project, study, request, { signal, onPoint, onNote, onQueue: (text) => show(0, `. ${text}`) })
      : solveHere(study, options, { signal, onPoint, onProgress: show }).then((ended) => ({ study: ended }));
  const { study: ended, ending } = await work.finally(() => line.clear());
  return { ended, ending, store, stoppedWith: signal.aborted ? (signal.reason as number) : undefined };
}

/** What to say of a study that was not seen through. */
function partingNote(study: Study, project: string | undefined, ending?: SlurmEnding): Diagnostic {
  if (ending === 'cancelled') return warningAt('', 'The job was cancelled. The same command submits what is missing.');
  if (project && isOnSlurm(project, study)) {
    const ways = 'Run it with --slurm to follow it and merge its points, with --status, or with --cancel.';
    return infoAt('', `The sweep goes on on Slurm. ${ways}`);
  }
  return warningAt(
    '',
    `The study was stopped.${project && study.points.length > 0 ? ' The same command resumes it.' : ''}`,
  );
}

async function writeOutput(path: string, study: Study): Promise<void> {
  if (extensionOf(path) === '.csv') return writeFile(path, studyCsv(study));
  if (extensionOf(path) !== '.json') {
    const { exportFile } = await import('../../host/files/export.ts');
    await exportFile(path, study.design, [], { studies: [study] });
    return;
  }
  const best = study.kind === 'optimization' ? bestPoint(study) : undefined;
  if (!best) refuse('No point could be solved, so there is no best design.');
  writeFile(path, writeDesignJson(overrideDesign(study.design, { set: parametersAt(study.variables, best.values) })));
}

function succeeded(study: Study): boolean {
  if (study.kind === 'sweep') return study.points.every(({ status }) => status === 'done');
  return study.points.some((point) => meetsAll(study.goals, point));
}

export async function study(kind: Kind, source: string, options: StudyOptions, output: Output): Promise<number> {
  const input = await openInput(source, options, output);
  const paths = options.output ?? [];
  const project = checkFiles(kind, source, paths);
  checkSlurmOptions(options, project);
  const kept = project && holdsData(project) ? (readProject(project).studies ?? []) : [];
  if (project && (options.status || options.cancel)) {
    const sweeps = options.vary ? [chooseStudy(kind, input, options, kept)] : kept;
    return tendSweeps(project, sweeps, options.cancel === true, output);
  }
  const submitted = project && options.slurm ? kept.filter((each) => isOnSlurm(project, each)) : [];
  const chosen = chooseStudy(kind, input, options, options.vary || submitted.length === 0 ? kept : submitted);
  const begun = project ? (options.slurm ? withSlurmPoints : readyForHere)(project, chosen) : chosen;
  const note = (message: string) => output.tell([infoAt('', message)]);
  if (begun.points.length > 0) note(`Resuming, with the ${begun.points.length} points that '${project}' has.`);
  if (!project) note('The points are not kept. To be able to stop and resume, add -o NAME.fwp.');
  if (input.variants.length > 1) note(`Only '${shownConfiguration(begun.design)}' is studied. See --configuration.`);

  const { ended, ending, store, stoppedWith } = await carryOn(begun, project, options, output);
  const isCutShort = stoppedWith !== undefined || ending === 'left' || ending === 'cancelled';
  async function write(path: string, work: () => unknown): Promise<void> {
    try {
      await work();
      console.error(`Wrote ${path}`);
    } catch (error) {
      output.tell([errorAt('', `'${path}' was not written. ${(error as Error).message}`)]);
    }
  }
  if (project && ended.points.length > 0) await write(project, () => store?.finish(ended));
  // Any other file would pass for the whole.
  for (const path of isCutShort ? [] : new Set(paths.filter((each) => !isProjectName(each)))) {
    await write(path, () => writeOutput(path, ended));
  }
  output.tell(studyRemarks(ended).map((message) => warningAt('', message)));
  if (isCutShort) output.tell([partingNote(ended, project, ending)]);
  output.finish([], studyText(ended), { studies: [studyJson(ended)] });
  return (
    stoppedWith ??
    ((ending === 'left' || (!isCutShort && succeeded(ended))) && !output.hasError ? exitStatus.done : exitStatus.failed)
  );
}
