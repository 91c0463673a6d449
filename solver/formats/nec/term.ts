// A number of a deck together with the expression that gives it, so that symbols stay live through scaling,
// moving and copying. It is kept as a linear combination, in which h + d + d is h + 2*d and h - h is 0.
import { tidy } from '../../model/readers/lines.ts';

export interface Term {
  value: number;
  constant: number;
  /** Coefficients of expressions that hold no sum outside brackets. */
  parts: ReadonlyMap<string, number>;
  /** Its expression grew too long, and gave way to its value. */
  frozen?: boolean;
}

export type Operand = Term | number;

/** Half of what a design's expression may have. */
const longestText = 1000;
const noParts: ReadonlyMap<string, number> = new Map();

export const termOf = (x: Operand): Term => (typeof x === 'number' ? { value: x, constant: x, parts: noParts } : x);
export const isLive = (term: Term): boolean => term.parts.size > 0;

function build(value: number, constant: number, parts: ReadonlyMap<string, number>, from: Term[]): Term {
  let length = 0;
  for (const text of parts.keys()) length += text.length + 20;
  const frozen = length > longestText || from.some((term) => term.frozen);
  const term = parts.size === 0 || length > longestText ? termOf(value) : { value, constant, parts };
  return frozen ? { ...term, frozen } : term;
}

/** `text` holds no sum outside brackets. */
export const symbolic = (text: string, value: number, from: Term[] = []): Term =>
  build(value, 0, new Map([[text, 1]]), from);

function scaled(term: Term, factor: number): Term {
  const parts =
    isLive(term) && factor !== 0 ? new Map([...term.parts].map(([text, c]) => [text, c * factor])) : noParts;
  return build(term.value * factor, term.constant * factor, parts, [term]);
}

/** What is left of a sum by rounding alone is zero. */
const settled = (a: number, b: number) => (Math.abs(a + b) < 1e-14 * Math.abs(a) ? 0 : a + b);

export function sum(...operands: Operand[]): Term {
  return operands.map(termOf).reduce((a, b) => {
    const parts = isLive(a) || isLive(b) ? new Map(a.parts) : undefined;
    for (const [text, coefficient] of b.parts) {
      const total = settled(a.parts.get(text) ?? 0, coefficient);
      if (total === 0) parts?.delete(text);
      else parts?.set(text, total);
    }
    return build(settled(a.value, b.value), settled(a.constant, b.constant), parts ?? noParts, [a, b]);
  });
}

export const negated = (x: Operand): Term => scaled(termOf(x), -1);
export const difference = (a: Operand, b: Operand): Term => sum(a, negated(b));

function multiple(text: string, coefficient: number): string {
  const [factor, divisor] = [tidy(coefficient), tidy(1 / coefficient)];
  if (factor === 1) return text;
  return String(divisor).length < String(factor).length ? `${text}/${divisor}` : `${factor}*${text}`;
}

export function textOf({ constant, parts }: Term): string {
  const items = [...parts].map(([text, c]): [string, number] => [multiple(text, Math.abs(c)), c]);
  if (constant !== 0 || items.length === 0) items.push([String(tidy(Math.abs(constant))), constant]);
  return items.map(([text, sign], i) => (i === 0 ? (sign < 0 ? '-' : '') : sign < 0 ? ' - ' : ' + ') + text).join('');
}

/** In brackets, unless it is a name, a number or a call. */
export function tightText(term: Term): string {
  const text = textOf(term);
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (depth === 0 && '+-*/^ '.includes(character)) return `(${text})`;
  }
  return text;
}

function factorsOf(term: Term): [text: string, coefficient: number] {
  return term.parts.size === 1 && term.constant === 0 ? [...term.parts][0] : [tightText(term), 1];
}

export function product(...operands: Operand[]): Term {
  return operands.map(termOf).reduce((a, b) => {
    if (!isLive(a) || !isLive(b)) {
      const { value, constant, parts } = isLive(a) ? scaled(a, b.value) : scaled(b, a.value);
      return build(value, constant, parts, [a, b]);
    }
    const [[left, p], [right, q]] = [factorsOf(a), factorsOf(b)];
    return build(a.value * b.value, 0, new Map([[`${left}*${right}`, p * q]]), [a, b]);
  });
}

export function quotient(dividend: Operand, divisor: Operand): Term {
  const [a, b] = [termOf(dividend), termOf(divisor)];
  if (!isLive(b))
    return { ...product(a, { ...b, value: 1 / b.value, constant: 1 / b.value }), value: a.value / b.value };
  const [text, coefficient] = isLive(a) ? factorsOf(a) : [String(tidy(Math.abs(a.value))), Math.sign(a.value)];
  return build(a.value / b.value, 0, coefficient ? new Map([[`${text}/${tightText(b)}`, coefficient]]) : noParts, [
    a,
    b,
  ]);
}

function derived(value: number, from: Term[], text: () => string): Term {
  return from.some(isLive) ? symbolic(text(), value, from) : build(value, value, noParts, from);
}

export function power(base: Operand, exponent: Operand): Term {
  const [a, b] = [termOf(base), termOf(exponent)];
  if (!isLive(b) && (b.value === 0 || b.value === 1)) return b.value === 0 ? termOf(1) : a;
  return derived(a.value ** b.value, [a, b], () => `${tightText(a)}^${tightText(b)}`);
}

/** A function of the design's expressions, by its name there. */
export function call(name: string, compute: (...values: number[]) => number, ...operands: Operand[]): Term {
  const terms = operands.map(termOf);
  return derived(compute(...terms.map(({ value }) => value)), terms, () => `${name}(${terms.map(textOf).join(', ')})`);
}

// Exactly zero at multiples of 180°, so that a wire turned by a right angle lies exactly on its axis.
const sineOf = (degrees: number) => (degrees % 180 === 0 ? 0 : Math.sin((degrees * Math.PI) / 180));
export const sine = (degrees: Operand): Term => call('sin', sineOf, degrees);
export const cosine = (degrees: Operand): Term => call('cos', (angle) => sineOf(90 - angle), degrees);
export const magnitude = (x: Operand): Term => call('abs', Math.abs, x);

export function hypotenuse(...operands: Operand[]): Term {
  const sides = operands.map(termOf).filter((term) => isLive(term) || term.value !== 0);
  return sides.length === 1 ? magnitude(sides[0]) : call('hypot', Math.hypot, ...sides);
}

/** As a design holds it. */
export const quantityOf = (term: Term): number | string => (isLive(term) ? textOf(term) : tidy(term.value));
