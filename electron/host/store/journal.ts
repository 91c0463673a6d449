// The rollback journal that may lie beside a project, and may have come with it from someone else.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { checkReadable, onDisk, realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';

/** It ends a journal that names a super-journal (`readSuperJournal` in SQLite's pager.c). */
const magic = Buffer.from('d9d505f920a163d7', 'hex');

/**
 * SQLite opens the super-journal that a journal names, wherever that is, and may delete it. Only a transaction over
 * several databases has one, which a save never is.
 */
export function checkJournal(projectPath: string): void {
  const path = `${realLocation(projectPath)}-journal`;
  if (!existsSync(path)) return;
  const ending = Buffer.alloc(magic.length);
  try {
    const size = checkReadable(path);
    onDisk('read', path, () => {
      const file = openSync(path, 'r');
      try {
        readSync(file, ending, 0, ending.length, Math.max(0, size - ending.length));
      } finally {
        closeSync(file);
      }
    });
  } catch (error) {
    // Another process has just finished its save.
    if (existsSync(path)) throw error;
  }
  if (ending.equals(magic)) refuse(`'${path}' was not written by Fieldwright, and names another file. Move it away.`);
}
