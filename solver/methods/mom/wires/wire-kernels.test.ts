import { expect, test } from 'vitest';
import { lineSegment } from '../../../geometry/line-segment.ts';
import { sharedKernelMemory } from '../../../runtime/kernel.ts';
import {
  blockSize,
  filamentSize,
  pairedLength,
  plainWireKernels,
  simdWireKernels,
  writePaired,
} from './wire-kernels.ts';
import { writeHalves, writeTubes } from './wire-rows.ts';

const noise = (seed) => (Math.sin(seed * 12.9898 + 1) * 43758.5453) % 1;
const point = (seed, size) => [0, 1, 2].map((axis) => size * noise(3 * seed + axis));
const [constants, table, halvesAt, blocks, scratch] = [1000, 1100, 1400, 1600, 1800];

/** What the work leaves from `from` up to `to`, by the SIMD kernels and by the plain ones. */
function byBoth(from, to, work) {
  return [true, false].map((isSimd) => {
    const memory = sharedKernelMemory(1 << 16);
    const heap = new Float64Array(memory.buffer);
    work(isSimd ? simdWireKernels(memory, constants) : plainWireKernels(heap), heap);
    return [...heap.subarray(from, to)];
  });
}

function expectAlike([simd, plain], pick = () => true) {
  const [ours, twin] = [simd, plain].map((values) => values.filter((_, i) => pick(i)));
  const largest = Math.max(...twin.map(Math.abs));
  expect(largest).toBeGreaterThan(0);
  expect(Math.max(...ours.map((value, i) => Math.abs(value - twin[i])))).toBeLessThan(1e-11 * largest);
}

test.each([
  [1e-7, 0, 7],
  [0.03, 3, 7],
  [6, 2, 8],
  [300, 6, 7],
])('couples alike in SIMD and plain at k = %d, in resistance as in reactance', (k, p, count) => {
  const tubes = Array.from({ length: count }, (_, i) => {
    const [from, reach] = [point(i, 2), point(i + 50, 0.05)];
    return {
      ...lineSegment(
        from,
        from.map((x, axis) => x + reach[axis]),
      ),
      radius: 0.001 * (i + 1),
    };
  });
  const both = byBoth(blocks + p * blockSize, blocks + count * blockSize, (kernels, heap) => {
    writeTubes(heap, table, tubes);
    for (const factor of [30 * k, -10 * k]) kernels.couple(table, table, count, p, k, factor, blocks, scratch);
  });
  for (const part of [0, 1]) expectAlike(both, (i) => i % 2 === part);
});

test('scatters alike in SIMD and plain', () => {
  const unknowns = [[0], [0, 1, 4], [1, 2], [4, 2, 3], [3, 0]];
  const halves = unknowns.map((own, i) =>
    own.map((unknown) => ({ unknown, level: noise(i + unknown), slope: noise(i - unknown) })),
  );
  const both = byBoth(0, 30, (kernels, heap) => {
    const starts = writeHalves(heap, halvesAt, halves);
    for (let i = 0; i < 5 * blockSize; i++) heap[blocks + i] = noise(i);
    for (let p = 0; p < 5; p++) kernels.scatter(5, starts[p], starts[p + 1], starts[5], blocks);
  });
  expectAlike(both);
});

test.each([1, 2, 9])('radiates alike in SIMD and plain from %i filaments', (count) => {
  const both = byBoth(0, 6, (kernels, heap) => {
    for (let i = 0; i < count; i++)
      writePaired(heap, table, i, [...point(i, 200), ...point(i + 20, 0.2), ...point(i + 40, 1), noise(i), 0.01, 25]);
    kernels.radiate(table, table + pairedLength(count, filamentSize), 0.48, -0.6, 0.64, 0);
  });
  expectAlike(both);
});
