import { randomUUID } from 'node:crypto';
import type { Host, OpenedProject, Outcome, Project, Saved, SaveOptions } from '../../../renderer/protocol/host.ts';
import { errorAt, Refusal } from '../../../solver/base/diagnostic.ts';
import type { EditorThreads } from '../../../solver/jobs/editor-threads.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { isProjectName, type OpenedFile, openBytes, openFile } from '../files/open.ts';
import { importTouchstone } from '../files/touchstone.ts';
import { baseOf, saveShared } from '../store/shared-save.ts';
import { refuse } from '../system/refuse.ts';
import { listExamples, openExample } from './examples.ts';
import { exportAside } from './export-aside.ts';
import type { RecentFiles } from './recent-files.ts';
import type { ServedFolders } from './served-folders.ts';
import type { JobService, Stoppable } from './window-jobs.ts';
import type { RecoveryService } from './window-recovery.ts';
import type { StudyService } from './window-studies.ts';

type FileService = Omit<Host, 'startup' | keyof JobService | keyof StudyService | keyof RecoveryService>;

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
export function windowFiles(
  folders: ServedFolders,
  recent: RecentFiles,
  editor: EditorThreads,
  stoppable: Stoppable,
): FileService {
  /** On the script's own thread, since a script may run for seconds. */
  async function readScript(source: string, design: Design) {
    const outcome = await editor.readScript(source, design);
    if (outcome.ok) return outcome.value;
    throw new Refusal(outcome.diagnostics);
  }

  const reading = <T>(read: (signal: AbortSignal) => Promise<T>, jobId: string = randomUUID()) =>
    outcomeOf(() =>
      stoppable(jobId, (signal) =>
        read(signal).catch((error) => (signal.aborted ? refuse('The reading was stopped.') : Promise.reject(error))),
      ),
    );

  async function open(given: string, signal: AbortSignal): Promise<OpenedProject> {
    // The user has chosen it before, perhaps in a native dialog or from another working folder.
    if (recent.has(given)) folders.addFolderOf(given);
    const path = folders.admit(given);
    const project = forWindow(await openFile(path, { admit: (file) => folders.admit(file), readScript, signal }));
    recent.add(path);
    if (!isProjectName(path)) return project;
    return { ...project, path, base: baseOf(path, project) };
  }

  function save(given: string, project: Project, options?: SaveOptions): Saved | 'conflict' {
    const path = folders.admit(given);
    if (!isProjectName(path)) refuse(`A project's name must end in .fwp, and '${given}' does not.`);
    const saved = saveShared(path, project, options);
    recent.add(path);
    return saved;
  }

  return {
    listExamples,
    openExample: (id) => outcomeOf(async () => forWindow(await openExample(id))),
    recentFiles: () => recent.list(),
    clearRecentFiles: async () => recent.clear(),
    listFolder: (path) => outcomeOf(() => folders.list(path)),
    open: (path, jobId) => reading((signal) => open(path, signal), jobId),
    openBytes: (name, bytes, jobId) =>
      reading(async (signal) => forWindow(await openBytes(name, bytes, { readScript, signal })), jobId),
    save: (...given) => outcomeOf(() => save(...given)),
    importTouchstone: (name, bytes) => outcomeOf(() => importTouchstone(name, bytes)),
    exportFile: (...request) => outcomeOf(() => exportAside(folders, request)),
  };
}
