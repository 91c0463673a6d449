// Which file a name in a design stands for, and whether the design may read it. What it reads is embedded and travels
// with the project, so a design from someone else must not fetch private files unseen. docs/security.md has the rule.
import { delimiter, dirname, posix, resolve } from 'node:path';
import { checkSize, limits } from '../../../solver/base/limits.ts';
import type { FileSet } from '../../../solver/formats/file-set.ts';
import { contains, folded, namesake, readFile, realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';

/** Reads the file that a design names, whose name must have one of `endings`. Throws a `Refusal`. */
export type NamedFileSource = (name: string, endings: readonly string[]) => { bytes: Uint8Array; warning?: string };

interface NamedPath {
  path: string;
  /** It is in neither the design's folder nor one that the user has listed, so the user must be told. */
  isOutside: boolean;
}

const listedFolders = () => (process.env.FIELDWRIGHT_MODELS ?? '').split(delimiter).filter(Boolean);

function checkEnding(name: string, path: string, endings: readonly string[]): void {
  if (!endings.some((ending) => path.toLowerCase().endsWith(ending)))
    refuse(`'${name}' is not read: an import's name must end in ${endings.join(', ')}.`);
}

/** A link counts as the place that it leads to. Throws a `Refusal`. */
function namedPath(
  name: string,
  designPath: string,
  endings: readonly string[],
  admit?: (path: string) => string,
): NamedPath {
  const folder = dirname(resolve(designPath));
  const listed = listedFolders();
  const own = [folder, dirname(realLocation(designPath)), ...listed];
  const near = [dirname(folder), process.cwd()];
  const isIn = (folders: string[], path: string) =>
    folders.some((each) => contains(resolve(each), path) || contains(realLocation(each), path));
  function check(path: string): void {
    checkEnding(name, path, endings);
    if (isIn([...own, ...near], path)) return;
    refuse(
      `'${name}' is not read, as it is outside the design's folder, the one above that, and the working folder. Copy it beside the design, or name its folder in the variable FIELDWRIGHT_MODELS.`,
    );
  }
  // The design may come from Windows.
  const written = resolve(folder, name.replaceAll('\\', '/'));
  // First by its name alone: on Windows, merely to look at \\host\share is to log in there.
  check(written);
  const path = realLocation(namesake(written) ?? written);
  check(path);
  if (!isIn(listed, path)) admit?.(path);
  return { path, isOutside: !isIn(own, path) };
}

/** For a design that is opened by its own path. */
export const filesBeside =
  (designPath: string, admit?: (path: string) => string): NamedFileSource =>
  (name, endings) => {
    const { path, isOutside } = namedPath(name, designPath, endings, admit);
    const warning = `'${path}' is outside the design's folder. It is now part of the design, and of any project that you save from it.`;
    return { bytes: readFile(path, limits.bytes.model), ...(isOutside && { warning }) };
  };

/** For a design in a folder or an archive that is opened whole. It reaches nothing outside that. */
export const filesWithin =
  (set: FileSet, designName: string): NamedFileSource =>
  (name, endings) => {
    const path = posix.join(posix.dirname(designName), name.replaceAll('\\', '/'));
    checkEnding(name, path, endings);
    const alike = set.entries.filter((entry) => folded(entry.name) === folded(path));
    const entry = alike.length === 1 ? alike[0] : alike.find((each) => each.name.normalize() === path.normalize());
    if (!entry)
      refuse(`'${name}' is not read, as '${set.name}' does not hold it. Put it there, at that path from the design.`);
    checkSize(`'${entry.name}'`, entry.size, limits.bytes.model);
    return { bytes: entry.read() };
  };
