// Sweeps on real Slurm, as users run them. `npm run test:cluster` runs these.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dipole } from '../../scratch.fixture.ts';
import { until } from './slurm.fixture.ts';
import { awkward, jobOf, slurmForTests, sweeping } from './sweeping.fixture.ts';

const slurm = await slurmForTests();
const meshed = { ...dipole, parameters: { ...dipole.parameters, cell: 20 }, mesh: { cell: 'cell' } };
const two = 'dipole.json --vary L=450,500';
const four = 'dipole.json --vary L=440..500:4';

test('settings reach Slurm, one array holds more points than MaxArraySize, and the table is written', async () => {
  const user = sweeping(slurm);
  const line = 'dipole.json --vary L=400..500:5 --solver fdtd --accuracy draft';
  // These would hide the job, and make sbatch wait for it.
  Object.assign(user.env, { SQUEUE_PARTITION: 'urgent', SQUEUE_FORMAT: '%u', SBATCH_WAIT: '1' });
  user.onNodes('gate; solve');
  const settings = '--partition main --account antennas --time 1:00:00 --mem 700M --throttle 1 --cpus-per-task 2';
  const more = [`--sbatch=--comment=${awkward}`, '--work-folder', join(user.folder, `work ${awkward}`), '-o', 'a.csv'];
  const run = user.sweep(line, ['--slurm', ...settings.split(' '), ...more]);
  const job = await jobOf(run);
  expect(await slurm.tasks('%P %a %l %m %c %k', `--jobs=${job}`)).toEqual(
    Array(3).fill(`main antennas 1:00:00 700M 2 ${awkward}`),
  );
  expect(await slurm.run('scontrol', 'show', 'job', job)).toMatch(/ArrayTaskThrottle=1/);
  user.open();
  expect(await run.ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/5 of 5 points\.\n$/) });
  const { slurm: status } = await user.status();
  expect(status).toMatchObject({ state: 'finished', workFolder: expect.stringContaining(`/work ${awkward}/`) });
  expect(readdirSync(join(status.workFolder, 'logs'))).toEqual(['1-0.log', '1-1.log', '1-2.log']);
  expect(readFileSync(join(user.folder, 'a.csv'), 'utf8').trim().split('\n')).toHaveLength(6);
  expect(user.strays()).toEqual([]);
  expect((await user.sweep(line, '--slurm').ended).status).toBe(0);
  expect(user.submissions()).toHaveLength(1);
  await user.expectLocalPoints(`${line} --threads 2`);
});

test('memory is asked for the largest point, and for none where no node has so much', async () => {
  const user = sweeping(slurm, { 'a.json': meshed });
  user.onNodes('gate');
  const askedFor = async (cells) => {
    const { stderr } = await user.sweep(`a.json --solver fdtd --vary cell=${cells} --slurm --detach`).ended;
    return { stderr, megabytes: Number(/--mem=(\d+)M/.exec(user.submissions().at(-1))?.[1]) };
  };
  const { runs } = JSON.parse(
    (await user.start('check a.json --solver fdtd --set cell=2 --json'.split(' ')).ended).stdout,
  );
  expect((await askedFor('20,2,10')).megabytes).toBeGreaterThan((2 * runs[0].estimate.memoryBytes) / 2 ** 20);
  expect(await askedFor('20,0.85')).toEqual({
    megabytes: NaN,
    stderr: expect.stringMatching(/No node offers.*Submitted/s),
  });
});

test('a sweep is submitted and left, looked at, and merged later', async () => {
  const user = sweeping(slurm);
  user.onNodes('[ $task = 0 ] || gate; solve');
  const left = await user.sweep(two, '--slurm --detach -o a.csv').ended;
  expect(left).toMatchObject({ status: 0, stderr: expect.stringMatching(/Submitted Slurm job.*goes on/s) });
  expect(user.has('a.csv')).toBe(false);
  await until('a point', async () => (await user.status()).slurm.tasks.COMPLETED === 1);
  expect(await user.status()).toMatchObject({
    slurm: { state: 'queued', tasks: { RUNNING: 1 } },
    points: { length: 1 },
  });
  expect(user.points()).toHaveLength(1);
  expect(await user.sweep(two).ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/is on Slurm/) });
  user.open();
  await until('the job to end', async () => (await slurm.run('squeue', '-h')) === '');
  expect((await user.sweep(two, '--slurm').ended).status).toBe(0);
  expect(user.submissions()).toHaveLength(1);
  await user.expectLocalPoints(two);
});

