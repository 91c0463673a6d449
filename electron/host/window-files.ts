import type { Host, OpenedProject, Outcome, Project } from '../../renderer/host.ts';
import { errorAt, Refusal } from '../../solver/model/diagnostic.ts';
import { mergeStudies } from '../../solver/study/study.ts';
import type { EditorThreads } from '../../solver/workers/editor-threads.ts';
import { realLocation } from '../files/disk.ts';
import { exportFile } from '../files/export.ts';
import { isProjectName, type OpenedFile, openBytes, openFile } from '../files/open.ts';
import { importTouchstone } from '../files/touchstone.ts';
import { refuse } from '../refuse.ts';
import { mergeRuns } from '../store/run-records.ts';
import { listExamples, openExample } from './examples.ts';
import type { RecentFiles } from './recent-files.ts';
import type { ServedFolders } from './served-folders.ts';
import type { JobService } from './window-jobs.ts';
import type { StudyService } from './window-studies.ts';

type FileService = Omit<Host, 'startup' | keyof JobService | keyof StudyService>;

async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, diagnostics: error.diagnostics };
    console.error(error);
    return { ok: false, diagnostics: [errorAt('', `Fieldwright failed: ${(error as Error).message}`)] };
  }
}

const forWindow = ({ sourceLines: _, ...project }: OpenedFile): OpenedProject => project;

/** One window's access to files. */
export function windowFiles(folders: ServedFolders, recent: RecentFiles, editor: EditorThreads): FileService {
  /** The runs that this window has seen in each project. Any others were added by the command line or another window. */
  const seenRuns = new Map<string, Set<string>>();

  /** On the script's own thread, since a script may run for seconds. */
  async function readScript(source: string) {
    const outcome = await editor.readScript(source);
    if (outcome.ok) return outcome.value;
    throw new Refusal(outcome.diagnostics);
  }

  async function open(given: string): Promise<OpenedProject> {
    // The user has chosen it before, perhaps in a native dialog or from another working folder.
    if (recent.has(given)) folders.addFolderOf(given);
    const path = folders.admit(given);
    const project = forWindow(await openFile(path, { admit: (file) => folders.admit(file), readScript }));
    recent.add(path);
    if (!isProjectName(path)) return project;
    seenRuns.set(realLocation(path), new Set(project.runs.map(({ id }) => id)));
    return { ...project, path };
  }

  async function save(given: string, { design, draftText, script, runs, studies }: Project): Promise<null> {
    const path = folders.admit(given);
    if (!isProjectName(path)) refuse(`A project's name must end in .fwp, and '${given}' does not.`);
    const { updateProject } = await import('../store/project-file.ts');
    // Saving over a project that this window never opened replaces it, as the user has confirmed.
    const seen = seenRuns.get(realLocation(path));
    updateProject(path, (stored) => {
      const unseen = stored?.runs.filter(({ id }) => seen && !seen.has(id)) ?? [];
      return {
        design,
        draftText,
        script,
        runs: mergeRuns(unseen, runs),
        studies: mergeStudies(seen && stored?.studies, studies),
      };
    });
    seenRuns.set(realLocation(path), new Set(runs.map(({ id }) => id)));
    recent.add(path);
    return null;
  }

  return {
    listExamples,
    openExample: (id) => outcomeOf(async () => forWindow(await openExample(id))),
    recentFiles: () => recent.list(),
    clearRecentFiles: async () => recent.clear(),
    listFolder: (path) => outcomeOf(() => folders.list(path)),
    open: (path) => outcomeOf(() => open(path)),
    openBytes: (name, bytes) => outcomeOf(async () => forWindow(await openBytes(name, bytes, { readScript }))),
    save: (path, project) => outcomeOf(() => save(path, project)),
    importTouchstone: (name, bytes) => outcomeOf(() => importTouchstone(name, bytes)),
    exportFile: (path, design, runs, options) =>
      outcomeOf(() => exportFile(folders.admit(path), design, runs, options, (each) => folders.admit(each))),
  };
}
