import { join } from 'node:path';
import { startSlurm, whyNoSlurm } from '../electron/host/cluster/slurm.fixture.ts';
import { expect, test } from './window.fixture.ts';

let slurm: Awaited<ReturnType<typeof startSlurm>>;

test.beforeAll(async () => {
  expect(await whyNoSlurm()).toBeUndefined();
  slurm = await startSlurm();
  Object.assign(process.env, slurm.env);
});
test.afterAll(() => slurm?.stop());

test('a sweep goes to Slurm, is left, followed, cancelled and resumed', async ({ page, user, folder }, info) => {
  const pane = page.getByRole('region', { name: 'Studies' });
  const project = join(folder, 'on the cluster.fwp');
  await user.openDipole();
  await user.showTab('Studies');
  await pane.getByLabel('Solve on').selectOption('the Slurm cluster');
  await expect(pane).toContainText('Save the project first');
  await user.withFile(project, () => page.keyboard.press('ControlOrMeta+s'));
  await pane.getByLabel('Time per task').fill('soon');
  await expect(pane).toContainText("'soon' is not a time limit");
  await pane.getByLabel('Time per task').fill('20');
  await pane.getByLabel('Partition').fill('nowhere');
  await user.button('Start').click();
  await expect(pane.getByRole('alert')).toContainText(/sbatch refused the job.*Invalid partition/);

  await pane.getByLabel('Partition').fill('main');
  await pane.getByLabel('More options').fill('--hold');
  await user.button('Start').click();
  await expect(pane).toContainText(/0 of 5 points\. Job \d+: 3 pending \(JobHeld/);
  const [job] = await slurm.tasks('%F');
  await slurm.run('scontrol', 'release', `${job}_0`);
  await expect(pane).toContainText(/2 of 5 points\. Job \d+: 2 pending/, { timeout: 120_000 });
  await page.screenshot({ path: info.outputPath('following.png') });
  await user.button('Leave it running').click();
  await expect(pane).toContainText('The rest are with Slurm');

  await page.reload();
  await user.button('Follow the job').click();
  await expect(pane).toContainText(`2 of 5 points. Job ${job}: 2 pending`);
  await user.button('Cancel the job').click();
  await expect.poll(() => slurm.run('squeue', '-h')).toBe('');

  await user.button('Resume on Slurm').click();
  await expect(pane).toContainText(/2 of 5 points\. Job \d+: 3 pending/);
  const [next, partition, limit] = (await slurm.tasks('%F %P %l', '--states=pending'))[0].split(' ');
  expect([partition, limit]).toEqual(['main', '20:00']);
  await slurm.run('scontrol', 'release', next);
  await expect(pane.getByText('5 of 5 points.', { exact: true })).toBeVisible({ timeout: 120_000 });
  await expect(pane.getByRole('progressbar')).toHaveCount(0);
  await expect(pane.getByText('Reflection by L')).toBeVisible();
  await page.screenshot({ path: info.outputPath('finished.png') });
});
