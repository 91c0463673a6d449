// Reading and writing the user's files, with faults put in the user's terms.
import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { checkSize } from '../../../solver/base/limits.ts';
import { moveIntoEmptyPlace, moveIntoPlace, wherePossible } from '../../../solver/runtime/durable-file.ts';
import { refuse } from './refuse.ts';

const causes: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  ELOOP: 'its links lead in a circle. Check the path.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  EACCES: 'permission is denied. Change the permissions, or choose another place.',
  EPERM: 'permission is denied. Change the permissions, or choose another place.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another place.',
  EFBIG: 'it is larger than this disk, or your limit, allows. Choose another place.',
  EIO: 'the disk failed. Choose another place.',
  EBUSY: 'another program is using it. Close it there.',
};

/** Turns a fault of the file system into a `Refusal`. */
export function onDisk<T>(verb: 'read' | 'write', path: string, work: () => T): T {
  if (path.includes('\0')) refuse(`Cannot ${verb} '${path}': a path cannot hold a zero byte. Check the path.`);
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    return refuse(`Cannot ${verb} '${path}': ${causes[code] ?? message}`);
  }
}

/** Linux's own limit. */
const maxHops = 40;

/** With symbolic links followed, as far as the path exists. */
export function realLocation(path: string, hops = 0): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch (error) {
    if (absolute === dirname(absolute)) return absolute;
    const folder = realLocation(dirname(absolute), hops);
    const named = join(folder, basename(absolute));
    // A link may name a file that is yet to be written. Links in a circle give another error.
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const isLink = isMissing && lstatSync(named, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink && hops < maxHops ? realLocation(resolve(folder, readlinkSync(named)), hops + 1) : named;
  }
}

/** By their names alone. Both are absolute. */
export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Without what tells letter case, and how accents are stored. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** The one file that an absolute path would mean where letter case, and how accents are stored, do not count. */
export function namesake(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = path === dirname(path) ? undefined : namesake(dirname(path));
  try {
    const alike = folder ? readdirSync(folder).filter((name) => folded(name) === folded(basename(path))) : [];
    const name = alike.length === 1 ? alike[0] : alike.find((each) => each.normalize() === basename(path).normalize());
    return folder && name && join(folder, name);
  } catch {
    // It is no folder, or may not be listed.
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file tells why.
    return false;
  }
}

/** Gives the file's size. A folder, or a device that might never end, is refused. */
export function checkReadable(path: string): number {
  const meant = existsSync(path) ? undefined : namesake(resolve(path));
  if (meant && existsSync(meant))
    refuse(
      `Cannot read '${path}': the name on the disk differs in letter case, or in how its accents are stored. Use '${meant}'.`,
    );
  const stats = onDisk('read', path, () => statSync(path));
  if (!stats.isFile()) refuse(`Cannot read '${path}': it is ${stats.isDirectory() ? 'a folder' : 'not a file'}.`);
  return stats.size;
}

export function readFile(path: string, maxBytes: number): Uint8Array {
  checkSize(`'${path}'`, checkReadable(path), maxBytes);
  return onDisk('read', path, () => readFileSync(path));
}

/** A hidden name in the same folder, and so on the same disk. */
const temporaryBeside = (path: string) => join(dirname(path), `.fieldwright-${randomUUID()}.tmp`);

export function checkWritable(path: string): void {
  const target = realLocation(path);
  onDisk('write', path, () => {
    const stats = statSync(target, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) refuse(`Cannot write '${path}': it is not a file. Choose another name.`);
    if (stats) accessSync(target, constants.W_OK);
    if (!statSync(dirname(target), { throwIfNoEntry: false })) {
      refuse(`Cannot write '${path}': the folder '${dirname(path)}' does not exist. Create it first.`);
    }
    // Permissions do not tell the whole truth on network drives, on Windows or for root.
    const probe = temporaryBeside(target);
    writeFileSync(probe, '', { flag: 'wx' });
    rmSync(probe);
  });
}

const temporaryName = /^\.fieldwright-[\da-f-]{36}\.tmp$/;
/** No write takes this long, even where a network drive's clock is hours out. */
const abandonedMilliseconds = 24 * 3600e3;
const sweptFolders = new Set<string>();

/** Removes what writes that were killed have left. */
function sweep(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  wherePossible(() => {
    for (const name of readdirSync(folder).filter((each) => temporaryName.test(each))) {
      const path = join(folder, name);
      if (Date.now() - statSync(path).mtimeMs > abandonedMilliseconds) rmSync(path);
    }
  });
}

/** Has `fill` write an empty file of another name, then has `place` put that at the path, so that it is never half written. */
function writeAside<T>(
  path: string,
  fill: (temporary: string) => void,
  place: (temporary: string, target: string) => T,
): T {
  const target = realLocation(path);
  const temporary = temporaryBeside(target);
  sweep(dirname(target));
  return onDisk('write', path, () => {
    try {
      // What is private is so from the start.
      const mode = statSync(target, { throwIfNoEntry: false }) ? 0o600 : 0o666;
      writeFileSync(temporary, '', { flag: 'wx', mode });
      fill(temporary);
      return place(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Gives false, and changes nothing, if another process has made the file first. */
export const createFile = (path: string, fill: (temporary: string) => void): boolean =>
  writeAside(path, fill, moveIntoEmptyPlace);

/** A link stays a link, and a file keeps its owner and permissions. */
export const writeFile = (path: string, content: string | Uint8Array): void =>
  writeAside(path, (temporary) => writeFileSync(temporary, content), moveIntoPlace);