test('Ctrl-C and a hang-up leave the job, and --cancel ends it and its follower', async () => {
  const user = sweeping(slurm);
  user.onNodes('[ $task = 0 ] || [ $step != 1 ] || gate; solve');
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ]) {
    const run = user.sweep(four, '--slurm --time 7');
    await jobOf(run);
    run.child.kill(signal);
    expect(await run.ended).toMatchObject({ status, stderr: expect.stringMatching(/goes on on Slurm/) });
  }
  const follower = user.sweep(four, '--slurm');
  const job = await jobOf(follower);
  await until('a point', () => user.points().length === 1);
  expect(await user.sweep([user.project], '--cancel').ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 of 4 points.*was cancelled/),
  });
  expect(await follower.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/was cancelled/) });
  await until('the job to end', async () => (await slurm.run('squeue', '-h', `--jobs=${job}`)) === '');
  expect(user.submissions()).toHaveLength(1);

  expect((await user.sweep([user.project], '--slurm').ended).stderr).toMatch(/3 points in 3 tasks/);
  expect(user.submissions()[1]).toMatch(/--time=7 /);
  await user.expectLocalPoints(four);
});

test('a job that is cancelled whole with scancel is not brought back', async () => {
  const user = sweeping(slurm);
  user.onNodes('gate');
  const run = user.sweep(four, '--slurm');
  const job = await jobOf(run);
  await run.prints('stderr', /running/);
  await slurm.run('scancel', job);
  expect(await run.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/was cancelled/) });
  expect(user.submissions()).toHaveLength(1);
});

test('tasks that are cancelled singly, pre-empted, or lose their node are tried again', async () => {
  const user = sweeping(slurm);
  user.onNodes('[ $step != 1 ] || gate; solve');
  const run = user.sweep(four, '--slurm --throttle 1 --sbatch=--no-requeue');
  const job = await jobOf(run);
  const runs = (task) =>
    until(`task ${task}`, async () => (await slurm.tasks('%K %T', `--jobs=${job}`)).includes(`${task} RUNNING`));
  await runs(0);
  await slurm.run('scancel', `${job}_3`);
  await slurm.run('scancel', `${job}_0`);
  await runs(1);
  await slurm.run('sbatch', '--partition=urgent', '--exclusive', '--output=/dev/null', '--wrap=true');
  await runs(2);
  await slurm.run('scontrol', 'update', 'nodename=node', 'state=down', 'reason=test');
  // Slurm refuses this if the node has already come back by itself.
  await slurm.run('scontrol', 'update', 'nodename=node', 'state=resume').catch(() => {});
  const { status, stderr } = await run.ended;
  for (const cause of ['was cancelled, as with 1 more', 'was pre-empted', 'lost its node'])
    expect(stderr).toContain(cause);
  expect(status).toBe(0);
  expect(user.submissions()).toHaveLength(2);
  await user.expectLocalPoints(four);
});

test('a task that Slurm requeues is waited for, and keeps the points that it had', async () => {
  const user = sweeping(slurm);
  user.onNodes(
    'solve; [ -n "$SLURM_RESTART_COUNT" ] || [ $task = 1 ] || { rm "$work/journal/1/results/1"; touch "$HERE/half"; gate; }',
  );
  const line = 'dipole.json --vary L=450,470';
  const job = await jobOf(user.sweep(line, '--slurm --detach --points-per-task 2'));
  await until('half of the task', () => user.has('half'));
  await slurm.run('scontrol', 'requeue', `${job}_0`);
  expect((await user.sweep(line, '--slurm').ended).status).toBe(0);
  expect(user.submissions()).toHaveLength(1);
  const log = readFileSync(join((await user.status()).slurm.workFolder, 'logs', '1-0.log'), 'utf8');
  expect(log.match(/(?<=Solving L = )\d+/g)).toEqual(['450', '470', '470']);
});

