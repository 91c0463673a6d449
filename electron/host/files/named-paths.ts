// Which file a name in a design stands for, and whether the design may read it. What it reads is embedded and travels
// with the project, so a design from someone else must not fetch private files unseen. docs/security.md has the rule.
import { delimiter, dirname, resolve } from 'node:path';
import { contains, namesake, realLocation } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';

export interface NamedPath {
  path: string;
  /** It is in neither the design's folder nor one that the user has listed, so the user must be told. */
  isAstray: boolean;
}

const listedFolders = () => (process.env.FIELDWRIGHT_MODELS ?? '').split(delimiter).filter(Boolean);

/** A link counts as the place that it leads to. Throws a `Refusal`. */
export function namedPath(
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
    if (!endings.some((ending) => path.toLowerCase().endsWith(ending)))
      refuse(`'${name}' is not read: an import's name must end in ${endings.join(', ')}.`);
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
  return { path, isAstray: !isIn(own, path) };
}
