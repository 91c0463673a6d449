import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './reader.fixture.ts';

test('a dipole becomes a tuned two-element beam', async ({ page, user, reader, folder }) => {
  await test.step('Draw a dipole', async () => {
    await reader.addParameter('driven', '1000');
    await user.button('Wire').click();
    await reader.enter('0, 0, -driven/2', '0, 0, driven/2', '');
    await reader.fill('Radius', '3');
    await user.button('Fit').click();
    await user.button('Wire port').click();
    await user.clickInView(1, 3);
    await expect(user.field('Position')).toHaveValue('0.5');
    await user.item('Frequencies').click();
    await reader.fill('From', '125 MHz');
    await reader.fill('To', '165 MHz');
    await user.item('Far field').click();
    await reader.fill('Frequency', '145 MHz');
  });

  await test.step('Solve it twice', async () => {
    await reader.run();
    await user.item('wire1').click();
    await reader.picture('wire-dipole');
    for (const solver of ['FDTD', 'MoM']) {
      await reader.quotes('142 MHz', `Resonance, ${solver}`);
      await reader.quotes('2.15 dBi', `Gain, ${solver}`);
    }
  });

  await test.step('Add a reflector', async () => {
    await reader.addParameter('rear', '1050');
    await reader.addParameter('gap', '400');
    await user.button('Wire').click();
    await reader.enter('-gap, 0, -rear/2', '-gap, 0, rear/2', '');
    await expect(user.results).toContainText('Stale');
  });

  await test.step('Tune it', async () => {
    const pane = page.getByRole('region', { name: 'Studies' });
    await user.showTab('Studies');
    await pane.getByLabel('Kind of study').selectOption('Optimise');
    await user.button('Vary a parameter').click();
    await user.button('Vary a parameter').click();
    await pane.getByLabel('Goal 1 frequency').fill(reader.typed('144 MHz..146 MHz'));
    await user.button('Add a goal').click();
    await pane.getByLabel('Goal 2 limit').fill(reader.typed('6.3'));
    await pane.getByLabel('Goal 2 direction').fill(reader.typed('90, 0'));
    await user.button('Start').click();
    await expect(pane).toContainText('The goals are met', { timeout: 120_000 });
    await user.button('Apply the best').click();
    await user.item('Parameters').click();
    await reader.picture('wire-optimise');
  });

  await test.step('Check the result', async () => {
    await reader.run();
    await user.button('Show the pattern on the model').click();
    await reader.picture('wire-beam');
    await reader.quotes('6.4 dBi', 'Gain, MoM');
    await user.button('Verify').click();
    const verification = page.getByRole('region', { name: 'Verification' });
    await expect(verification).toContainText('FDTD and MoM agree within their errors', { timeout: 600_000 });
    await reader.picture('wire-verify', verification);
  });

  await test.step('Keep it', async () => {
    await user.withFile(join(folder, reader.typed('beam.fwp')), () => page.keyboard.press('ControlOrMeta+s'));
    await expect(page).toHaveTitle(/^beam/);
    await user.button('Export').click();
    await page.getByRole('menuitem', { name: 'PDF report' }).click();
    await user.withFile(join(folder, 'beam.pdf'), () => user.button('Export…').click());
    await expect.poll(() => existsSync(join(folder, 'beam.pdf')), { timeout: 120_000 }).toBe(true);
  });
});
