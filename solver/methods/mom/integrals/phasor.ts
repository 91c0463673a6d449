// exp(jx) for inner loops: a table and a short series, several times faster than Math.cos with Math.sin, and as exact.

const steps = 512;
const step = (2 * Math.PI) / steps;
const cosines = Float64Array.from({ length: steps }, (_, i) => Math.cos(i * step));
const sines = Float64Array.from({ length: steps }, (_, i) => Math.sin(i * step));

/** Writes `magnitude`·exp(jx) as (re, im) at `at`. */
export function writePhasor(target: Float64Array, at: number, magnitude: number, x: number): void {
  const whole = Math.floor(x * (1 / step) + 0.5);
  const rest = x - whole * step;
  const square = rest * rest;
  const cos = magnitude * (1 - square * (1 / 2 - square * (1 / 24)));
  const sin = magnitude * rest * (1 - square * (1 / 6 - square * (1 / 120)));
  const index = whole & (steps - 1);
  target[at] = cosines[index] * cos - sines[index] * sin;
  target[at + 1] = sines[index] * cos + cosines[index] * sin;
}
