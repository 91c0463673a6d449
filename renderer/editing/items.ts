// Changes to a design's items. These work on the draft that `edit` hands to its recipe.
import { formatPath } from '../../solver/base/diagnostic.ts';
import { type Design, walkObjects } from '../../solver/model/design/schema.ts';
import { collections, keysOf, outermost } from './item-paths.ts';
import { type Keys, valueAt } from './schema-fields.ts';

/** Sets a value, making the groups on the way to it. `undefined` removes it. */
export function setAt(design: Design, keys: Keys, value: unknown): void {
  let parent = design as Record<string | number, unknown>;
  for (const [i, key] of keys.slice(0, -1).entries()) {
    if (parent[key] === undefined && value === undefined) return;
    parent[key] ??= typeof keys[i + 1] === 'number' ? [] : {};
    parent = parent[key] as typeof parent;
  }
  const last = keys[keys.length - 1];
  if (value !== undefined) parent[last] = value;
  else if (Array.isArray(parent)) parent.splice(Number(last), 1);
  else delete parent[last];
  // An empty section means what no section does, and setting a field then clearing it should change nothing.
  if ((keys.length === 2 || keys.at(-2) === 'mesh') && !Array.isArray(parent) && Object.keys(parent).length === 0)
    setAt(design, keys.slice(0, -1), undefined);
}

/** The first of `wire1`, `wire2`, … that is free. */
export function freshName(stem: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let number = 1;
  while (names.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export type NamedList = 'objects' | 'ports' | 'loads' | 'networks' | 'sources' | 'devices' | 'outputs';

type Unnamed<T> = T extends unknown ? Omit<T, 'name'> : never;
export type NewItem<List extends NamedList> = Unnamed<NonNullable<Design[List]>[number]>;

/** Objects at every depth share one set of names. */
export function namesIn(design: Design, list: NamedList): string[] {
  const items = list === 'objects' ? walkObjects(design.objects).map(({ object }) => object) : (design[list] ?? []);
  return items.flatMap((item) => ('name' in item ? [item.name] : []));
}

/** Gives the new item's path. */
export function addItem<List extends NamedList>(design: Design, list: List, stem: string, item: NewItem<List>): string {
  const keys = [list, design[list]?.length ?? 0];
  const { type, ...rest } = item as { type: string };
  setAt(design, keys, { type, name: freshName(stem, namesIn(design, list)), ...rest });
  return formatPath(keys);
}

/** The places in an item that name a wire. */
export function wireReferences(item: object): { wire: string }[] {
  return [item, ...Object.values(item)].filter((part) => typeof part?.wire === 'string');
}

export const itemsOnWires = (design: Partial<Design>): object[][] => [
  design.ports ?? [],
  design.loads ?? [],
  design.networks ?? [],
];

/** `arm` for `arm#3`, the name of a copy in an array. */
export const originalOf = (name: string): string => name.replace(/#\d+$/, '');

export function isRemovable(design: Design, path: string): boolean {
  const keys = keysOf(design, path);
  const isWholeSection = keys.length === 1 && [...collections, 'parameters'].includes(path);
  return keys.length > 0 && !isWholeSection && valueAt(design, keys) !== undefined;
}

/** Removes items, with the ports, loads and networks on their wires and the files that only they use. */
export function removeItems(design: Design, paths: readonly string[]): void {
  const before = new Set(namesIn(design, 'objects'));
  const doomed = outermost(paths.filter((path) => isRemovable(design, path))).map((path) => keysOf(design, path));
  for (const keys of doomed.reverse()) setAt(design, keys, undefined);

  const after = new Set(namesIn(design, 'objects'));
  const isGone = ({ wire }: { wire: string }) =>
    !after.has(wire) && [wire, originalOf(wire)].some((name) => before.has(name) && !after.has(name));
  for (const items of itemsOnWires(design)) {
    for (let i = items.length - 1; i >= 0; i--) if (wireReferences(items[i]).some(isGone)) items.splice(i, 1);
  }
  const trees = [design, ...(design.configurations ?? []).map(({ changes }) => changes)];
  const objects = trees.flatMap((tree) => walkObjects(tree?.objects));
  for (const file of Object.keys(design.files ?? {})) {
    if (!objects.some(({ object }) => 'file' in object && object.file === file))
      setAt(design, ['files', file], undefined);
  }
}
