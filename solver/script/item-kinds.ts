// What a script can add, read from the design's schema, so that a new shape or list needs no work here.
import { z } from 'zod';
import { designSchema } from '../model/design/schema.ts';
import type { ItemKind } from './api.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export const designJsonSchema: JsonSchema = z.toJSONSchema(designSchema);

/** A schema that contains itself, as a group's does, is kept apart and referred to. */
export function followed(schema: JsonSchema): JsonSchema {
  const { $ref, ...own } = schema;
  return $ref ? { ...followed(designJsonSchema.$defs?.[$ref.replace('#/$defs/', '')] ?? {}), ...own } : schema;
}

export const fieldsOf = (schema: JsonSchema) => (schema.properties ?? {}) as Record<string, JsonSchema>;

/** The alternatives of a union, or the schema alone. */
export function optionsOf(schema: JsonSchema): JsonSchema[] {
  const whole = followed(schema);
  return (whole.oneOf ?? whole.anyOf)?.flatMap(optionsOf) ?? [whole];
}

/** The value of an item's `type`, or '' where it has none. */
export const tagOf = (item: JsonSchema): string => String(fieldsOf(item).type?.const ?? '');

export interface ItemList {
  /** In the design. */
  key: string;
  singular: string;
  options: JsonSchema[];
}

export const itemLists: ItemList[] = Object.entries(fieldsOf(designJsonSchema)).flatMap(([key, field]) => {
  const { items } = followed(field);
  const options = items ? optionsOf(items as JsonSchema) : [];
  const singular = key.replace(/ies$/, 'y').replace(/s$/, '');
  return options.length > 0 && options.every(({ type }) => type === 'object') ? [{ key, singular, options }] : [];
});

export const itemKinds: ItemKind[] = itemLists.flatMap(({ key: list, singular, options }): ItemKind[] => {
  const named = options.filter((option) => 'name' in fieldsOf(option)).map(tagOf);
  if (list !== 'objects') return [{ name: singular, list, named, hasMaterial: false }];
  return options.map((shape) => {
    const type = tagOf(shape);
    return { name: type, list, type, named, hasMaterial: shape.required?.includes('material') ?? false };
  });
});
