// The files of a folder or an archive. They are listed first, and only those that a reader wants are read.
import { type Diagnostic, refuse } from '../base/diagnostic.ts';
import { counted, formatCount } from '../base/format.ts';
import { limits } from '../base/limits.ts';

export interface FileEntry {
  /** Its path in the set, with `/` between folders. */
  name: string;
  size: number;
  /** Gives no more than `size` bytes. Throws a `Refusal`. */
  read(): Uint8Array;
}

export interface FileSet {
  /** Of the folder or the archive, without the folder that holds it. */
  name: string;
  /** In the order of their names. */
  entries: FileEntry[];
  /** Of what was left out. */
  diagnostics: Diagnostic[];
}

/** What systems and tools put beside a user's files, such as `.git` and macOS's resource forks. */
export const isHidden = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';

export const byName = (a: FileEntry, b: FileEntry): number => (a.name < b.name ? -1 : Number(a.name > b.name));

/** Throws a `Refusal`. */
export function checkEntryCount(setName: string, count: number): void {
  if (count <= limits.fileSet.entries) return;
  const max = formatCount(limits.fileSet.entries);
  refuse(
    `'${setName}' holds over ${max} files and folders, which is the limit. Give one with only the design's files.`,
  );
}

const maxQuoted = 8;

export function quotedNames(entries: readonly { name: string }[]): string {
  const names = entries.slice(0, maxQuoted).map(({ name }) => `'${name}'`);
  return names.join(', ') + (entries.length > maxQuoted ? ` and ${entries.length - maxQuoted} more` : '');
}

/** `2 files ('top.gbr', 'holes.drl')` */
export const describeContents = ({ entries }: FileSet): string =>
  entries.length === 0 ? 'no files' : `${counted(entries.length, 'file')} (${quotedNames(entries)})`;
