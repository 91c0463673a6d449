// Evaluates expressions with dimensions. A bare number takes the unit of whatever it is added to or assigned to:
// the design's unit for a length, degrees for an angle, SI otherwise.
import { c0 } from '../../base/constants.ts';
import { suggestName } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import {
  type Dimension,
  dimensionOf,
  dimensions,
  type LengthUnit,
  type Measure,
  metresPer,
  type Powers,
  samePowers,
  units,
} from '../../base/units.ts';
import { ExpressionError, moreThanOneValue, parseExpression, type Syntax } from './expression-syntax.ts';
import type { Quantity } from './schema.ts';

/** A `Scene` is one. */
export interface Scope {
  unit: LengthUnit;
  parameters: Pick<ReadonlyMap<string, Measure>, 'get' | 'keys'>;
}

const bare = (value: number): Measure => ({ value, powers: dimensions.number.powers });
const isBare = ({ powers }: Measure) => samePowers(powers, dimensions.number.powers);
const mapPowers = (powers: Powers, change: (power: number, i: number) => number) =>
  powers.map(change) as unknown as Powers;

const constants = new Map<string, Measure>([
  ['pi', bare(Math.PI)],
  ['c0', { value: c0, powers: dimensions.speed.powers }],
]);

function noun(powers: Powers): string {
  const dimension = dimensionOf(powers);
  if (dimension) return dimensions[dimension].noun;
  const factors = ['m', 's', 'V', 'A', '°'].flatMap((symbol, i) => (powers[i] ? [`${symbol}^${powers[i]}`] : []));
  return `a quantity in ${factors.join('·')}`;
}

function valueAs(measure: Measure, powers: Powers, unit: LengthUnit): number | undefined {
  if (samePowers(measure.powers, powers)) return measure.value;
  if (!isBare(measure)) return undefined;
  const isPowerOfLength = powers.slice(1).every((power) => power === 0);
  return isPowerOfLength ? measure.value * metresPer[unit] ** powers[0] : measure.value;
}

/** Brings terms that are added or compared to one dimension. */
function alike(terms: Measure[], unit: LengthUnit): { values: number[]; powers: Powers } {
  const { powers } = terms.find((term) => !isBare(term)) ?? terms[0];
  const values = terms.map((term) => {
    const value = valueAs(term, powers, unit);
    if (value === undefined) throw new ExpressionError(`Cannot combine ${noun(powers)} with ${noun(term.powers)}.`);
    return value;
  });
  return { values, powers };
}

function argumentAs(measure: Measure, dimension: Dimension, user: string): number {
  const value = valueAs(measure, dimensions[dimension].powers, 'm');
  if (value !== undefined) return value;
  throw new ExpressionError(`${user} needs ${dimensions[dimension].noun}, not ${noun(measure.powers)}.`);
}

const product = (a: Measure, b: Measure): Measure => ({
  value: a.value * b.value,
  powers: mapPowers(a.powers, (power, i) => power + b.powers[i]),
});
const raised = (a: Measure, exponent: number): Measure => ({
  value: a.value ** exponent,
  powers: mapPowers(a.powers, (power) => power * exponent),
});

function operate(operator: string, a: Measure, b: Measure, unit: LengthUnit): Measure {
  if (operator === '*') return product(a, b);
  if (operator === '/') return { ...product(a, raised(b, -1)), value: a.value / b.value };
  if (operator === '^') return raised(a, argumentAs(b, 'number', 'An exponent'));
  if (operator !== '+' && operator !== '-') throw new ExpressionError(`'${operator}' is no operator. Use + - * / ^.`);
  const { values, powers } = alike([a, b], unit);
  return { value: operator === '+' ? values[0] + values[1] : values[0] - values[1], powers };
}

interface MathFunction {
  /** Left out for any number of arguments. */
  arity?: number;
  apply(args: Measure[], name: string, unit: LengthUnit): Measure;
}

const radian = 180 / Math.PI;
const angle = (radians: number): Measure => ({ value: radians * radian, powers: dimensions.angle.powers });
const ofNumber = (f: (x: number) => number, wrap = bare): MathFunction => ({
  arity: 1,
  apply: ([x], name) => wrap(f(argumentAs(x, 'number', name))),
});
const ofAngle = (f: (degrees: number) => number): MathFunction => ({
  arity: 1,
  apply: ([x], name) => bare(f(argumentAs(x, 'angle', name))),
});
const ofAlike = (f: (...values: number[]) => number, arity?: number): MathFunction => ({
  arity,
  apply(args, _, unit) {
    const { values, powers } = alike(args, unit);
    return { value: f(...values), powers };
  },
});
// Exactly zero at multiples of 180°, so that a wire turned by a right angle lies exactly on its axis.
const sine = (degrees: number) => (degrees % 180 === 0 ? 0 : Math.sin(degrees / radian));
const cosine = (degrees: number) => sine(90 - degrees);

