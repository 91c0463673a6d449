// Long complex vectors, as (re, im) pairs.
import type { Complex } from './complex.ts';

export const entryOf = (x: Float64Array, i: number): Complex => [x[2 * i], x[2 * i + 1]];

export function packed(values: readonly Complex[]): Float64Array {
  const x = new Float64Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    x[2 * i] = values[i][0];
    x[2 * i + 1] = values[i][1];
  }
  return x;
}

export function unpacked(x: Float64Array): Complex[] {
  const values: Complex[] = [];
  for (let at = 0; at < x.length; at += 2) values.push([x[at], x[at + 1]]);
  return values;
}

export function normOf(x: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < x.length; at++) sum += x[at] * x[at];
  return Math.sqrt(sum);
}

/** Σ x* y */
export function innerProduct(x: Float64Array, y: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < x.length; at += 2) {
    re += x[at] * y[at] + x[at + 1] * y[at + 1];
    im += x[at] * y[at + 1] - x[at + 1] * y[at];
  }
  return [re, im];
}

/** y += (re + j im) x */
export function addMultiple(y: Float64Array, x: Float64Array, re: number, im: number): void {
  for (let at = 0; at < y.length; at += 2) {
    y[at] += re * x[at] - im * x[at + 1];
    y[at + 1] += re * x[at + 1] + im * x[at];
  }
}

/**
 * A step of modified Gram–Schmidt: removes from x its components along the orthonormal `basis`, and scales it to unit
 * length. Gives those components, and then the length.
 */
export function orthonormalise(x: Float64Array, basis: readonly Float64Array[]): Complex[] {
  const parts = basis.map((vector) => {
    const part = innerProduct(vector, x);
    addMultiple(x, vector, -part[0], -part[1]);
    return part;
  });
  const length = normOf(x);
  if (length > 0) for (let at = 0; at < x.length; at++) x[at] /= length;
  return [...parts, [length, 0]];
}

/** Σ x y, without the conjugate. */
export function transposedProduct(x: Float64Array, y: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < x.length; at += 2) {
    re += x[at] * y[at] - x[at + 1] * y[at + 1];
    im += x[at] * y[at + 1] + x[at + 1] * y[at];
  }
  return [re, im];
}
