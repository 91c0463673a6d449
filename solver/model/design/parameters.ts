import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import type { Measure } from '../../base/units.ts';
import { evaluate, type Scope } from './expression.ts';
import { ExpressionError } from './expression-syntax.ts';
import type { Design } from './schema.ts';

const nestedTooDeeply = 'The parameters are nested too deeply. Define this one before those that use it.';

export const isParameterName = (name: string): boolean =>
  /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !['true', 'false', 'null', 'this'].includes(name);

/** A parameter that was used has an error of its own, which is reported there and not again. */
export class BrokenParameter extends ExpressionError {}

/** Evaluates the parameters, which may use each other in any order. */
export function resolveParameters(design: Design): {
  values: Map<string, Measure>;
  scope: Scope;
  diagnostics: Diagnostic[];
} {
  const sources = new Map(Object.entries(design.parameters ?? {}));
  const values = new Map<string, Measure>();
  const broken = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  const chain: string[] = [];

  function compute(name: string, source: number | string): void {
    chain.push(name);
    try {
      if (!isParameterName(name)) {
        throw new ExpressionError(`'${name}' cannot name a parameter. Use letters, digits and _, with a letter first.`);
      }
      if (chain.length > limits.expression.chain) {
        throw new ExpressionError(
          `Parameters may depend on each other ${limits.expression.chain} deep. Define this one earlier.`,
        );
      }
      values.set(name, evaluate(source, scope));
    } catch (thrown) {
      // Long expressions in a long chain can fill the stack, though each is within its own limit.
      const error = thrown instanceof RangeError ? new ExpressionError(nestedTooDeeply) : thrown;
      if (!(error instanceof ExpressionError)) throw error;
      broken.add(name);
      if (!(error instanceof BrokenParameter)) diagnostics.push(errorAt(`parameters.${name}`, error.message));
    } finally {
      chain.pop();
    }
  }

  function get(name: string): Measure | undefined {
    const source = sources.get(name);
    if (source === undefined || values.has(name)) return values.get(name);
    if (chain.includes(name)) {
      const cycle = [...chain.slice(chain.indexOf(name)), name].join(' → ');
      throw new ExpressionError(`The parameter depends on itself: ${cycle}. Give one of these a value.`);
    }
    if (!broken.has(name)) compute(name, source);
    if (broken.has(name)) throw new BrokenParameter(`Parameter '${name}' has an error.`);
    return values.get(name);
  }

  const scope: Scope = { unit: design.unit ?? 'm', parameters: { get, keys: () => sources.keys() } };
  for (const [name, source] of sources)
    if (!values.has(name) && !broken.has(name) && diagnostics.length < limits.design.errors) compute(name, source);
  return { values, scope, diagnostics };
}
