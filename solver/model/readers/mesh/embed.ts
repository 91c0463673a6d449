// The files that a design's `mesh` objects name, kept in the design itself.

import { Refusal, refuse, suggestName } from '../../../base/diagnostic.ts';
import { type LengthUnit, lengthUnitNames } from '../../../base/units.ts';
import { joinedTriangles, type Surface } from '../../../geometry/triangles.ts';
import { type Design, walkObjects } from '../../design/schema.ts';
import { fromBase64, toBase64 } from '../base64.ts';
import { contentsOf, describeMissing } from './converted-step.ts';
import type { MeshObject } from './part-tree.ts';
import { type Part, partsOf } from './parts.ts';
import { readSurface, readTriangles } from './read.ts';
import { type Repaired, repaired } from './repair.ts';

/** The files that objects name and `files` lacks, each once. */
export function missingFiles(design: Design): string[] {
  const named = walkObjects(design.objects).flatMap(({ object }) => ('file' in object ? [object.file] : []));
  return [...new Set(named)].filter((file) => !Object.hasOwn(design.files ?? {}, file));
}

/** `files` holds STL or OBJ by name. Pass what may be STEP through `embeddableFiles` first. */
export function withFiles(design: Design, files: Readonly<Record<string, Uint8Array>>): Design {
  const added = Object.entries(files).map(([name, bytes]) => [name, toBase64(bytes)]);
  return added.length === 0 ? design : { ...design, files: { ...design.files, ...Object.fromEntries(added) } };
}

/** The formats have no field for it, but some programs write `UNITS=mm` in the header. */
export function statedUnit(bytes: Uint8Array): LengthUnit | undefined {
  const stated = /\bunits?\s*[=:]\s*([a-z]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 80)))?.[1].toLowerCase();
  return lengthUnitNames.find((unit) => unit === stated);
}

/** Reading takes far longer than an edit may, so what was found in the latest files is kept, by their text. */
const findings = new Map<string, Map<string, unknown>>();
const spareFiles = 4;

/** Throws a `Refusal` where the file is missing, or where `find` does. */
function foundIn<T>({ files = {} }: Design, file: string, topic: string, find: (bytes: () => Uint8Array) => T): T {
  if (!Object.hasOwn(files, file)) {
    refuse('The design does not hold that file. Import it, or put it beside the design.');
  }
  const known = findings.get(files[file]) ?? new Map<string, unknown>();
  findings.delete(files[file]);
  findings.set(files[file], known);
  for (const text of findings.keys()) if (findings.size > Object.keys(files).length + spareFiles) findings.delete(text);
  try {
    if (!known.has(topic))
      known.set(
        topic,
        find(() => fromBase64(files[file])),
      );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    known.set(topic, error);
  }
  if (known.get(topic) instanceof Refusal) throw known.get(topic);
  return known.get(topic) as T;
}

/** Throws a `Refusal`. */
export const embeddedParts = (design: Design, file: string): Part[] =>
  foundIn(design, file, 'parts', (bytes) => partsOf(readTriangles(file, bytes())));

/** A sentence on the parts of a STEP assembly whose files were not found, if there are any. Throws a `Refusal`. */
export const missingParts = (design: Design, file: string): string | undefined =>
  describeMissing(
    file,
    foundIn(design, file, 'missing', (bytes) => contentsOf(bytes())?.missing),
  );

/** Of a STEP assembly, which many objects share: the unit that it was converted to. Throws a `Refusal`. */
export const assemblyUnit = (design: Design, file: string): LengthUnit | undefined =>
  foundIn(design, file, 'unit', (read) => {
    const bytes = read();
    return contentsOf(bytes) && statedUnit(bytes);
  });

function repairedPart(parts: Part[], wanted: string, keepsHoles: boolean): Repaired {
  const chosen = parts.filter(({ path }) => path === wanted || path.startsWith(`${wanted}/`));
  if (chosen.length === 0) {
    const paths = parts.map(({ path }) => path);
    refuse(`It has no part '${wanted}'. ${suggestName(wanted, paths) || "Leave 'part' out."}`);
  }
  if (chosen.length === 1 && !keepsHoles) return chosen[0].repair;
  return repaired(joinedTriangles(chosen.map(({ mesh }) => mesh)), keepsHoles);
}

/** In the file's own numbers. Throws a `Refusal` where it is missing or cannot be read. */
export function embeddedMesh(design: Design, { file, part, keepHoles = false }: MeshObject) {
  return foundIn(design, file, JSON.stringify([part, keepHoles]), (bytes): Surface & { warnings: string[] } => {
    const { triangles, diagnostics } =
      part === undefined
        ? readSurface(file, bytes(), keepHoles)
        : repairedPart(embeddedParts(design, file), part, keepHoles);
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
    return { ...triangles, warnings };
  });
}
