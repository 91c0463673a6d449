// One STEP file, turned into triangles by Open CASCADE. That is 8 MB of WebAssembly, which cannot be interrupted.
import load, { type Node } from 'occt-import-js';
import type { Affine } from '../../../geometry/affine.ts';
import type { TriangleMesh } from '../../../geometry/triangles.ts';
import { decodeText } from '../text.ts';
import { nameGiver } from './groups.ts';
import { occurrencesIn, type Product, readProducts } from './step-products.ts';
import { checkTriangleCount, refusal } from './text-fields.ts';

/** In millimetres, whatever the file's own unit. `names` run from the file's top product in. */
export interface StepFile {
  bodies: { names: string[]; mesh: TriangleMesh }[];
  references: { names: string[]; file: string; placement?: Affine }[];
}

/** A circle gets 64 sides or more, and no triangle strays by over this fraction of the model's size. */
const fineness = { angularDeflection: Math.PI / 16, linearDeflection: 5e-4 };

let library: Awaited<ReturnType<typeof load>> | undefined;
const remarks: string[] = [];

async function tessellated(text: string) {
  const print = (remark: string) => void remarks.push(remark);
  library ??= await load({ print, printErr: print });
  remarks.length = 0;
  const settings = { linearUnit: 'millimeter', linearDeflectionType: 'bounding_box_ratio', ...fineness } as const;
  let reading: ReturnType<typeof library.ReadStepFile> | undefined;
  try {
    reading = library.ReadStepFile(new TextEncoder().encode(text), settings);
  } catch {
    // Open CASCADE traps or throws a bare pointer on some damage. Its memory is dropped with it.
    library = undefined;
  }
  const fault = remarks.find((remark) => /ERR|fail/i.test(remark));
  if (reading?.success && !fault) return reading;
  const line = /Line (\d+)/.exec(fault ?? '')?.[1];
  throw refusal(
    'The STEP file is damaged. Export it again, as AP203, AP214 or AP242.',
    line ? Number(line) : undefined,
  );
}

/** Open CASCADE gives a subassembly as a plain list of solids. This names each, if the product structure has as many. */
function namesWithin({ name, meshes }: Node, products: Product[]): string[][] | undefined {
  return products
    .filter((product) => product.name === name.trim() && product.components.length > 0 && product.solids === 0)
    .map((assembly) =>
      occurrencesIn(assembly).flatMap(({ product, names }) =>
        Array.from({ length: product.solids }, (_, i) => [...names, `body ${i + 1}`]),
      ),
    )
    .find(({ length }) => length === meshes.length);
}

/** Throws a `Refusal`. */
export async function readStepFile(bytes: Uint8Array): Promise<StepFile> {
  const text = decodeText(bytes);
  if (!/END-ISO-10303-21/i.test(text)) throw refusal('The STEP file is cut short. Copy or export it again.');
  const { products, roots } = readProducts(text);
  const freeRootName = nameGiver();
  const references = roots.flatMap((root) => {
    const top = freeRootName(root.name);
    return occurrencesIn(root).flatMap(({ product: { file }, names, placement }) =>
      file ? [{ names: [top, ...names], file, placement }] : [],
    );
  });
  const { root, meshes = [] } = await tessellated(text);
  checkTriangleCount(meshes.reduce((count, { index }) => count + index.array.length / 3, 0));

  const names = new Map<number, string[]>();
  function visit(node: Node, above: string[]): void {
    const [within, freeName] = [namesWithin(node, products), nameGiver()];
    for (const [i, mesh] of node.meshes.entries()) {
      // What Open CASCADE calls a body that has no name.
      const own = meshes[mesh].name.replace(/^(SOLID|SHELL|COMPOUND)$/, '');
      names.set(mesh, [...above, ...(within?.[i] ?? [freeName(own || 'body')])]);
    }
    for (const child of node.children) visit(child, [...above, freeName(child.name.trim())]);
  }
  if (root) visit(root, []);
  const bodies = meshes.map(({ attributes, index }, i) => ({
    names: names.get(i) ?? [],
    mesh: { positions: Float64Array.from(attributes.position.array), indices: Uint32Array.from(index.array) },
  }));
  return { bodies, references };
}
