// The functions that a script sees. `installApi` is turned into text and runs inside the sandbox, so it may use
// nothing from outside its own body. `declarations.ts` describes the same functions to the editor.

type Item = { name?: string; type?: string; children?: Item[] } & Record<string, unknown>;
type Document = Record<string, unknown> & { parameters?: Record<string, unknown> };

/** What `add.NAME` and `find.NAME` stand for: one shape, or the items of one of the design's other lists. */
export interface ItemKind {
  name: string;
  list: string;
  /** Of a shape. */
  type?: string;
  /** The types of item that have a name. An item without a type counts as ''. */
  named: string[];
  /** The type takes a material, which is `pec` unless the script says otherwise. */
  hasMaterial: boolean;
}

export interface Setup {
  design: Document;
  kinds: ItemKind[];
  /** Parameters whose values the script cannot change. */
  held: Record<string, unknown>;
}

/** The only ways out of the sandbox. Each takes and gives plain data, and throws on bad input. */
export interface Services {
  print(text: string): void;
  evaluate(quantity: unknown, scope: Pick<Document, 'unit' | 'parameters'>): number;
  template(name: unknown, frequency: unknown): Document;
  suggestName(given: string, known: string[]): string;
  /** A `mesh` object as the tree of its parts, whose names avoid those that are `taken`. */
  partTree(whole: unknown, taken: unknown[]): Item;
}

export interface Ending {
  design: Document;
  /** For a path in the design, the call stack from which it was set. */
  stacks: Record<string, string>;
}

