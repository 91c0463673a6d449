// Paths such as `objects[2].children[0]`: the item that each names, and how they nest.
import { formatPath, splitPath } from '../../solver/base/diagnostic.ts';
import type { Design } from '../../solver/model/design/schema.ts';
import { designField, type Keys, valueAt } from './schema-fields.ts';

/** The sections whose entries are items in their own right, with a row each in the model tree. */
export const collections: readonly string[] = Object.entries(designField.fields)
  .filter(([key, { kind }]) => key === 'materials' || kind === 'list')
  .map(([key]) => key);

/** The keys of a path. A material's name may itself hold dots and brackets. */
export function keysOf(design: Design, path: string): Keys {
  const material = Object.keys(design.materials ?? {})
    .filter((name) => `${path}.`.startsWith(`materials.${name}.`))
    .sort((a, b) => b.length - a.length)[0];
  if (material === undefined) return splitPath(path);
  return ['materials', material, ...splitPath(path.slice(`materials.${material}`.length))];
}

/** The design's own plain fields, such as its name. Every other key is a section. */
export const isOwnField = (key: string | number): boolean =>
  ['text', 'choice', 'constant', 'flag', 'quantity'].includes(designField.fields[key]?.kind);

/** The selectable item that holds a place: `objects[2]` for `objects[2].radius`, and '' for the design itself. */
export function itemPathOf(design: Design, path: string): string {
  const keys = keysOf(design, path);
  if (!(keys[0] in designField.fields) || isOwnField(keys[0])) return '';
  if (keys[0] === 'files') return '';
  let depth = collections.includes(String(keys[0])) && valueAt(design, keys.slice(0, 2)) !== undefined ? 2 : 1;
  while (keys[depth] === 'children' && keys.length > depth + 1 && valueAt(design, keys.slice(0, depth + 2))) depth += 2;
  return formatPath(keys.slice(0, depth));
}

/** Whether a path is that of `item`, or lies inside it. */
export const isWithin = (path: string, item: string): boolean => path === item || path.startsWith(`${item}.children[`);

/** The paths of an object's parents, outermost first, and then its own. */
export const lineageOf = (path: string): string[] =>
  path.split('.children').map((_, i, parts) => parts.slice(0, i + 1).join('.children'));

const inTreeOrder = new Intl.Collator('en', { numeric: true }).compare;

/** In the order of the tree, and without those that lie inside others. */
export function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return [...all]
    .filter((path) => !lineageOf(path).some((above) => above !== path && all.has(above)))
    .sort(inTreeOrder);
}
