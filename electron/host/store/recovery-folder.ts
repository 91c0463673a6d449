// One window's unsaved work on disk. The design and each run are project files of their own, so that an edit does not
// rewrite gigabytes of results, one damaged file costs no other, and each can be opened by hand.
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import type { JobOutline, Work } from '../../../renderer/protocol/host.ts';
import { type Diagnostic, warningAt } from '../../../solver/base/diagnostic.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { wherePossible } from '../../../solver/runtime/durable-file.ts';
import type { Study } from '../../../solver/study/study.ts';
import { onDisk } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { stateFolder } from '../system/user-folders.ts';
import { readDatabase, writeDatabase } from './database.ts';
import { readProject, updateProject } from './project-file.ts';
import { writeStudies } from './studies.ts';

export interface KeptWork {
  work: Work;
  studies: Study[];
  /** The job that has not come to its end, and may have a checkpoint. */
  job?: JobOutline;
}

/** A UUID. It comes from a window, and names a folder. */
export const isSessionId = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);

export const recoveryRoot = (): string => join(stateFolder(), 'recovery');

export const sessionIdsIn = (root: string): string[] => (existsSync(root) ? readdirSync(root).filter(isSessionId) : []);

/** Long enough for another process to finish a look at the folder. */
const lockMilliseconds = 20;

export class RecoveryFolder {
  readonly #path: string;
  readonly #workFile: string;
  #lock?: Database;

  constructor(root: string, session: string) {
    this.#path = join(root, session);
    this.#workFile = join(this.#path, 'work.fwp');
  }

  get exists(): boolean {
    return existsSync(this.#path);
  }

  /**
   * False if another process has it. The lock is SQLite's, on an empty database: the system takes that from a process
   * however it dies, which it would not do for a file with a process id in it.
   */
  claim(): boolean {
    if (this.#lock) return true;
    let lock: Database | undefined;
    try {
      lock = new Sqlite(join(this.#path, 'lock'), { timeout: lockMilliseconds });
      lock.pragma('journal_mode = MEMORY');
      this.#lock = lock.exec('BEGIN EXCLUSIVE');
      return true;
    } catch {
      lock?.close();
      return false;
    }
  }

  release(): void {
    this.#lock?.close();
    this.#lock = undefined;
  }

  #prepare(): void {
    if (!this.exists) this.release();
    onDisk('write', this.#path, () => mkdirSync(this.#path, { recursive: true, mode: 0o700 }));
    if (!this.claim()) refuse(`Cannot write '${this.#path}': its disk is full or read-only.`);
  }

  #runFile(id: string): string {
    return join(this.#path, `run-${hash('sha256', id).slice(0, 16)}.fwp`);
  }

  writeWork({ work: { design, draftText, script, ...place }, studies, job }: KeptWork): void {
    this.#prepare();
    writeDatabase(this.#workFile, (documents) => {
      documents.write('project', 'main', { design, draftText, script });
      documents.write('project', 'recovery', { place, job });
      writeStudies(documents, studies);
    });
  }

  writeRun(record: RunRecord): void {
    this.#prepare();
    updateProject(this.#runFile(record.id), () => ({ design: record.design, runs: [record] }));
  }

  removeRun(id: string): void {
    rmSync(this.#runFile(id), { force: true });
  }

  get runFiles(): string[] {
    return readdirSync(this.#path)
      .filter((name) => /^run-\w+\.fwp$/.test(name))
      .map((name) => join(this.#path, name));
  }

  get changedAt(): Date {
    return statSync(existsSync(this.#workFile) ? this.#workFile : this.#path).mtime;
  }

  /** Undefined if there is none. Throws a `Refusal` if it cannot be read. */
  readWork(): KeptWork | undefined {
    if (!existsSync(this.#workFile)) return undefined;
    const { design, draftText, script, studies = [] } = readProject(this.#workFile);
    const { place, job } = readDatabase(this.#workFile, (documents) => documents.read('project', 'recovery')) as {
      place: Work;
      job?: JobOutline;
    };
    return { work: { ...place, design, draftText, script }, studies, job };
  }

  /** All that can be read, with a warning for what cannot. */
  read(): { kept?: KeptWork; runs: RunRecord[]; diagnostics: Diagnostic[] } {
    const diagnostics: Diagnostic[] = [];
    function orWarn<T>(what: string, read: () => T): T | undefined {
      try {
        return read();
      } catch (error) {
        diagnostics.push(warningAt('', `${what} could not be recovered. ${(error as Error).message}`));
        return undefined;
      }
    }
    const kept = orWarn('The unsaved design', () => this.readWork());
    const runs = this.runFiles.flatMap((file) => orWarn('An unsaved run', () => readProject(file).runs) ?? []);
    return { kept, runs, diagnostics };
  }

  /** So that a file that cannot be read does not stand in the way of the next. */
  setWorkAside(): void {
    wherePossible(() => renameSync(this.#workFile, join(this.#path, 'unreadable.fwp')));
  }

  remove(): void {
    // Windows deletes no file that is open.
    this.release();
    rmSync(this.#path, { recursive: true, force: true });
  }
}
