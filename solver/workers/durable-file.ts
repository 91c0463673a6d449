// Replacing a file so that a crash or a power cut leaves either the old one or the new one.
import { chmodSync, chownSync, closeSync, fsyncSync, openSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Windows cannot flush a folder, only root can give a file away, and FAT and some network drives have no permissions. */
function wherePossible(work: () => void): void {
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
