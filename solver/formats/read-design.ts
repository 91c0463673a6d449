// The list of readers, and the choice among them for a file or for a set of files.
import { isError, Refusal, refuse } from '../base/diagnostic.ts';
import { checkSize, limits } from '../base/limits.ts';
import type { DesignSource } from '../model/readers/design-source.ts';
import { describeContents, type FileSet, quotedNames } from './file-set.ts';
import { type FileReader, parseText, type Reader, recognises, stemOf, withinFile } from './reader.ts';

/** The code of each is loaded when it is first needed. */
export const designReaders: readonly Reader[] = [
  {
    title: 'a design',
    extensions: ['.json'],
    takes: 'file',
    maxBytes: limits.bytes.design,
    // UTF-16 has a zero beside each of these letters.
    isOwn: (bytes) => /"format"\s*:/.test(new TextDecoder('latin1').decode(bytes).replaceAll('\0', '')),
    async read(file) {
      const { readDesignJson } = await import('./design-json.ts');
      return parseText(file, (text) => ({ design: readDesignJson(text), diagnostics: [] }));
    },
  },
  {
    title: 'a NEC deck',
    extensions: ['.nec'],
    takes: 'file',
    maxBytes: limits.bytes.deck,
    async read(file) {
      const { readNec } = await import('./nec/read.ts');
      return parseText(file, (text) => readNec(text, stemOf(file.name)));
    },
  },
  {
    title: 'an MMANA file',
    extensions: ['.maa'],
    takes: 'file',
    maxBytes: limits.bytes.deck,
    async read(file) {
      const { readMmana } = await import('./mmana/read.ts');
      return parseText(file, (text) => readMmana(text, stemOf(file.name)));
    },
  },
];

const fileReaders = (readers: readonly Reader[]) => readers.filter((reader) => reader.takes === 'file');
const setReaders = (readers: readonly Reader[]) => readers.filter((reader) => reader.takes === 'set');
const extensionsOf = (readers: readonly Reader[]) => readers.flatMap(({ extensions }) => extensions);

/** Of the files that hold a design by themselves. */
export const designExtensions = extensionsOf(fileReaders(designReaders));

const describeReader = ({ title, extensions }: Reader) =>
  extensions.length > 0 ? `${title} (${extensions.join(', ')})` : title;

/** Each as `a NEC deck (.nec)`. */
export const fileKinds = (readers = designReaders): string[] => fileReaders(readers).map(describeReader);

/** Undefined for a name that no reader knows. Throws a `Refusal` for a file that is read only with others. */
export function readerOf(fileName: string, readers = designReaders): FileReader | undefined {
  const reader = fileReaders(readers).find((each) => recognises(each, fileName));
  const whole = setReaders(readers).find((each) => recognises(each, fileName));
  if (!reader && whole) refuse(`'${fileName}' is only a part of ${whole.title}. Give its folder, or a .zip of that.`);
  return reader;
}

function accepted(source: DesignSource): DesignSource {
  if (source.diagnostics.some(isError)) throw new Refusal(source.diagnostics);
  return source;
}

/** Reads a design or a deck, by its name. Throws a `Refusal`. */
export async function readDesign(name: string, bytes: Uint8Array, readers = designReaders): Promise<DesignSource> {
  const reader = readerOf(name, readers);
  if (!reader)
    refuse(`'${name}' is not a design: its name must end in ${extensionsOf(fileReaders(readers)).join(', ')}.`);
  checkSize(`'${name}'`, bytes.length, reader.maxBytes);
  return accepted(await reader.read({ name, bytes }));
}

function refuseSet(set: FileSet, readers: readonly Reader[]): never {
  const taken = [
    `exactly one file that is ${fileKinds(readers).join(' or ')}, with the mesh and voxel files that it names`,
    ...setReaders(readers).map((reader) => `all the files of ${describeReader(reader)}`),
  ];
  const cause = `No design can be read from '${set.name}': it holds ${describeContents(set)}.`;
  refuse(`${cause} A folder or a .zip must hold ${taken.join('; or ')}.`);
}

/** `mainFile` is the set's one design or deck, where no reader takes the set as a whole. */
export type SetSource = DesignSource & { mainFile?: string };

async function readOnlyDesign(set: FileSet, readers: readonly Reader[]): Promise<SetSource> {
  const named = set.entries.flatMap((entry) => {
    const reader = fileReaders(readers).find((each) => recognises(each, entry.name));
    return reader ? [{ ...entry, reader }] : [];
  });
  const isDesign = ({ size, read, reader }: (typeof named)[number]) =>
    size > reader.maxBytes || (reader.isOwn?.(read()) ?? true);
  const found = named.length > 1 ? named.filter(isDesign) : named;
  if (found.length === 0) refuseSet(set, readers);
  if (found.length > 1) {
    const cause = `'${set.name}' holds ${found.length} designs or decks: ${quotedNames(found)}.`;
    refuse(`${cause} Open one of them by itself, or take the others out.`);
  }
  const [{ name, size, read, reader }] = found;
  checkSize(`'${name}'`, size, reader.maxBytes);
  const { sourceLines, ...source } = await withinFile(name, () => readDesign(name, read(), [reader]));
  const lines = Object.entries(sourceLines ?? {}).map(([path, line]) => [
    path,
    typeof line === 'number' ? { file: name, line } : line,
  ]);
  return { ...source, ...(sourceLines && { sourceLines: Object.fromEntries(lines) }), mainFile: name };
}

/** By the first reader of sets that finds its files there, or else as one design or deck. Throws a `Refusal`. */
export async function readFileSet(set: FileSet, readers = designReaders): Promise<SetSource> {
  for (const reader of setReaders(readers)) {
    const own = set.entries.filter(({ name }) => recognises(reader, name));
    if (own.length === 0 || reader.isComplete?.(own.map(({ name }) => name)) === false) continue;
    const total = own.reduce((sum, { size }) => sum + size, 0);
    checkSize(`'${set.name}'`, total, reader.maxBytes);
    const files = own.map(({ name, read }) => ({ name, bytes: read() }));
    return accepted(await reader.read(files, set.name));
  }
  return readOnlyDesign(set, readers);
}
