// A folder as a set of files.
import { lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { warningAt } from '../../../solver/base/diagnostic.ts';
import { byName, checkEntryCount, type FileSet, isHidden } from '../../../solver/formats/file-set.ts';
import { contains, onDisk, readFile, realLocation } from '../system/disk.ts';

/** The file in `root` that a link leads to. A link to a folder is not followed, as it may lead in a circle. */
function linkedFile(link: string, root: string) {
  const path = realLocation(link);
  try {
    const stats = contains(root, path) ? statSync(path) : undefined;
    return stats?.isFile() ? { path, stats } : undefined;
  } catch {
    // It leads nowhere.
    return undefined;
  }
}

/** With its subfolders. Nothing outside it is read. Throws a `Refusal`. */
export function folderSet(folder: string): FileSet {
  const root = realLocation(folder);
  const set: FileSet = { name: basename(resolve(folder)), entries: [], diagnostics: [] };
  let count = 0;

  function add(name: string): void {
    const path = join(root, name);
    const stats = onDisk('read', path, () => lstatSync(path));
    const file = stats.isSymbolicLink() ? linkedFile(path, root) : { path, stats };
    if (!file) {
      set.diagnostics.push(warningAt('', `'${name}' is left out: it is a link, and not to a file in '${set.name}'.`));
    } else if (file.stats.isDirectory()) addAllIn(`${name}/`);
    else if (file.stats.isFile()) {
      const { size } = file.stats;
      set.entries.push({ name, size, read: () => readFile(file.path, size) });
    }
  }

  function addAllIn(prefix: string): void {
    const path = join(root, prefix);
    const names = onDisk('read', path, () => readdirSync(path)).filter((name) => !isHidden(name));
    count += names.length;
    checkEntryCount(set.name, count);
    for (const name of names) add(prefix + name);
  }

  addAllIn('');
  set.entries.sort(byName);
  return set;
}
