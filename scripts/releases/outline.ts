// The structure of a JSON document without its values.

/** The types found at each path, as in `runs[mom].ports[].name` → `string`, or `null | number` where they vary. */
export type Outline = Record<string, string>;

/** What a command remarks on changes with the solvers, so these lists may be empty where they were not. */
const remarks = /\b(diagnostics|remarks|causes)\[/;

function typeOf(value: unknown, path: string): string {
  if (!Array.isArray(value)) return value === null ? 'null' : typeof value;
  // Numbers in a list within a list are a complex number or a point, whose length is part of its type.
  const isTuple = path.endsWith(']') && value.length > 0 && value.every((item) => typeof item === 'number');
  return isTuple ? `${value.length} numbers` : 'array';
}

/** The items of a list share a path, but for runs, so that one solver cannot cover for a key that another has lost. */
export function outlineOf(document: unknown): Outline {
  const types = new Map<string, Set<string>>();
  function visit(value: unknown, path: string): void {
    const type = typeOf(value, path);
    if (path) types.set(path, (types.get(path) ?? new Set<string>()).add(type));
    if (type === 'array') {
      for (const item of value as { solver?: string }[]) visit(item, `${path}[${path === 'runs' ? item.solver : ''}]`);
    } else if (type === 'object') {
      for (const [key, item] of Object.entries(value as object)) visit(item, path ? `${path}.${key}` : key);
    }
  }
  visit(document, '');
  return Object.fromEntries([...types].map(([path, found]) => [path, [...found].sort().join(' | ')]));
}

/** A sentence for each path that is gone or has a new type. A new path is no break. */
export function breaksOf(released: Outline, present: Outline): string[] {
  return Object.entries(released).flatMap(([path, was]) => {
    const now = present[path];
    if (now === undefined) return remarks.test(path) ? [] : `${path} is gone.`;
    return now.split(' | ').every((type) => was.split(' | ').includes(type))
      ? []
      : `${path} was ${was}, and is ${now}.`;
  });
}
