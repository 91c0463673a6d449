// Labelled volumes: NIfTI-1 and NIfTI-2 in one file, or bare numbers. Either may be gzipped.
import { isNIFTI, isNIFTI1, NIFTI1, type NIFTI2, readHeader } from 'nifti-reader-js';
import { refuse } from '../../../base/diagnostic.ts';
import { formatBytes } from '../../../base/format.ts';
import { limits } from '../../../base/limits.ts';
import { type Affine, determinant, mapPoint } from '../../../geometry/affine.ts';
import { type LabelGrid, labelGrid } from '../../../geometry/label-grid.ts';
import { norm, perAxis, times, type Vec3 } from '../../../geometry/vector.ts';
import { isGzip, unpackedPieces } from './gzip.ts';

export interface VoxelFile {
  grid: LabelGrid;
  /** From the grid's own numbers to metres. A raw file has none. */
  frame?: Affine;
  warnings: string[];
}

/** Of NIfTI-2, the longer one, with the four bytes that announce extensions. */
const headerBytes = 544;
const maxPadding = 2 ** 20;

type Reading = readonly [bytes: number, read: (view: DataView, at: number, isLittleEndian: boolean) => number];

/** By NIfTI's codes. */
const numberTypes: Readonly<Record<number, Reading>> = {
  2: [1, (view, at) => view.getUint8(at)],
  4: [2, (view, at, little) => view.getInt16(at, little)],
  8: [4, (view, at, little) => view.getInt32(at, little)],
  16: [4, (view, at, little) => view.getFloat32(at, little)],
  64: [8, (view, at, little) => view.getFloat64(at, little)],
  256: [1, (view, at) => view.getInt8(at)],
  512: [2, (view, at, little) => view.getUint16(at, little)],
  768: [4, (view, at, little) => view.getUint32(at, little)],
  1024: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  1280: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};

/** A file's bytes, unpacked only as far as they are asked for. */
class Content {
  readonly #pieces: Iterator<Uint8Array>;
  readonly #taken: Uint8Array[] = [];
  #length = 0;

  constructor(bytes: Uint8Array) {
    this.#pieces = isGzip(bytes) ? unpackedPieces(bytes) : [bytes].values();
  }

  /** All of them, or if there are more than `count`, at least one more. */
  upTo(count: number): Uint8Array {
    while (this.#length <= count) {
      const { done, value } = this.#pieces.next();
      if (done) break;
      this.#taken.push(value);
      this.#length += value.length;
    }
    if (this.#taken.length === 1) return this.#taken[0];
    const joined = new Uint8Array(this.#length);
    let offset = 0;
    for (const piece of this.#taken) {
      joined.set(piece, offset);
      offset += piece.length;
    }
    return joined;
  }
}

function countOf(size: Vec3): number {
  const count = size[0] * size[1] * size[2];
  if (count <= limits.voxels.count) return count;
  return refuse(
    `It has ${size.join(' × ')} voxels, over the limit of ${limits.voxels.count / 1e6} million. Crop or resample it.`,
  );
}

const viewOf = (bytes: Uint8Array, offset = 0) =>
  new DataView(bytes.buffer, bytes.byteOffset + offset, bytes.length - offset);

function gridOf(size: Vec3, valueAt: (voxel: number) => number): LabelGrid {
  const count = countOf(size);
  const labels = new Uint16Array(count);
  const remedy = `Give a segmentation, with a whole number from 0 to ${limits.voxels.highestLabel} for each tissue.`;
  for (let voxel = 0; voxel < count; voxel++) {
    const value = valueAt(voxel);
    const label = Math.round(value);
    if (!(Math.abs(value - label) < 0.01 && label >= 0 && label <= limits.voxels.highestLabel))
      refuse(`Voxel ${voxel} holds ${Number(value.toPrecision(6))}, which is no label. ${remedy}`);
    labels[voxel] = label;
  }
  const grid = labelGrid(size, labels);
  if (grid.census.size > limits.voxels.labels)
    refuse(`It has ${grid.census.size} different values, like a scan. ${remedy}`);
  return grid;
}

function headerOf(buffer: ArrayBuffer): NIFTI1 | NIFTI2 {
  // Extensions play no part, and the library trusts the lengths that they state.
  new Uint8Array(buffer).fill(0, isNIFTI1(buffer) ? 348 : headerBytes - 4);
  try {
    return readHeader(buffer);
  } catch {
    return refuse('Its NIfTI header is damaged. Export it again.');
  }
}

/** The rotation of a unit quaternion whose first part is left out, which rounding may push just past unit length. */
function quaternionFrame(header: NIFTI1 | NIFTI2): Affine {
  const { quatern_b: b, quatern_c: c, quatern_d: d, pixDims } = header;
  const a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
  return {
    origin: [header.qoffset_x, header.qoffset_y, header.qoffset_z],
    basis: [
      times([a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)], pixDims[1]),
      times([2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)], pixDims[2]),
      times(
        [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c],
        pixDims[0] < 0 ? -pixDims[3] : pixDims[3],
      ),
    ],
  };
}

