// The volumes that a design's `voxels` objects name, kept in the design itself.

import { Refusal, refuse } from '../../../base/diagnostic.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import type { Design } from '../../design/schema.ts';
import { fromBase64 } from '../base64.ts';
import { readVoxels, type VoxelFile } from './read.ts';

/** Reading takes far longer than an edit may, so the latest are kept. */
const readings: { text: string; layout: string; reading: VoxelFile | Refusal }[] = [];
const maxReadings = 4;

function read(text: string, size?: Vec3): VoxelFile | Refusal {
  try {
    return readVoxels(fromBase64(text), size);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Throws a `Refusal` where it is missing or cannot be read. */
export function embeddedVoxels({ files = {} }: Pick<Design, 'files'>, file: string, size?: Vec3): VoxelFile {
  if (!Object.hasOwn(files, file)) {
    refuse('The design does not hold that file. Import it, or put it beside the design.');
  }
  const [text, layout] = [files[file], String(size)];
  const place = readings.findIndex((known) => known.layout === layout && known.text === text);
  const [entry] = place < 0 ? [{ text, layout, reading: read(text, size) }] : readings.splice(place, 1);
  if (readings.push(entry) > maxReadings) readings.shift();
  if (entry.reading instanceof Refusal) throw entry.reading;
  return entry.reading;
}
