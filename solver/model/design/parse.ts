import type { z } from 'zod';
import { type Diagnostic, errorAt, formatPath, Refusal, suggestName } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { checkBulk } from './bulk.ts';
import { type Design, designSchema } from './schema.ts';

type Issue = z.core.$ZodIssue;

const maxValuesCheckedWhole = 100_000;

const nouns: Record<string, string> = {
  number: 'a number',
  string: 'text',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

const valueAt = (root: unknown, keys: PropertyKey[]): unknown =>
  keys.reduce<unknown>((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);

function shown(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? `'${value.slice(0, 40)}'` : String(value);
}

/** The keys that the schema allows in the object at `keys`. */
function allowedKeys(schema: z.core.$ZodType, value: unknown, keys: PropertyKey[]): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [key, ...rest] = keys;
  const inside = (child?: z.core.$ZodType) => (child ? allowedKeys(child, valueAt(value, [key]), rest) : []);
  if (def.type === 'optional') return allowedKeys(def.innerType, value, keys);
  if (def.type === 'lazy') return allowedKeys(def.getter(), value, keys);
  if (def.type === 'union') return def.options.flatMap((option) => allowedKeys(option, value, keys));
  if (def.type === 'array') return keys.length > 0 ? inside(def.element) : [];
  if (def.type === 'record') return keys.length > 0 ? inside(def.valueType) : [];
  if (def.type !== 'object') return [];
  if (def.shape.type && !def.shape.type._zod.values?.has(valueAt(value, ['type']) as string)) return [];
  return keys.length > 0 ? inside(def.shape[key as string]) : Object.keys(def.shape);
}

const isWrongKind = (issues: Issue[]) => issues.some(({ code, path }) => code === 'invalid_type' && path.length === 0);

function explain(issue: Issue, parent: PropertyKey[], root: unknown): Diagnostic[] {
  const keys = [...parent, ...issue.path];
  const path = formatPath(keys);
  const value = valueAt(root, keys);
  const say = (message: string) => [errorAt(path, message)];
  const choose = (choices: unknown[]) =>
    say(
      `${value === undefined ? 'This is missing.' : `${shown(value)} is not allowed here.`} ` +
        suggestName(typeof value === 'string' ? value : '', choices.map(String)),
    );

  if (issue.code === 'invalid_value') return choose(issue.values);
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) return choose(issue.options);
  if (value === undefined && keys.length > 0) return say(`'${String(keys.at(-1))}' is missing. Add it.`);
  switch (issue.code) {
    case 'unrecognized_keys': {
      const allowed = allowedKeys(designSchema, root, keys);
      return issue.keys
        .slice(0, limits.design.errors)
        .map((key) => errorAt(formatPath([...keys, key]), `Unknown key. ${suggestName(key, allowed)}`));
    }
    case 'invalid_union': {
      const fitting = issue.errors.filter((issues) => !isWrongKind(issues));
      const meant = Array.isArray(value) ? fitting.at(-1) : fitting[0];
      if (meant) return meant.slice(0, limits.design.errors).flatMap((inner) => explain(inner, keys, root));
      const kinds = issue.errors.flat().map((inner) => (inner.code === 'invalid_type' ? nouns[inner.expected] : ''));
      return say(`Expected ${[...new Set(kinds.filter(Boolean))].join(' or ')}, not ${shown(value)}.`);
    }
    case 'invalid_type':
      return say(`Expected ${nouns[issue.expected] ?? issue.expected}, not ${shown(value)}.`);
    case 'too_big':
    case 'too_small': {
      const size = issue.code === 'too_big' ? issue.maximum : issue.minimum;
      return say(`Expected ${size} values, not ${(value as unknown[]).length}.`);
    }
    default:
      return say(`${issue.message}.`);
  }
}

/** Checks the structure of parsed JSON. Throws a `Refusal` that names each wrong place. */
export function parseDesign(json: unknown): Design {
  const format = valueAt(json, ['format']);
  if (format === undefined) {
    throw new Refusal([errorAt('format', 'This is not a Fieldwright design: one is an object with "format": 1.')]);
  }
  if (typeof format === 'number' && format > 1) {
    throw new Refusal([errorAt('format', `The design has format ${format}. Open it with a newer Fieldwright.`)]);
  }
  if (format !== 1) throw new Refusal([errorAt('format', `Expected the number 1, not ${shown(format)}.`)]);
  for (const table of ['parameters', 'materials']) {
    // The schema passes over this key unchecked.
    if (Object.hasOwn(valueAt(json, [table]) ?? {}, '__proto__')) {
      throw new Refusal([errorAt(`${table}.__proto__`, 'This name is reserved. Choose another.')]);
    }
  }
  // The faults of a large design could fill the memory, so it is checked only as far as its first ones.
  const context = { abortEarly: checkBulk(json) > maxValuesCheckedWhole };
  const { error } = designSchema.safeParse(json, context as z.core.ParseContext<Issue>);
  const { errors } = limits.design;
  if (error)
    throw new Refusal(
      error.issues
        .slice(0, errors)
        .flatMap((issue) => explain(issue, [], json))
        .slice(0, errors),
    );
  // The schema changes nothing, and the original keeps its author's order of keys.
  return json as Design;
}
