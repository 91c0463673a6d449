// Copy and paste. A clipping is a small design that holds the items and all that they refer to.
import { splitPath } from '../../solver/base/diagnostic.ts';
import { type Design, type DesignObject, walkObjects } from '../../solver/model/design/schema.ts';
import { withRiders } from './carry.ts';
import { convertedToUnit } from './change-unit.ts';
import { keepForOtherObjects } from './configurations.ts';
import { lineageOf, outermost } from './item-paths.ts';
import { freshName, type NamedList, namesIn, originalOf, setAt, wireReferences } from './items.ts';
import { isObjectPath, transformsAlong } from './move.ts';
import { renameInExpression } from './rename.ts';
import { listQuantities, valueAt } from './schema-fields.ts';

const lists: readonly NamedList[] = ['objects', 'ports', 'loads', 'networks', 'sources', 'devices', 'outputs'];

export const copiableAmong = (paths: readonly string[]): string[] =>
  outermost(paths.filter((path) => lists.some((list) => path.startsWith(`${list}[`))));

const only = <T>(table: Record<string, T> = {}, isUsed: (key: string) => boolean) =>
  Object.fromEntries(Object.entries(table).filter(([key]) => isUsed(key)));

/** With the ports, loads and networks that sit on its objects. */
export function clippingOf(design: Design, paths: readonly string[]): Design {
  const clipping: Design = { format: 1, unit: design.unit };
  for (const path of copiableAmong(withRiders(design, paths))) {
    const keys = splitPath(path);
    const inherited = isObjectPath(path) ? transformsAlong(design, lineageOf(path)) : [];
    const item = { ...(valueAt(design, keys) as object), ...(inherited.length > 0 && { transforms: inherited }) };
    setAt(clipping, [keys[0], clipping[keys[0] as NamedList]?.length ?? 0], item);
  }
  const objects = walkObjects(clipping.objects).map(({ object }) => object);
  const used = objects.flatMap((o) => [
    'material' in o && o.material,
    ...Object.values(('labels' in o && o.labels) || {}),
  ]);
  used.push(...objects.flatMap((o) => ('layers' in o && o.layers) || []).map(({ material }) => material));
  clipping.materials = only(design.materials, (name) => used.includes(name));
  clipping.files = only(design.files, (name) => objects.some((o) => 'file' in o && o.file === name));
  // Parameters refer to each other, so this goes on until no more are found.
  for (let count = -1; count < Object.keys(clipping.parameters ?? {}).length; ) {
    count = Object.keys(clipping.parameters ?? {}).length;
    const texts = listQuantities(clipping).flatMap(({ value }) => (typeof value === 'string' ? [value] : []));
    clipping.parameters = only(design.parameters, (name) =>
      texts.some((text) => renameInExpression(text, name, '') !== text),
    );
  }
  return clipping;
}

/** The clipping in a design's unit, or undefined where its expressions cannot be converted. */
export const fittedTo = ({ unit = 'm' }: Design, clipping: Design): Design | undefined =>
  (clipping.unit ?? 'm') === unit ? clipping : convertedToUnit(clipping, unit);

/** Gives the paths of the new items. A parameter or material that the design already has keeps its value. */
export function paste(design: Design, clipping: Design): string[] {
  const { files = {}, ...rest } = clipping;
  const copy = structuredClone(rest);
  for (const table of ['parameters', 'materials'] as const) {
    for (const [key, value] of Object.entries(copy[table] ?? {})) {
      if (design[table]?.[key] === undefined) setAt(design, [table, key], value);
    }
  }
  const objects = walkObjects(copy.objects).map(({ object }): DesignObject => object);
  for (const object of objects)
    if ('file' in object && object.file in files) object.file = embedFile(design, object.file, files[object.file]);

  for (const list of ['ports', 'loads', 'networks', 'devices'] as const)
    if (copy.objects && copy[list]) keepForOtherObjects(design, list);

  const newNames = new Map<string, string>();
  return lists.flatMap((list) => {
    const taken = new Set(namesIn(design, list));
    for (const item of list === 'objects' ? objects : (copy[list] ?? [])) {
      for (const site of wireReferences(item)) {
        const original = originalOf(site.wire);
        site.wire = (newNames.get(original) ?? original) + site.wire.slice(original.length);
      }
      if (!('name' in item)) continue;
      const name = taken.has(item.name) ? freshName(item.name.replace(/\d+$/, ''), taken) : item.name;
      if (list === 'objects') newNames.set(item.name, name);
      item.name = name;
      taken.add(name);
    }
    return (copy[list] ?? []).map((item) => {
      const index = design[list]?.length ?? 0;
      setAt(design, [list, index], item);
      return `${list}[${index}]`;
    });
  });
}

/** Keeps a file in the design, under another name if a different file has this one. Gives the name used. */
export function embedFile(design: Design, name: string, base64: string): string {
  let free = name;
  for (let i = 2; (design.files?.[free] ?? base64) !== base64; i++) free = name.replace(/(\.[^.]*)?$/, `-${i}$1`);
  setAt(design, ['files', free], base64);
  return free;
}
