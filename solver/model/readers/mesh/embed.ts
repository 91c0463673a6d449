// The files that a design's `mesh` objects name, kept in the design itself.

import { Refusal, refuse } from '../../../base/diagnostic.ts';
import type { Surface } from '../../../geometry/triangles.ts';
import { type Design, walkObjects } from '../../design/schema.ts';
import { fromBase64, toBase64 } from '../base64.ts';
import { readSurface } from './read.ts';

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

type Embedded = Surface & { warnings: string[] };

/** Reading takes far longer than an edit may, so the latest files are kept, by their text. */
const readings = new Map<string, Map<boolean, Embedded | Refusal>>();
const spareReadings = 4;

function read(file: string, text: string, keepsHoles: boolean): Embedded | Refusal {
  try {
    const { triangles, diagnostics } = readSurface(file, fromBase64(text), keepsHoles);
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
    return { ...triangles, warnings };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** In the file's own numbers. Throws a `Refusal` where it is missing or cannot be read. */
export function embeddedMesh({ files = {} }: Design, file: string, keepsHoles = false): Embedded {
  if (!Object.hasOwn(files, file)) {
    refuse('The design does not hold that file. Import it, or put it beside the design.');
  }
  const known = readings.get(files[file]) ?? new Map<boolean, Embedded | Refusal>();
  const reading = known.get(keepsHoles) ?? read(file, files[file], keepsHoles);
  readings.delete(files[file]);
  readings.set(files[file], known.set(keepsHoles, reading));
  for (const text of readings.keys())
    if (readings.size > Object.keys(files).length + spareReadings) readings.delete(text);
  if (reading instanceof Refusal) throw reading;
  return reading;
}
