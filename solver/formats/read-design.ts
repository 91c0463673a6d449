import { isError, Refusal, refuse } from '../base/diagnostic.ts';
import { checkSize, limits } from '../base/limits.ts';
import type { DesignSource } from '../model/readers/design-source.ts';
import { refuseLine } from '../model/readers/lines.ts';
import { readText } from '../model/readers/text.ts';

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
export function maxBytesOf(fileName: string): number {
  const extension = extensionOf(fileName);
  return limits.bytes[extension === '.json' ? 'design' : extension === '.ts' ? 'script' : 'deck'];
}

/** Reads a design or a deck, by the extension of `fileName`, which has no folder. Throws a `Refusal`. */
export async function readDesign(fileName: string, bytes: Uint8Array): Promise<DesignSource> {
  const extension = extensionOf(fileName);
  const read = readers.get(extension);
  if (!read) refuse(`'${fileName}' is not a design: its name must end in ${designExtensions.join(', ')}.`);
  checkSize(`'${fileName}'`, bytes.length, maxBytesOf(fileName));
  const { text, diagnostics } = readText(bytes);
  if (text.trim() === '') refuseLine(1, `'${fileName}' is empty.`);
  const source = await read(text, fileName.slice(0, -extension.length));
  if (source.diagnostics.some(isError)) throw new Refusal(source.diagnostics);
  return { ...source, diagnostics: [...diagnostics, ...source.diagnostics] };
}
