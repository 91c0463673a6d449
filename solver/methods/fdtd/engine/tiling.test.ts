import { expect, test } from 'vitest';
import { chooseTileSize, tile } from './tiling.ts';

const nextOne = (count) => Int32Array.from({ length: count }, (_, i) => Math.min(i + 1, count - 1));

/** The fraction of a batch's time that the threads work, if all rows cost the same. It plays `engineJob`'s rules. */
function efficiency([width, height, depth], threads, steps) {
  const reach = { j: nextOne(height), k: nextOne(depth) };
  const { rows, planes, stripBefore, positionBefore } = tile(reach, chooseTileSize(24 * width, reach, threads));
  const strips = stripBefore.length;
  const free = new Array(threads).fill(0);
  const reached = [];
  for (let task = 0; task < (steps / rows.length) * strips; task++) {
    const strip = task % strips;
    const thread = free.indexOf(Math.min(...free));
    const times = [free[thread]];
    for (let position = 1; position < positionBefore.length; position++) {
      const beside = strip > 0 ? reached[task - 1][position] : 0;
      const before = reached[task - strip - strips + stripBefore[strip]]?.[positionBefore[position]] ?? 0;
      const work = rows.map(
        (j, level) => (j[strip + 1] - j[strip]) * (planes[level][position] - planes[level][position - 1]),
      );
      times.push(Math.max(times.at(-1), beside, task < strips ? 0 : before) + work.reduce((a, b) => a + b));
    }
    reached.push(times);
    free[thread] = times.at(-1);
  }
  return (steps * height * depth) / (threads * Math.max(...free));
}

test.each([
  ['a cube of 100', [120, 117, 117], 64],
  ['a cube of 216', [240, 233, 233], 64],
  ['a board', [128, 48, 100], 64],
  ['a head', [104, 92, 82], 64],
  ['a hundred million cells', [472, 467, 467], 16],
])('the schedule of %s keeps 2 threads busy, and 16', (_, shape, steps) => {
  expect(efficiency(shape, 1, steps)).toBe(1);
  expect(efficiency(shape, 2, steps)).toBeGreaterThan(0.9);
  for (const threads of [4, 8, 16]) expect(efficiency(shape, threads, steps)).toBeGreaterThan(0.75);
});
