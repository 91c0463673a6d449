// An MMANA file as rows of fields. Its headings are in the language of whoever saved it, so only their order counts.
import { limits } from '../../base/limits.ts';
import { isNumeral, numeralValue, refuseLine, splitLines } from '../../model/readers/lines.ts';

export interface Row {
  line: number;
  fields: string[];
}

/** A section that begins with the number of its rows. */
export interface Table {
  head: Row;
  rows: Row[];
}

export interface Sections {
  title: string;
  frequency: Row;
  wires: Table;
  sources?: Table;
  loads?: Table;
  segmentation?: Row;
  setting?: Row;
  tapers?: Table;
  comment: string;
}

/** `fallback` stands for a field that is left off. */
export function numberIn({ line, fields }: Row, index: number, meaning: string, fallback?: number): number {
  const field = fields[index];
  const value = field === undefined ? fallback : numeralValue(field);
  if (value !== undefined && Math.abs(value) < 1e15) return value;
  const cause =
    field === undefined ? `The line ends before ${meaning}.` : `'${field.slice(0, 30)}' is no value for ${meaning}.`;
  return refuseLine(line, `${cause} Write a number there, with a point for decimals.`);
}

export function wholeNumberIn(
  row: Row,
  index: number,
  meaning: string,
  [min, max]: [number, number],
  fallback?: number,
): number {
  const value = numberIn(row, index, meaning, fallback);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  return refuseLine(row.line, `${value} is no value for ${meaning}. Give a whole number from ${min} to ${max}.`);
}

/** A decimal comma would pass for two fields. */
export function checkFieldCount({ line, fields }: Row, max: number, subject: string): void {
  if (fields.length <= max) return;
  refuseLine(line, `${subject} has ${fields.length} fields, not ${max}. Write decimals with a point.`);
}

function tableOf(rows: Row[] | undefined, what: string): Table | undefined {
  if (!rows) return undefined;
  const [head, ...rest] = rows;
  const count = wholeNumberIn(head, 0, `the number of ${what}`, [0, limits.mmana.rows]);
  if (count !== rest.length) {
    refuseLine(
      head.line,
      `This announces ${count} ${what}, but ${rest.length} follow. Correct the number, or the list.`,
    );
  }
  return { head, rows: rest };
}

/**
 * Parts each row's one field. Commas are decimal marks only where no number has a point, and where something else
 * parts the eight fields of a wire.
 */
function splitFields(rows: Row[]): void {
  const texts = rows.map(({ fields }) => fields[0].replace(/\s+/g, ' '));
  const withDecimalCommas = (text: string) => text.replace(/(?<=\d),(?=\d)/g, '.');
  const fieldsOf = (text: string) => {
    const fields = text.split(/ ?[,;] ?| /);
    return fields.slice(0, fields.findLastIndex(Boolean) + 1);
  };
  const isWire = (text: string) => fieldsOf(text).length > 8 && fieldsOf(withDecimalCommas(text)).length === 8;
  const hasDecimalCommas = !texts.some((text) => text.includes('.')) && texts.slice(2, 3).some(isWire);
  for (const [i, text] of texts.entries()) rows[i].fields = fieldsOf(hasDecimalCommas ? withDecimalCommas(text) : text);
}

export function splitSections(text: string): Sections {
  const lines = splitLines(text, limits.deck).map((line) => line.trim());
  // The title is free text, and may be missing.
  const isTitled = lines[0] !== '*' || lines[1] === '*';
  const start = isTitled
    ? Math.max(
        1,
        lines.findIndex((line, i) => i > 0 && (line.startsWith('*') || isNumeral(line.replace(',', '.')))),
      )
    : 0;
  const numbered: Row[][] = [];
  const tapers: Row[] = [];
  const comment: string[] = [];
  let section: Row[] | 'comment' = [];
  for (let i = start; i < lines.length; i++) {
    const content = lines[i];
    if (content.startsWith('###')) section = 'comment';
    else if (content.startsWith('$$$')) section = tapers;
    else if (section === 'comment') comment.push(content);
    else if (content.startsWith('*')) section = [];
    else if (/[^\s,;]/.test(content)) {
      if (section.length === 0 && section !== tapers) numbered.push(section);
      section.push({ line: i + 1, fields: [content] });
    }
  }
  splitFields([...numbered.flat(), ...tapers]);
  const [frequency, wires, sources, loads, segmentation, setting, extra] = numbered;
  const stray = frequency?.[1] ?? segmentation?.[1] ?? setting?.[1] ?? extra?.[0];
  if (stray) refuseLine(stray.line, 'This line belongs to no section that is known. Save the file again from MMANA.');
  const wireTable =
    tableOf(wires, 'wires') ??
    refuseLine(
      frequency?.[0].line ?? 1,
      'An MMANA file has a title, a frequency and then ***Wires***. Check the file.',
    );
  return {
    title: lines.slice(0, start).join(' ').trim(),
    frequency: frequency[0],
    wires: wireTable,
    sources: tableOf(sources, 'sources'),
    loads: tableOf(loads, 'loads'),
    segmentation: segmentation?.[0],
    setting: setting?.[0],
    tapers: tableOf(tapers.length > 0 ? tapers : undefined, 'tapers'),
    comment: comment.join('\n').trim(),
  };
}
