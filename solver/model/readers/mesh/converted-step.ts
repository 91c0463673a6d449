// A STEP file as a design holds it: binary STL, and after that, for an assembly, its contents in JSON.
import { z } from 'zod';
import type { LengthUnit } from '../../../base/units.ts';
import type { GroupedMesh } from './groups.ts';
import { binaryStl, binaryStlLength } from './stl.ts';
import { refusal } from './text-fields.ts';

const title = 'From STEP';

const contentsSchema = z.object({
  groups: z.array(z.object({ names: z.array(z.string()), count: z.int().nonnegative() })),
  /** The files that it refers to and that could not be read. */
  missing: z.array(z.object({ file: z.string(), cause: z.string() })),
});
export type Contents = z.infer<typeof contentsSchema>;

export function convertedStep(mesh: GroupedMesh & Contents, unit: LengthUnit): Uint8Array {
  const { groups, missing } = mesh;
  const stl = binaryStl(mesh, `${title} UNITS=${unit}`);
  if (groups.length < 2 && missing.length === 0) return stl;
  const contents = new TextEncoder().encode(JSON.stringify({ groups, missing }));
  const bytes = new Uint8Array(stl.length + contents.length);
  bytes.set(stl);
  bytes.set(contents, stl.length);
  return bytes;
}

/** Undefined for any other file. Throws a `Refusal`. */
export function contentsOf(bytes: Uint8Array): Contents | undefined {
  const textOf = (from: number, to?: number) => new TextDecoder().decode(bytes.subarray(from, to));
  const length = binaryStlLength(bytes);
  if (textOf(0, title.length) !== title || textOf(length, length + 1) !== '{') return undefined;
  try {
    const contents = contentsSchema.parse(JSON.parse(textOf(length)));
    const count = contents.groups.reduce((sum, group) => sum + group.count, 0);
    if (count === new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true)) return contents;
  } catch {
    // Refused below.
  }
  throw refusal('Its list of parts is damaged. Import the STEP file again.');
}

/** In whole sentences. Undefined where nothing is missing. */
export function describeMissing(file: string, missing: Contents['missing'] = []): string | undefined {
  if (missing.length === 0) return undefined;
  const names = missing.map((each) => `'${each.file}'`).join(', ');
  return `'${file}' refers to parts in other files, which are missing from the model: ${names}. ${missing[0].cause}`;
}
