// Replacing a file so that a crash or a power cut leaves either the old one or the new one.
import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  renameSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname } from 'node:path';

function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** For what a write is good without. Windows cannot flush a folder, only root can give a file away, and FAT has no permissions. */
export function wherePossible(work: () => void): void {
  try {
    work();
  } catch {}
}

/** Puts a finished file in the place of another in the same folder, with that one's owner and permissions. */
export function moveIntoPlace(finished: string, target: string): void {
  flush(finished, 'r+');
  const old = statSync(target, { throwIfNoEntry: false });
  if (old) {
    wherePossible(() => chownSync(finished, -1, old.gid));
    wherePossible(() => chownSync(finished, old.uid, -1));
    wherePossible(() => chmodSync(finished, old.mode));
  }
  renameSync(finished, target);
  wherePossible(() => flush(dirname(target), 'r'));
}

/** Gives false if the place is taken. Unlike renaming, linking cannot replace what has appeared a moment before. */
export function moveIntoEmptyPlace(finished: string, target: string): boolean {
  flush(finished, 'r+');
  try {
    linkSync(finished, target);
    wherePossible(() => unlinkSync(finished));
  } catch {
    if (existsSync(target)) return false;
    // Not every disk has hard links.
    renameSync(finished, target);
  }
  wherePossible(() => flush(dirname(target), 'r'));
  return true;
}
