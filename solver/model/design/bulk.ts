// How large a design's data are, which is judged before anything recurses through them.
import { errorAt, formatPath, Refusal } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';

const { nesting, values, nameLength, parameters, materials, configurations, frequencies } = limits.design;

/** The most entries of the design's keys, and of a configuration's. */
const maxEntries = new Map<PropertyKey | undefined, number>(
  Object.entries({ parameters, materials, configurations, frequencies }),
);
const nameKeys: readonly (PropertyKey | undefined)[] = ['name', 'file', 'material', 'wire'];

/** Gives the number of values. Throws a `Refusal` past a limit. */
export function checkBulk(json: unknown): number {
  const keys: PropertyKey[] = [];
  let count = 0;
  function refuse(message: string, depth = keys.length): never {
    throw new Refusal([errorAt(formatPath(keys.slice(0, depth)), message)]);
  }
  function checkName({ length }: string): void {
    if (length > nameLength) refuse(`A name has ${length} characters, and the limit is ${nameLength}. Shorten it.`);
  }
  function visit(value: unknown): void {
    if (++count > values) refuse(`The design has over ${values} values. Use arrays, or import the shape as a mesh.`, 0);
    if (typeof value === 'string' && nameKeys.includes(keys.at(-1))) checkName(value);
    if (typeof value !== 'object' || value === null) return;
    if (keys.length >= nesting) refuse(`Lists and objects are nested over ${nesting} deep. Use fewer groups.`, 2);
    const names = Array.isArray(value) ? undefined : Object.keys(value);
    const { length } = names ?? (value as unknown[]);
    const max = keys.length === 1 || keys.at(-2) === 'changes' ? maxEntries.get(keys.at(-1)) : undefined;
    if (max && length > max) refuse(`There are ${length} ${String(keys.at(-1))}, and the limit is ${max}. Use fewer.`);
    for (let i = 0; i < length; i++) {
      if (names) checkName(names[i]);
      const key = names?.[i] ?? i;
      keys.push(key);
      visit((value as Record<PropertyKey, unknown>)[key]);
      keys.pop();
    }
  }
  visit(json);
  return count;
}
