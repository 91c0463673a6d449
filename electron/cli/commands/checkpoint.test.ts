import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { dipole } from '../../scratch.fixture.ts';
import { workplace } from '../cli.fixture.ts';

const long = { ...dipole, mesh: { accuracy: 'draft' }, outputs: [], fdtd: { steps: 6000 } };
const resumable = 'run long.json --solver fdtd --checkpoint state --checkpoint-every 0.05s --threads 1 --json';
const withoutTimes = ({ runs: [run] }) => ({ ...run, stats: run.stats.steps });

test('a run outlasts kill -9 and SIGTERM, and ends with the results of an unbroken one', async () => {
  // The launcher's own process must be the one that is killed.
  vi.stubEnv('npm_node_execpath', process.execPath);
  const { folder, start, json, files } = workplace({ 'long.json': long });
  const unbroken = json('run long.json --solver fdtd --threads 1');

  const killed = start(resumable.split(' '));
  await vi.waitUntil(() => existsSync(join(folder, 'state')), { timeout: 60_000, interval: 5 });
  killed.child.kill('SIGKILL');
  await killed.ended;

  if (process.platform !== 'win32') {
    const ended = start(resumable.replace('0.05s', '1h').split(' '));
    const before = statSync(join(folder, 'state')).mtimeMs;
    await ended.prints('stderr', 'Resumed from the checkpoint');
    ended.child.kill('SIGTERM');
    expect(await ended.ended).toMatchObject({ status: 143, stderr: expect.stringContaining('give the same command') });
    expect(statSync(join(folder, 'state')).mtimeMs).toBeGreaterThan(before);
  }

  const { status, stdout, stderr } = await start(resumable.split(' ')).ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining('Resumed from the checkpoint')]);
  expect(withoutTimes(JSON.parse(stdout))).toEqual(withoutTimes(await unbroken));
  expect(files()).toEqual(['dipole.json', 'long.json']);
});

test('a checkpoint never takes the place of another file', async () => {
  const { fieldwright, read } = workplace({ 'long.json': long });
  const lines = {
    '--checkpoint dipole.json': 'is not a checkpoint',
    '--checkpoint a.fwp -o a.fwp': 'cannot hold both',
    '--checkpoint-every 1min': 'needs a file',
  };
  for (const [options, cause] of Object.entries(lines)) {
    const ended = await fieldwright(`run long.json --solver fdtd ${options}`);
    expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
  expect(JSON.parse(read('dipole.json'))).toEqual(dipole);
});
