// Writes results and designs in other programs' formats, for the window and the command line alike.

import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ExportOptions } from '../../../renderer/protocol/host.ts';
import { labelOf, labelsOf, solversThat } from '../../../solver/methods/descriptions.ts';
import { shownConfiguration } from '../../../solver/model/design/configurations.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { resolveDesign, sceneOf } from '../../../solver/model/resolve/resolve.ts';
import { loadBooleansOf } from '../../../solver/model/shapes/tessellate.ts';
import type { RunRecord, RunSource } from '../../../solver/results/run.ts';
import { checkWritable, onDisk, writeFile } from '../system/disk.ts';
import { version } from '../system/installation.ts';
import { refuse } from '../system/refuse.ts';
import { touchstonePaths, touchstoneText } from './touchstone.ts';

/** What can be known of a run before it is solved. */
export interface RunOutline {
  solver: RunSource;
  portCount: number;
  /** Its design, if it is yet to be solved. */
  unsolved?: Design;
}

/** Refuses a path that may not be written. */
type Admit = (path: string) => string;

type Request = ExportOptions & { path: string; admit: Admit };

type Content = string | Uint8Array;

interface Format {
  /** Of a name in lower case. */
  extension: RegExp;
  /** The files that it makes of `path`, if not just that one. It refuses runs that it cannot hold. */
  paths?(path: string, runs: RunOutline[]): string[];
  /** One for each file; or by path, where the results decide which files there are. */
  contents(design: Design, records: RunRecord[], request: Request): Promise<Content[] | Map<string, Content>>;
}

function needResults(path: string, runs: RunOutline[]): string[] {
  if (runs.length === 0) refuse(`There are no results to write to '${path}'. Run a solver first.`);
  return [path];
}

/** Spares the user a run that could not give the file. */
const needOutput =
  (remedy: string, ...types: string[]) =>
  (path: string, runs: RunOutline[]) => {
    const lacks = ({ unsolved }: RunOutline) => unsolved && !unsolved.outputs?.some(({ type }) => types.includes(type));
    if (runs.length > 0 && runs.every(lacks)) refuse(`The design has no output for '${path}'. Add ${remedy}.`);
    return needResults(path, runs);
  };

async function reportHtml(design: Design, runs: RunRecord[], options: ExportOptions): Promise<string> {
  const { renderReport } = await import('../../../renderer/report/html/html.tsx');
  for (const each of [design, ...runs.map((record) => record.design)]) {
    await loadBooleansOf(resolveDesign(each).scene.objects);
  }
  return renderReport({ ...options, design, runs, version });
}

const stemOf = (path: string) => path.slice(0, path.lastIndexOf('.'));

