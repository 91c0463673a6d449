// An STL, OBJ or STEP file that is opened by itself, as a design of its parts.
import { type Diagnostic, warningAt } from '../../../solver/base/diagnostic.ts';
import { stemOf } from '../../../solver/formats/reader.ts';
import type { DesignSource } from '../../../solver/model/readers/design-source.ts';
import { withFiles } from '../../../solver/model/readers/mesh/embed.ts';
import { importMeshFile } from '../../../solver/model/readers/mesh/import.ts';
import { partTree } from '../../../solver/model/readers/mesh/part-tree.ts';
import { referencedFiles } from './named-files.ts';
import type { NamedFileSource } from './named-paths.ts';

/** Throws a `Refusal`. */
export async function openMesh(
  file: string,
  given: Uint8Array,
  readNamed?: NamedFileSource,
  signal?: AbortSignal,
): Promise<DesignSource> {
  const notes: Diagnostic[] = [];
  const readReferenced = readNamed && referencedFiles(readNamed, notes);
  const { parts, unit, bytes, diagnostics } = await importMeshFile(file, given, { readReferenced, signal });
  if (!unit)
    notes.push(warningAt('unit', `'${file}' states no unit, so mm is taken. If that is wrong, change 'unit'.`));
  const name = stemOf(file) || 'mesh';
  const tree = partTree({ type: 'mesh', name, material: 'pec', file, ...(unit && { unit }) }, parts);
  const design = withFiles({ format: 1, name, unit: unit ?? 'mm', objects: [tree] }, { [file]: bytes });
  return { design, diagnostics: [...notes, ...diagnostics] };
}
