import { expect, test } from 'vitest';
import { seededRandom } from '../../../base/seeded-random.ts';
import { abs, add, divide, multiply, polar, scale, subtract } from '../../../linalg/complex.ts';
import { Trace } from '../signals/trace.ts';
import { Tail } from './tail.ts';

/** As [frequency, Q], with one sample a second. Two lie within each other's width, and one never dies. */
const modes = [
  [0.05, 3],
  [0.1, 400],
  [0.1004, 150],
  [0.17, 30],
  [0.31, 1e9],
];
const rateOf = ([frequency, q]) => [(-Math.PI * frequency) / q, 2 * Math.PI * frequency];

function ringing(random, start, interval, count) {
  const sizes = modes.map(() => polar(random(), 7 * random()));
  const at = (rate, time) => polar(Math.exp(rate[0] * time), rate[1] * time);
  const values = Array.from({ length: count }, (_, n) =>
    modes.reduce((sum, mode, i) => sum + multiply(sizes[i], at(rateOf(mode), start + n * interval))[0], 0),
  );
  /** The geometric series of each mode and of its conjugate. */
  const whole = (frequency) =>
    modes
      .flatMap((mode, i) =>
        [1, -1].map((sign) => {
          const rate = [rateOf(mode)[0], sign * rateOf(mode)[1] - 2 * Math.PI * frequency];
          const first = multiply([sizes[i][0], sign * sizes[i][1]], at(rate, start));
          return scale(divide(first, subtract([1, 0], at(rate, interval))), interval / 2);
        }),
      )
      .reduce(add);
  return { trace: new Trace(start, interval, values), whole };
}

test.each([
  ["on the domain probes' samples", 0, 1],
  ['three times as fine, and offset', 0.2, 1 / 3],
])('eight periods of a Q of 400 give the whole spectrum of a trace %s', (_, start, interval) => {
  const random = seededRandom();
  const domainProbes = Array.from({ length: 20 }, () => ringing(random, 0, 1, 80).trace);
  const { trace, whole } = ringing(random, start, interval, 80 / interval);
  const tail = new Tail({ domainProbes, freeFrom: 0 }, 80);
  for (const frequency of [0.01, 0.05, 0.0999, 0.1, 0.1002, 0.13, 0.17, 0.3]) {
    const wanted = whole(frequency);
    expect(abs(subtract(tail.spectrumAt(trace, frequency), wanted))).toBeLessThan(1e-4 * abs(wanted));
  }
  expect(abs(subtract(trace.spectrumAt(0.1), whole(0.1)))).toBeGreaterThan(0.5 * abs(whole(0.1)));
});