test('a refused point is tried once, and one that always dies three times', async () => {
  const user = sweeping(slurm);
  const line = 'dipole.json --vary L=470,0,500';
  user.onNodes(
    '[ -e "$HERE/open" ] || [ "$step $task" = "1 1" ] || [ "$step $task" = "1 2" ] || { echo Bus error; exit 7; }; solve',
  );
  const { status, stderr } = await user.sweep(line, '--slurm').ended;
  expect(status).toBe(1);
  expect(user.submissions().map((each) => /--array=(\S+)/.exec(each)[1])).toEqual(['0-2', '0-0', '0-0']);
  expect(user.points().map(({ status }) => status)).toEqual(['refused', 'failed', 'done']);
  const [, log] = /At L = 470, not solved: .*last of 3 tries\. See '(.*)', which ends: Bus error/.exec(stderr) ?? [];
  expect(existsSync(log), stderr).toBe(true);
  user.open();
  await user.sweep(line, '--slurm').ended;
  await user.expectLocalPoints(line);
});

test('a point that reaches its time limit is not tried again with the same limit', async () => {
  const user = sweeping(slurm, { 'a.json': { ...dipole, fdtd: { steps: 5_000_000 } } });
  const run = user.sweep('a.json --solver fdtd --vary L=470 --slurm --time 1');
  expect(await run.ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/reached its time limit\. Allow more time\. See '.*1-0\.log'/),
  });
  expect(user.submissions()).toHaveLength(1);
});

test('a command that is killed at any moment, and two at once, submit one job', async () => {
  const user = sweeping(slurm);
  user.onNodes('gate; solve');
  const before = new Set(await slurm.tasks('%F'));
  const moments = [
    () => existsSync(user.project),
    () => user.hasInWork('study.json'),
    () => user.hasInWork('journal/1'),
    () => user.hasInWork('journal/1/claim'),
    () => user.hasInWork('journal/1/sbatch.status'),
  ];
  for (const hasCome of moments) {
    const run = user.sweep(four, '--slurm');
    await until('the moment', hasCome, 1);
    run.child.kill('SIGKILL');
    await run.ended;
  }
  const merging = user.sweep(four, '--slurm');
  user.open();
  await until('a point', () => user.points().length > 0);
  merging.child.kill('SIGKILL');
  expect((await user.sweep(four, '--slurm').ended).status).toBe(0);
  await user.expectLocalPoints(four);

  const pair = await Promise.all([0, 1].map(() => user.sweep(two, '--slurm').ended));
  expect(pair).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(user.submissions()).toHaveLength(2);
  expect(new Set(await slurm.tasks('%F')).difference(before).size).toBe(2);
});

test.each([
  [
    'loses its answer',
    'real "$@" > /dev/null; echo "sbatch: error: Socket timed out on send/recv operation" >&2; exit 1',
    1,
  ],
  ['is killed with its shell, after submitting', 'real "$@" > /dev/null; kill -KILL $PPID $$', 1],
  ['is killed with its shell, before submitting', 'kill -KILL $PPID $$', 2],
])('there is one job where sbatch %s', async (_, fault, calls) => {
  const user = sweeping(slurm);
  const before = new Set(await slurm.tasks('%F'));
  user.wrapSbatch(`if mkdir "$HERE/once" 2> /dev/null; then ${fault}; fi; real "$@"`);
  expect((await user.sweep(two, '--slurm').ended).status).toBe(0);
  expect(user.submissions()).toHaveLength(calls);
  expect(new Set(await slurm.tasks('%F')).difference(before).size).toBe(1);
});

test('a controller that is down is waited for, before the submission and after it', async () => {
  const user = sweeping(slurm);
  user.onNodes('gate; solve');
  const run = await slurm.withoutController(async () => {
    const started = user.sweep(four, '--slurm');
    await started.prints('stderr', /does not answer/);
    return started;
  });
  await jobOf(run);
  await slurm.withoutController(async () => {
    expect((await user.status()).slurm.state).toBe('unknown');
    await run.prints('stderr', /Submitted.*does not answer/s);
    user.open();
  });
  expect((await run.ended).status).toBe(0);
  expect(user.submissions()).toHaveLength(1);
  await user.expectLocalPoints(four);
});

