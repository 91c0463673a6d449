// Reads what nec2c prints.

/** The numbers of the rows in each table that has a heading. */
export const tablesOf = (listing: string, heading: string): number[][][] =>
  listing
    .split(heading)
    .slice(1)
    .map((rest) =>
      (/(?:\n *-?\d[^\n]*)+/.exec(rest)?.[0] ?? '')
        .trim()
        .split('\n')
        .map((row) => row.trim().split(/ +/).map(Number)),
    );

/** Of the first pattern, in dBi. */
export const gainsOf = (listing: string): number[] => tablesOf(listing, 'RADIATION PATTERNS')[0].map((row) => row[4]);
