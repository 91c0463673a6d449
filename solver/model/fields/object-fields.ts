import { type Affine, acrossOf, frameAt } from '../../geometry/affine.ts';
import { distance, norm, type Vec3 } from '../../geometry/vector.ts';
import type { DesignObject, Quantity } from '../design/schema.ts';
import type { FieldReader, Triple } from './field-reader.ts';

export const coincide = (a: Vec3, b: Vec3): boolean => distance(a, b) <= 1e-12 * norm(a);

const inWords = (key: string) => key.replace(/\[\d+\]/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Reads the fields of one object by their keys, and words its errors. */
export class ObjectFields {
  readonly reader: FieldReader;
  readonly path: string;
  private readonly object: DesignObject;

  constructor(object: DesignObject, path: string, reader: FieldReader) {
    this.object = object;
    this.path = path;
    this.reader = reader;
  }

  /** `predicate` goes on from the object's kind and name. */
  fail(key: string, predicate: string): void {
    const { type, name } = this.object;
    this.reader.fail(`${this.path}.${key}`, `${type[0].toUpperCase()}${inWords(type.slice(1))} '${name}' ${predicate}`);
  }

  private subject(key: string): string {
    const noun = key.startsWith('radii')
      ? 'radius'
      : key === 'turns' || key === 'sides'
        ? `number of ${key}`
        : inWords(key);
    return `The ${noun} of '${this.object.name}'`;
  }

  size(key: string, given: Quantity, dimension: 'length' | 'number' | 'angle' = 'length'): number {
    return this.reader.positive(given, dimension, `${this.path}.${key}`, this.subject(key));
  }

  sizeOrZero(key: string, given: Quantity = 0): number {
    return this.reader.notNegative(given, 'length', `${this.path}.${key}`, this.subject(key));
  }

  count(key: string, given: Quantity, max: number): number {
    return this.reader.count(given, `${this.path}.${key}`, this.subject(key), max);
  }

  angle(key: string, given: Quantity): number {
    return this.reader.value(given, 'angle', `${this.path}.${key}`);
  }

  point(key: string, given: Triple = [0, 0, 0]): Vec3 {
    return this.reader.vector(given, 'length', `${this.path}.${key}`);
  }

  points(given: readonly Triple[]): Vec3[] {
    return given.map((point, i) => this.point(`points[${i}]`, point));
  }

  direction(key: string, given: Triple = [0, 0, 1]): Vec3 {
    return this.reader.direction(given, `${this.path}.${key}`);
  }

  ends(given: { from: Triple; to: Triple }): { from: Vec3; to: Vec3 } {
    const [from, to] = [this.point('from', given.from), this.point('to', given.to)];
    if (coincide(from, to)) this.fail('to', 'has no length. Move one of its ends.');
    return { from, to };
  }

  frame(origin: Vec3, normal: Vec3, xAxis?: Triple): Affine {
    const toward = xAxis && this.direction('xAxis', xAxis);
    if (toward && norm(acrossOf(toward, normal)) < 1e-6) {
      this.fail('xAxis', 'has its x axis square to its plane. Give a direction in the plane.');
    }
    return frameAt(origin, normal, toward);
  }

  plane({ center, normal, xAxis }: { center: Triple; normal?: Triple; xAxis?: Triple }): Affine {
    return this.frame(this.point('center', center), this.direction('normal', normal), xAxis);
  }
}
