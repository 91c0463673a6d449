// Fields for ParaView: a multiblock file that names one file for each result, and a time series for each movie.

import { formatFrequency } from '../base/format.ts';
import { acrossAxes, perAxis } from '../geometry/vector.ts';
import { abs } from '../linalg/complex.ts';
import type { Movie, PlaneGrid } from '../results/field-results.ts';
import type { Run, RunSource, WireCurrent } from '../results/run.ts';
import { type DataArray, element, polyData, rectilinearGrid, vtkFile } from './vtk-xml.ts';

interface Block {
  name: string;
  extension: 'vtr' | 'vtp';
  content: string;
}

/** Of six numbers a point. */
function phasorArrays(symbol: string, vectors: Float32Array): DataArray[] {
  const count = vectors.length / 6;
  const part = (offset: number) => new Float32Array(3 * count).map((_, i) => vectors[2 * i + offset]);
  const magnitudes = new Float32Array(count).map((_, i) => Math.hypot(...vectors.subarray(6 * i, 6 * i + 6)));
  return [
    { name: `${symbol}_magnitude`, values: magnitudes },
    { name: `${symbol}_re`, values: part(0), components: 3 },
    { name: `${symbol}_im`, values: part(1), components: 3 },
  ];
}

function planeFile({ normal, at, u, v }: PlaneGrid, arrays: DataArray[]): string {
  const lines = perAxis((axis) => (axis === normal ? [at] : axis === acrossAxes(normal)[0] ? u : v));
  // Across y, u lies along z, which VTK wants to run slowest.
  const transposed = ({ values, components = 1, name }: DataArray): DataArray => ({
    name,
    components,
    values: values.map((_, i) => {
      const point = Math.floor(i / components);
      return values[((point % v.length) * u.length + Math.floor(point / v.length)) * components + (i % components)];
    }),
  });
  return rectilinearGrid(lines, 'Point', normal === 1 ? arrays.map(transposed) : arrays);
}

function wireFile(wires: WireCurrent[]): string {
  const currents = wires.flatMap(({ current }) => current);
  const points = Float64Array.from(wires.flatMap((wire) => wire.points.flat()));
  const sizes = wires.map((wire) => wire.points.length);
  return polyData(points, 'Lines', sizes, [
    { name: 'I_magnitude', values: Float32Array.from(currents, abs) },
    { name: 'I_re', values: Float32Array.from(currents, ([re]) => re) },
    { name: 'I_im', values: Float32Array.from(currents, ([, im]) => im) },
  ]);
}

function blocksOf({ fieldPlanes = [], surfaceCurrents = [], sar = [], currents }: Run): Block[] {
  const block = (name: string, frequency: number, extension: Block['extension'], content: string): Block => ({
    name: `${name}, ${formatFrequency(frequency)}`,
    extension,
    content,
  });
  return [
    ...fieldPlanes.map((plane) =>
      block(
        plane.name,
        plane.frequency,
        'vtr',
        planeFile(plane, [...phasorArrays('E', plane.e), ...phasorArrays('H', plane.h)]),
      ),
    ),
    ...sar.map(({ frequency, volume }) => {
      const arrays = [
        { name: 'SAR', values: volume.sar },
        { name: 'tissue', values: Int32Array.from(volume.tissue) },
      ];
      return block('SAR', frequency, 'vtr', rectilinearGrid(volume.lines, 'Cell', arrays));
    }),
    ...surfaceCurrents.map(({ frequency, corners, current }) =>
      block(
        'Surface current',
        frequency,
        'vtp',
        polyData(corners, 'Polys', Array(corners.length / 9).fill(3), phasorArrays('J', current)),
      ),
    ),
    ...[...Map.groupBy(currents, ({ frequency }) => frequency)].map(([frequency, wires]) =>
      block('Wire current', frequency, 'vtp', wireFile(wires)),
    ),
  ];
}

function movieFiles(movie: Movie, stem: string): [string, string][] {
  const { frames, component, interval, u, v } = movie;
  const size = u.length * v.length;
  const stills = Array.from({ length: frames.length / size }, (_, i): [string, string] => [
    `${stem}-frame-${i + 1}.vtr`,
    planeFile(movie, [{ name: component, values: frames.subarray(i * size, (i + 1) * size) }]),
  ]);
  const entries = stills.map(([file], i) => element('DataSet', { timestep: (i + 1) * interval, file }));
  return [...stills, [`${stem}.pvd`, vtkFile('Collection', {}, ...entries)]];
}

export const hasFields = (run: Run): boolean =>
  [run.fieldPlanes, run.sar, run.surfaceCurrents, run.currents, run.movies].some((list) => list?.length);

/** The `.vtm` file, and by name the files of a folder beside it. Those names are numbers, and never the user's text. */
export function writeVtk(
  runs: Run[],
  folder: string,
  labelOf: (solver: RunSource) => string,
): { index: string; parts: Map<string, string> } {
  const parts = new Map<string, string>();
  const groups = runs.map((run, r) => {
    const entries = blocksOf(run).map(({ name, extension, content }, index) => {
      const file = `run-${r + 1}-${index + 1}.${extension}`;
      parts.set(file, content);
      return element('DataSet', { index, name, file: `${folder}/${file}` });
    });
    for (const [m, movie] of (run.movies ?? []).entries()) {
      for (const [file, content] of movieFiles(movie, `run-${r + 1}-movie-${m + 1}`)) parts.set(file, content);
    }
    return element('Block', { index: r, name: `${r + 1}: ${labelOf(run.solver)}` }, ...entries);
  });
  return { index: vtkFile('vtkMultiBlockDataSet', {}, ...groups), parts };
}
