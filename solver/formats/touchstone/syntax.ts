// The lines of a Touchstone file, sorted into options, keywords and numbers (IBIS Open Forum, Touchstone 2.1).
import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { DecimalMarks } from '../../model/readers/decimal-marks.ts';
import { filledLines, linePath, numeralValue, refuseLine } from '../../model/readers/lines.ts';
import type { Parameter } from './network.ts';

export interface Row {
  line: number;
  values: number[];
}

export interface Options {
  hertz: number;
  parameter: Parameter;
  format: 'RI' | 'MA' | 'DB';
  /** One for all ports, or one for each. */
  references: number[];
}

export interface Statements {
  options?: Options;
  /** By name in lower case, without brackets. */
  keywords: Map<string, { line: number; text: string }>;
  rows: Record<'reference' | 'network data' | 'noise data', Row[]>;
  comments: { line: number; text: string }[];
  diagnostics: Diagnostic[];
}

const units = new Map(Object.entries({ HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9, THZ: 1e12 }));
const settings = [
  ...['version', 'number of ports', 'two-port data order', 'matrix format'],
  ...['number of frequencies', 'number of noise frequencies'],
];

const quoted = (text: string) => `'${text.slice(0, 30)}'`;

/** Some instruments write decimal commas, and some put commas between numbers. */
function numbersIn(text: string, line: number, marks: DecimalMarks): number[] {
  const words = text.split(/[\s;]+/).filter(Boolean);
  const hasDecimalCommas = words.length > 1 && words.every((word) => /^[^,.]+(,[^,.]+)?$/.test(word));
  const fields = hasDecimalCommas ? words : words.join().split(',');
  return fields.filter(Boolean).map((field) => {
    // The level of nothing, in dB.
    if (/^-inf(inity)?$/i.test(field)) return -Infinity;
    const value = marks.value(field, line);
    return Number.isFinite(value)
      ? value
      : refuseLine(line, `${quoted(field)} is not a number. Begin a comment with !.`);
  });
}

function readOptions(text: string, line: number): Options {
  const options: Options = { hertz: 1e9, parameter: 'S', format: 'MA', references: [] };
  const words = text
    .toUpperCase()
    .replace(/[\s;]+|,(?!\d)|(?<!\d),/g, ' ')
    .replace(/ +/g, ' ')
    .replace(/\bR\s*=?\s*(?=[\d.])/, 'R ')
    .replace(/\bOHMS?\b/, '')
    .split(/\s+/);
  const given = new Set<string>();
  const set = <Key extends keyof Options>(key: Key, value: Options[Key], word: string) => {
    if (given.has(key)) refuseLine(line, `${quoted(word)} contradicts an earlier option. Remove one.`);
    given.add(key);
    options[key] = value;
  };
  for (const word of words.filter(Boolean)) {
    const [hertz, value] = [units.get(word), numeralValue(word.replace(',', '.'))];
    if (hertz) set('hertz', hertz, word);
    else if (/^[SYZHG]$/.test(word)) set('parameter', word as Parameter, word);
    else if (/^(RI|MA|DB)$/.test(word)) set('format', word as Options['format'], word);
    else if (word === 'R') set('references', [], word);
    else if (given.has('references') && value > 0 && value < Infinity) options.references.push(value);
    else refuseLine(line, `${quoted(word)} is no option. Write a line such as '# MHz S MA R 50', with R above zero.`);
  }
  if (options.references.length > 0) return options;
  if (given.has('references')) refuseLine(line, 'R has no value. Give the reference in ohms, such as R 50.');
  return { ...options, references: [50] };
}

export function readStatements(source: string): Statements {
  const found: Statements = {
    keywords: new Map(),
    rows: { reference: [], 'network data': [], 'noise data': [] },
    comments: [],
    diagnostics: [],
  };
  let block: keyof Statements['rows'] | 'begin information' | 'end' = 'network data';
  const marks = new DecimalMarks();
  let count = 0;
  function rowOf(text: string, line: number): Row {
    const values = numbersIn(text, line, marks);
    count += values.length;
    if (count > limits.touchstone.numbers)
      refuseLine(line, `The file has over ${limits.touchstone.numbers} numbers. Save it with fewer frequencies.`);
    return { line, values };
  }
  for (const [line, raw] of filledLines(source, limits.touchstone)) {
    const mark = raw.indexOf('!');
    const text = (mark < 0 ? raw : raw.slice(0, mark)).trim();
    if (mark >= 0) found.comments.push({ line, text: raw.slice(mark + 1).trim() });
    if (text === '') continue;
    const [, bracketed, rest = ''] = /^\[([^\]]*)\](.*)$/.exec(text) ?? [];
    const keyword = bracketed
      ?.trim()
      .toLowerCase()
      .replace(/[\s_]+/g, ' ');
    if (block === 'begin information') {
      if (keyword === 'end information') block = 'network data';
    } else if (block === 'end') {
      refuseLine(line, 'There is more after [End]. Keep one network in a file.');
    } else if (text.startsWith('#')) {
      const options = readOptions(text.slice(1), line);
      if (found.options && JSON.stringify(options) !== JSON.stringify(found.options)) {
        found.diagnostics.push(warningAt(linePath(line), 'Only the first option line counts. This one is ignored.'));
      }
      found.options ??= options;
    } else if (keyword === undefined) {
      const row = rowOf(text, line);
      if (row.values.length === 0) continue;
      if (!found.options) refuseLine(line, "The data have no units. Put a line such as '# MHz S MA R 50' before them.");
      found.rows[block].push(row);
    } else if (keyword === 'mixed-mode order') {
      refuseLine(line, 'Mixed-mode parameters cannot be read. Save the network with single-ended ports.');
    } else {
      if (found.keywords.has(keyword)) refuseLine(line, `${quoted(bracketed)} is given twice. Remove one.`);
      found.keywords.set(keyword, { line, text: rest.trim() });
      if (keyword === 'begin information' || keyword === 'end') block = keyword;
      else if (keyword === 'reference' || keyword === 'network data' || keyword === 'noise data') {
        block = keyword;
        if (rest.trim()) found.rows[block].push(rowOf(rest, line));
      } else if (!settings.includes(keyword))
        refuseLine(line, `${quoted(bracketed)} is no keyword. Check its spelling.`);
    }
  }
  return found;
}
