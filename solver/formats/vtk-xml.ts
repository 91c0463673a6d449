// VTK's XML files, with their arrays inline as base64 ("VTK File Formats", docs.vtk.org).
import { toBase64 } from '../model/readers/base64.ts';

type Numbers = Float32Array | Float64Array | Int32Array;

export interface DataArray {
  name: string;
  values: Numbers;
  components?: number;
}

const escaped = (text: string) =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

export function element(tag: string, attributes: Record<string, string | number>, ...children: string[]): string {
  const listed = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${tag}${listed.join('')}>\n${children.join('')}</${tag}>\n`;
}

export const vtkFile = (type: string, attributes: Record<string, string>, ...children: string[]): string =>
  `<?xml version="1.0"?>\n${element(
    'VTKFile',
    { type, version: '1.0', byte_order: 'LittleEndian', header_type: 'UInt32' },
    element(type, attributes, ...children),
  )}`;

/** The count of bytes comes first. */
function dataArray({ name, values, components = 1 }: DataArray): string {
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const type = values.constructor.name.replace('Array', '');
  return element(
    'DataArray',
    { type, Name: name, NumberOfComponents: components, format: 'binary' },
    `${toBase64(bytes)}\n`,
  );
}

const group = (tag: string, arrays: DataArray[]) => element(tag, {}, ...arrays.map(dataArray));

/** The first array is the one that is shown. */
const dataOn = (place: 'Point' | 'Cell', arrays: DataArray[]) =>
  element(`${place}Data`, { Scalars: arrays[0].name }, ...arrays.map(dataArray));

/** Values run fastest along x, then along y. */
export function rectilinearGrid(lines: readonly number[][], place: 'Point' | 'Cell', arrays: DataArray[]): string {
  const extent = lines.map(({ length }) => `0 ${length - 1}`).join(' ');
  const coordinates = lines.map((values, axis) => ({ name: 'xyz'[axis], values: Float64Array.from(values) }));
  const piece = element('Piece', { Extent: extent }, dataOn(place, arrays), group('Coordinates', coordinates));
  return vtkFile('RectilinearGrid', { WholeExtent: extent }, piece);
}

/** Each cell takes the next `size` points: lines with data on their points, or triangles with data on each. */
export function polyData(points: Numbers, kind: 'Lines' | 'Polys', sizes: number[], arrays: DataArray[]): string {
  const count = points.length / 3;
  const offsets = Int32Array.from(sizes);
  for (let i = 1; i < offsets.length; i++) offsets[i] += offsets[i - 1];
  const piece = element(
    'Piece',
    { NumberOfPoints: count, [`NumberOf${kind}`]: sizes.length },
    dataOn(kind === 'Lines' ? 'Point' : 'Cell', arrays),
    group('Points', [{ name: 'Points', values: points, components: 3 }]),
    group(kind, [
      { name: 'connectivity', values: new Int32Array(count).map((_, i) => i) },
      { name: 'offsets', values: offsets },
    ]),
  );
  return vtkFile('PolyData', {}, piece);
}
