// STEP, turned into triangles by Open CASCADE. That is 8 MB of WebAssembly, so it is loaded only when needed.
import { joinedTriangles, type TriangleMesh } from '../../../geometry/triangles.ts';
import { checkTriangleCount, refusal } from './text-fields.ts';

/** A circle gets 64 sides or more, and no triangle strays by over this fraction of the model's size. */
const fineness = { angularDeflection: Math.PI / 16, linearDeflection: 5e-4 };

/** In millimetres, whatever the file's own unit. */
export async function readStep(text: string): Promise<TriangleMesh> {
  if (!/END-ISO-10303-21/i.test(text)) throw refusal('The STEP file is cut short. Copy or export it again.');
  const remarks: string[] = [];
  const print = (remark: string) => void remarks.push(remark);
  const library = await (await import('occt-import-js')).default({ print, printErr: print });
  const settings = { linearUnit: 'millimeter', linearDeflectionType: 'bounding_box_ratio', ...fineness } as const;
  function read(): Partial<ReturnType<typeof library.ReadStepFile>> {
    try {
      return library.ReadStepFile(new TextEncoder().encode(text), settings);
    } catch {
      // Open CASCADE traps or throws a bare pointer on some damage. Its memory is dropped with it.
      return { success: false };
    }
  }
  const { success, meshes = [] } = read();
  const fault = remarks.find((remark) => /ERR|fail/i.test(remark));
  if (!success || fault) {
    const line = /Line (\d+)/.exec(fault ?? '')?.[1];
    throw refusal(
      'The STEP file is damaged. Export it again, as AP203, AP214 or AP242.',
      line ? Number(line) : undefined,
    );
  }
  checkTriangleCount(meshes.reduce((count, { index }) => count + index.array.length / 3, 0));
  return joinedTriangles(
    meshes.map(({ attributes, index }) => ({
      positions: Float64Array.from(attributes.position.array),
      indices: Uint32Array.from(index.array),
    })),
  );
}
