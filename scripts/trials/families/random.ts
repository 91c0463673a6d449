import { hash } from 'node:crypto';

/** The numbers of one trial, which depend on nothing but its seed and its place. */
export class Random {
  readonly #key: string;
  #drawn = 0;

  constructor(seed: number, index: number) {
    this.#key = `${seed} ${index}`;
  }

  between(min: number, max: number): number {
    return min + ((max - min) * hash('sha256', `${this.#key} ${this.#drawn++}`, 'buffer').readUInt32LE()) / 2 ** 32;
  }

  /** Evenly in the logarithm. */
  across(min: number, max: number): number {
    return Math.exp(this.between(Math.log(min), Math.log(max)));
  }

  oneOf<T>(...options: T[]): T {
    return options[Math.floor(this.between(0, options.length))];
  }
}
