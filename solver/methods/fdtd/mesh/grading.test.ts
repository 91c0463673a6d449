import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { gradedLines, TooManyLines } from './grading.ts';

const place = fc.integer({ min: 0, max: 10_000 }).map((i) => i / 10_000);
const size = fc
  .record({ a: place, b: place, size: fc.double({ min: 0.002, max: 0.2, noNaN: true }) })
  .map(({ a, b, size }) => ({ from: Math.min(a, b), to: Math.max(a, b), size, path: '' }));
const line = fc.record({ at: place, tolerance: fc.constantFrom(0.15, 0.3, 0.5) });
const background = { from: 0, to: 1, size: 0.1, path: '' };

const forAnyConstraints = (check) =>
  fc.assert(
    fc.property(fc.array(size, { maxLength: 6 }), fc.array(line, { maxLength: 12 }), (given, wanted) => {
      const sizes = [background, ...given];
      const lines = gradedLines(0, 1, { sizes, lines: wanted }, 1e5);
      check({ sizes, wanted, lines, cells: lines.slice(1).map((to, i) => to - lines[i]) });
    }),
    { seed: 20261, numRuns: 300 },
  );

test('lines span the axis, and no cell is a sliver', () =>
  forAnyConstraints(({ sizes, lines, cells }) => {
    expect([lines[0], lines.at(-1)]).toEqual([0, 1]);
    expect(Math.min(...cells)).toBeGreaterThan(0.12 * Math.min(...sizes.map(({ size }) => size)));
  }));

test('cells are no larger than asked', () =>
  forAnyConstraints(({ sizes, lines, cells }) => {
    for (const { from, to, size } of sizes) {
      const inside = cells.filter((_, i) => lines[i] >= from && lines[i + 1] <= to);
      expect(Math.max(0, ...inside)).toBeLessThanOrEqual(1.101 * size);
    }
  }));

test('neighbouring cells are alike, even where a fixed line forces a split', () =>
  forAnyConstraints(({ cells }) => {
    const ratios = cells.slice(1).map((cell, i) => Math.max(cell / cells[i], cells[i] / cell));
    expect(Math.max(...ratios)).toBeLessThan(2.3);
  }));

test('each wanted line is there, or within its tolerance of one', () =>
  forAnyConstraints(({ wanted, lines }) => {
    for (const { at, tolerance } of wanted) {
      expect(Math.min(...lines.map((other) => Math.abs(other - at)))).toBeLessThanOrEqual(tolerance * background.size);
    }
  }));

test('of two lines that all but coincide, the stricter is kept', () => {
  const lines = gradedLines(
    0,
    1,
    {
      sizes: [background],
      lines: [
        { at: 0.4301, tolerance: 0.3 },
        { at: 0.43, tolerance: 0.15 },
      ],
    },
    1e5,
  );
  expect(lines.filter((at) => Math.abs(at - 0.43) < 0.02)).toEqual([0.43]);
});

test.each([0.65, 1.6])('at a density of %d, each interval has that many times the normal cells', (density) =>
  forAnyConstraints(({ sizes, wanted, lines }) => {
    const fixed = [
      0,
      ...new Set(wanted.map(({ at }) => at).filter((at) => at > 0 && at < 1 && lines.includes(at))),
      1,
    ].sort((a, b) => a - b);
    const scaled = sizes.map((each) => ({ ...each, size: each.size / density }));
    const other = gradedLines(0, 1, { sizes: scaled, lines: wanted }, 1e5, density);
    expect(other).toEqual(expect.arrayContaining(fixed));
    // A finer mesh may part lines that were merged, and grade down to the small cell between them.
    const isParted = wanted.some(({ at }) => other.includes(at) && !fixed.includes(at));
    fixed.slice(1).forEach((to, i) => {
      const [normal, cells] = [lines, other].map((all) => all.indexOf(to) - all.indexOf(fixed[i]));
      if (!isParted) expect(Math.abs(cells - density * normal)).toBeLessThanOrEqual(0.5);
    });
  }),
);

test('an absurd constraint is refused at once', () => {
  expect(() => gradedLines(0, 1, { sizes: [{ ...background, size: 1e-15 }], lines: [] }, 1000)).toThrow(TooManyLines);
});
