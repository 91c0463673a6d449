// Brings STL, OBJ and STEP files into a design.

import { posix } from 'node:path';
import { type Diagnostic, refuse, warningAt } from '../../../base/diagnostic.ts';
import { checkSize, limits } from '../../../base/limits.ts';
import { type LengthUnit, metresPer } from '../../../base/units.ts';
import { scaling } from '../../../geometry/affine.ts';
import { mappedTriangles, type Surface } from '../../../geometry/triangles.ts';
import { times } from '../../../geometry/vector.ts';
import { type Design, walkObjects } from '../../design/schema.ts';
import { decodeText } from '../text.ts';
import { contentsOf, convertedStep, describeMissing } from './converted-step.ts';
import { statedUnit } from './embed.ts';
import { partsOf } from './parts.ts';
import { isStep, readTriangles } from './read.ts';
import { repaired } from './repair.ts';
import { readStep, type StepOptions } from './step.ts';

export interface MeshImport {
  fileName: string;
  /** Repaired, in the file's own numbers. */
  triangles: Surface;
  /** For `partTree`. */
  parts: string[];
  /** Where the file states one. It belongs in the `mesh` object's `unit`. */
  unit?: LengthUnit;
  /** What the repair did, where the surface is open, and which files are missing. */
  diagnostics: Diagnostic[];
  /** What to embed with `withFiles`: the file itself, or for STEP its triangles and the names of its parts. */
  bytes: Uint8Array;
}

async function embeddable(name: string, bytes: Uint8Array, unit: LengthUnit, options?: StepOptions) {
  if (!isStep(bytes)) return bytes;
  const step = await readStep(name, bytes, options);
  const missing = describeMissing(name, step.missing);
  if (missing && step.indices.length === 0) refuse(missing);
  const toUnit = scaling(times([1, 1, 1], metresPer.mm / metresPer[unit]), [0, 0, 0]);
  return convertedStep({ ...step, ...mappedTriangles(step, toUnit) }, unit);
}

/** Throws a `Refusal` for a file that cannot be read. STEP needs Node, so the window calls `Host.importMesh`. */
export async function importMeshFile(fileName: string, given: Uint8Array, options?: StepOptions): Promise<MeshImport> {
  checkSize(`'${fileName}'`, given.length, limits.bytes.model);
  const bytes = await embeddable(fileName, given, 'mm', options);
  const loose = readTriangles(fileName, bytes);
  const { triangles, diagnostics } = repaired(loose, false);
  const missing = describeMissing(fileName, contentsOf(bytes)?.missing);
  if (missing) diagnostics.unshift(warningAt('files', missing));
  const parts = partsOf(loose).map(({ path }) => path);
  return { fileName, triangles, parts, unit: statedUnit(bytes), diagnostics, bytes };
}

/** One file, or the files of one STEP assembly without their folders, in any order. Throws a `Refusal`. */
export function importMeshFiles(files: readonly { name: string; bytes: Uint8Array }[]): Promise<MeshImport> {
  for (const { name, bytes } of files) checkSize(`'${name}'`, bytes.length, limits.bytes.model);
  const folded = (name: string) => name.normalize().toLowerCase();
  const named = files.map(({ name, bytes }) => {
    const text = files.length > 1 && isStep(bytes) ? decodeText(bytes).replace(/[\r\n]/g, '') : '';
    const found = text.slice(text.search(/\bENDSEC\s*;/i)).match(/(?<=['/\\])[^'/\\]{1,255}\.ste?p(?=')/gi) ?? [];
    return found.map(folded).filter((other) => other !== folded(name));
  });
  const referenced = new Set(named.flat());
  const [top, another] = files.filter(({ name }) => !referenced.has(folded(name)));
  if (!top || another) refuse('These files are not one STEP assembly and its parts. Import them one at a time.');
  const readReferenced = (path: string) =>
    files.find(({ name }) => folded(name) === folded(posix.basename(path)))?.bytes;
  return importMeshFile(top.name, top.bytes, { readReferenced });
}

/** The files that a design names, ready for `withFiles`: STEP is converted, in the unit in which its object reads it. */
export async function embeddableFiles(
  design: Design,
  files: Readonly<Record<string, Uint8Array>>,
  options?: StepOptions,
): Promise<Record<string, Uint8Array>> {
  const users = walkObjects(design.objects).flatMap(({ object }) => (object.type === 'mesh' ? [object] : []));
  const unitOf = (name: string) => users.find(({ file }) => file === name)?.unit ?? design.unit ?? 'm';
  const entries = Object.entries(files).map(async ([name, bytes]) => [
    name,
    await embeddable(name, bytes, unitOf(name), options),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
