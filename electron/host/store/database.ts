// Opens project files as SQLite databases. Anything but a sound project of a known format is refused untouched.
import { closeSync, existsSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { wherePossible } from '../../../solver/runtime/durable-file.ts';
import { checkReadable, checkWritable, createFile, onDisk, realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { Damage } from './document-codec.ts';
import { Documents } from './documents.ts';
import { checkJournal } from './journal.ts';
import { applicationId, currentFormat, formatOf, migrate } from './migrations.ts';

type Work<T> = (documents: Documents) => T;

const headerBytes = 100;
/** To wait for another process's save, which may have a gigabyte to write, or others queueing behind it. */
const lockMilliseconds = 60_000;

/** Offsets are from https://www.sqlite.org/fileformat.html. SQLite itself may write to a database that it opens. */
function checkHeader(header: Buffer, name: string): void {
  const isSqlite = header.length >= headerBytes && header.toString('latin1', 0, 16) === 'SQLite format 3\0';
  if (!isSqlite || header.readUInt32BE(68) !== applicationId) {
    const kind = isSqlite ? ", but another program's database" : '';
    refuse(`'${name}' is not a Fieldwright project${kind}. It was left as it is. Choose another file.`);
  }
  const format = header.readUInt32BE(60);
  if (format > currentFormat) {
    refuse(
      `'${name}' has project format ${format}, and this version reads up to ${currentFormat}. Use a newer Fieldwright.`,
    );
  }
}

function headerOf(path: string): Buffer {
  checkReadable(path);
  checkJournal(path);
  return onDisk('read', path, () => {
    const header = Buffer.alloc(headerBytes);
    const file = openSync(path, 'r');
    try {
      return header.subarray(0, readSync(file, header));
    } finally {
      closeSync(file);
    }
  });
}

/** All but SQLite's own indexes and statistics. A name alone proves nothing: a trigger may be called `sqlite_x` too. */
const schemaQuery = `SELECT sql FROM sqlite_schema
  WHERE sql NOT IN ('CREATE TABLE sqlite_stat1(tbl,idx,stat)', 'CREATE TABLE sqlite_stat4(tbl,idx,neq,nlt,ndlt,sample)')
  ORDER BY name`;

const schemaOf = (database: Database) => database.prepare(schemaQuery).pluck().all().join();

/** With exactly our own tables, a stranger's file has no view or trigger that could run. */
function checkStructure(database: Database): void {
  const model = new Sqlite(':memory:');
  migrate(model, formatOf(database));
  const expected = schemaOf(model);
  model.close();
  if (expected === '' || schemaOf(database) !== expected) throw new Damage('its tables are not those of a project');
  // A quick check would pass an index that has lost a run.
  if (database.pragma('integrity_check(1)', { simple: true }) !== 'ok') throw new Damage('its pages are inconsistent');
}

const faults: Record<string, string> = {
  BUSY: 'is in use by another program. Try again when that has finished.',
  FULL: 'could not be saved, as the disk is full. It is as it was. Free some space, or save elsewhere.',
  READONLY: 'or its folder is read-only. Work on a copy in another folder.',
  CANTOPEN: 'cannot be opened. Check its permissions and those of its folder.',
  IOERR: 'could not be read or written, as the disk failed or is full. Try another place.',
};

function withDatabase<T>(name: string, open: () => Database, work: (database: Database) => T): T {
  let database: Database | undefined;
  try {
    database = open();
    database.pragma(`busy_timeout = ${lockMilliseconds}`);
    database.pragma('trusted_schema = OFF');
    database.pragma('foreign_keys = ON');
    return work(database);
  } catch (error) {
    const code = error instanceof Sqlite.SqliteError ? error.code.split('_')[1] : undefined;
    if (code && faults[code]) refuse(`'${name}' ${faults[code]}`);
    if (!code && !(error instanceof Damage)) throw error;
    return refuse(`'${name}' is damaged: ${(error as Error).message}. It was left as it is. Use a backup of it.`);
  } finally {
    database?.close();
  }
}

function read<T>(name: string, open: () => Database, work: Work<T>): T {
  return withDatabase(name, open, (database) =>
    database.transaction(() => {
      checkStructure(database);
      if (formatOf(database) === currentFormat) return work(new Documents(database));
      // An older file is brought up to date in memory, and on disk only when it is saved.
      return withDatabase(
        name,
        () => new Sqlite(database.serialize()),
        (copy) => {
          migrate(copy);
          return work(new Documents(copy));
        },
      );
    })(),
  );
}

export function readDatabase<T>(path: string, work: Work<T>): T {
  checkHeader(headerOf(path), path);
  const file = realLocation(path);
  // A journal is left by a save that was cut short. Rolling it back takes the right to write.
  return read(path, () => new Sqlite(file, { fileMustExist: true, readonly: !existsSync(`${file}-journal`) }), work);
}

export function readDatabaseBytes<T>(name: string, bytes: Uint8Array, work: Work<T>): T {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  checkHeader(buffer, name);
  return read(name, () => new Sqlite(buffer, { readonly: true }), work);
}

const fullVacuum = 1;
const shrinkPages = { first: 8, max: 1 << 16 };

/**
 * Gives the space of deleted runs back. Pages go through the journal on their way out, so it is done in steps that each
 * make room for the next: runs are mostly deleted when the disk is nearly full.
 */
function shrink(database: Database): void {
  const free = () => database.pragma('freelist_count', { simple: true }) as number;
  let left = Number.POSITIVE_INFINITY;
  for (
    let pages = shrinkPages.first;
    free() > 0 && free() < left;
    pages = Math.min(Math.ceil(1.5 * pages), shrinkPages.max)
  ) {
    left = free();
    database.exec(`PRAGMA incremental_vacuum(${pages})`);
  }
}

/** An empty file, such as `mktemp` makes, has nothing to lose. */
export const holdsData = (path: string): boolean =>
  onDisk('read', path, () => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > 0);

/**
 * All of `work` is saved or none of it. `isNew` tells it that there was no project yet. It is called again
 * if another process makes the project meanwhile.
 */
export function writeDatabase(path: string, work: (documents: Documents, isNew: boolean) => void): void {
  checkWritable(path);
  const file = realLocation(path);
  const update = (target: string) =>
    withDatabase(
      path,
      () => new Sqlite(target, { fileMustExist: true }),
      (database) => {
        // A file that is not in its place yet needs no journal. One that is must outlast a power cut.
        database.pragma(target === file ? 'synchronous = EXTRA' : 'journal_mode = MEMORY');
        database.pragma('fullfsync = ON');
        // So that `shrink` can work. It can be turned on only before the first table.
        if (database.pragma('page_count', { simple: true }) === 0) database.pragma('auto_vacuum = INCREMENTAL');
        database
          .transaction(() => {
            const isNew = formatOf(database) === 0 && schemaOf(database) === '';
            if (!isNew) checkStructure(database);
            // Some files have been made to shrink within the save itself.
            if (database.pragma('auto_vacuum', { simple: true }) === fullVacuum)
              database.pragma('auto_vacuum = INCREMENTAL');
            migrate(database);
            work(new Documents(database), isNew);
          })
          .immediate();
        // The save is complete. What cannot be given back now will be after the next.
        wherePossible(() => shrink(database));
      },
    );
  if (!existsSync(file)) {
    // The journal of a project that has been deleted would be played back into the new one.
    onDisk('write', path, () => rmSync(`${file}-journal`, { force: true }));
    if (createFile(path, update)) return;
  }
  if (holdsData(path)) checkHeader(headerOf(path), path);
  update(file);
}