/** `call` runs a service on arguments in JSON. The result gives the `Ending`, in JSON. */
export function installApi(setupText: string, call: (service: string, args: string) => string): () => string {
  const { design, kinds, held }: Setup = JSON.parse(setupText);
  const { parse, stringify } = JSON;
  const asJson = (value: unknown) =>
    stringify(value, function (key, each) {
      if (typeof each !== 'number' || Number.isFinite(each)) return each;
      throw new RangeError(`${Array.isArray(this) ? 'A value in a list' : `'${key}'`} is ${each}. Check its formula.`);
    });
  const ask = <Name extends keyof Services>(name: Name, ...args: Parameters<Services[Name]>) =>
    parse(call(name, asJson(args))) as ReturnType<Services[Name]>;

  const here = () => new Error().stack ?? '';
  const itemStacks = new Map<Item, string>();
  const keyStacks: Record<string, string> = {};
  const itemsOf = (list: string) => (design[list] ?? []) as Item[];
  const lists = [...new Set(kinds.map(({ list }) => list))];
  /** A list, and the lists of children within it. */
  const listsIn = (items: Item[]): Item[][] => [
    items,
    ...items.flatMap(({ children }) => (children ? listsIn(children) : [])),
  ];
  const everyList = () => lists.flatMap((list) => listsIn(itemsOf(list)));
  const allNames = () => new Set(everyList().flatMap((items) => items.map(({ name }) => name)));
  const counts = new Map<string, number>();
  let takenNames = allNames();

  /** Spares each `add` a search of its list. It is made anew where the script has changed the list's length itself. */
  const nameSets = new Map<Item[], Set<unknown>>();

  function namesIn(items: Item[]): Set<unknown> {
    const known = nameSets.get(items);
    const names = known?.size === items.length ? known : new Set(items.map(({ name }) => name));
    nameSets.set(items, names);
    return names;
  }

  function freeName(stem: string, items: Item[]): string {
    for (let count = (counts.get(stem) ?? 0) + 1; ; count++) {
      const name = `${stem}${count}`;
      counts.set(stem, count);
      if (!takenNames.has(name) && !namesIn(items).has(name)) return name;
    }
  }

  function remove(...items: unknown[]): void {
    for (const item of items) {
      const holds = (list: Item[]) => list.includes(item as Item);
      const list = lists.map(itemsOf).find(holds) ?? everyList().find(holds);
      if (!list) throw new Error('This is not an item of the design. Give what `add` or `find` returned.');
      list.splice(list.indexOf(item as Item), 1);
      nameSets.clear();
    }
  }

  function add({ name: stem, list, type, named, hasMaterial }: ItemKind, fields: Item): Item {
    if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
      throw new TypeError(`add.${stem} takes its fields in braces, as in add.${stem}({ … }).`);
    }
    design[list] ??= [];
    const items = itemsOf(list);
    const item: Item = { type: type ?? fields.type };
    if (named.includes(item.type ?? '')) item.name = fields.name ?? freeName(stem, items);
    if (hasMaterial) item.material = fields.children?.[0]?.material ?? 'pec';
    Object.assign(item, parse(asJson(fields)));
    // Objects of the design that are given as children move, and can still be changed through the same variables.
    for (const [i, child] of Array.from(fields.children ?? []).entries()) {
      if (!items.includes(child) && !listsIn(items).flat().includes(child)) continue;
      remove(child);
      item.children?.splice(i, 1, child);
    }
    const { name } = item;
    const isTwin = (old: Item) => (name === undefined ? asJson(old) === asJson(item) : old.name === name);
    const twin = namesIn(items).has(name) ? items.findIndex(isTwin) : -1;
    namesIn(items).add(name);
    if (name !== undefined && itemStacks.has(items[twin])) {
      throw new Error(`The script has already added '${name}'. Give each its own name, or leave the names out.`);
    }
    items[twin < 0 ? items.length : twin] = item;
    itemStacks.set(item, here());
    return item;
  }

  function addParts(fields: Item): Item {
    const name = fields?.name ?? String(fields?.file).replace(/^.*[/\\]|\.[^.]*$/g, '');
    const others = itemsOf('objects').filter((item) => item.name !== name);
    const taken = listsIn(others).flatMap((items) => items.map((item) => item.name));
    const tree = ask('partTree', { material: 'pec', ...fields, type: 'mesh', name }, taken);
    return add({ name: 'parts', list: 'objects', named: ['group', 'mesh'], hasMaterial: false }, tree);
  }

  function find({ name: stem, list, type }: ItemKind, name: string): Item {
    const items = listsIn(itemsOf(list))
      .flat()
      .filter((item) => item.name !== undefined && (type ?? item.type) === item.type);
    const found = items.find((item) => item.name === name);
    if (found) return found;
    const names = items.map((item) => String(item.name));
    throw new Error(`There is no ${stem} '${name}'. ${ask('suggestName', String(name), names)}`);
  }

  function replaceDesign(next: Document): void {
    for (const key of Object.keys(design)) delete design[key];
    Object.assign(design, next);
    counts.clear();
    takenNames = allNames();
  }

  function byKind<Argument>(verb: string, act: (kind: ItemKind, argument: Argument) => Item, more = {}): object {
    const acts = Object.fromEntries(kinds.map((kind) => [kind.name, (argument: Argument) => act(kind, argument)]));
    Object.assign(acts, more);
    return new Proxy(acts, {
      get(_, name) {
        if (typeof name !== 'string' || name in acts) return Reflect.get(acts, name);
        throw new TypeError(`There is no ${verb}.${name}. ${ask('suggestName', name, Object.keys(acts))}`);
      },
    });
  }

  const shown = (value: unknown) =>
    typeof value === 'object' && !(value instanceof Error) ? stringify(value) : String(value);
  const print = (...values: unknown[]) => void ask('print', values.map(shown).join(' '));
  const term = (value: unknown) => (/^[\w.]+$/.test(String(value)) ? String(value) : `(${value})`);

  const api = {
    design: new Proxy(design, {
      set(target, key, value) {
        keyStacks[String(key)] = here();
        return Reflect.set(target, key, value);
      },
    }),
    add: byKind('add', add, { parts: addParts }),
    find: byKind('find', find),
    remove,
    clear: () => replaceDesign({ format: 1 }),
    template: (name: unknown, frequency: unknown) => replaceDesign(ask('template', name, frequency)),
    parameter(name: string, value: unknown): string {
      if (value === undefined) throw new TypeError(`Give the parameter a value, as in parameter('${name}', 100).`);
      design.parameters = { ...design.parameters, ...parse(asJson({ [name]: value })) };
      keyStacks[`parameters.${name}`] = here();
      return name;
    },
    expr: (texts: string[], ...values: unknown[]) => texts.reduce((all, text, i) => all + term(values[i - 1]) + text),
    evaluate: (quantity: unknown) =>
      ask('evaluate', quantity, { unit: design.unit, parameters: { ...design.parameters, ...held } }),
    print,
    console: { log: print, info: print, warn: print, error: print },
    exports: {},
    require(name: string) {
      throw new Error(`A script cannot import '${name}'. All that it can use is there without an import.`);
    },
  };
  for (const [name, value] of Object.entries(api)) Object.defineProperty(globalThis, name, { value });
  Reflect.deleteProperty(globalThis, 'Promise');

  return () => {
    if ('default' in api.exports) throw new Error('A script changes `design`, and exports nothing. Remove the export.');
    const stacks = { ...keyStacks };
    function note(items: Item[], path: string): void {
      for (const [i, item] of items.entries()) {
        stacks[`${path}[${i}]`] = itemStacks.get(item) ?? '';
        if (Array.isArray(item?.children)) note(item.children, `${path}[${i}].children`);
      }
    }
    for (const list of lists.filter((key) => Array.isArray(design[key]))) {
      note(itemsOf(list), list);
    }
    return asJson({ design, stacks } satisfies Ending);
  };
}
