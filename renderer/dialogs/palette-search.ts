// Which entries of the command palette answer to what is typed.

interface Searchable {
  label: string;
  synonyms?: string;
  obstacle?: string;
}

const maxShown = 150;

/** Without capitals or accents, so that Hallén is found from any keyboard. */
const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Those that hold every word typed. A label that begins with the text comes first, and a synonym last. */
export function matching<Entry extends Searchable>(entries: readonly Entry[], text: string): Entry[] {
  const query = plain(text.trim());
  const holds = (words: string) => query.split(/\s+/).every((word) => plain(words).includes(word));
  const rank = ({ label }: Entry) =>
    [plain(label) === query, plain(label).startsWith(query), holds(label), true].indexOf(true);
  const found = entries.filter(({ label, synonyms = '' }) => holds(`${label} ${synonyms}`));
  return found
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        Number(Boolean(a.obstacle)) - Number(Boolean(b.obstacle)) ||
        (query ? a.label.length - b.label.length : 0),
    )
    .slice(0, maxShown);
}
