import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settingsFault } from '../../../solver/study/slurm-settings.ts';
import { scratchFolder } from '../../scratch.fixture.ts';
import { judge, stateInLog } from './losses.ts';
import { parseCluster } from './slurm.ts';
import { WorkFolder } from './work-folder.ts';

const solved = (value, status = 'done') => ({ values: [value], status, figures: [], remarks: [], seconds: 1 });

/** One task of three points, of which it finished `done`, and died at the next. */
function died(done, state, { past = {}, settings = {}, next = settings } = {}) {
  const folder = new WorkFolder(scratchFolder());
  const points = [0, 1, 2].map((value) => ({ values: [value], ...past }));
  const array = { number: 1, kind: 'array', settings, megabytes: 600, pointsPerTask: 3, points };
  folder.create({});
  folder.append(array);
  for (let i = 0; i <= done; i++) folder.markStarted(array, i);
  const results = new Map(Array.from({ length: done }, (_, i) => [i, solved(i)]));
  return judge(folder, { array, results, stateOf: () => state }, next);
}

test("a task's death counts against the point that it was solving, and no other", () => {
  expect(died(1, 'FAILED').again).toEqual([{ values: [1], failures: 1 }, { values: [2] }]);
  expect(died(-1, 'FAILED').again.map(({ failures }) => failures)).toEqual([1, 1, 1]);
  expect(died(1, undefined, { past: { failures: 2 } })).toMatchObject({
    again: [{ values: [2] }],
    givenUp: [{ values: [1], status: 'failed', remarks: [expect.stringMatching(/vanished, on the last of 3 tries/)] }],
  });
});

test("the cluster's own faults use up no retries, but have an end", () => {
  for (const state of ['PREEMPTED', 'NODE_FAIL', 'BOOT_FAIL']) {
    expect(died(2, state, { settings: { retries: 0 }, past: { mishaps: 8 } }).again).toHaveLength(1);
    expect(died(2, state, { past: { mishaps: 9 } }).givenUp).toHaveLength(1);
  }
});

test('a limit that was reached is tried again only with more to spend', () => {
  expect(died(0, 'TIMEOUT').givenUp[0].remarks[0]).toMatch(/Allow more time/);
  expect(died(1, 'TIMEOUT').again).toEqual([{ values: [1] }, { values: [2] }]);
  expect(died(0, 'TIMEOUT', { next: { time: '60' } }).givenUp).toEqual([]);
  expect(died(2, 'OUT_OF_MEMORY')).toMatchObject({ again: { length: 1 }, needsMoreMemory: true });
  expect(died(2, 'OUT_OF_MEMORY', { settings: { mem: '1G' } }).givenUp[0].remarks[0]).toMatch(/Allow more memory/);
});

test('the log tells how a task ended that Slurm has forgotten', () => {
  const path = join(scratchFolder(), 'log');
  const stateFor = (text) => {
    writeFileSync(path, text);
    return stateInLog(path);
  };
  const end = (why) => `slurmstepd-n1: error: *** JOB 5 ON n1 CANCELLED AT 2026-01-05T10:00:00 ${why}***\n`;
  expect(stateFor(`Solving L = 1\n${end('DUE TO TIME LIMIT ')}`)).toBe('TIMEOUT');
  expect(stateFor(end(''))).toBe('CANCELLED');
  expect(stateFor(`${end('DUE TO PREEMPTION ')}Solving L = 1\n`)).toBeUndefined();
});

test('of two processes that add the same step, the first stands; and a result is read as it was written', () => {
  const folder = new WorkFolder(scratchFolder());
  const array = { number: 1, kind: 'array', points: [{ values: [5] }, { values: [6] }] };
  folder.create({});
  expect([folder.append(array), folder.append({ number: 1, kind: 'cancelled' })]).toEqual([true, false]);
  expect(folder.latest()).toEqual(array);
  const point = { ...solved(5), reflection: [[1e9, -Infinity]] };
  folder.saveResult(array, 0, point);
  folder.saveResult(array, 1, point);
  writeFileSync(join(folder.folderOf(1), 'results', '2'), '{"values":');
  expect(folder.settledPoints(new Set())).toEqual([point]);
});

test("an array is held to the least of the cluster's limits", () => {
  const limits = (size, more) => `MaxArraySize            = ${size}\nMinJobAge               = 300 sec\n${more}`;
  expect(parseCluster(limits(1001, ''))).toMatchObject({ maxTasks: 1001, remembersMs: 300_000 });
  expect(parseCluster(limits(100001, 'SchedulerParameters     = defer,max_array_tasks=200,x')).maxTasks).toBe(200);
  expect(parseCluster(limits(100001, 'MaxJobCount             = 3000')).maxTasks).toBe(1500);
});

test('settings are held to the forms of sbatch', () => {
  const sbatch = ['--qos=long', '--exclusive', '--time-min=5', '--mem-per-cpu=1G', '--constraint=a&b'];
  for (const time of ['30', '30:15', '2:00:00', '1-12', '1-12:30', '1-12:30:00']) {
    expect(settingsFault({ time, mem: '4G', sbatch })).toBeUndefined();
  }
  const bad = [{ time: '2h' }, { mem: '1.5G' }, { partition: 'a b' }, { throttle: 0 }, { cpusPerTask: Number.NaN }];
  for (const settings of [...bad, ...['-a0-9', '--arr=0-9', 'run.sh', '--wait'].map((each) => ({ sbatch: [each] }))]) {
    expect(settingsFault(settings), JSON.stringify(settings)).toBeTypeOf('string');
  }
});
