import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './window.fixture.ts';

test('a study is stopped, reopened and resumed, and the tuned design is verified', async ({ page, user, folder }) => {
  const pane = page.getByRole('region', { name: 'Studies' });
  await user.openDipole();
  await user.withFile(join(folder, 'tuned.fwp'), () => page.keyboard.press('ControlOrMeta+s'));
  await expect(page).toHaveTitle(/^tuned/);
  await user.showTab('Studies');
  await pane.getByLabel('L points').fill('80');
  await user.button('Start').click();
  await expect(pane).toContainText(/[1-9]\d* of 80 points/);
  await user.button('Stop the study').click();
  await expect(user.button('Resume')).toBeVisible();

  await page.reload();
  await user.withFile(join(folder, 'tuned.fwp'), () => user.button('Open').click());
  await expect(pane).toContainText(/[1-9]\d* of 80 points/);
  await user.button('Resume').click();
  await expect(pane).toContainText('80 of 80 points', { timeout: 120_000 });

  const report = join(folder, 'sweep.html');
  await user.button('Export').click();
  await page.getByRole('menuitem', { name: 'HTML report' }).click();
  await user.withFile(report, () => user.button('Export…').click());
  await expect(page.getByLabel('Notice')).toContainText(`Wrote ${report}`);
  expect(readFileSync(report, 'utf8')).toMatch(/Sweep of L by MoM.*The first 60 of 80 points/s);

  await pane.getByLabel('Kind of study').selectOption('Optimise');
  await pane.getByLabel('Goal 1 frequency').fill('285 MHz');
  await user.button('Start').click();
  await expect(pane).toContainText('The goals are met', { timeout: 60_000 });
  await user.button('Apply the best').click();
  await user.button('Verify').click();
  const verification = page.getByRole('region', { name: 'Verification' });
  await expect(verification).toContainText('FDTD and MoM agree within their errors', { timeout: 200_000 });
  await expect(verification.getByRole('row', { name: /^Resonance/ }).first()).toContainText(/28\d\.\d+ ± /);
  await user.button('Undo').click();
  await expect(verification).toContainText('Stale');
});
