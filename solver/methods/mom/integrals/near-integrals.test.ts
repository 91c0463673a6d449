import { expect, test } from 'vitest';
import { lineSegment, pointOn } from '../../../geometry/line-segment.ts';
import { distance } from '../../../geometry/vector.ts';
import { staticMoments } from './near-integrals.ts';

const tube = (from, to, radius) => ({ ...lineSegment(from, to), radius });

test("a long tube's own potential is 2 (ln(2h/a) − 1) / h", () => {
  const element = tube([0, 0, 0], [0, 0, 1], 1e-6);
  expect(staticMoments(element, element).inverse[0]).toBeCloseTo(2 * (Math.log(2e6) - 1), 3);
});

test("a narrow band's own potential is (ln(8a/h) + 3/2) / πa", () => {
  const element = tube([0, 0, 0], [0, 0, 0.01], 1);
  expect(staticMoments(element, element).inverse[0]).toBeCloseTo((Math.log(800) + 1.5) / Math.PI, 2);
});

test('elements that cross closely match a brute-force sum', () => {
  const [p, q] = [tube([0, 0, 0], [2, 0, 0], 1e-5), tube([0.3, -0.2, 0.05], [0.9, 0.7, 0.06], 1e-5)];
  const count = 500;
  const sums = { inverse: [0, 0, 0, 0], direct: [0, 0, 0, 0] };
  for (let i = 0; i < count * count; i++) {
    const [u, v] = [i % count, Math.floor(i / count)].map((index) => (index + 0.5) / count);
    const r = distance(pointOn(p, u * p.length), pointOn(q, v * q.length));
    for (const [m, shape] of [1, 2 * u - 1, 2 * v - 1, (2 * u - 1) * (2 * v - 1)].entries()) {
      sums.inverse[m] += shape / r / count ** 2;
      sums.direct[m] += (shape * r) / count ** 2;
    }
  }
  const near = (values) => values.map((value) => expect.closeTo(value, 4));
  expect(staticMoments(p, q)).toEqual({ inverse: near(sums.inverse), direct: near(sums.direct) });
});
