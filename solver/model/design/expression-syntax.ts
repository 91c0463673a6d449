import jsep from 'jsep';
import { limits } from '../../base/limits.ts';

export type Syntax =
  | { type: 'Literal'; value: unknown; raw: string }
  | { type: 'Identifier'; name: string }
  | { type: 'UnaryExpression'; operator: string; argument: Syntax }
  | { type: 'BinaryExpression'; operator: string; left: Syntax; right: Syntax }
  | { type: 'CallExpression'; callee: Syntax; arguments: Syntax[] }
  | { type: 'WithUnit'; argument: Syntax; unit: string; exponent?: Syntax }
  | { type: 'Compound' | 'SequenceExpression' };

export class ExpressionError extends Error {}

const unitPattern = /^(?:(?:kg\/m|g\/cm)\^3|m\/s\b|\p{L}?[SV]\/m\b|[°%]|\p{L}[\p{L}\d_]*)/u;
const nameOrNumber = /[\p{L}_][\p{L}\d_]*|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/gu;
/** jsep passes over these, and would read ',5' as 5 and 'max(1 000)' as 1. */
const strayValue = /;|^\s*,|,\s*$|\d\s+\.?\d/;

export const moreThanOneValue = 'This is more than one value. Use a point for decimals, and * to multiply.';

// Two additions to jsep's grammar, both binding tighter than a sign: a unit after a value, and a power.
// So -2^2 is -4 and 2^3^2 is 512, as in mathematics, and in 4 mm^2 only the unit is squared.
jsep.removeBinaryOp('^');
jsep.removeBinaryOp('%');
// jsep runs 'after-token' on a number only when a hook has read it.
jsep.hooks.add('gobble-token', function (env) {
  if (/[\d.]/.test(this.char)) env.node = this.gobbleNumericLiteral();
});
jsep.hooks.add('after-token', function (env) {
  if (!env.node) return;
  this.gobbleSpaces();
  const unit = unitPattern.exec(this.expr.slice(this.index))?.[0];
  this.index += unit?.length ?? 0;
  this.gobbleSpaces();
  const power = ['^', '**'].find((operator) => this.expr.startsWith(operator, this.index));
  this.index += power?.length ?? 0;
  const exponent = power && (this.gobbleToken() || this.throwError('Expected an exponent'));
  if (unit) env.node = { type: 'WithUnit', argument: env.node, unit, exponent };
  else if (exponent) env.node = { type: 'BinaryExpression', operator: '^', left: env.node, right: exponent };
});

export function parseExpression(text: string): Syntax {
  if (text.trim() === '') throw new ExpressionError('The value is empty. Enter a number or an expression.');
  if (text.length > limits.expression.length) {
    throw new ExpressionError(
      `An expression may have ${limits.expression.length} characters, and this has ${text.length}. Split it into parameters.`,
    );
  }
  if (strayValue.test(text)) throw new ExpressionError(moreThanOneValue);
  const spaced = text
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[²³]/g, (digit) => `^${digit.normalize('NFKC')}`)
    .replaceAll('°', ' °')
    .replace(/[×·]/g, '*')
    .replace(nameOrNumber, (token, number) => (number ? `${token} ` : token));
  try {
    return jsep(spaced) as Syntax;
  } catch (error) {
    const { description } = error as { description?: string };
    throw new ExpressionError(`Cannot read '${text}': ${description ?? 'it is nested too deeply'}.`);
  }
}
