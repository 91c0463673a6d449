// A design's embedded files may have megabytes, and the design crosses the socket at every edit. So each end
// remembers the long texts that have passed, and one that passes again goes as its place in that list.
import { Tag } from 'cbor-x/index-no-eval';

const shortestKept = 50_000;
const maxCharactersKept = 200e6;
/** "Reference the nth previously seen string", in IANA's register of CBOR tags. */
const referenceTag = 25;

/** A copy with `change` applied to each leaf. Whatever holds no changed leaf is shared. */
function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  const isList = Array.isArray(value);
  if (!isList && (typeof value !== 'object' || value?.constructor !== Object)) return change(value);
  const node = value as Record<string | number, unknown>;
  let copy: typeof node | undefined;
  for (const key of isList ? value.keys() : Object.keys(node)) {
    const mapped = typeof node[key] === 'number' ? node[key] : mapLeaves(node[key], change);
    if (Object.is(mapped, node[key])) continue;
    copy ??= (isList ? [...value] : { ...node }) as typeof node;
    copy[key] = mapped;
  }
  return copy ?? value;
}

const isLong = (leaf: unknown): leaf is string => typeof leaf === 'string' && leaf.length >= shortestKept;

/** One end of one direction. Both ends see the same texts in the same order, so their lists stay alike. */
export class LongTexts {
  /** The latest used comes first. */
  readonly #texts: string[] = [];

  shorten(message: unknown): unknown {
    return mapLeaves(message, (leaf) => {
      if (!isLong(leaf)) return leaf;
      const place = this.#texts.indexOf(leaf);
      this.#use(leaf, place);
      return place < 0 ? leaf : new Tag(place, referenceTag);
    });
  }

  restore(message: unknown): unknown {
    return mapLeaves(message, (leaf) => {
      if (isLong(leaf)) return this.#use(leaf, -1);
      if (!(leaf instanceof Tag) || leaf.tag !== referenceTag) return leaf;
      if (!isLong(this.#texts[leaf.value])) throw new RangeError('A message refers to a text that was never sent.');
      return this.#use(this.#texts[leaf.value], leaf.value);
    });
  }

  #use(text: string, place: number): string {
    if (place >= 0) this.#texts.splice(place, 1);
    this.#texts.unshift(text);
    let total = this.#texts.reduce((sum, { length }) => sum + length, 0);
    while (total > maxCharactersKept) total -= this.#texts.pop()?.length ?? 0;
    return text;
  }
}
