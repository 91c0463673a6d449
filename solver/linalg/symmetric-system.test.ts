import { expect, test } from 'vitest';
import { plainLdlKernels, simdLdlKernels } from './ldl-kernels.ts';
import { SingularMatrix, SymmetricSystem } from './symmetric-system.ts';

const ignore = () => {};
const noise = (seed) => ((Math.sin(seed * 12.9898 + 1) * 43758.5453) % 1) * 2;
const largestGap = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);

/** Solves for right-hand sides made from known solutions. */
function solveKnown(size, diagonal, kernels) {
  const system = new SymmetricSystem(size, 0, kernels);
  const known = Array.from({ length: 18 }, (_, s) =>
    Float64Array.from({ length: 2 * size }, (_, i) => noise(i + s / 19)),
  );
  const rightHandSides = known.map(() => new Float64Array(2 * size));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const seed = Math.max(i, j) * size + Math.min(i, j);
      const [re, im] = [noise(seed), noise(-seed - 0.5)].map((part) => part * (i === j ? diagonal : 1));
      if (i >= j) system.add(i, j, re, im);
      for (const [s, x] of known.entries()) {
        rightHandSides[s][2 * i] += re * x[2 * j] - im * x[2 * j + 1];
        rightHandSides[s][2 * i + 1] += re * x[2 * j + 1] + im * x[2 * j];
      }
    }
  }
  const fractions = [];
  system.factorise((fraction) => fractions.push(fraction));
  system.solve(rightHandSides, ignore);
  return { solved: rightHandSides.flatMap((x) => [...x]), known: known.flatMap((x) => [...x]), fractions };
}

test.each([
  [1, 1],
  [2, 0],
  [47, 1],
  [48, 0],
  [49, 1e3],
  [150, 0],
  [151, 1e-14],
  [172, 1],
  [173, 1],
])('solves size %i with a diagonal of %d, alike in wide SIMD, narrow SIMD and plain', (size, diagonal) => {
  const { solved, known, fractions } = solveKnown(size, diagonal, simdLdlKernels);
  expect(largestGap(solved, known)).toBeLessThan(1e-10);
  expect(largestGap(solved, solveKnown(size, diagonal, plainLdlKernels).solved)).toBeLessThan(1e-10);
  expect(solveKnown(size, diagonal, (memory) => simdLdlKernels(memory, false)).solved).toEqual(solved);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('solves more right-hand sides than a batch holds, through more columns than a stage has', () => {
  // The inverse of the matrix with 2 on its diagonal and −1 beside it is min(i, j) (n + 1 − max(i, j)) / (n + 1).
  const size = 1031;
  const system = new SymmetricSystem(size);
  for (let i = 0; i < size; i++) system.add(i, i, 0, 2);
  for (let i = 1; i < size; i++) system.add(i, i - 1, 0, -1);
  const columns = Array.from({ length: 131 }, (_, s) => size - 7 * s);
  const rightHandSides = columns.map((j) => new Float64Array(2 * size).fill(1, 2 * j - 1, 2 * j));
  system.factorise(ignore);
  system.solve(rightHandSides, ignore);
  for (const [s, j] of columns.entries()) {
    const entry = (i) => (Math.min(i, j) * (size + 1 - Math.max(i, j))) / (size + 1);
    expect(
      largestGap(
        rightHandSides[s],
        rightHandSides[s].map((_, at) => (at % 2 ? 0 : entry(at / 2 + 1))),
      ),
    ).toBeLessThan(1e-8);
  }
});

test.each([0, Number.NaN])('refuses a matrix with a row of %d', (value) => {
  const system = new SymmetricSystem(2);
  system.add(0, 0, 1, 0);
  system.add(1, 1, value, 0);
  expect(() => system.factorise(ignore)).toThrow(SingularMatrix);
});
