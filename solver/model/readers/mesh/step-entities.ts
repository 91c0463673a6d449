// The entities of a STEP file (ISO 10303-21). They are indexed at once, and each is parsed when it is asked for.

/** A reference, a text or an enumeration, a number, or a list. `$` and `*` are undefined. */
export type Value = { id: number } | string | number | undefined | Value[];

export const listOf = (value: Value): Value[] => (Array.isArray(value) ? value : []);
export const idOf = (value: Value): number | undefined =>
  typeof value === 'object' && 'id' in value ? value.id : undefined;
export const textOf = (value: Value): string => (typeof value === 'string' ? value.trim() : '');

const fromHex = (digits: string, width: number) =>
  (digits.match(new RegExp(`.{${width}}`, 'g')) ?? [])
    .map((code) => String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(code, 16))))
    .join('');

const escapes = /''|\\\\|\\X2\\([\dA-F]*)\\X0\\|\\X4\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)/g;

const decoded = (text: string) =>
  text.replace(/[\r\n]/g, '').replace(escapes, (all, two, four, one, upper) => {
    if (upper) return String.fromCharCode(upper.charCodeAt(0) + 128);
    return all.length === 2 ? all[0] : fromHex(two ?? four ?? one, two ? 4 : four ? 8 : 2);
  });

const token = /\s+|\/\*[\s\S]*?\*\/|((?:'[^']*')+)|#(\d+)|([-+]?\d[\d.]*(?:E[-+]?\d+)?)|(\.\w+\.)|(\w+)|(.)/iy;

export class StepEntities {
  readonly #text: string;
  readonly #starts = new Map<number, number>();
  readonly #byType = new Map<string, number[]>();

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/'[^']*'|\/\*[\s\S]*?\*\/|#(\d+)\s*=\s*(?=(\w*))/g)) {
      if (match[1] === undefined) continue;
      const [id, type] = [Number(match[1]), match[2].toUpperCase()];
      this.#starts.set(id, match.index + match[0].length);
      const alike = this.#byType.get(type) ?? [];
      if (alike.push(id) === 1) this.#byType.set(type, alike);
    }
  }

  /** The simple entities of a type, in the file's order. */
  all(type: string): { id: number; values: Value[] }[] {
    return (this.#byType.get(type) ?? []).map((id) => ({ id, values: this.values({ id }) }));
  }

  /** The attributes of an entity: of its first type, or of the one named. Empty where there is none. */
  values(reference: Value, type?: string): Value[] {
    const types = this.types(reference);
    return (type === undefined ? types.values().next().value : types.get(type)) ?? [];
  }

  /** A complex entity has several types, each with its attributes. A typed value, as `LENGTH_MEASURE(1.)`, is a list. */
  types(reference: Value): Map<string, Value[]> {
    const types = new Map<string, Value[]>();
    const open: Value[][] = [];
    let type: string | undefined;
    token.lastIndex = this.#starts.get(idOf(reference) ?? -1) ?? this.#text.length;
    for (let match = token.exec(this.#text); match && match[6] !== ';'; match = token.exec(this.#text)) {
      const [, text, id, number, choice, word, sign] = match;
      const list = open.at(-1);
      if (word && !list) type = word.toUpperCase();
      else if (sign === '(' && type) {
        const inner: Value[] = [];
        if (list) list.push(inner);
        else types.set(type, inner);
        open.push(inner);
      } else if (sign === ')') open.pop();
      else if (sign === '$' || sign === '*') list?.push(undefined);
      else if (text) list?.push(decoded(text.slice(1, -1)));
      else if (id) list?.push({ id: Number(id) });
      else if (number || choice) list?.push(choice?.toUpperCase() ?? Number(number));
    }
    return types;
  }
}