const functions = new Map<string, MathFunction>(
  Object.entries({
    sqrt: { arity: 1, apply: ([x]) => raised(x, 0.5) },
    abs: ofAlike(Math.abs, 1),
    min: ofAlike(Math.min),
    max: ofAlike(Math.max),
    hypot: ofAlike(Math.hypot),
    sin: ofAngle(sine),
    cos: ofAngle(cosine),
    tan: ofAngle((degrees) => sine(degrees) / cosine(degrees)),
    asin: ofNumber(Math.asin, angle),
    acos: ofNumber(Math.acos, angle),
    atan: ofNumber(Math.atan, angle),
    atan2: { arity: 2, apply: (args, name, unit) => angle(ofAlike(Math.atan2).apply(args, name, unit).value) },
    exp: ofNumber(Math.exp),
    ln: ofNumber(Math.log),
    log10: ofNumber(Math.log10),
    round: ofNumber(Math.round),
    floor: ofNumber(Math.floor),
    ceil: ofNumber(Math.ceil),
  } satisfies Record<string, MathFunction>),
);

function call(name: string, args: Measure[], unit: LengthUnit): Measure {
  const called = functions.get(name);
  if (!called) throw new ExpressionError(`There is no function '${name}'. ${suggestName(name, [...functions.keys()])}`);
  if (args.length === 0 || (called.arity ?? args.length) !== args.length) {
    throw new ExpressionError(
      `${name} takes ${called.arity ?? 'at least 1'} argument${called.arity === 2 ? 's' : ''}.`,
    );
  }
  return called.apply(args, name, unit);
}

function unitNamed(name: string): Measure {
  const unit = units.get(name);
  if (unit) return unit;
  const spellings = [...units.keys()].filter((known) => known.toLowerCase() === name.toLowerCase());
  const remedy =
    spellings.length > 0 ? `Letter case matters: write ${spellings.join(' or ')}.` : 'To multiply, write *.';
  throw new ExpressionError(`'${name}' is not a unit. ${remedy}`);
}

function lookUp(name: string, scope: Scope): Measure {
  const measure = scope.parameters.get(name) ?? constants.get(name);
  if (measure) return measure;
  const known = [...scope.parameters.keys(), ...constants.keys()];
  throw new ExpressionError(`There is no parameter '${name}'. ${suggestName(name, known)}`);
}

function evaluateSyntax(node: Syntax, scope: Scope): Measure {
  const inner = (child: Syntax) => evaluateSyntax(child, scope);
  switch (node.type) {
    case 'Literal':
      if (typeof node.value === 'number') return bare(node.value);
      break;
    case 'Identifier':
      return lookUp(node.name, scope);
    case 'WithUnit': {
      const exponent = node.exponent ? inner(node.exponent) : bare(1);
      return product(inner(node.argument), operate('^', unitNamed(node.unit), exponent, scope.unit));
    }
    case 'UnaryExpression':
      if ('+-'.includes(node.operator)) return product(bare(node.operator === '-' ? -1 : 1), inner(node.argument));
      break;
    case 'BinaryExpression':
      return operate(node.operator, inner(node.left), inner(node.right), scope.unit);
    case 'CallExpression':
      if (node.callee.type === 'Identifier') return call(node.callee.name, node.arguments.map(inner), scope.unit);
      throw new ExpressionError('An operator is missing before the bracket. To multiply, write *.');
    case 'Compound':
    case 'SequenceExpression':
      throw new ExpressionError(moreThanOneValue);
  }
  throw new ExpressionError('Only numbers, units, parameters, functions and + - * / ^ may be used.');
}

/** Throws an `ExpressionError` that gives the cause. */
export function evaluate(quantity: Quantity, scope: Scope): Measure {
  const measure = typeof quantity === 'number' ? bare(quantity) : evaluateSyntax(parseExpression(quantity), scope);
  if (Number.isFinite(measure.value)) return measure;
  throw new ExpressionError(`'${quantity}' has no finite value. Look for a division by zero or a negative root.`);
}

/** The value of a field, in SI units or degrees. Throws an `ExpressionError` that gives the cause. */
export function evaluateAs(quantity: Quantity, dimension: Dimension, scope: Scope): number {
  const measure = evaluate(quantity, scope);
  const value = valueAs(measure, dimensions[dimension].powers, scope.unit);
  if (value === undefined) {
    throw new ExpressionError(
      `'${quantity}' is ${noun(measure.powers)}, but ${dimensions[dimension].noun} is needed. ` +
        "A unit belongs to the value just before it, as in 'c0 / 300 MHz' and '(1/4) in'.",
    );
  }
  const { magnitude } = limits.expression;
  if (Math.abs(value) > magnitude)
    throw new ExpressionError(`'${quantity}' comes to ${value}, and the limit is ${magnitude}. Check its exponent.`);
  // Counts and frequencies are compared exactly, so 0.3/0.1 must be 3, and 4.1 MHz must be 4.1e6.
  const isRounded = typeof quantity === 'string' && (dimension === 'number' || dimension === 'frequency');
  // Adding zero turns -0 into 0.
  return (isRounded ? Number(value.toPrecision(15)) : value) + 0;
}
