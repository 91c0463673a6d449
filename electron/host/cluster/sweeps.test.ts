// The core of a sweep on real Slurm. `sweeps.slurm.ts` has the slower cases.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { workplace } from '../../cli/cli.fixture.ts';
import { startSlurm, until, whyNoSlurm } from './slurm.fixture.ts';
import { sweeping } from './sweeping.fixture.ts';

const obstacle = await whyNoSlurm();
if (obstacle) console.warn(`Slurm is not tested. ${obstacle}`);

describe.skipIf(obstacle)('on Slurm', () => {
  let slurm: Awaited<ReturnType<typeof startSlurm>>;
  beforeAll(async () => {
    slurm = await startSlurm();
  });
  afterAll(() => slurm?.stop());

  test('a sweep that is killed within sbatch is attached to, retries a killed task, and equals a local one', async () => {
    const user = sweeping(slurm);
    const line = 'dipole.json --vary L=450..500:6';
    user.wrapSbatch('touch "$HERE/called"; sleep 1; real "$@"');
    user.onNodes('[ "$step $task" = "1 1" ] && kill -KILL $$; solve');
    const first = user.sweep(line, '--slurm');
    await until('sbatch', () => user.has('called') || first.child.exitCode !== null);
    first.child.kill('SIGKILL');
    expect((await first.ended).stderr).not.toMatch(/error/);

    const { status, stderr } = await user.sweep([user.project], '--slurm').ended;
    expect(stderr).toMatch(
      /Attached to Slurm job \d+: 6 points in 3 tasks.*was killed.*1-1\.log.*2 points in 2 tasks/s,
    );
    expect(status).toBe(0);
    expect(user.submissions()).toHaveLength(2);
    expect(user.strays()).toEqual([]);
    await user.expectLocalPoints(line);
  });
});

test('a sweep that cannot go to Slurm is refused, and leaves no file', async () => {
  const { start, files } = workplace();
  const refusal = async (line) => {
    const args = `sweep dipole.json --vary L=450,500 ${line}`.split(' ');
    const { status, stderr } = await start(args, { PATH: '' }).ended;
    return status === 2 && stderr;
  };
  expect(await refusal('--slurm -o a.fwp')).toMatch(/sbatch is not on the PATH/);
  expect(await refusal('--slurm')).toMatch(/needs a project/);
  expect(await refusal('--partition main -o a.fwp')).toMatch(/--partition is for a cluster/);
  expect(files()).toEqual(['dipole.json']);
});
