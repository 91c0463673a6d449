// Opens any file, folder or archive that holds a design, for the window and the command line alike.

import { basename } from 'node:path';
import type { Project } from '../../../renderer/protocol/host.ts';
import { Refusal } from '../../../solver/base/diagnostic.ts';
import { checkSize, limits } from '../../../solver/base/limits.ts';
import type { FileSet } from '../../../solver/formats/file-set.ts';
import { fileKinds, readDesign, readerOf, readFileSet } from '../../../solver/formats/read-design.ts';
import { extensionOf, type Reader } from '../../../solver/formats/reader.ts';
import type { DesignSource } from '../../../solver/model/readers/design-source.ts';
import { meshExtensions } from '../../../solver/model/readers/mesh/extensions.ts';
import { readText } from '../../../solver/model/readers/text.ts';
import { checkReadable, isFolder, readFile } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { folderSet } from './folder-set.ts';
import { embedNamedFiles } from './named-files.ts';
import { filesBeside, filesWithin, type NamedFileSource } from './named-paths.ts';
import { openScript, type ScriptOpening } from './open-script.ts';

export type OpenedFile = Project & DesignSource;

export interface OpenOptions extends ScriptOpening {
  /** Refuses a path that may not be read. */
  admit?(path: string): string;
  /** Default: `designReaders`. */
  readers?: readonly Reader[];
}

export const isProjectName = (name: string): boolean => extensionOf(name) === '.fwp';

/** The kinds of file that are opened here, and not by a reader. */
const ownMaxBytes: Record<string, number> = {
  '.fwp': Infinity,
  '.ts': limits.bytes.script,
  '.zip': limits.bytes.archive,
  ...Object.fromEntries(meshExtensions.map((extension) => [extension, limits.bytes.model])),
};

/** Gives the most bytes that such a file may have. Throws a `Refusal` for a name that is of no design or project. */
export function checkKind(name: string, readers?: readonly Reader[]): number {
  const extension = extensionOf(name);
  const maxBytes = ownMaxBytes[extension] ?? readerOf(name, readers)?.maxBytes;
  if (maxBytes !== undefined) return maxBytes;
  const cause = /^\.[syz]\d+p$/.test(extension)
    ? `'${name}' is a Touchstone file, which holds no design: read it with 'show', or import it into a project`
    : `'${name}' is not a kind of file that Fieldwright reads`;
  const kinds = [
    'a project (.fwp)',
    'a script (.ts)',
    ...fileKinds(readers),
    `a CAD file (${meshExtensions.join(', ')})`,
  ];
  return refuse(`${cause}. Give ${kinds.join(', ')}, or a folder or a .zip that holds a design.`);
}

async function openSet(set: FileSet, options: OpenOptions): Promise<OpenedFile> {
  try {
    const { mainFile, ...read } = await readFileSet(set, options.readers);
    const source = await embedNamedFiles(read, filesWithin(set, mainFile ?? ''), options.signal);
    return { ...source, diagnostics: [...set.diagnostics, ...source.diagnostics], runs: [] };
  } catch (error) {
    // What was left out may be the cause.
    throw error instanceof Refusal ? new Refusal([...set.diagnostics, ...error.diagnostics]) : error;
  }
}

const isArchiveName = (name: string) => extensionOf(name) === '.zip';

/** Throws a `Refusal`. */
export async function openFile(path: string, options: OpenOptions = {}): Promise<OpenedFile> {
  if (isFolder(path) && !isProjectName(path)) return openSet(folderSet(path), options);
  checkReadable(path);
  const maxBytes = checkKind(path, options.readers);
  if (isProjectName(path)) {
    const { readProject } = await import('../store/project-file.ts');
    return { ...readProject(path), diagnostics: [] };
  }
  const readNamed = filesBeside(path, options.admit);
  const source = await openBytes(basename(path), readFile(path, maxBytes), options, readNamed);
  if (isArchiveName(path)) return source;
  return { ...(await embedNamedFiles(source, readNamed, options.signal)), runs: [] };
}

/** Without `readNamed` it has no folder, as a file that was dropped on the window. */
export async function openBytes(
  name: string,
  bytes: Uint8Array,
  options: OpenOptions = {},
  readNamed?: NamedFileSource,
): Promise<OpenedFile> {
  const maxBytes = checkKind(name, options.readers);
  if (isArchiveName(name)) return openSet((await import('./zip-set.ts')).zipSet(name, bytes), options);
  if (isProjectName(name)) {
    const { readProjectBytes } = await import('../store/project-file.ts');
    return { ...readProjectBytes(name, bytes), diagnostics: [] };
  }
  if (meshExtensions.includes(extensionOf(name))) {
    const { openMesh } = await import('./open-mesh.ts');
    return { ...(await openMesh(name, bytes, readNamed, options.signal)), runs: [] };
  }
  if (extensionOf(name) !== '.ts') return { ...(await readDesign(name, bytes, options.readers)), runs: [] };
  checkSize(`'${name}'`, bytes.length, maxBytes);
  const { text: script, diagnostics } = readText(bytes);
  const source = await openScript(script, options, readNamed);
  return { ...source, diagnostics: [...diagnostics, ...source.diagnostics], script, runs: [] };
}
