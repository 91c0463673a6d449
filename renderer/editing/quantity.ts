// Between what a person types or draws, and what the design stores.

import { formatNumber, formatQuantity } from '../../solver/base/format.ts';
import { type Dimension, dimensionOf, type LengthUnit, metresPer } from '../../solver/base/units.ts';
import { perAxis, type Vec3 } from '../../solver/geometry/vector.ts';
import { evaluate, evaluateAs, type Scope } from '../../solver/model/design/expression.ts';
import { ExpressionError } from '../../solver/model/design/expression-syntax.ts';
import type { Quantity } from '../../solver/model/design/schema.ts';

/** A plain number is stored as one, and anything else as typed. */
export function quantityFrom(text: string): Quantity {
  const trimmed = text.trim();
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) && Number.isFinite(+trimmed) ? +trimmed : trimmed;
}

export type Reading = { value: number; shown: string; error?: undefined } | { value?: undefined; error: string };

/** What a quantity comes to. With no dimension, as for a parameter, it may have any. */
export function readQuantity(quantity: Quantity, dimension: Dimension | undefined, scope: Scope): Reading {
  try {
    const measure = evaluate(quantity, scope);
    const value = dimension ? evaluateAs(quantity, dimension, scope) : measure.value;
    const found = dimension ?? dimensionOf(measure.powers);
    return { value, shown: found ? formatQuantity(value, found, scope.unit) : `${formatNumber(value, 6)} (SI)` };
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.message };
    throw error;
  }
}

/** Without the noise of binary fractions. */
export const rounded = (value: number): number => Number(value.toPrecision(12)) + 0;

export const inUnit = (metres: number, unit: LengthUnit): number => rounded(metres / metresPer[unit]);

export const pointInUnit = (point: Vec3, unit: LengthUnit) => perAxis((axis) => inUnit(point[axis], unit));

/** The least of 1, 2, 5, 10, … that is at least `value`. */
export function roundUp125(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Number((decade * ([1, 2, 5].find((step) => step * decade >= value * (1 - 1e-9)) ?? 10)).toPrecision(1));
}

export type Triple = [Quantity, Quantity, Quantity];

const trailingNumber = /^(.*[\p{L}\d_)°%]) ([+-]) (\d+(?:\.\d+)?)$/u;

/** `a + b`, written as simply as it can be. Numbers are added, and a number that ends an expression is updated. */
export function sumOf(a: Quantity, b: Quantity): Quantity {
  if (typeof a === 'number' && typeof b === 'number') {
    return Math.abs(a + b) < 1e-11 * Math.abs(a) ? 0 : rounded(a + b);
  }
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (typeof b === 'string') return b.startsWith('-') ? `${a} - ${b.slice(1)}` : `${a} + ${b}`;
  const [, head = String(a), sign = '+', digits = '0'] = trailingNumber.exec(String(a)) ?? [];
  const total = Number(sumOf(Number(sign + digits), b));
  return total === 0 ? head : `${head} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

export function productOf(factor: number, quantity: Quantity): Quantity {
  if (factor === 0 || typeof quantity === 'number') return factor === 0 ? 0 : rounded(factor * Number(quantity));
  return factor === 1 ? quantity : factor === -1 ? negated(quantity) : `${factor} * (${quantity})`;
}

export function negated(quantity: Quantity): Quantity {
  if (typeof quantity === 'number') return 0 - quantity;
  const [, bracketed, plain] = /^-(?:\(([^()]*)\)|([^+-]*))$/.exec(quantity) ?? [];
  return bracketed ?? plain ?? (/[+-]/.test(quantity) ? `-(${quantity})` : `-${quantity}`);
}
