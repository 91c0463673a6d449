// What a reader of designs says of itself, and what all readers share.
import { type Diagnostic, Refusal } from '../base/diagnostic.ts';
import type { DesignSource } from '../model/readers/design-source.ts';
import { refuseLine } from '../model/readers/lines.ts';
import { readText } from '../model/readers/text.ts';

export interface NamedFile {
  /** In a set, its path there, with `/` between folders. */
  name: string;
  bytes: Uint8Array;
}

interface Format {
  /** As it stands in a sentence: `a NEC deck`. */
  title: string;
  /** In lower case, each with its dot. */
  extensions: readonly string[];
  /** Of other files that it takes. It is held against the name in lower case, without its folder. */
  names?: RegExp;
  /** Of its file, or of all its files together. */
  maxBytes: number;
}

export interface FileReader extends Format {
  takes: 'file';
  /** For an extension that other files have too. It is asked where a set has several files that might be the design. */
  isOwn?(bytes: Uint8Array): boolean;
  read(file: NamedFile): Promise<DesignSource>;
}

/** It is given those files of a folder or an archive that it recognises, in the order of their names. */
export interface SetReader extends Format {
  takes: 'set';
  /** Whether these files, which it recognises, make up its format. By default any one does. */
  isComplete?(names: string[]): boolean;
  read(files: NamedFile[], setName: string): Promise<DesignSource>;
}

/** Its `read` throws a `Refusal`, or gives errors among its diagnostics. */
export type Reader = FileReader | SetReader;

/** In lower case, with its dot. Empty if there is none. */
export const extensionOf = (path: string): string => /\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';

const baseOf = (path: string) => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** Without its folder and its extension. */
export const stemOf = (path: string): string => baseOf(path).replace(/\.[^.]*$/, '');

export const recognises = ({ extensions, names }: Reader, path: string): boolean =>
  extensions.includes(extensionOf(path)) || (names?.test(baseOf(path).toLowerCase()) ?? false);

/** Decodes a file for `parse`, and adds the note of a guessed code page to what that finds. */
export async function parseText<T extends { diagnostics: Diagnostic[] }>(
  { name, bytes }: NamedFile,
  parse: (text: string) => T | Promise<T>,
): Promise<T> {
  const { text, diagnostics } = readText(bytes);
  if (text.trim() === '') refuseLine(1, `'${name}' is empty.`);
  const parsed = await parse(text);
  return { ...parsed, diagnostics: [...diagnostics, ...parsed.diagnostics] };
}

function locateInFile(diagnostic: Diagnostic, name: string): Diagnostic {
  const { path, message, related } = diagnostic;
  const locate = (place: string) => (/^line \d/.test(place) ? `${name}, ${place}` : place);
  return {
    ...diagnostic,
    path: locate(path),
    message: locate(path) === path && !message.includes(`'${name}'`) ? `In '${name}': ${message}` : message,
    ...(related && { related: related.map(locate) }),
  };
}

/** Reads one file of several. Each diagnostic that `read` gives, or refuses with, then names that file. */
export async function withinFile<T extends { diagnostics: Diagnostic[] }>(
  name: string,
  read: () => T | Promise<T>,
): Promise<T> {
  const located = ({ diagnostics }: { diagnostics: Diagnostic[] }) =>
    diagnostics.map((each) => locateInFile(each, name));
  try {
    const result = await read();
    return { ...result, diagnostics: located(result) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(located(error)) : error;
  }
}