test('a result that shows late is waited for, and one that never shows is solved again', async () => {
  const user = sweeping(slurm);
  user.env.FIELDWRIGHT_FILE_DELAY = '20';
  user.onNodes('[ $step != 1 ] || { cp -r "$work" "$HERE/cache$task"; work=$HERE/cache$task; }; solve');
  const run = user.sweep(two, '--slurm');
  await run.prints('stderr', /results are awaited/);
  user.copyToWork('cache0', 'journal/1/results/0');
  expect(await run.ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/left no result\. .*1-1\.log.*1 point in 1 task/s),
  });
  await user.expectLocalPoints(two);
});

test("sbatch's refusal is passed on, and the corrected command goes through", async () => {
  const user = sweeping(slurm);
  for (const [option, message] of [
    ['--partition nowhere', /sbatch refused.*Invalid partition.*sinfo lists/],
    ['--time 2-0', /sbatch refused.*time limit is invalid/],
    ['--mem 1T', /sbatch refused.*Memory specification.*less memory/],
    ['--sbatch=--colour=red', /sbatch refused.*unrecognized option '--colour/],
    ['--sbatch=--wrap=true', /--wrap cannot be passed on/],
  ]) {
    expect(await user.sweep(two, `--slurm ${option}`).ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
  expect((await user.sweep(two, '--slurm').ended).status).toBe(0);
});

test('nodes that cannot write in the work folder are said to be so', async () => {
  const user = sweeping(slurm);
  user.wrapSbatch('rmdir "$HERE"/*/*-slurm/*/logs; real "$@"');
  const { status, stderr } = await user.sweep(two, '--slurm --retries 0').ended;
  expect(stderr).toMatch(/left no log at .* Check that the nodes can write in/);
  expect(status).toBe(1);
});

test('a point that does not fit into its task has failed, and is not refused for good', async () => {
  const user = sweeping(slurm, { 'a.json': meshed });
  const { stderr } = await user.sweep('a.json --solver fdtd --vary cell=2 --slurm --mem 100M').ended;
  expect(stderr).toMatch(/ran out of memory\. Allow more memory/);
  expect(user.points()).toMatchObject([{ status: 'failed' }]);
  expect(user.submissions()).toHaveLength(1);
});

test('what is missing of a job that Slurm has forgotten is submitted again', async () => {
  const user = sweeping(slurm);
  user.env.FIELDWRIGHT_FILE_DELAY = '1';
  user.wrap('squeue', 'real "$@" | sed "/COMPLETED\\|FAILED/d"');
  user.wrap('scontrol', 'real "$@" | sed "s/^MinJobAge.*/MinJobAge = 2 sec/"');
  user.onNodes('[ "$step $task" = "1 1" ] && { gate; kill -KILL $$; }; solve');
  await user.sweep(two, '--slurm --detach').ended;
  await until('a point', () => user.hasInWork('journal/1/results/0'));
  user.open();
  await until('the job to end', async () => (await user.status()).slurm.state === 'ended');
  expect(await user.sweep(two, '--slurm').ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/1 point in 1 task/),
  });
  await user.expectLocalPoints(two);
});

test('tasks that Slurm holds after a failed launch are replaced', async () => {
  const user = sweeping(slurm);
  user.wrapSbatch('mkdir "$HERE/once" 2> /dev/null && set -- --hold "$@"; real "$@"');
  user.wrap('squeue', 'real "$@" | sed "s/JobHeld.*/launch failed requeued held/"');
  expect(await user.sweep(two, '--slurm').ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/could not be launched/),
  });
  expect(await slurm.tasks('%F', '--states=pending')).toEqual([]);
});

test('a task that is killed for its memory gets twice as much', async () => {
  const user = sweeping(slurm);
  user.onNodes('[ $step = 1 ] && { echo "slurmstepd: error: Detected 1 oom-kill event(s)"; exit 137; }; solve');
  expect((await user.sweep('dipole.json --vary L=470 --slurm').ended).status).toBe(0);
  const [first, second] = user.submissions().map((each) => Number(/--mem=(\d+)M/.exec(each)[1]));
  expect(second).toBe(2 * first);
});
