import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { FolderListing } from '../../../renderer/protocol/host.ts';
import { contains, isFolder, onDisk, realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';

const byName = new Intl.Collator(undefined, { numeric: true });

/** The folder that holds a file. A folder that is opened as a design is its own. */
export const homeOf = (path: string): string => (isFolder(path) ? path : dirname(path));

/** The part of the disk that a window may read and write. A symbolic link counts as the place it leads to. */
export class ServedFolders {
  readonly #workingFolder: string;
  readonly #roots = new Set<string>();

  constructor(workingFolder: string) {
    this.#workingFolder = workingFolder;
    this.add(workingFolder);
  }

  /** The working folder first. */
  get roots(): string[] {
    return [this.#workingFolder, ...this.#roots];
  }

  add(folder: string): void {
    this.#roots.add(realLocation(folder));
  }

  /** For a file that the user has chosen outside the window. What goes with it lies beside it. */
  addFolderOf(file: string): void {
    this.add(homeOf(file));
    this.add(homeOf(realLocation(file)));
  }

  /** Gives the absolute path, or throws a `Refusal`. */
  admit(path: string): string {
    const absolute = resolve(this.#workingFolder, path);
    if (this.#serves(absolute)) return absolute;
    const roots = [...this.#roots].join(', ');
    return refuse(
      `'${path}' is outside the folders that the window may use (${roots}). Start Fieldwright in its folder.`,
    );
  }

  /** Folders first, and without hidden entries. */
  list(folder: string): FolderListing {
    const path = this.admit(folder);
    const entries = onDisk('read', path, () => readdirSync(path))
      .filter((name) => !name.startsWith('.'))
      .flatMap((name) => this.#entry(path, name) ?? [])
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name));
    const parent = dirname(path);
    return { path, ...(parent !== path && this.#serves(parent) && { parent }), separator: sep, entries };
  }

  #serves(path: string): boolean {
    const real = realLocation(path);
    return [...this.#roots].some((root) => contains(root, real));
  }

  #entry(folder: string, name: string): FolderListing['entries'][number] | undefined {
    const path = join(folder, name);
    try {
      return { name, path, isFolder: statSync(path).isDirectory() };
    } catch {
      // A broken link, or an entry that may not be looked at.
      return undefined;
    }
  }
}