/** To the centre of each voxel, in the file's unit, by the best of the header's three methods. */
function centresOf(header: NIFTI1 | NIFTI2): Affine {
  const { affine, sform_code, qform_code, pixDims } = header;
  const column = (n: number) => perAxis((row) => affine[row][n]);
  if (sform_code > 0 && sform_code >= qform_code) return { origin: column(3), basis: perAxis(column) };
  if (qform_code > 0) return quaternionFrame(header);
  return { origin: [0, 0, 0], basis: perAxis((n) => perAxis((row) => (row === n ? pixDims[n + 1] : 0))) };
}

const metresByCode = () =>
  new Map([
    [NIFTI1.UNITS_METER, 1],
    [NIFTI1.UNITS_MM, 1e-3],
    [NIFTI1.UNITS_MICRON, 1e-6],
  ]);

function readNifti(header: NIFTI1 | NIFTI2, content: Content): VoxelFile {
  const { dims, datatypeCode, vox_offset: offset, littleEndian, scl_slope: slope, scl_inter: intercept } = header;
  const size = perAxis((axis) => (axis < dims[0] ? dims[axis + 1] : 1));
  if (dims[0] < 1 || dims[0] > 7 || size.some((count) => !(count >= 1)))
    refuse('Its header gives it no voxels. Export it again.');
  if (dims.slice(4, dims[0] + 1).some((count) => count > 1))
    refuse('It holds several volumes. Export one, with a label in each voxel.');
  const [bytes, read] =
    numberTypes[datatypeCode] ??
    refuse('It holds colours or complex numbers. Export it with a whole number in each voxel.');
  if (!(Number.isInteger(offset) && offset >= (header instanceof NIFTI1 ? 348 : headerBytes - 4)))
    refuse('Its NIfTI header is damaged. Export it again.');
  const end = offset + bytes * countOf(size);
  if (end > limits.bytes.unpacked) {
    const max = formatBytes(limits.bytes.unpacked);
    refuse(`It unpacks to ${formatBytes(end)}, and the limit is ${max}. Crop it, or export it with 16-bit labels.`);
  }
  // A little padding is passed over. The whole must be unpacked for its checksum to be known.
  const data = content.upTo(end + maxPadding);
  if (data.length < end) refuse(`It is too short for its ${size.join(' × ')} voxels. Copy it again.`);
  if (data.length > end + maxPadding) refuse(`It is too long for its ${size.join(' × ')} voxels. Export it again.`);
  const view = viewOf(data, offset);
  const [factor, shift] = slope ? [slope, intercept || 0] : [1, 0];
  const grid = gridOf(size, (voxel) => factor * read(view, bytes * voxel, littleEndian) + shift);

  const centres = centresOf(header);
  const stated = metresByCode().get(header.xyzt_units & NIFTI1.SPATIAL_UNITS_MASK);
  const metres = stated ?? 1e-3;
  const frame = {
    origin: times(mapPoint(centres, [-0.5, -0.5, -0.5]), metres),
    basis: perAxis((n) => times(centres.basis[n], metres)),
  };
  const volume = Math.abs(determinant(frame));
  if (!(volume > 0) || ![frame.origin, ...frame.basis].every((vector) => norm(vector) <= limits.expression.magnitude))
    refuse('Its header gives its voxels no size or place. Export it again.');
  return {
    grid,
    frame,
    warnings: stated ? [] : ['The file states no unit, so millimetres are taken. Check its size.'],
  };
}

function readRaw(content: Content, size: Vec3): VoxelFile {
  const count = countOf(size);
  const data = content.upTo(4 * count);
  const type = [2, 512, 768].map((code) => numberTypes[code]).find(([bytes]) => bytes * count === data.length);
  if (!type) {
    const length = data.length > 4 * count ? `over ${4 * count}` : data.length;
    refuse(
      `It has ${length} bytes, but ${size.join(' × ')} voxels take ${count}, or twice or four times that. Check the size.`,
    );
  }
  const view = viewOf(data);
  return { grid: gridOf(size, (voxel) => type[1](view, type[0] * voxel, true)), warnings: [] };
}

/** `size` is for a raw file, whose labels are unsigned and little-endian, with x fastest. Throws a `Refusal`. */
export function readVoxels(bytes: Uint8Array, size?: Vec3): VoxelFile {
  const content = new Content(bytes);
  const { buffer: head } = new Uint8Array(content.upTo(headerBytes).subarray(0, headerBytes));
  if (isNIFTI(head)) return readNifti(headerOf(head), content);
  if (isNIFTI(head, true)) refuse('It is the header of a pair of files. Export the model as one .nii file.');
  if (!size) refuse("It is not NIfTI. If it is raw, give its 'size' and 'spacing'.");
  if (!size.every(Number.isInteger)) refuse(`Its size is given as ${size.join(' × ')}. Give whole numbers of voxels.`);
  return readRaw(content, size);
}
