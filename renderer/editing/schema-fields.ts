// The design schema as a plain tree of fields, for the property panels and for edits that visit every expression.
import { z } from 'zod';
import type { Dimension } from '../../solver/base/units.ts';
import { type Design, designSchema, type Quantity } from '../../solver/model/design/schema.ts';

export type Keys = readonly (string | number)[];

interface Label {
  title?: string;
  description?: string;
  optional?: boolean;
}

type Form =
  | { kind: 'quantity'; dimension?: Dimension }
  | { kind: 'text' | 'flag' }
  | { kind: 'constant'; value: unknown }
  | { kind: 'choice'; options: string[] }
  | { kind: 'tuple'; items: Field[] }
  | { kind: 'list' | 'table'; item: Field }
  | { kind: 'group'; fields: Record<string, Field> }
  | { kind: 'variants'; options: Field[] };

export type Field = Label & Form;
export type FieldOf<Kind extends Field['kind']> = Field & { kind: Kind };

const definitionOf = (schema: z.core.$ZodType) => (schema as z.core.$ZodTypes)._zod.def;

function formOf(schema: z.core.$ZodType, dimension?: Dimension): Form {
  const def = definitionOf(schema);
  const inner = (child: z.core.$ZodType) => describe(child, dimension);
  switch (def.type) {
    case 'string':
      return { kind: 'text' };
    case 'boolean':
      return { kind: 'flag' };
    case 'literal':
      return { kind: 'constant', value: def.values[0] };
    case 'enum':
      return { kind: 'choice', options: Object.values(def.entries).map(String) };
    case 'tuple':
      return { kind: 'tuple', items: def.items.map(inner) };
    case 'array':
      return { kind: 'list', item: inner(def.element) };
    case 'record':
      return { kind: 'table', item: inner(def.valueType) };
    case 'object':
      return { kind: 'group', fields: Object.fromEntries(Object.entries(def.shape).map(([k, v]) => [k, inner(v)])) };
    case 'union':
      return definitionOf(def.options[0]).type === 'number'
        ? { kind: 'quantity', dimension }
        : { kind: 'variants', options: def.options.map(inner) };
    default:
      throw new Error(`The property panels have no editor for a schema of type '${def.type}'.`);
  }
}

/** A schema that holds itself, as an object holds its children, becomes a field that holds itself. */
const recurring = new Map<z.core.$ZodType, Field>();

export function describe(schema: z.core.$ZodType, inherited?: Dimension): Field {
  const def = definitionOf(schema);
  if (def.type === 'lazy') {
    const known = recurring.get(schema);
    if (known) return known;
    const field = {} as Field;
    recurring.set(schema, field);
    return Object.assign(field, describe(def.getter(), inherited));
  }
  const meta = z.globalRegistry.get(schema) as (Label & { dimension?: Dimension }) | undefined;
  if (def.type === 'optional') return { ...describe(def.innerType, inherited), ...meta, optional: true };
  return { ...meta, ...formOf(schema, meta?.dimension ?? inherited) };
}

export const designField = describe(designSchema) as FieldOf<'group'>;

export const valueAt = (root: unknown, keys: Keys): unknown =>
  keys.reduce<unknown>((value, key) => (value as Record<string | number, unknown> | undefined)?.[key], root);

/** The `type` that marks one of several kinds of group. */
export function tagOf(field: Field): string | undefined {
  const tag = field.kind === 'group' ? field.fields.type : undefined;
  return tag?.kind === 'constant' ? String(tag.value) : undefined;
}

/** The form that a value has taken, where the field allows several. */
export function variantOf(field: Field, value: unknown): Field {
  if (field.kind !== 'variants') return field;
  const fits = (option: Field) => {
    if (option.kind === 'list' || option.kind === 'tuple') return Array.isArray(value);
    if (option.kind !== 'group') return typeof value !== 'object';
    return typeof value === 'object' && !Array.isArray(value) && tagOf(option) === valueAt(value, ['type']);
  };
  return field.options.find(fits) ?? field.options[0];
}

function childOf(field: Field, value: unknown, key: string | number): Field | undefined {
  const form = variantOf(field, value);
  if (form.kind === 'group') return form.fields[key];
  if (form.kind === 'tuple') return form.items[Number(key)];
  return form.kind === 'list' || form.kind === 'table' ? form.item : undefined;
}

export function fieldAt(design: Design, keys: Keys): Field | undefined {
  return keys.reduce<Field | undefined>(
    (field, key, depth) => field && childOf(field, valueAt(design, keys.slice(0, depth)), key),
    designField,
  );
}

export interface PlacedQuantity {
  keys: Keys;
  value: Quantity;
  /** A parameter has none of its own. */
  dimension?: Dimension;
}

/** Every number and expression in a design. */
export function listQuantities(design: Design): PlacedQuantity[] {
  function within(field: Field | undefined, value: unknown, keys: Keys): PlacedQuantity[] {
    if (!field || value === undefined) return [];
    const form = variantOf(field, value);
    if (form.kind === 'quantity') return [{ keys, value: value as Quantity, dimension: form.dimension }];
    if (typeof value !== 'object' || value === null) return [];
    return Object.entries(value).flatMap(([key, item]) =>
      within(childOf(form, value, key), item, [...keys, Array.isArray(value) ? Number(key) : key]),
    );
  }
  return within(designField, design, []);
}

/** What a field's description says it is when left out, as in "Default 50 Ω." */
export function defaultOf({ description = '' }: Field): string | undefined {
  const found = /Default:? (.*)\.$|(\w+) \(default\)/.exec(description);
  return found?.[1] ?? found?.[2];
}
