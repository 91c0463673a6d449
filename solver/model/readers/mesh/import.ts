// Brings STL, OBJ and STEP files into a design.

import type { Diagnostic } from '../../../base/diagnostic.ts';
import { checkSize, limits } from '../../../base/limits.ts';
import { type LengthUnit, lengthUnitNames, metresPer } from '../../../base/units.ts';
import { scaling } from '../../../geometry/affine.ts';
import { mappedTriangles, type Surface } from '../../../geometry/triangles.ts';
import { times } from '../../../geometry/vector.ts';
import { type Design, walkObjects } from '../../design/schema.ts';
import { decodeText } from '../text.ts';
import { isStep, readSurface } from './read.ts';
import { readStep } from './step.ts';
import { binaryStl } from './stl.ts';

export const meshExtensions = ['.stl', '.obj', '.step', '.stp'];

export interface MeshImport {
  /** Repaired, in the file's own numbers. */
  triangles: Surface;
  /** Where the file states one. It belongs in the `mesh` object's `unit`. */
  unit?: LengthUnit;
  /** What the repair did, and where the surface is open. */
  diagnostics: Diagnostic[];
  /** What to embed with `withFiles`: the file itself, or for STEP its triangles as STL. */
  bytes: Uint8Array;
}

/** The formats have no field for it, but some programs write `UNITS=mm` in the header. */
function statedUnit(bytes: Uint8Array): LengthUnit | undefined {
  const stated = /\bunits?\s*[=:]\s*([a-z]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 80)))?.[1].toLowerCase();
  return lengthUnitNames.find((unit) => unit === stated);
}

async function stepAsStl(bytes: Uint8Array, unit: LengthUnit): Promise<Uint8Array> {
  const toUnit = scaling(times([1, 1, 1], metresPer.mm / metresPer[unit]), [0, 0, 0]);
  return binaryStl(mappedTriangles(await readStep(decodeText(bytes)), toUnit), `From STEP UNITS=${unit}`);
}

/** Throws a `Refusal` for a file that cannot be read. STEP needs Node, so the window calls `Host.importMesh`. */
export async function importMeshFile(fileName: string, given: Uint8Array): Promise<MeshImport> {
  checkSize(`'${fileName}'`, given.length, limits.bytes.model);
  const bytes = isStep(given) ? await stepAsStl(given, 'mm') : given;
  return { ...readSurface(fileName, bytes), unit: statedUnit(bytes), bytes };
}

/** The files that a design names, ready for `withFiles`: STEP becomes STL in the unit in which its object reads it. */
export async function embeddableFiles(
  design: Design,
  files: Readonly<Record<string, Uint8Array>>,
): Promise<Record<string, Uint8Array>> {
  const users = walkObjects(design.objects).flatMap(({ object }) => (object.type === 'mesh' ? [object] : []));
  const unitOf = (name: string) => users.find(({ file }) => file === name)?.unit ?? design.unit ?? 'm';
  const entries = Object.entries(files).map(async ([name, bytes]) => [
    name,
    isStep(bytes) ? await stepAsStl(bytes, unitOf(name)) : bytes,
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
