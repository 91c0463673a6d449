// Reads all that a stored project holds, through the command line.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Release } from './release.ts';
import type { Workspace } from './workspace.ts';

export interface Shown {
  runs: { farField: unknown[] }[];
}

/** The sum of the magnitudes in each column or array of the exports. They stand for the grids that `--json` omits. */
export type GridSums = Record<string, number>;

export const projectsOf = (release: Release): string[] =>
  release.files('stored', /\.fwp(\.gz)?$/).map((file) => file.replace(/\.fwp(\.gz)?$/, ''));

/** Puts the project in the workspace as `project.fwp`, without any file that it was made from. */
export function unpack(release: Release, name: string, space: Workspace): void {
  const isPacked = release.files('stored', /\.gz$/).includes(`${name}.fwp.gz`);
  const bytes = readFileSync(release.path('stored', `${name}.fwp${isPacked ? '.gz' : ''}`));
  writeFileSync(space.path('project.fwp'), isPacked ? gunzipSync(bytes) : bytes);
}

export async function designOf(file: string, space: Workspace): Promise<unknown> {
  await space.fieldwright('convert', file, 'converted.json');
  return JSON.parse(space.text('converted.json'));
}

function patternColumns(csv: string): [string, number[]][] {
  const [names, ...rows] = csv
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  return names.flatMap((name, i) => (/_(deg|dbi?)$/.test(name) ? [[name, rows.map((row) => Number(row[i]))]] : []));
}

/** An array in VTK's XML is in base64, after four bytes that give its length. */
function vtkArrays(xml: string): [string, number[]][] {
  const kinds = { Float32: Float32Array, Float64: Float64Array, Int32: Int32Array };
  return [...xml.matchAll(/<DataArray type="(Float32|Float64|Int32)" Name="(\w+)"[^>]*>([^<]*)/g)].map(
    ([, type, name, text]) => {
      const { buffer } = Uint8Array.from(Buffer.from(text, 'base64').subarray(4));
      return [name, Array.from(new kinds[type as keyof typeof kinds](buffer))];
    },
  );
}

/** `released` is what the release showed of it, which tells what there is to export. */
export async function readProject(released: Shown, space: Workspace): Promise<{ shown: unknown; grids: GridSums }> {
  const hasPattern = released.runs.some(({ farField }) => farField.length > 0);
  const exports = [...(released.runs.length > 0 ? ['grids.vtm'] : []), ...(hasPattern ? ['grids.pattern.csv'] : [])];
  const printed = await space.fieldwright('show', 'project.fwp', '--json', ...exports.flatMap((name) => ['-o', name]));
  const arrays = [
    ...(hasPattern ? patternColumns(space.text('grids.pattern.csv')) : []),
    ...globSync('grids-vtk/*', { cwd: space.folder }).flatMap((name) => vtkArrays(space.text(name))),
  ];
  const grids: GridSums = {};
  for (const [name, values] of arrays) grids[name] = values.reduce((sum, x) => sum + Math.abs(x), grids[name] ?? 0);
  return { shown: JSON.parse(printed), grids };
}
