// Renaming keeps every reference to the thing renamed.

import { isParameterName } from '../../solver/model/design/parameters.ts';
import { type Design, walkObjects } from '../../solver/model/design/schema.ts';
import { materialLibrary } from '../../solver/model/materials/library.ts';
import { itemsOnWires, type NamedList, namesIn, originalOf, setAt, wireReferences } from './items.ts';
import { type Keys, listQuantities, valueAt } from './schema-fields.ts';

const token = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\S/gu;
const compoundUnit = /^(?:kg\/m|g\/cm|m\/s\b|\p{L}?[SV]\/m\b)/u;

/** Replaces a parameter's name, but not a unit or function that is spelt alike, as in `m * 2 m`. */
export function renameInExpression(expression: string, from: string, to: string): string {
  let afterValue = false;
  let unitEnd = 0;
  return expression.replace(token, (text: string, offset: number) => {
    const isName = /^[\p{L}_]/u.test(text);
    if (isName && afterValue) unitEnd = offset + (compoundUnit.exec(expression.slice(offset))?.[0] ?? text).length;
    afterValue = isName || /[\d)]/.test(text);
    const isCall = /^\s*\(/.test(expression.slice(offset + text.length));
    return text === from && offset >= unitEnd && !isCall ? to : text;
  });
}

const withKeyRenamed = <T>(table: Record<string, T>, from: string, to: string) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key === from ? to : key, value]));

/** Why the parameter, material, object, port or load at `keys` cannot take a name, if it cannot. */
export function objectionToName(design: Design, [section]: Keys, name: string): string | undefined {
  if (name === '') return 'The name is empty. Give it one.';
  const isTable = section === 'parameters' || section === 'materials';
  const taken = isTable ? Object.keys(design[section] ?? {}) : namesIn(design, section as NamedList);
  const isBuiltIn = section === 'materials' ? name in materialLibrary : isTable && ['pi', 'c0'].includes(name);
  if (taken.includes(name) || isBuiltIn || name in Object.prototype) return `'${name}' is taken. Choose another name.`;
  if (section === 'parameters' && !isParameterName(name)) return 'Use letters, digits and _, with a letter first.';
  return undefined;
}

/** The design, and the parts that its other configurations put in place of its own. */
const versionsOf = (design: Design) => [
  design,
  ...(design.configurations ?? []).flatMap(({ changes }) => changes ?? []),
];

export function rename(design: Design, keys: Keys, to: string): void {
  const [section, key] = keys;
  const versions = versionsOf(design);
  const objects = versions.flatMap((version) => walkObjects(version.objects).map(({ object }) => object));
  if (section === 'parameters') {
    for (const { keys: place, value } of listQuantities(design)) {
      if (typeof value === 'string') setAt(design, place, renameInExpression(value, String(key), to));
    }
    for (const version of versions)
      if (version.parameters) version.parameters = withKeyRenamed(version.parameters, String(key), to);
  } else if (section === 'materials') {
    for (const user of objects.flatMap((object) => [object, ...(('layers' in object && object.layers) || [])]))
      if ('material' in user && user.material === key) user.material = to;
    for (const labels of objects.map((object) => ('labels' in object && object.labels) || {}))
      for (const label in labels) if (labels[label] === key) labels[label] = to;
    for (const version of versions)
      if (version.materials) version.materials = withKeyRenamed(version.materials, String(key), to);
  } else {
    const item = valueAt(design, keys) as { name: string };
    const from = item.name;
    item.name = to;
    // Where two wires shared the name, the ports stay with the one that keeps it.
    if (section !== 'objects' || namesIn(design, 'objects').includes(from)) return;
    for (const object of objects) if (object.name === from) object.name = to;
    for (const site of versions.flatMap(itemsOnWires).flat().flatMap(wireReferences)) {
      if (site.wire === from || originalOf(site.wire) === from) site.wire = to + site.wire.slice(from.length);
    }
  }
}
