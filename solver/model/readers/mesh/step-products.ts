// The product structure of a STEP file. Open CASCADE's reader gives only its top two levels, and no other files.
import { limits } from '../../../base/limits.ts';
import { type Affine, composed, identity } from '../../../geometry/affine.ts';
import { nameGiver } from './groups.ts';
import { idOf, listOf, StepEntities, textOf, type Value } from './step-entities.ts';
import { placementOf } from './step-placement.ts';
import { refusal } from './text-fields.ts';

export interface Product {
  name: string;
  solids: number;
  /** Of a part that has no shape here: the file that holds it. */
  file?: string;
  components: { product: Product; placement?: Affine }[];
}

/** One use of a product that has no components. */
export interface Occurrence {
  product: Product;
  /** Of the components that lead to it. Those of one assembly differ. */
  names: string[];
  placement?: Affine;
}

const solidTypes = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP'];

/** The second of each pair, by the entity that the first refers to. */
function tableOf(pairs: Value[][]): (reference: Value) => Value[] {
  const table = Map.groupBy(pairs, ([from]) => idOf(from));
  return (reference) => table.get(idOf(reference) ?? -1)?.map(([, to]) => to) ?? [];
}

/** By the CAx-IF's recommended practices for external references. */
function fileFinder(file: StepEntities): (definition: Value, shapes: Value[]) => string | undefined {
  const valuesOf = (type: string) => file.all(type).map(({ values }) => values);
  const byDefinition = tableOf(
    ['APPLIED_DOCUMENT_REFERENCE', 'CC_DESIGN_SPECIFICATION_REFERENCE'].flatMap((type) =>
      valuesOf(type).flatMap(([document, , items]) => listOf(items).map((item) => [item, document])),
    ),
  );
  const byShape = tableOf(
    valuesOf('PROPERTY_DEFINITION_REPRESENTATION').flatMap(([property, shape]) => {
      const [name, , document] = file.values(property);
      return name === 'external definition' ? [[shape, document]] : [];
    }),
  );
  const assigned = tableOf(
    valuesOf('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT').flatMap(([name, , , items]) =>
      listOf(items).map((item) => [item, name]),
    ),
  );
  const namesOf = (document: Value) => [...assigned(document), ...file.values(document).slice(0, 3)].map(textOf);
  return (definition, shapes) => {
    const defining = shapes.flatMap(byShape).flatMap(namesOf);
    // A drawing or a data sheet is attached in the same way.
    const attached = [...byDefinition(definition), ...listOf(file.values(definition)[4])].flatMap(namesOf);
    return [...defining, ...attached].find((name) => /\.ste?p$/i.test(name)) ?? defining.find(Boolean);
  };
}

/** All of a file's products. The `roots` are in no assembly. */
export function readProducts(text: string): { products: Product[]; roots: Product[] } {
  if (!/NEXT_ASSEMBLY_USAGE_OCCURRENCE|DOCUMENT/i.test(text)) return { products: [], roots: [] };
  const file = new StepEntities(text);
  const valuesOf = (type: string) => file.all(type).map(({ values }) => values);
  const ownerOf = (shape: Value) => file.values(shape)[2];
  const shapesOf = tableOf(valuesOf('SHAPE_DEFINITION_REPRESENTATION').map(([of, shape]) => [ownerOf(of), shape]));
  const related = tableOf(
    valuesOf('SHAPE_REPRESENTATION_RELATIONSHIP').flatMap(([, , a, b]) => [
      [a, b],
      [b, a],
    ]),
  );
  const placings = tableOf(valuesOf('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION').map(([by, of]) => [ownerOf(of), by]));
  const fileOf = fileFinder(file);

  const products = new Map<number | undefined, Product>();
  for (const type of ['PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS']) {
    for (const { id, values } of file.all(type)) {
      const [code, name] = file.values(file.values(values[2])[2]).map(textOf);
      const shapes = shapesOf({ id }).flatMap((shape) => [shape, ...related(shape)]);
      const items = shapes.flatMap((shape) => listOf(file.values(shape)[1])).map((item) => file.types(item));
      const isEmpty = items.every((item) => item.has('AXIS2_PLACEMENT_3D'));
      products.set(id, {
        name: name || code || '',
        solids: items.filter((item) => solidTypes.some((solid) => item.has(solid))).length,
        file: isEmpty ? fileOf({ id }, shapes) : undefined,
        components: [],
      });
    }
  }
  const roots = new Set(products.values());
  for (const { id, values } of file.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
    const [assembly, product] = [values[3], values[4]].map((each) => products.get(idOf(each)));
    if (!product) continue;
    assembly?.components.push({ product, placement: placementOf(file, placings({ id })[0], shapesOf(values[3])) });
    roots.delete(product);
  }
  return { products: [...products.values()], roots: [...roots] };
}

/** Depth first, which is the order of Open CASCADE's solids. Throws a `Refusal`. */
export function occurrencesIn(assembly: Product): Occurrence[] {
  const found: Occurrence[] = [];
  function visit(product: Product, names: string[], outer?: Affine): void {
    if (names.length > limits.design.nesting || found.length > limits.geometry.objects)
      throw refusal('An assembly in it contains itself, or has too many parts. Export it again, with fewer.');
    if (product.components.length === 0) found.push({ product, names, placement: outer });
    const freeName = nameGiver();
    for (const { product: inner, placement } of product.components)
      visit(inner, [...names, freeName(inner.name)], placement && outer && composed(placement, outer));
  }
  visit(assembly, [], identity);
  return found;
}
