import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Example } from '../../../renderer/protocol/host.ts';
import { designExtensions } from '../../../solver/formats/read-design.ts';
import { extensionOf } from '../../../solver/formats/reader.ts';
import { type OpenedFile, openFile } from '../files/open.ts';
import { examplesFolder } from '../system/installation.ts';
import { refuse } from '../system/refuse.ts';

/** By id, which is the file's name, less the ending if that is `.json`. */
const exampleFiles = () =>
  new Map(
    readdirSync(examplesFolder)
      .filter((name) => designExtensions.includes(extensionOf(name)))
      .sort()
      .map((name) => [name.replace(/\.json$/, ''), join(examplesFolder, name)]),
  );

export async function openExample(id: string): Promise<OpenedFile> {
  return openFile(exampleFiles().get(id) ?? refuse(`There is no example '${id}'.`));
}

const titleOf = (stem: string) => stem[0].toUpperCase() + stem.slice(1).replaceAll('-', ' ');

/** One that cannot be read is listed all the same, so that opening it tells why. */
export const listExamples = (): Promise<Example[]> =>
  Promise.all(
    [...exampleFiles()].map(async ([id, path]) => {
      const { design } = await openFile(path).catch((): Pick<OpenedFile, 'design'> => ({ design: { format: 1 } }));
      const stem = parse(path).name;
      // A deck is named after its file.
      const name = (design.name ?? stem) === stem ? titleOf(stem) : String(design.name);
      return { id, name, notes: design.notes ?? '', design };
    }),
  );
