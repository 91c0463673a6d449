// Opens any file that holds a design, for the window and the command line alike.
import { basename } from 'node:path';
import type { Project } from '../../../renderer/protocol/host.ts';
import { checkSize } from '../../../solver/base/limits.ts';
import { designExtensions, extensionOf, maxBytesOf, readDesign } from '../../../solver/formats/read-design.ts';
import type { DesignSource } from '../../../solver/model/readers/design-source.ts';
import { readText } from '../../../solver/model/readers/text.ts';
import type { ScriptOptions } from '../../../solver/script/run.ts';
import { checkReadable, readFile } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { embedNamedFiles } from './named-files.ts';

export type OpenedFile = Project & DesignSource;

export interface OpenOptions {
  /** Refuses a path that may not be read. */
  admit?(path: string): string;
  script?: ScriptOptions;
  /** Runs a script somewhere else than on this thread. Throws a `Refusal`. */
  readScript?(source: string): Promise<DesignSource>;
}

export const isProjectName = (name: string): boolean => extensionOf(name) === '.fwp';

/** Throws a `Refusal` for a name that is of no design or project. */
export function checkKind(name: string): void {
  const extension = extensionOf(name);
  if (isProjectName(name) || extension === '.ts' || designExtensions.includes(extension)) return;
  const cause = /^\.[syz]\d+p$/.test(extension)
    ? `'${name}' is a Touchstone file, which holds no design: read it with 'show', or import it into a project`
    : `'${name}' is not a kind of file that Fieldwright reads`;
  refuse(
    `${cause}. Give a project (.fwp), a design (.json), a script (.ts), a NEC deck (.nec) or an MMANA file (.maa).`,
  );
}

/** Throws a `Refusal`. */
export async function openFile(path: string, options: OpenOptions = {}): Promise<OpenedFile> {
  checkReadable(path);
  checkKind(path);
  if (!isProjectName(path)) {
    const source = await openBytes(basename(path), readFile(path, maxBytesOf(path)), options);
    return { ...(await embedNamedFiles(source, path, options.admit)), runs: [] };
  }
  const { readProject } = await import('../store/project-file.ts');
  return { ...readProject(path), diagnostics: [] };
}

export async function openBytes(name: string, bytes: Uint8Array, options: OpenOptions = {}): Promise<OpenedFile> {
  checkKind(name);
  if (isProjectName(name)) {
    const { readProjectBytes } = await import('../store/project-file.ts');
    return { ...readProjectBytes(name, bytes), diagnostics: [] };
  }
  if (extensionOf(name) !== '.ts') return { ...(await readDesign(name, bytes)), runs: [] };
  checkSize(`'${name}'`, bytes.length, maxBytesOf(name));
  const { text: script, diagnostics } = readText(bytes);
  const reading =
    options.readScript?.(script) ??
    (await import('../../../solver/script/run.ts')).readScript(script, undefined, options.script);
  const source = await reading;
  return { ...source, diagnostics: [...diagnostics, ...source.diagnostics], script, runs: [] };
}
