import { type Diagnostic, errorAt } from '../../base/diagnostic.ts';
import { formatQuantity } from '../../base/format.ts';
import { limits } from '../../base/limits.ts';
import type { Dimension } from '../../base/units.ts';
import type { Bounds } from '../../geometry/bounds.ts';
import { norm, normalized, perAxis, type Vec3 } from '../../geometry/vector.ts';
import { evaluateAs, type Scope } from '../design/expression.ts';
import { ExpressionError } from '../design/expression-syntax.ts';
import { BrokenParameter } from '../design/parameters.ts';
import type { Quantity } from '../design/schema.ts';

export type Triple = readonly [Quantity, Quantity, Quantity];

/**
 * Evaluates a design's fields and collects what is wrong with them. A field with an error reads as NaN, so that
 * one pass finds every error; comparisons with NaN are false, so an error does not cause more.
 */
export class FieldReader {
  readonly diagnostics: Diagnostic[] = [];
  private readonly scope: Scope;
  private failures = 0;

  constructor(scope: Scope) {
    this.scope = scope;
  }

  /** What `read` gives, unless it met an error. */
  whole<T>(read: () => T): T | undefined {
    const before = this.failures;
    const value = read();
    return this.failures === before ? value : undefined;
  }

  /** Undefined where the field is left out, or has an error. */
  optional<In, Out>(given: In | undefined, read: (given: In, reader: FieldReader) => Out): Out | undefined {
    return given === undefined ? undefined : this.whole(() => read(given, this));
  }

  /** The items of a list that read without error. */
  list<In, Out>(key: string, items: readonly In[] = [], read: (item: In, path: string) => Out | undefined): Out[] {
    return items.flatMap((item, i) => {
      const value = this.whole(() => read(item, `${key}[${i}]`));
      return value === undefined ? [] : [value];
    });
  }

  fail(path: string, message: string): void {
    this.failures++;
    if (this.isFull) return;
    this.diagnostics.push(errorAt(path, message));
    if (this.isFull)
      this.diagnostics.push(errorAt(path, `After ${limits.design.errors} errors, the rest is not read.`));
  }

  private get isFull(): boolean {
    return this.diagnostics.length >= limits.design.errors;
  }

  /** For an item that depends on another whose error is already reported. */
  failQuietly(): void {
    this.failures++;
  }

  show(value: number, dimension: Dimension): string {
    return formatQuantity(value, dimension, this.scope.unit);
  }

  value(quantity: Quantity, dimension: Dimension, path: string): number {
    if (this.isFull) {
      this.failQuietly();
      return Number.NaN;
    }
    try {
      return evaluateAs(quantity, dimension, this.scope);
    } catch (error) {
      if (error instanceof BrokenParameter) this.failQuietly();
      else if (error instanceof ExpressionError) this.fail(path, error.message);
      else throw error;
      return Number.NaN;
    }
  }

  /** `subject` begins a sentence: "The radius of 'arm'". */
  positive(quantity: Quantity, dimension: Dimension, path: string, subject: string): number {
    const value = this.value(quantity, dimension, path);
    const smallest = 1 / limits.expression.magnitude;
    if (!(value < smallest)) return value;
    if (value > 0) this.fail(path, `${subject} is ${value}, and the limit is ${smallest}. Check its exponent.`);
    else this.fail(path, `${subject} is ${this.show(value, dimension)}. Make it greater than zero.`);
    return Number.NaN;
  }

  notNegative(quantity: Quantity, dimension: Dimension, path: string, subject: string): number {
    const value = this.value(quantity, dimension, path);
    if (!(value < 0)) return value;
    this.fail(path, `${subject} is ${this.show(value, dimension)}. Make it zero or more.`);
    return Number.NaN;
  }

  count(quantity: Quantity, path: string, subject: string, largest: number): number {
    const value = this.value(quantity, 'number', path);
    if (Number.isNaN(value) || (Number.isInteger(value) && value >= 1 && value <= largest)) return value;
    this.fail(path, `${subject} is ${value}. Make it a whole number from 1 to ${largest}.`);
    return Number.NaN;
  }

  vector(triple: Triple, dimension: Dimension, path: string): Vec3 {
    return perAxis((axis) => this.value(triple[axis], dimension, `${path}[${axis}]`));
  }

  /** Scaled to unit length. */
  direction(triple: Triple, path: string): Vec3 {
    const vector = this.vector(triple, 'number', path);
    if (norm(vector) === 0) this.fail(path, 'This is a zero vector. Give a direction such as [0, 0, 1].');
    return normalized(vector);
  }

  /** Coordinates that differ by rounding alone become equal, so that a sheet is exactly flat. */
  bounds(corners: { min: Triple; max: Triple }, path: string): Bounds {
    const min = this.vector(corners.min, 'length', `${path}.min`);
    const given = this.vector(corners.max, 'length', `${path}.max`);
    const max = perAxis((axis) => {
      if (Math.abs(given[axis] - min[axis]) <= 1e-12 * Math.abs(min[axis])) return min[axis];
      if (given[axis] < min[axis]) {
        const [high, low] = [given[axis], min[axis]].map((value) => this.show(value, 'length'));
        this.fail(`${path}.max[${axis}]`, `The maximum, ${high}, is below the minimum, ${low}. Swap them.`);
      }
      return given[axis];
    });
    return { min, max };
  }
}
