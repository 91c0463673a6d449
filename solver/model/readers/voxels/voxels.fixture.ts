import { toBase64 } from '../base64.ts';

/** A label for each voxel, with i fastest. */
export const labelsOf = ([nx, ny, nz], labelAt) =>
  Array.from({ length: nx * ny * nz }, (_, n) => labelAt(n % nx, Math.floor(n / nx) % ny, Math.floor(n / (nx * ny))));

/** A NIfTI-1 file of 16-bit integers, laid out as in nifti1.h. */
export function nifti(size, labels, { pitch = [1, 1, 1], units = 2, sform, qform, little = true, slope = 0 } = {}) {
  const view = new DataView(new ArrayBuffer(352 + 2 * labels.length));
  const shorts = (at, values) => {
    for (const [i, value] of values.entries()) view.setInt16(at + 2 * i, value, little);
  };
  const floats = (at, values) => {
    for (const [i, value] of values.entries()) view.setFloat32(at + 4 * i, value, little);
  };
  view.setInt32(0, 348, little);
  shorts(40, [size.length, ...size]);
  shorts(70, [4, 16]);
  floats(76, [1, ...pitch]);
  floats(108, [352, slope]);
  view.setUint8(123, units);
  shorts(252, [qform ? 1 : 0, sform ? 1 : 0]);
  floats(256, qform ?? []);
  floats(280, sform?.flat() ?? []);
  shorts(352, labels);
  const bytes = new Uint8Array(view.buffer);
  bytes.set(new TextEncoder().encode('n+1'), 344);
  return bytes;
}

/** A NIfTI-2 file of 16-bit integers in millimetres, laid out as in nifti2.h. */
export function nifti2(size, labels, { pitch = [1, 1, 1], sform, qform, little = true } = {}) {
  const view = new DataView(new ArrayBuffer(544 + 2 * labels.length));
  const put = (type, width, at, values) => {
    for (const [i, value] of values.entries()) view[`set${type}`](at + width * i, value, little);
  };
  put('Int32', 4, 0, [540]);
  put('Uint8', 1, 4, [...Buffer.from('n+2\0\r\n\x1a\n')]);
  put('Int16', 2, 12, [4, 16]);
  put('BigInt64', 8, 16, [size.length, ...size].map(BigInt));
  put('Float64', 8, 104, [1, ...pitch]);
  put('BigInt64', 8, 168, [544n]);
  put('Int32', 4, 344, [qform ? 1 : 0, sform ? 1 : 0]);
  put('Float64', 8, 352, qform ?? []);
  put('Float64', 8, 400, sform?.flat() ?? []);
  put('Int32', 4, 500, [2]);
  put('Int16', 2, 544, labels);
  return new Uint8Array(view.buffer);
}

/** The parts of a design with one raw model. */
export const rawModel = (size, labelAt, fields) => ({
  objects: [{ type: 'voxels', name: 'model', file: 'model.raw', material: 'muscle', size, spacing: 1, ...fields }],
  files: { 'model.raw': toBase64(Uint8Array.from(labelsOf(size, labelAt))) },
});
