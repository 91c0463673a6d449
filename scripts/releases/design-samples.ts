// Small designs that between them have every key, type and choice of a design format, made from its JSON Schema.

export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  anyOf?: Schema[];
  oneOf?: Schema[];
  const?: unknown;
  enum?: unknown[];
  type?: string | string[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | false;
  prefixItems?: Schema[];
  items?: Schema;
}

const plainValues: Record<string, unknown[]> = { number: [1.5], string: ['a'], boolean: [true, false] };

/** The first sample of each part has only what is required, and each other differs from it in one place. */
export function samplesOf(root: Schema): unknown[] {
  /** `depth` counts the times that each definition has been entered. A group's children go one level down. */
  function samples(schema: Schema, depth: Record<string, number>): unknown[] {
    const { $ref, properties, required = [], additionalProperties, prefixItems, items, type } = schema;
    if ($ref) {
      const [target, times] = [root.$defs?.[$ref.replace('#/$defs/', '')], depth[$ref] ?? 0];
      if (!target) throw new Error(`The schema does not define ${$ref}.`);
      return times > 0 ? [] : samples(target, { ...depth, [$ref]: times + 1 });
    }
    const inner = (part: Schema) => samples(part, depth);
    const alternatives = schema.anyOf ?? schema.oneOf;
    if (alternatives) return alternatives.flatMap(inner);
    if ('const' in schema) return [schema.const];
    if (schema.enum) return schema.enum;
    if (prefixItems) {
      const parts = prefixItems.map(inner);
      const least = parts.map(([first]) => first);
      return [least, ...parts.flatMap((values, i) => values.slice(1).map((value) => least.with(i, value)))];
    }
    if (items) return [[], ...inner(items).map((value) => [value])];
    if (properties) {
      const parts = Object.entries(properties).map(([key, part]) => ({ key, values: inner(part) }));
      const needed = parts.filter(({ key }) => required.includes(key));
      if (needed.some(({ values }) => values.length === 0)) return [];
      const least = Object.fromEntries(needed.map(({ key, values }) => [key, values[0]]));
      const others = parts.flatMap(({ key, values }) =>
        values.slice(key in least ? 1 : 0).map((value) => ({ ...least, [key]: value })),
      );
      return [least, ...others];
    }
    if (additionalProperties) return [{}, ...inner(additionalProperties).map((value) => ({ a: value }))];
    return [type].flat().flatMap((name) => {
      if (!name || !plainValues[name]) throw new Error(`There is no sample for ${JSON.stringify(schema)}.`);
      return plainValues[name];
    });
  }
  return samples(root, {});
}
