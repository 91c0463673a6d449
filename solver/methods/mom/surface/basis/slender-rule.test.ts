import { expect, test } from 'vitest';
import { triangleElement } from './elements.ts';
import { singularCorrection } from './static-moments.ts';
import { potentialSize, sampledPotential } from './triangle-potential.ts';

/** ∫∫ dS dS′/R between rectangles [x₀, x₁, y₀, y₁] in one plane, from the fourfold antiderivative of 1/R. */
function exact(p, q) {
  const term = (a, b) => (a === 0 ? 0 : (a * a * b * Math.asinh(b / Math.abs(a))) / 2);
  const primitive = (x, y) => term(x, y) + term(y, x) - Math.hypot(x, y) ** 3 / 6;
  let sum = 0;
  for (let corner = 0; corner < 16; corner++) {
    const [i, j, k, l] = [0, 1, 2, 3].map((bit) => (corner >> bit) & 1);
    sum += (-1) ** (i + j + k + l) * primitive(p[i] - q[j], p[2 + k] - q[2 + l]);
  }
  return sum;
}

const halvesOf = ([x0, x1, y0, y1]) =>
  [
    [x1, y0, 0],
    [x0, y1, 0],
  ].map((corner) => triangleElement([[x0, y0, 0], corner, [x1, y1, 0]]));

function integral(own, source) {
  const sample = new Float64Array(potentialSize);
  let mean = singularCorrection(own, source)[0];
  for (let at = 0; at < 12; at += 4) {
    sampledPotential(source, 0)(...own.centre.map((x, a) => x - source.centre[a] + own.points[at + a]), sample);
    mean += sample[0] / 3;
  }
  return mean * own.area * source.area;
}

test.each([
  ['itself', [0, 1, 0, 0.01], [0, 1, 0, 0.01]],
  ['itself, a thousand times as long as wide', [0, 1, 0, 0.001], [0, 1, 0, 0.001]],
  ['the next row', [0, 1, 0, 0.01], [0, 1, 0.01, 0.06]],
  ['the next in its row', [0, 1, 0, 0.01], [1, 2, 0, 0.01]],
  ['one that is staggered across a gap', [0, 1, 0, 0.002], [0.37, 1.5, 0.012, 0.014]],
  ['a square, as the source', [0, 1, 0, 0.01], [0, 1, 0.01, 1]],
  ['a square, as the test element', [0.2, 0.9, 0.01, 0.7], [0, 1, 0, 0.01]],
])('a narrow rectangle couples rightly to %s', (_, p, q) => {
  const pairs = halvesOf(p).flatMap((own) => halvesOf(q).map((source) => integral(own, source)));
  expect(Math.abs(pairs.reduce((a, b) => a + b) / exact(p, q) - 1)).toBeLessThan(5e-4);
});