const formats: Format[] = [
  { extension: /\.html?$/, contents: async (design, runs, request) => [await reportHtml(design, runs, request)] },
  {
    extension: /\.pdf$/,
    async contents(design, runs, request) {
      const { pdfOfReport } = await import('./pdf/report.ts');
      return [await pdfOfReport(await reportHtml(design, runs, request), `Fieldwright ${version}`)];
    },
  },
  {
    extension: /\.(s\d+p|ts)$/,
    paths: (path, runs) => needResults(path, runs).flatMap((each) => touchstonePaths(each, runs)),
    contents: async (_, records, { path, touchstone }) =>
      records.map((record) => touchstoneText(path, record, touchstone)),
  },
  {
    extension: /\.pattern\.csv$/,
    paths: needOutput('a far field', 'farField', 'bistaticRcs'),
    async contents(_, records, { path }) {
      const { hasPattern, writePatternCsv } = await import('../../../solver/formats/pattern-csv.ts');
      const runs = records.map(({ run }) => run);
      if (!runs.some(hasPattern)) refuse(`There is no pattern for '${path}'. Add a far-field output, and run again.`);
      return [writePatternCsv(runs)];
    },
  },
  {
    extension: /\.vtm$/,
    paths: needResults,
    async contents(_, records, { path, admit }) {
      const { hasFields, writeVtk } = await import('../../../solver/formats/vtk.ts');
      const runs = records.map(({ run }) => run);
      if (!runs.some(hasFields)) refuse(`There are no fields for '${path}'. Add a field plane, and run again.`);
      const folder = `${stemOf(path)}-vtk`;
      const { index, parts } = writeVtk(runs, basename(folder), labelOf);
      onDisk('write', folder, () => mkdirSync(admit(folder), { recursive: true }));
      return new Map([...[...parts].map(([name, text]) => [join(folder, name), text] as const), [path, index]]);
    },
  },
  {
    extension: /\.gif$/,
    paths: needOutput('a movie', 'movie'),
    async contents(_, records, { path }) {
      const { movieGif } = await import('./movie-gif.ts');
      const planesOf = ({ run }: RunRecord) =>
        (run.movies ?? []).filter(({ frames, u, v }) => frames.length > 0 && u.length > 1 && v.length > 1);
      const movies =
        records.map(planesOf).findLast(({ length }) => length > 0) ??
        refuse(
          `There is no movie of a plane for '${path}'. Add a movie output, and run ${labelsOf(
            solversThat(({ outputs }) => outputs.movie),
            'disjunction',
          )}.`,
        );
      const nameOf = (i: number) => (movies.length > 1 ? `${stemOf(path)}-${i + 1}.gif` : path);
      return new Map(movies.map((movie, i) => [nameOf(i), movieGif(movie, movies)]));
    },
  },
  {
    extension: /\.csv$/,
    paths: needResults,
    async contents(_, records) {
      const { writeCsv } = await import('../../../solver/formats/csv.ts');
      const names = records.map(({ design }) => shownConfiguration(design));
      return [
        writeCsv(
          records.map(({ run }) => run),
          names,
        ),
      ];
    },
  },
  {
    extension: /\.json$/,
    async contents(design) {
      const { writeDesignJson } = await import('../../../solver/formats/design-json.ts');
      return [writeDesignJson(design)];
    },
  },
  {
    extension: /\.nec$/,
    async contents(design) {
      const { writeNec } = await import('../../../solver/formats/nec-export/write.ts');
      return [writeNec(design)];
    },
  },
  {
    extension: /\.stl$/,
    async contents(design) {
      const { writeStl } = await import('../../../solver/model/readers/mesh/write-stl.ts');
      // Geometry can be written before the rest is set up. The frequency serves only to resolve materials.
      const { format, unit, parameters, materials, objects, files } = design;
      return [await writeStl(sceneOf({ format, unit, parameters, materials, objects, files, frequencies: [1e9] }))];
    },
  },
];

function formatOf(path: string): Format {
  return (
    formats.find((format) => format.extension.test(path.toLowerCase())) ??
    refuse(
      `The extension of '${path}' names no format for results. Use .fwp, .html, .pdf, .csv, .pattern.csv, .vtm, .gif or .sNp, such as .s1p.`,
    )
  );
}

export const outlineOf = ({ run }: RunRecord): RunOutline => ({ solver: run.solver, portCount: run.ports.length });

/** Refuses now what `exportFile` would refuse later. Gives the paths that it will write. */
export function checkExport(path: string, runs: RunOutline[], admit: Admit = String): string[] {
  const paths = formatOf(path).paths?.(path, runs) ?? [path];
  for (const each of paths) checkWritable(admit(each));
  return paths;
}

/** The format follows from the extension. Gives the paths written, but for those in a folder of parts. */
export async function exportFile(
  path: string,
  design: Design,
  records: RunRecord[],
  options: ExportOptions = {},
  admit: Admit = String,
): Promise<string[]> {
  const paths = checkExport(path, records.map(outlineOf), admit);
  const contents = await formatOf(path).contents(design, records, { ...options, path, admit });
  const files = Array.isArray(contents) ? new Map(paths.map((each, i) => [each, contents[i]])) : contents;
  for (const each of files.keys()) admit(each);
  for (const [each, content] of files) writeFile(each, content);
  return [...files.keys()].filter((each) => dirname(each) === dirname(path));
}
