// What a window has not saved, in memory against a reload, and on disk against a crash.
import type { JobOutline, Rejoined, Work, WorkUpdate } from '../../../../renderer/protocol/host.ts';
import { type Diagnostic, warningAt } from '../../../../solver/base/diagnostic.ts';
import type { RunRecord } from '../../../../solver/results/run.ts';
import { mergeStudies, type Study } from '../../../../solver/study/study.ts';
import { readProject } from '../../store/project-file.ts';
import type { RecoveryFolder } from '../../store/recovery-folder.ts';
import { mergeRuns } from '../../store/run-records.ts';
import { baseOf } from '../../store/shared-save.ts';

export class HeldWork {
  work?: Work;
  studies: Study[] = [];
  changedAt = new Date();
  readonly #folder: RecoveryFolder;
  /** Those that are in no project file. */
  readonly #runs = new Map<string, RunRecord>();
  /** Runs that were solved here are unsaved, whatever a window says that has not heard of them yet. */
  readonly #solved = new Set<string>();
  readonly #written = new Map<string, RunRecord>();
  #notes: Diagnostic[] = [];

  constructor(folder: RecoveryFolder) {
    this.#folder = folder;
  }

  get isUnsaved(): boolean {
    return Boolean(this.work?.isUnsaved) || this.#solved.size + this.studies.length > 0;
  }

  get runIds(): string[] {
    return [...this.#runs.keys()];
  }

  /** From a folder that has been claimed. Gives the job that was under way. */
  load(): JobOutline | undefined {
    const { kept, runs, diagnostics } = this.#folder.read();
    // With an empty design, a window still comes to hear what could not be read.
    const design = mergeRuns([], runs).at(-1)?.design ?? (diagnostics.length > 0 ? { format: 1 as const } : undefined);
    this.work = kept?.work ?? (design && { design, deletedRuns: [], isUnsaved: true });
    this.studies = kept?.studies ?? [];
    this.changedAt = this.#folder.changedAt;
    this.#notes = diagnostics;
    if (!kept) this.#folder.setWorkAside();
    for (const record of runs) {
      this.addSolved(record);
      this.#written.set(record.id, record);
    }
    return kept?.job;
  }

  update({ work, runs, releasedRuns, studies }: WorkUpdate): void {
    this.work = work;
    this.studies = studies ?? this.studies;
    this.changedAt = new Date();
    for (const id of releasedRuns) {
      this.#runs.delete(id);
      this.#solved.delete(id);
    }
    for (const record of runs) this.#runs.set(record.id, record);
  }

  addSolved(record: RunRecord): void {
    this.#runs.set(record.id, record);
    this.#solved.add(record.id);
  }

  /** Brings the disk up to date, or throws. A run that does not fit there does not keep the design from it. */
  persist(job?: JobOutline): void {
    const { work, studies, isUnsaved } = this;
    if (!work || !(isUnsaved || job)) {
      this.#written.clear();
      if (work) this.#folder.remove();
      return;
    }
    if (!this.#folder.exists) this.#written.clear();
    for (const id of this.#written.keys()) {
      if (this.#runs.has(id)) continue;
      this.#folder.removeRun(id);
      this.#written.delete(id);
    }
    this.#folder.writeWork({ work: { ...work, isUnsaved }, studies, job });
    for (const [id, record] of isUnsaved ? this.#runs : []) {
      if (this.#written.get(id) === record) continue;
      this.#folder.writeRun(record);
      this.#written.set(id, record);
    }
  }

  /** The project as its window had it: what its file has now, and on top of that what was not saved. */
  project(): Rejoined['project'] {
    if (!this.work) return undefined;
    const { design, draftText, script, path, base, deletedRuns } = this.work;
    const { isUnsaved, studies } = this;
    const own = { design, draftText, script, runs: mergeRuns([], [...this.#runs.values()]), isUnsaved };
    const held = { ...own, ...(studies.length > 0 && { studies }), diagnostics: this.#notes.splice(0) };
    if (path === undefined) return held;
    try {
      const stored = readProject(path);
      const now = baseOf(path, stored);
      if (!isUnsaved) return { ...stored, path, base: now, isUnsaved, diagnostics: held.diagnostics };
      const kept = stored.runs.filter(({ id }) => !deletedRuns.includes(id));
      const all = mergeStudies(stored.studies, studies);
      // The design's base stays the old one, so that a save finds out if the file's has changed meanwhile.
      const merged = { runs: mergeRuns(kept, own.runs), base: { ...(base ?? now), runs: now.runs } };
      return { ...held, ...merged, ...(all.length > 0 && { studies: all }), path };
    } catch (error) {
      const lack = warningAt('', `What was saved in the project is missing here. ${(error as Error).message}`);
      // With no runs in its base, a save deletes none from a file that has only been out of reach.
      return {
        ...held,
        path,
        base: base && { ...base, runs: {} },
        isUnsaved: true,
        diagnostics: [...held.diagnostics, lack],
      };
    }
  }
}
