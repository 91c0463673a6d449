import { expect, test } from 'vitest';
import { adaptiveCrossApproximation } from './aca.ts';
import { divide, polar } from './complex.ts';
import { addMultiple, normOf } from './complex-vector.ts';
import { gmres } from './gmres.ts';
import { plainLdlKernels, simdLdlKernels } from './ldl-kernels.ts';
import { LuSystem } from './lu-system.ts';
import { RationalInterpolant } from './rational-interpolant.ts';
import { SingularMatrix } from './symmetric-system.ts';

const vector = (size, entry) => Float64Array.from(Array.from({ length: size }, (_, i) => entry(i)).flat());
const scattered = (i, j) => polar(1, (i * i * 7 + j * j * j * 3 + i * j * 11) % 1009);
const ignore = () => {};

function combination(size, vectors, weights) {
  const sum = new Float64Array(2 * size);
  for (const [j, own] of vectors.entries()) addMultiple(sum, own, weights[2 * j], weights[2 * j + 1]);
  return sum;
}
const columnsOf = (size, entry) => Array.from({ length: size }, (_, j) => vector(size, (i) => entry(i, j)));
const relativeError = (got, want) => normOf(got.map((value, i) => value - want[i])) / normOf(want);

test.each([1, 48, 99, 100, 101, 122])('LU solves size %i with an empty diagonal, alike in SIMD and plain', (size) => {
  const columns = columnsOf(size, (i, j) => (i === j && size > 1 ? [0, 0] : scattered(i, j)));
  const x = vector(size, (i) => [i + 1, -i]);
  for (const isPlain of [false, true]) {
    const system = new LuSystem(size, isPlain ? plainLdlKernels : simdLdlKernels);
    for (const [j, column] of columns.entries()) system.heap.set(column, 2 * size * j);
    system.factorise(ignore);
    const rhs = combination(size, columns, x);
    system.solve([rhs], ignore);
    expect(relativeError(rhs, x)).toBeLessThan(1e-10);
  }
  expect(() => new LuSystem(size).factorise(ignore)).toThrow(SingularMatrix);
});

test.each([1024, 1025, 1027])('LU solves size %i across the stages of its substitutions', (size) => {
  // Row i is x[i + 1] + j x[i + 5]/2, around a circle.
  const system = new LuSystem(size);
  for (let i = 0; i < size; i++) {
    system.add(i, (i + 1) % size, 1, 0);
    system.add(i, (i + 5) % size, 0, 0.5);
  }
  const known = [1, 2, 3, 4, 5].map((s) => (i) => scattered(i % size, s));
  const rightHandSides = known.map((x) =>
    vector(size, (i) => [x(i + 1)[0] - x(i + 5)[1] / 2, x(i + 1)[1] + x(i + 5)[0] / 2]),
  );
  system.factorise(ignore);
  system.solve(rightHandSides, ignore);
  for (const [s, x] of known.entries()) expect(relativeError(rightHandSides[s], vector(size, x))).toBeLessThan(1e-12);
});

test('GMRES converges across restarts, and tells when it has not', () => {
  const columns = columnsOf(40, (i, j) => (i === j ? [12, 3] : scattered(i, j)));
  const x = vector(40, (i) => [1, i]);
  const apply = (own) => combination(40, columns, own);
  const within = (iterations) => gmres(apply, apply(x), { tolerance: 1e-10, restart: 6, iterations }, ignore);
  expect(relativeError(within(200).solution, x)).toBeLessThan(1e-9);
  expect(within(4).residual).toBeGreaterThan(1e-4);
});

test('ACA finds both parts of a block whose pivots would stay in one', () => {
  const entry = (i, j) => (i < 30 === j < 30 ? polar(1 / (100 + i + j), 0.1 * (i + j)) : [0, 0]);
  const access = {
    rows: 60,
    columns: 60,
    row: (i) => vector(60, (j) => entry(i, j)),
    column: (j) => vector(60, (i) => entry(i, j)),
  };
  const crosses = adaptiveCrossApproximation(access, 1e-6, 15);
  for (const j of [3, 50]) {
    const column = combination(
      60,
      crosses.map(({ u }) => u),
      crosses.flatMap(({ v }) => [v[2 * j], v[2 * j + 1]]),
    );
    expect(relativeError(column, access.column(j))).toBeLessThan(1e-5);
  }
});

test('a vector with three poles is matched from four samples', () => {
  const at = (z) => vector(3, (i) => divide([1, i], [z - 0.25 * (i + 1), 0.01]));
  const places = [0, 0.4, 0.6, 1];
  const interpolant = new RationalInterpolant();
  for (const z of places) interpolant.add(z, at(z));
  expect(
    relativeError(combination(3, places.map(at), interpolant.coefficients()(0.251).flat()), at(0.251)),
  ).toBeLessThan(1e-8);
});

test('samples beyond the directions that they span go on to fit what has no poles', () => {
  const at = (z) => vector(2, (i) => divide(polar(1, 3 * (i + 1) * z), [z - 0.3 * (i + 1), 0.02]));
  const places = Array.from({ length: 16 }, (_, i) => (1 - Math.cos((Math.PI * i) / 15)) / 2);
  const interpolant = new RationalInterpolant();
  for (const z of places) interpolant.add(z, at(z));
  for (const z of [0.02, 0.3, 0.47, 0.6, 0.9])
    expect(relativeError(combination(2, places.map(at), interpolant.coefficients()(z).flat()), at(z))).toBeLessThan(
      1e-7,
    );
});
