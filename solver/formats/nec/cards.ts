// A deck's lines as cards with fields, however they were typed. What the fields mean is read elsewhere.

import { type Diagnostic, warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { ExpressionError } from '../../model/design/expression-syntax.ts';
import { filledLines, isNumeral, linePath, numeralValue, refuseLine } from '../../model/readers/lines.ts';
import { isUnitName, type SymbolTable } from './symbols.ts';
import type { Term } from './term.ts';
import { joinUnits, type Word } from './unit-words.ts';

export interface Card {
  /** Two capitals. */
  name: string;
  line: number;
  /** What follows the name, without a remark. */
  text: string;
  /** The integers, then the reals. A blank field is empty. */
  fields: string[];
  /** As they stand when the card is read. */
  symbols: SymbolTable;
}

/** The last column of each field, counted after the name (NEC-2 Manual, Part III, section III). */
const geometryColumns = { integers: 2, ends: [3, 8, 18, 28, 38, 48, 58, 68, 78] };
const controlColumns = { integers: 4, ends: [3, 8, 13, 18, 28, 38, 48, 58, 68, 78] };

const columnsOf = (name: string) => (/^(G[^DN]|S[CMP])$/.test(name) ? geometryColumns : controlColumns);

/** The fields of a line that keeps to the punched card's columns, where fields may be blank or run together. */
function fixedFields(name: string, text: string, free: readonly string[]): string[] | undefined {
  const { integers, ends } = columnsOf(name);
  if (/[\t,]/.test(text) || text.length > ends[ends.length - 1]) return undefined;
  const cells = ends.map((end, i) => text.padEnd(end).slice(ends[i - 1] ?? 0, end));
  const fits = cells.every((cell, i) => (i < integers ? /^ *(-?\d+)?$/.test(cell) : isNumeral(cell.trim() || '0')));
  const fields = cells.map((cell) => cell.trim());
  const splitsNumber = free.every(isNumeral) && fields.filter(Boolean).length !== free.length;
  return fits && !splitsNumber ? fields : undefined;
}

/** Splits at each of `separators` that is outside brackets. */
function splitOutsideBrackets(text: string, separators: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (depth <= 0 && separators.includes(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** Spaces part fields, but not around an operator. */
function splitAtSpaces(cell: string, symbols: SymbolTable): Word[] {
  const words: Word[] = [];
  for (const text of splitOutsideBrackets(cell, ' \t').filter(Boolean)) {
    const last = words.at(-1);
    if (last && (/^([*/^]|[+-]$)/.test(text) || '+-*/^'.includes(last.text.slice(-1)))) last.text += ` ${text}`;
    else words.push({ text, isUnit: last !== undefined && isUnitName(text) && !symbols.has(text) });
  }
  return words.length > 0 ? words : [{ text: '', isUnit: false }];
}

/** Cards with more fields than these have one too many. */
const usualFieldCounts: Readonly<Record<string, number>> = { GW: 9, GA: 6, GH: 9, GS: 3, EX: 6, LD: 7, FR: 6 };

/** An empty field is zero, but NEC programs that read ',,' as one comma leave doubled commas unnoticed. */
function withoutDoubledCommas(name: string, fields: string[]): string[] {
  const count = name === 'EX' && !/^[056]?$/.test(fields[0]) ? 10 : (usualFieldCounts[name] ?? 10);
  const overflows = (list: string[]) =>
    list.slice(count).some((field) => numeralValue(field) !== 0 && isNumeral(field));
  const closed = fields.filter(Boolean);
  return overflows(fields) && !overflows(closed) ? closed : fields;
}

function splitFields({ name, text, line, symbols }: Card, diagnostics: Diagnostic[]): string[] {
  const warn = (message: string) => diagnostics.push(warningAt(linePath(line), message));
  // As a spreadsheet saves it where the comma is the decimal mark.
  if (/^;[\d;]/.test(text))
    return text
      .slice(1)
      .split(';')
      .map((cell) => cell.trim().replace(/^([+-]?\d+),(?=\d)/, '$1.'));
  const spaced = text.trim().replace(/\s+/g, ' ');
  const decimalComma = /(?:^| )([+-]?\d+,\d+(?:e[+-]?\d+)?)(?: |$)/i.exec(spaced);
  if (decimalComma && /\d [\d+-]/.test(spaced) && !spaced.includes('.')) {
    refuseLine(line, `'${decimalComma[1]}' may be one number or two. Write a decimal point, or a space between them.`);
  }
  // Among decimal points it parts two fields, as in NEC. But where it is the only comma, it may be a slip.
  if (decimalComma && /\d [\d+-]/.test(spaced) && spaced.split(',').length === 2)
    warn(`'${decimalComma[1]}' is read as two numbers. If it is one, write it with a decimal point.`);
  // The comma after the name only parts it from the first field, unless a space does that, as in 'GS ,,2'.
  const cells =
    spaced === '' ? [] : splitOutsideBrackets(spaced.replace(text[0] === ',' ? /^,/ : /^,(?! ?,)/, ''), ',');
  const words = cells.flatMap((cell) => splitAtSpaces(cell, symbols));
  const { fields: free, doubt } = joinUnits(name, columnsOf(name).integers, words);
  if (doubt) warn(doubt);
  const fixed = fixedFields(name, text, free);
  if (fixed) return fixed;
  const fields = withoutDoubledCommas(name, free);
  if (fields !== free) warn(`${name} has a field too many, so its doubled comma is read as one. Remove one of them.`);
  return fields;
}

/** The cards before EN, without blank and comment lines. Each is split only when those before it have been read. */
export function* splitCards(deck: string, symbols: SymbolTable, diagnostics: Diagnostic[]): Generator<Card> {
  for (const [line, typed] of filledLines(deck, limits.deck)) {
    const content = typed.trim();
    if (/^($|['!#*;‘’]|\/\/|,+$)/.test(content)) continue;
    const name = content.slice(0, 2).toUpperCase();
    if (name === 'CM' || name === 'CE') {
      yield { name, line, text: content.slice(2), fields: [], symbols };
      continue;
    }
    if (/^(end?|xt)(?![a-z])/i.test(content)) return;
    if (!/^([a-z]{2}|z0)(?![a-z])/i.test(content)) {
      const shown = content.slice(0, 30);
      refuseLine(line, `'${shown}' is not a NEC card. Begin the line with a card's name, or with CM for a comment.`);
    }
    const text = content
      .slice(2)
      .split(/['!‘’]/)[0]
      .trimEnd();
    const card: Card = { name, line, text, fields: [], symbols };
    yield name === 'SY' ? card : { ...card, fields: splitFields(card, diagnostics) };
  }
}

/** `meaning` names the value in a message. */
export function evaluateOn(card: Card, text: string, meaning: string): Term {
  try {
    return card.symbols.evaluate(text);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return refuseLine(card.line, `${card.name} has '${text.slice(0, 60)}' for ${meaning}. ${error.message}`);
  }
}

/** A field that is blank or left off is zero. */
export const realField = (card: Card, index: number, meaning: string): Term =>
  evaluateOn(card, card.fields[index] || '0', meaning);

/** An expression is rounded, as in 4nec2. A fraction that is written out betrays a missing field. */
export function integerField(card: Card, index: number, meaning: string): number {
  const field = card.fields[index] || '0';
  const { value } = realField(card, index, meaning);
  const whole = isNumeral(field) ? value : Math.round(value);
  if (Number.isSafeInteger(whole)) return whole + 0;
  const remedy = 'Write a whole number there, and check that no field before it is missing.';
  return refuseLine(card.line, `${card.name} has ${field} for ${meaning}. ${remedy}`);
}

export function positiveField(card: Card, index: number, meaning: string): Term {
  const term = realField(card, index, meaning);
  if (term.value > 0) return term;
  return refuseLine(card.line, `${card.name} has ${term.value} for ${meaning}. Give a value greater than zero.`);
}

/** An SY card holds one or more definitions, parted by commas. */
export function readSymbols(card: Card): void {
  for (const definition of splitOutsideBrackets(card.text, ',').filter((part) => part.trim() !== '')) {
    const [left, ...right] = definition.split('=').map((side) => side.trim());
    if (right.length !== 1 || !/^[\p{L}_][\p{L}\d_]*$/u.test(left)) {
      refuseLine(card.line, `SY has '${definition.trim().slice(0, 30)}'. Write NAME=VALUE, with a point for decimals.`);
    }
    card.symbols.define(left, evaluateOn(card, right[0], left), card.line);
  }
}
