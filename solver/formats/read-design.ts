import { type Diagnostic, formatPath, isError, Refusal, refuse, splitPath } from '../model/diagnostic.ts';
import { checkSize, limits } from '../model/limits.ts';
import type { Design } from '../model/schema.ts';
import { linePath, refuseLine } from './lines.ts';
import { readText } from './text.ts';

export interface DesignSource {
  design: Design;
  /** Notes from reading. None is an error. */
  diagnostics: Diagnostic[];
  /** For a file that is not laid out like a design: its line for a path in the design, such as `objects[3]`. */
  sourceLines?: Record<string, number>;
}

type Reader = (text: string, name: string) => Promise<DesignSource>;

/** By extension. Each is loaded when it is first needed. */
const readers = new Map<string, Reader>([
  ['.json', async (text) => ({ design: (await import('./design-json.ts')).readDesignJson(text), diagnostics: [] })],
  ['.nec', async (text, name) => (await import('./nec/read.ts')).readNec(text, name)],
  ['.maa', async (text, name) => (await import('./mmana/read.ts')).readMmana(text, name)],
]);

export const designExtensions = [...readers.keys()];

/** In lower case, with its dot. Empty if there is none. */
export const extensionOf = (path: string): string => /\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';

/** Of a design, a script or a deck. */
export function mostBytesOf(fileName: string): number {
  const extension = extensionOf(fileName);
  return limits.bytes[extension === '.json' ? 'design' : extension === '.ts' ? 'script' : 'deck'];
}

/** Reads a design or a deck, by the extension of `fileName`, which has no folder. Throws a `Refusal`. */
export async function readDesign(fileName: string, bytes: Uint8Array): Promise<DesignSource> {
  const extension = extensionOf(fileName);
  const read = readers.get(extension);
  if (!read) refuse(`'${fileName}' is not a design: its name must end in ${designExtensions.join(', ')}.`);
  checkSize(`'${fileName}'`, bytes.length, mostBytesOf(fileName));
  const { text, diagnostics } = readText(bytes);
  if (text.trim() === '') refuseLine(1, `'${fileName}' is empty.`);
  const source = await read(text, fileName.slice(0, -extension.length));
  if (source.diagnostics.some(isError)) throw new Refusal(source.diagnostics);
  return { ...source, diagnostics: [...diagnostics, ...source.diagnostics] };
}

/** The line of the item at `path`, or of the nearest item that holds it. */
function lineOf(path: string, sourceLines: Record<string, number>): number | undefined {
  const keys = splitPath(path);
  const holders = keys.map((_, i) => formatPath(keys.slice(0, keys.length - i)));
  const known = holders.find((holder) => Object.hasOwn(sourceLines, holder));
  return known === undefined ? undefined : sourceLines[known];
}

/**
 * Restates a diagnostic about an imported design in terms of the file's lines. A problem with no line of its own,
 * such as a mesh that is too large, is put at the line where the model begins.
 */
export function locateInSource(diagnostic: Diagnostic, sourceLines?: Record<string, number>): Diagnostic {
  if (!sourceLines || /^line \d+$/.test(diagnostic.path)) return diagnostic;
  const { path, related } = diagnostic;
  const locate = (place: string) => {
    const line = lineOf(place, sourceLines);
    return line === undefined ? undefined : linePath(line);
  };
  const relatedLines = related?.flatMap((place) => locate(place) ?? []);
  return {
    ...diagnostic,
    path: locate(path) ?? relatedLines?.[0] ?? locate('objects[0]') ?? path,
    ...(relatedLines && { related: relatedLines }),
  };
}
