// The script API in TypeScript's terms, for completion and checking. The design's part comes from its schema.
import { templates } from '../templates/templates.ts';
import { designJsonSchema, fieldsOf, followed, itemLists, type JsonSchema, optionsOf, tagOf } from './item-kinds.ts';

const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const union = (types: string[]) => [...new Set(types)].join(' | ').replace('number | string', 'Quantity');

/** Types that have a name, by their fields, which are alike wherever the schema repeats them. */
const typeNames = new Map<string, string>();
const keyOf = (schema: JsonSchema) => JSON.stringify(schema.properties);
for (const { singular, options } of itemLists) {
  for (const option of options) typeNames.set(keyOf(option), capitalised(tagOf(option)) + capitalised(singular));
}
const nameOf = (schema: JsonSchema) => typeNames.get(keyOf(schema));

function comment({ title, description }: JsonSchema): string {
  const text = [title && `${title}.`, description].filter(Boolean).join(' ');
  return text ? `/** ${text.replaceAll('*/', '* /')} */\n` : '';
}

/** `within` holds the unnamed types being written, so that one which contains itself comes to an end. */
function members(schema: JsonSchema, within: string[], defaulted: string[] = []): string {
  const lines = Object.entries(fieldsOf(schema)).map(([key, field]) => {
    const isNeeded = schema.required?.includes(key) && !defaulted.includes(key);
    return `${comment(followed(field))}${JSON.stringify(key)}${isNeeded ? '' : '?'}: ${typeOf(field, within)};\n`;
  });
  return `{\n${lines.join('')}}`;
}

function typeOfOption(schema: JsonSchema, within: string[]): string {
  const { type, prefixItems, items, additionalProperties } = schema;
  const inner = (part: unknown) => typeOf(part as JsonSchema, within);
  const choices = 'const' in schema ? [schema.const] : schema.enum;
  if (choices) return union(choices.map((choice) => JSON.stringify(choice)));
  // A point is a list, not a tuple: TypeScript takes `const p = [0, 0, 1]` for a list, and would refuse it.
  if (type === 'array') return `Array<${union((prefixItems ?? [items ?? {}]).map(inner))}>`;
  if (type !== 'object') return union([type ?? 'unknown'].flat()).replace('integer', 'number');
  if (!schema.properties) return `Record<string, ${inner(additionalProperties)}>`;
  return nameOf(schema) ?? (within.includes(keyOf(schema)) ? 'object' : members(schema, [...within, keyOf(schema)]));
}

const typeOf = (schema: JsonSchema, within: string[]): string =>
  union(optionsOf(schema).map((option) => typeOfOption(option, within)));

/** For each of `add` and `find`: its name, the fields that it takes, and what it gives. */
function signatures(): { name: string; fields: string; item: string; isNamed: boolean; note: string }[] {
  return itemLists.flatMap(({ key, singular, options }) => {
    const groups = key === 'objects' ? options.map((option) => [option]) : [options];
    return groups.map((group) => ({
      name: key === 'objects' ? tagOf(group[0]) : singular,
      fields: union(group.map((option) => `${nameOf(option)}Fields`)),
      item: union(group.map((option) => `${nameOf(option)}`)),
      note: key === 'objects' ? comment(group[0]) : comment(fieldsOf(designJsonSchema)[key]),
      isNamed: group.some((option) => 'name' in fieldsOf(option)),
    }));
  });
}

const itemTypes = () =>
  itemLists.flatMap(({ key, options }) =>
    options.map(
      (option) => `interface ${nameOf(option)} ${members(option, [])}
interface ${nameOf(option)}Fields ${members(option, [], key === 'objects' ? ['type', 'name', 'material'] : ['name'])}`,
    ),
  );

/** The text of a `.d.ts` file. */
export const scriptDeclarations = (): string => `
/** A number, or an expression with units and parameters, such as 'L/2 + 3 mm'. */
type Quantity = number | string;

${itemTypes().join('\n')}

interface Design ${members(designJsonSchema, [])}

/** The design, as plain data. Change it freely: \`design.unit = 'mm'\`. */
declare const design: Design;

/**
 * Adds a shape, or an item to one of the design's other lists, and returns it. A name is made up if it is left out,
 * and the material is 'pec'. An item that had the same name before the script began is replaced. Objects that are
 * given as children move into their parent.
 */
declare const add: {
${signatures()
  .map(({ name, fields, item, note }) => `${note}${name}(fields: ${fields}): ${item};`)
  .join('\n')}
/** An STL, OBJ or STEP file as a group, with a mesh for each of its parts. A file of one part gives that mesh. */
parts(fields: Omit<MeshObjectFields, 'part'>): GroupObject | MeshObject;
};

/** Gives the item of that name, to read or change. */
declare const find: {
${signatures()
  .flatMap(({ name, item, isNamed }) => (isNamed ? [`${name}(name: string): ${item};`] : []))
  .join('\n')}
};

/** Takes items out of the design. */
declare function remove(...items: Array<${union(signatures().map(({ item }) => item))}>): void;

/** Empties the design. */
declare function clear(): void;

/** Replaces the design by an antenna that is sized for a frequency, such as '433 MHz'. */
declare function template(name: ${union([...templates.keys()].map((name) => `'${name}'`))}, frequency: Quantity): void;

/** Sets a parameter, and returns its name for use in expressions. */
declare function parameter(name: string, value: Quantity): string;

/** Joins values into an expression, with the brackets that they need: expr\`\${length} / 2\`. */
declare function expr(texts: TemplateStringsArray, ...values: Quantity[]): string;

/** What an expression comes to now: a length in the design's unit, an angle in degrees, all else in SI units. */
declare function evaluate(quantity: Quantity): number;

/** Shows a line of output. */
declare function print(...values: unknown[]): void;

declare const console: Record<'log' | 'info' | 'warn' | 'error', typeof print>;
`;
