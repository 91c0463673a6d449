// 4nec2's symbols and expressions, as a design's parameters and expressions. In 4nec2 letter case does not matter,
// angles are degrees, every value is a plain number, and a unit is a factor that gives SI.
import { suggestName } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { units } from '../../base/units.ts';
import { ExpressionError, parseExpression, type Syntax } from '../../model/design/expression-syntax.ts';
import { isParameterName } from '../../model/design/parameters.ts';
import type { Quantity } from '../../model/design/schema.ts';
import { isNumeral, numeralValue, refuseLine } from '../../model/readers/lines.ts';
import * as t from './term.ts';

const unitNames = new Map(
  ['m', 'cm', 'mm', 'in', 'ft', 'pF', 'nF', 'uF', 'nH', 'uH', 'mH'].map((name) => [name.toLowerCase(), name]),
);

export const isUnitName = (word: string): boolean => unitNames.has(word.toLowerCase());

/** In metres. American Wire Gauge runs geometrically from 0.005 in for 36 to 0.46 in for 0000 (ASTM B258). */
function gaugeRadius(digits: string): number {
  const gauge = /^0+$/.test(digits) ? 1 - digits.length : Number(digits);
  return (0.000127 / 2) * 92 ** ((36 - gauge) / 39);
}

const floor = (x: t.Term) => t.call('floor', Math.floor, x);

/** Toward zero. */
const truncated = (x: t.Term) =>
  t.sum(floor(t.call('max', Math.max, x, 0)), t.call('ceil', Math.ceil, t.call('min', Math.min, x, 0)));

/** A design's inverse functions give an angle, which would not mix with 4nec2's plain numbers. */
function inverse(name: string, radiansOf: (x: number) => number, x: t.Term): t.Term {
  const degrees = (radiansOf(x.value) * 180) / Math.PI;
  return t.isLive(x) ? t.symbolic(`${name}(${t.textOf(x)})/(1 deg)`, degrees, [x]) : t.termOf(degrees);
}

const functions = new Map<string, (...terms: t.Term[]) => t.Term>(
  Object.entries({
    sin: t.sine,
    cos: t.cosine,
    tan: (x: t.Term) => t.call('tan', (angle) => t.sine(angle).value / t.cosine(angle).value, x),
    atn: (x: t.Term) => inverse('atan', Math.atan, x),
    atan: (x: t.Term) => inverse('atan', Math.atan, x),
    asin: (x: t.Term) => inverse('asin', Math.asin, x),
    acos: (x: t.Term) => inverse('acos', Math.acos, x),
    sqr: (x: t.Term) => t.call('sqrt', Math.sqrt, x),
    sqrt: (x: t.Term) => t.call('sqrt', Math.sqrt, x),
    exp: (x: t.Term) => t.call('exp', Math.exp, x),
    log: (x: t.Term) => t.call('ln', Math.log, x),
    log10: (x: t.Term) => t.call('log10', Math.log10, x),
    abs: t.magnitude,
    sgn: (x: t.Term) => t.quotient(x, t.call('max', Math.max, t.magnitude(x), 1e-300)),
    int: (x: t.Term) => t.call('round', Math.round, x),
    fix: truncated,
    mod: (x: t.Term, y: t.Term) => t.difference(x, t.product(y, truncated(t.quotient(x, y)))),
    min: (x: t.Term, y: t.Term) => t.call('min', Math.min, x, y),
    max: (x: t.Term, y: t.Term) => t.call('max', Math.max, x, y),
  }),
);

const operators = new Map<string, (a: t.Term, b: t.Term) => t.Term>(
  Object.entries({ '+': t.sum, '-': t.difference, '*': t.product, '/': t.quotient, '^': t.power }),
);

export class SymbolTable {
  readonly parameters = new Map<string, { term: t.Term; line: number }>();
  /** Whether any expression has used a unit. */
  hasUnits = false;
  /** The latest parameter of each symbol, by its name in lower case. */
  readonly #current = new Map<string, t.Term>();
  readonly #uses = new Map<string, number>();
  readonly #keepsUnits: boolean;

  /** With `keepsUnits`, `30 ft` stays as it is. Without, it becomes 9.144, which can be used in any way. */
  constructor(keepsUnits: boolean) {
    this.#keepsUnits = keepsUnits;
  }

