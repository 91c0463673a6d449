// A unit after a space may belong to the value before it, as in `-68 ft`, or be a value by itself, as in `GS 0 0 ft`.

/** A field of a card, and whether it is a unit that only a space parts from the field before. */
export interface Word {
  text: string;
  isUnit: boolean;
}

interface Layout {
  count: number;
  takesUnit(field: number): boolean;
}

const between = (count: number, first: number, last = count - 1): Layout => ({
  count,
  takesUnit: (field) => field >= first && field <= last,
});

/** Counts, tags and angles take no unit. */
const layouts: Readonly<Record<string, Layout>> = {
  GW: between(9, 2),
  GH: between(9, 2),
  GA: { count: 6, takesUnit: (field) => field === 2 || field === 5 },
  GM: between(9, 5, 7),
  GS: between(3, 2),
};

function reading(words: readonly Word[], { count, takesUnit }: Layout, joinsZero: boolean) {
  const fields: string[] = [];
  let fits = true;
  for (const { text, isUnit } of words) {
    const last = fields.length - 1;
    if (isUnit && takesUnit(last) && (joinsZero || Number(fields[last]) !== 0)) fields[last] += ` ${text}`;
    else fields.push(text);
    if (isUnit && !takesUnit(fields.length - 1)) fits = false;
  }
  return { fields, fits: fits && fields.length <= count };
}

/**
 * A unit joins the value before it, if that can have one. After a zero, where it would change nothing, it stands by
 * itself if that just fills the card. `doubt` says how a card was read that makes sense either way.
 */
export function joinUnits(
  name: string,
  integers: number,
  words: readonly Word[],
): { fields: string[]; doubt?: string } {
  const layout = layouts[name] ?? between(integers + 6, integers);
  const [joined, apart] = [true, false].map((joinsZero) => reading(words, layout, joinsZero));
  if (!apart.fits || apart.fields.length === joined.fields.length) return joined;
  const isApart = apart.fields.length === layout.count;
  const how = isApart ? 'as a value by itself' : "as the zero's unit";
  const doubt = `${name} has a unit after a zero, which is read ${how}. Part the fields with commas to say which is meant.`;
  return { fields: (isApart ? apart : joined).fields, doubt };
}
