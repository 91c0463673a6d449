/** Columns as wide as their longest cell, under a title. */
export function textTable(title: string, rows: string[][]): string {
  const widths = rows[0].map((_, i) => rows.reduce((max, row) => Math.max(max, row[i].length), 0) + 3);
  const lines = rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('')
      .trimEnd(),
  );
  return [title, ...lines].join('\n');
}