  has(symbol: string): boolean {
    return this.#current.has(symbol.toLowerCase());
  }

  /** A symbol that is defined again becomes another parameter, as the cards before keep the old value. */
  define(symbol: string, term: t.Term, line: number): void {
    const { parameters, nameLength } = limits.design;
    if (this.parameters.size >= parameters) refuseLine(line, `A deck may define ${parameters} symbols. Use fewer.`);
    if (symbol.length > nameLength / 2) refuseLine(line, `A symbol may have ${nameLength / 2} characters. Shorten it.`);
    let name = symbol;
    while (this.parameters.has(name) || name === 'pi' || !isParameterName(name) || name in Object.prototype) {
      this.#uses.set(symbol, (this.#uses.get(symbol) ?? 1) + 1);
      name = `${symbol}_${this.#uses.get(symbol)}`;
    }
    this.parameters.set(name, { term, line });
    this.#current.set(symbol.toLowerCase(), t.symbolic(name, term.value));
  }

  quantities(): Record<string, Quantity> {
    return Object.fromEntries([...this.parameters].map(([name, { term }]) => [name, t.quantityOf(term)]));
  }

  /** Throws an `ExpressionError` that gives the cause. */
  evaluate(text: string): t.Term {
    const gauges = (_: string, digits: string) => `(${gaugeRadius(digits)})`;
    const term = isNumeral(text)
      ? t.termOf(numeralValue(text))
      : this.#translate(parseExpression(text.replace(/#(\d{1,4})(?![\d.])/g, gauges)));
    if (Number.isFinite(term.value) && Number.isFinite(term.constant)) return term;
    throw new ExpressionError('It has no finite value. Look for a division by zero or a negative root.');
  }

  #withUnit(amount: t.Term, word: string): t.Term {
    const name = unitNames.get(word.toLowerCase()) ?? '';
    const factor = units.get(name)?.value;
    if (!factor) throw new ExpressionError(`'${word}' is not a unit. Use ${[...unitNames.values()].join(', ')}.`);
    this.hasUnits = true;
    if (!this.#keepsUnits) return t.product(amount, factor);
    return t.symbolic(`${t.tightText(amount)} ${name}`, amount.value * factor, [amount]);
  }

  #lookUp(word: string): t.Term {
    const known = this.#current.get(word.toLowerCase());
    if (known) return known;
    if (word.toLowerCase() === 'pi') return t.symbolic('pi', Math.PI);
    if (isUnitName(word)) return this.#withUnit(t.termOf(1), word);
    const remedy = suggestName(word, [...this.parameters.keys()]).replace(/^Choose.*/, '');
    throw new ExpressionError(
      `There is no symbol '${word}'. ${remedy || 'Define it with an SY card before this line.'}`,
    );
  }

  #call(name: string, terms: t.Term[]): t.Term {
    const called = functions.get(name.toLowerCase());
    if (!called)
      throw new ExpressionError(`There is no function '${name}'. ${suggestName(name, [...functions.keys()])}`);
    if (terms.length === called.length) return called(...terms);
    throw new ExpressionError(`${name} takes ${called.length === 1 ? 'one argument' : 'two arguments'}.`);
  }

  #translate(node: Syntax): t.Term {
    const inner = (child: Syntax) => this.#translate(child);
    if (node.type === 'Literal' && typeof node.value === 'number') return t.termOf(node.value);
    if (node.type === 'Literal' && /^\w+$/.test(node.raw)) return this.#lookUp(node.raw);
    if (node.type === 'Identifier') return this.#lookUp(node.name);
    if (node.type === 'WithUnit' && !node.exponent) return this.#withUnit(inner(node.argument), node.unit);
    if (node.type === 'UnaryExpression' && node.operator === '-') return t.negated(inner(node.argument));
    if (node.type === 'UnaryExpression' && node.operator === '+') return inner(node.argument);
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
      return this.#call(node.callee.name, node.arguments.map(inner));
    }
    const operate = node.type === 'BinaryExpression' && operators.get(node.operator);
    if (operate) return operate(inner(node.left), inner(node.right));
    throw new ExpressionError('Only numbers, units, symbols, functions and + - * / ^ may be used.');
  }
}
