import { expect, test } from 'vitest';
import { gradedLines, thirdsRule } from './graded-lines.ts';
import { microstripPatch, nearestDips } from './microstrip-patch.ts';
import { probeSpectrum, readStepping } from './openems.ts';
import { closingTable, judgeLimit, median } from './report.ts';
import { runRow } from './rounds.ts';
import { judgeFigures } from './whole-job.ts';

/** A row whose programs give these values, one a round, and note their turns. */
function rowOf(ours, peer, more = {}) {
  const turns = [];
  const measure = (name, values) => () => {
    turns.push(name);
    return values.shift();
  };
  const row = { name: 'row', work: '', unit: 's', peerName: 'peer', target: 4, prepare: () => turns.push('install') };
  return { turns, row: { ...row, ours: measure('ours', ours), peer: measure('peer', peer), ...more } };
}

test('the median of an even count lies between the middle two', () => {
  expect([median([10, 1, 2]), median([10, 1, 2, 4])]).toEqual([2, 3]);
});

test('the programs take turns, and rates and times give opposite ratios', async () => {
  const { row, turns } = rowOf([2, 90, 1], [8, 10, 12]);
  expect((await runRow(row, {})).verdicts).toMatchObject([{ figure: '0.200×', isMet: false }]);
  expect(turns).toEqual(['install', 'ours', 'peer', 'ours', 'peer', 'ours', 'peer']);
  const timed = rowOf([2, 90, 1], [8, 10, 12], { lessIsBetter: true }).row;
  expect((await runRow(timed, {})).verdicts).toMatchObject([{ figure: '5.00×', isMet: true }]);
});

test.each([
  [{ peerRounds: 1 }, {}, 'install ours peer ours ours'],
  [{ peerRounds: 1 }, { rounds: 2 }, 'install ours peer ours peer'],
  [{}, { rounds: 1, oursOnly: true }, 'ours'],
  [{ isOwnPeer: true }, { rounds: 1, oursOnly: true }, 'ours peer'],
])('a row with %o under %o runs: %s', async (more, settings, expected) => {
  const { row, turns } = rowOf([1, 1, 1], [1, 1, 1], more);
  await runRow(row, settings);
  expect(turns.join(' ')).toBe(expected);
});

test("a peer's error is judged as ours is, and the table counts both", async () => {
  const sample = (value, error) => ({ value, limits: [{ what: 'error', value: error, unit: '%', max: 10 }] });
  const { verdicts } = await runRow(rowOf([sample(8, 3)], [sample(1, 12)]).row, { rounds: 1 });
  expect(closingTable(verdicts)).toEqual([
    'row  Speed against peer   8.00×   at least 4×   met',
    "row  Fieldwright's error  3.00 %  at most 10 %  met",
    "row  peer's error         12.0 %  at most 10 %  missed",
    '2 met, 1 missed',
  ]);
});

test('shallow dips do not count, and a result without dips is missed', () => {
  const hertz = [7, 7.45, 7.6, 7.8, 8].map((f) => f * 1e9);
  expect(nearestDips(hertz, [1, 0.8, 0.9, 0.5, 1])[0]).toBe(7.8);
  const none = nearestDips(hertz, [1, 1, 1, 1, 1]);
  expect(judgeLimit('row', judgeFigures(microstripPatch, none)).isMet).toBe(false);
});

test("openEMS's closing line is read, and its absence is an error", () => {
  const printed = 'Time for 600 iterations with 1.60161e+06 cells : 10.5 sec';
  expect(readStepping(printed)).toEqual({ cells: 1_601_610, steps: 600, seconds: 10.5 });
  expect(() => readStepping('Aborted')).toThrow(/no time/);
});

test("a probe's spectrum is one-sided: a second of sine gives −j", () => {
  const lines = Array.from({ length: 8 }, (_, i) => `${i / 8}\t${Math.sin((2 * Math.PI * i) / 8)}\n`);
  const [[re, im]] = probeSpectrum(`% t/s\tvoltage\n${lines.join('')}`, [1]);
  expect(Math.hypot(re, im + 1)).toBeLessThan(1e-12);
});

test('graded lines keep the thirds rule, the growth and the largest cell', () => {
  const lines = gradedLines([[-30, 4], ...thirdsRule(0, 1, 0.3), [30, 4]], () => 4);
  expect(lines.filter((at) => Math.abs(at) < 0.25).map((at) => at.toFixed(3))).toEqual(['-0.100', '0.200']);
  const cells = lines.slice(1).map((at, i) => at - lines[i]);
  expect(Math.max(...cells)).toBeLessThan(4.1);
  expect(Math.max(...cells.slice(1).map((cell, i) => Math.max(cell / cells[i], cells[i] / cell)))).toBeLessThan(1.6);
});
