import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './window.fixture.ts';

const sheet = (name, from, to) => ({ type: 'box', name, material: 'copper', min: [-4, 0, from], max: [4, 0, to] });
/** A strip dipole beside a ball of tissue, small enough to solve in a moment. */
const design = {
  format: 1,
  name: 'Dipole and ball',
  unit: 'mm',
  parameters: { distance: 25 },
  objects: [
    { type: 'spherePhantom', name: 'ball', radius: 20, layers: [], center: [0, '20 + distance', 0] },
    { type: 'group', name: 'dipole', children: [sheet('upper', 4, 72), sheet('lower', -72, -4)] },
  ],
  ports: [{ type: 'lumped', name: 'feed', min: [-4, 0, -4], max: [4, 0, 4], direction: '+z' }],
  frequencies: { from: '800 MHz', to: '1 GHz', count: 11 },
  outputs: [{ type: 'sar', power: 0.2 }],
  mesh: { accuracy: 'draft' },
};

test('the current run leads a comparison, and a port goes with its antenna', async ({ page, user, folder }) => {
  writeFileSync(join(folder, 'ball.json'), JSON.stringify(design));
  writeFileSync(join(folder, 'bench.s1p'), '# MHz Z RI R 50\n800 1 -1\n900 1 0\n1000 1 1\n');
  await user.withFile(join(folder, 'ball.json'), () => user.button('Open').click());
  await expect(user.item('ball')).toBeVisible();
  const tick = page.getByLabel('MoM', { exact: true }).first();
  await tick.uncheck();
  await user.button('Run').click();
  const far = await user.figure('Peak SAR, 1 g, FDTD');
  await user.showTab('Runs');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), user.button('Import a measurement…').click()]);
  await chooser.setFiles(join(folder, 'bench.s1p'));
  await expect(page.getByLabel('Compare bench.s1p')).toBeChecked();
  await user.item('Parameters').click();
  await user.fill('Value of distance', '5');
  await user.button('Run').click();
  await user.showTab('Overview');

  await test.step('the stale run does not stand for the design', async () => {
    const near = await user.figure('Peak SAR, 1 g, FDTD #3');
    expect(near).toBeGreaterThan(2 * far);
    await expect(user.results).toContainText('SAR limit exceeded in FDTD #3');
    await user.results.getByRole('tab', { name: 'SAR', exact: true }).click();
    await expect(user.results.getByRole('table', { name: 'Peak SAR' })).toContainText('FDTD #3');
    expect(await user.figure('1 g, Peak SAR')).toBe(near);
    await user.results.getByRole('combobox', { name: 'Run' }).selectOption('FDTD #1 (stale)');
    await expect(user.results.getByRole('table', { name: 'Peak SAR' })).toContainText('of an earlier design');
  });

  await test.step('the report keeps the numbers, and comparing ends by itself', async () => {
    await user.showTab('Runs');
    await page.getByLabel('Compare bench.s1p').uncheck();
    await user.button('Export').click();
    await page.getByRole('menuitem', { name: 'HTML report' }).click();
    await user.withFile(join(folder, 'a.html'), () => user.button('Export…').click());
    await expect(page.getByLabel('Notice')).toContainText('a.html');
    expect(readFileSync(join(folder, 'a.html'), 'utf8')).toContain('runs: FDTD #3 and FDTD #1');
    await page.getByLabel('Compare FDTD #1').uncheck();
    await expect(user.button('Show the latest of each solver')).toBeDisabled();
  });

  await test.step('move, turn, array and give a surface', async () => {
    await user.item('dipole').click();
    await page.keyboard.press('m');
    await user.enter('0, 0, 0', '0, 10, 0');
    await user.showTab('Problems');
    await expect(user.problems).toContainText("or more into 'ball'");
    await page.keyboard.press('Shift+T');
    await user.enter('0, 10, 0', '30');
    await expect(page.getByLabel('Notice')).toContainText("'feed' was left behind");
    await user.button('Undo').click();
    await user.item('feed').click();
    await expect(user.field('Min y')).toHaveValue('10');
    await user.item('dipole').click();
    await user.command('Linear array');
    await user.enter('0, 0, 0', '@distance * 20, 0, 0', '2');
    await user.item('feed2').click();
    await expect(user.field('Min x')).toHaveValue(/distance/);
    await user.command('upper');
    await user.button('Surface').click();
    await user.fill('Roughness', '2 um');
    await expect(user.field('Roughness')).toHaveValue('2 um');
  });

  await user.withFile(join(folder, 'ball.json'), () => user.button('Open').click());
  await user.button('Discard').click();
  await expect(tick).toBeChecked();
});
