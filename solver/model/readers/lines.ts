// What the readers of line-based files share.
import { errorAt, Refusal } from '../../base/diagnostic.ts';

/** `line 12`, or in one file of several, `top.gbr, line 12`. */
export const linePath = (line: number, file?: string): string => `${file ? `${file}, ` : ''}line ${line}`;

export const isLinePath = (path: string): boolean => /(^|, )line \d+$/.test(path);

export function refuseLine(line: number, message: string): never {
  throw new Refusal([errorAt(linePath(line), message)]);
}

export interface LineLimits {
  lineLength: number;
  lines?: number;
}

/**
 * Each line that is not blank, with its number, and with plain spaces and minus signs in place of a word processor's.
 * One at a time, as a list of them all may not fit in memory.
 */
export function* filledLines(text: string, { lineLength, lines = Infinity }: LineLimits): Generator<[number, string]> {
  // A transfer that converts CRLF once more leaves CR CR LF.
  const ending = /\r{0,3}\n|[\r\u2028\u2029]|$/g;
  for (let [line, start] = [1, 0]; start < text.length; line++) {
    ending.lastIndex = start;
    const end = ending.exec(text)?.index ?? text.length;
    if (line > lines) refuseLine(line, `Such a file may have ${lines} lines. Split it.`);
    if (end - start > lineLength) {
      const cause = `This line has ${end - start} characters, and one may have ${lineLength} characters.`;
      refuseLine(line, `${cause} Check the file's line endings.`);
    }
    const raw = text.slice(start, end);
    start = ending.lastIndex;
    // Where files were joined, a byte-order mark stands within the text.
    if (/\S/.test(raw)) yield [line, /[^\t -~]/.test(raw) ? plain(raw) : raw];
  }
}

const plain = (line: string) =>
  line
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[^\S\t]/g, ' ')
    .replaceAll('\u2212', '-');

/** The same as a list, in which line n is at n − 1. */
export function splitLines(text: string, max: Required<LineLimits>): string[] {
  const lines: string[] = [];
  for (const [line, content] of filledLines(text, max)) lines[line - 1] = content;
  return Array.from(lines, (content = '') => content);
}

export const isNumeral = (field: string): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(field);

/** Fortran may write an exponent with D. NaN for anything else. */
export const numeralValue = (field: string): number =>
  isNumeral(field) ? Number(field) || Number(field.replace(/d/i, 'e')) : Number.NaN;

/** Drops the noise of scaling, so that the design shows the numbers that were typed. */
export const tidy = (value: number): number => Number(value.toPrecision(12)) + 0;
