// From the ranges that a person writes to a study's variables.
import { errorAt, Refusal, suggestName } from '../base/diagnostic.ts';
import { formatPrefixed } from '../base/format.ts';
import { type Dimension, dimensionOf, dimensions, units } from '../base/units.ts';
import { evaluate, evaluateAs } from '../model/design/expression.ts';
import { ExpressionError } from '../model/design/expression-syntax.ts';
import { resolveParameters } from '../model/design/parameters.ts';
import type { Design, Quantity } from '../model/design/schema.ts';
import type { BoundedVariable, SweptVariable, Variable } from './study.ts';

/** `range` is `FROM..TO:COUNT` or a list with commas for a sweep, and `MIN..MAX` for an optimisation. */
export interface VariableRequest {
  name: string;
  range: string;
}

export const maxPoints = 100_000;

const refuseFor = (name: string, message: string): never => {
  throw new Refusal([errorAt(`parameters.${name}`, message)]);
};

/** Rid of the noise of binary fractions. */
const tidy = (value: number) => Number(value.toPrecision(12));

/** Keys whose text is never an expression. */
const plainKeys = new Set(['name', 'notes', 'type', 'material', 'wire', 'unit', 'files', 'file', 'configurations']);

function mentions(value: unknown, word: RegExp): boolean {
  if (typeof value === 'string') return word.test(value);
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).some(([key, item]) => !plainKeys.has(key) && mentions(item, word));
}

function isUsed({ parameters = {}, ...rest }: Design, name: string, seen = new Set([name])): boolean {
  const word = new RegExp(`(?<![\\p{L}\\d_])${name}(?![\\p{L}\\d_])`, 'u');
  if (mentions(rest, word)) return true;
  const users = Object.keys(parameters).filter((other) => !seen.has(other) && mentions(parameters[other], word));
  for (const user of users) seen.add(user);
  return users.some((user) => isUsed({ parameters, ...rest }, user, seen));
}

function unitFor(dimension: Dimension, size: number, design: Design): string {
  if (dimension === 'length') return design.unit ?? 'm';
  if (dimension === 'angle') return 'deg';
  const { symbol } = dimensions[dimension];
  const prefixed = formatPrefixed(size, symbol).split(' ')[1];
  return [prefixed, symbol.replace('³', '^3')].find((unit) => dimension !== 'number' && units.has(unit)) ?? '';
}

/** The expressions and the parameter's own value, in one unit that suits them all. */
function inOneUnit(design: Design, name: string, texts: string[]): Variable & { numbers: number[]; own: number } {
  const known = Object.keys(design.parameters ?? {});
  if (!known.includes(name)) {
    const remedy = suggestName(name, known) || "Define it under 'parameters', and use it in the design.";
    throw new Refusal([errorAt('parameters', `There is no parameter '${name}'. ${remedy}`)]);
  }
  const { scope, diagnostics } = resolveParameters(design);
  if (diagnostics.length > 0) throw new Refusal(diagnostics);
  if (!isUsed(design, name)) {
    refuseFor(name, `Nothing in the design uses '${name}', so every point would be the same. Use it in an expression.`);
  }
  try {
    const all = [name, ...texts];
    const found = all.map((text) => dimensionOf(evaluate(text, scope).powers));
    if (found.includes(undefined))
      throw new ExpressionError('Only a quantity that has a unit of its own can be varied.');
    const dimension = found.find((each) => each !== 'number') ?? 'number';
    const values = all.map((text) => evaluateAs(text, dimension, scope));
    const unit = unitFor(dimension, Math.max(...values.map(Math.abs)), design);
    const [own, ...numbers] = values.map((value) => tidy(value / (units.get(unit)?.value ?? 1)));
    return { name, unit, numbers, own };
  } catch (error) {
    if (error instanceof ExpressionError) return refuseFor(name, `In the range of '${name}': ${error.message}`);
    throw error;
  }
}

/** The commas between a function's arguments are not those of the list. */
const listed = (text: string) => text.split(/,(?![^(]*\))/);

export function sweptVariable(design: Design, { name, range }: VariableRequest): SweptVariable {
  const [, from, to, count] = /^(.+?)\.\.([^:]+):\s*(\d+)\s*$/.exec(range) ?? [];
  const texts = count ? [from, to] : listed(range);
  if (texts.some((text) => text.trim() === '' || /\.\.|:/.test(text))) {
    refuseFor(
      name,
      `Write the values of '${name}' as FROM..TO:COUNT, such as 450..500:6, or as a list: 450, 470, 500.`,
    );
  }
  const { unit, numbers } = inOneUnit(design, name, texts);
  if (!count) return { name, unit, values: [...new Set(numbers)] };
  const length = Number(count);
  if (length < 2 || length > maxPoints) refuseFor(name, `Sweep '${name}' over 2 to ${maxPoints} points.`);
  if (numbers[0] === numbers[1]) refuseFor(name, `The range of '${name}' ends where it begins. Widen it.`);
  const at = (i: number) => tidy((numbers[0] * (length - 1 - i) + numbers[1] * i) / (length - 1));
  return { name, unit, values: [...new Set(Array.from({ length }, (_, i) => at(i)))] };
}

/** It starts from the parameter's own value, or from the nearer bound. */
export function boundedVariable(design: Design, { name, range }: VariableRequest): BoundedVariable {
  const [, ...texts] = /^([^:]+?)\.\.([^:]+)$/.exec(range) ?? [];
  if (texts.length === 0) refuseFor(name, `Write the bounds of '${name}' as MIN..MAX, such as 450..500.`);
  const { unit, numbers, own } = inOneUnit(design, name, texts);
  const [min, max] = numbers;
  if (min >= max) refuseFor(name, `The lower bound of '${name}' must be below its upper bound.`);
  return { name, unit, min, max, start: Math.max(min, Math.min(max, own)) };
}

/** The parameters of a point, as a design holds them. */
export const parametersAt = (variables: readonly Variable[], values: readonly number[]): Record<string, Quantity> =>
  Object.fromEntries(variables.map(({ name, unit }, i) => [name, unit ? `${values[i]} ${unit}` : values[i]]));
