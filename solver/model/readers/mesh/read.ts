// Tells the formats apart by their content, as a STEP file is embedded under its own name but as STL.

import { Refusal } from '../../../base/diagnostic.ts';
import { decodeText } from '../text.ts';
import { contentsOf } from './converted-step.ts';
import type { GroupedMesh } from './groups.ts';
import { readObj } from './obj.ts';
import { repaired } from './repair.ts';
import { binaryStlLength, readAsciiStl, readBinaryStl } from './stl.ts';
import { refusal } from './text-fields.ts';

export const isStep = (bytes: Uint8Array): boolean =>
  /ISO-10303-21\s*;/i.test(String.fromCharCode(...bytes.subarray(0, 2048).filter((byte) => byte > 0)));

/** STL or OBJ, as it stands. Throws a `Refusal` for anything else. */
export function readTriangles(fileName: string, bytes: Uint8Array): GroupedMesh {
  const length = binaryStlLength(bytes);
  if (length === bytes.length) return readBinaryStl(bytes);
  const groups = contentsOf(bytes)?.groups;
  if (groups) return { ...readBinaryStl(bytes), groups };
  if (isStep(bytes)) throw refusal('It is STEP, which is turned into triangles as it is imported. Import it again.');
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!/\.stl$/i.test(fileName))
      throw refusal('This is not STL, OBJ or STEP. Check that it is the right file, and not compressed.');
    // Some programs pad the file, but by less than a triangle's worth or with zeros alone.
    if (length < bytes.length && (bytes.length - length < 50 || !bytes.subarray(length).some(Boolean)))
      return readBinaryStl(bytes);
    throw refusal(`As binary STL it should have ${length} bytes, but it has ${bytes.length}. Copy or export it again.`);
  }
  return /^[^\S\r\n\u2028\u2029]*(facet|vertex)\s/im.test(text) ? readAsciiStl(text) : readObj(text);
}

/** STL or OBJ, repaired. Throws a `Refusal` for anything else. */
export const readSurface = (fileName: string, bytes: Uint8Array, keepsHoles = false) =>
  repaired(readTriangles(fileName, bytes), keepsHoles);
