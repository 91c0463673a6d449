import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './window.fixture.ts';

const speedOfLight = 299_792_458;

test('a dipole is drawn, solved twice, saved, reopened and reported', async ({ page, user, folder, electronApp }) => {
  const cell = (name) => user.results.getByRole('cell', { name, exact: true });
  const figure = async (name) => Number.parseFloat(await cell(name).innerText());

  /** Slides the mouse up or down the z axis until the status bar reads `z`, and clicks there. */
  async function clickAtHeight(z) {
    const position = page.locator('.cursor-position');
    for (let pixels = 150; pixels < 400; pixels += 8) {
      await user.pointAt(0, Math.sign(z) * pixels);
      if ((await position.textContent()).endsWith(`z ${z}`)) return user.clickInView(0, Math.sign(z) * pixels);
    }
    throw new Error(`The pointer never snapped to z = ${z}.`);
  }

  await test.step('draw a wire and put a port on it', async () => {
    await user.button('Front view').click();
    await user.button('Wire').click();
    await clickAtHeight(-240);
    await clickAtHeight(240);
    await user.button('Wire port').click();
    await expect(user.field('Point 2 z')).toHaveValue('240');
    await expect(user.field('Radius')).toHaveValue('1');
    await user.clickInView(2, 12);
    await expect(user.field('Position')).toHaveValue('0.5');
    await expect(page.getByRole('contentinfo')).toContainText(/FDTD.*cells.*MoM.*unknowns/);
  });

  await test.step('run, and compare both solvers with theory', async () => {
    await user.button('Run').click();
    for (const solver of ['FDTD', 'MoM']) await expect(cell(`Gain, ${solver}`)).toBeVisible({ timeout: 200_000 });
    await user.results.getByRole('tab', { name: 'Details' }).click();
    for (const solver of ['FDTD', 'MoM']) {
      // A thin half-wave dipole has 73 + j42.5 Ω and 2.15 dBi. It resonates when shortened to between 0.47 and 0.48
      // wavelengths, where its resistance is a little lower.
      const wavelengths = (0.48 * (await figure(`Resonance, ${solver}`)) * 1e6) / speedOfLight;
      expect(wavelengths, solver).toBeGreaterThan(0.47);
      expect(wavelengths, solver).toBeLessThan(0.48);
      expect(Math.abs((await figure(`R at resonance, ${solver}`)) - 73), solver).toBeLessThan(3);
      expect(Math.abs((await figure(`Gain, ${solver}`)) - 2.15), solver).toBeLessThan(0.1);
    }
    await user.results.getByRole('tab', { name: 'Overview' }).click();
  });

  const resonances = () => Promise.all(['FDTD', 'MoM'].map((solver) => cell(`Resonance, ${solver}`).innerText()));
  const solved = await resonances();

  await test.step('save, and reopen with the results', async () => {
    const path = join(folder, 'dipole.fwp');
    await user.withFile(path, () => page.keyboard.press('ControlOrMeta+s'));
    await expect(page).toHaveTitle(/^dipole.fwp/);
    await user.button('New').click();
    await expect(user.item('wire1')).toHaveCount(0);
    await user.withFile(path, () => user.button('Open').click());
    expect(await resonances()).toEqual(solved);
    await expect(user.results).not.toContainText('Stale');
  });

  await test.step('export the report', async () => {
    const path = join(folder, 'dipole.html');
    await user.button('Export').click();
    await page.getByRole('menuitem', { name: 'HTML report' }).click();
    await user.withFile(path, () => user.button('Export…').click());
    await expect(page.getByLabel('Notice')).toContainText(`Wrote ${path}`);
    const report = readFileSync(path, 'utf8');
    for (const text of [...solved, 'wire1', '<svg']) expect(report).toContain(text);
  });

  await test.step('ask before replacing a file', async () => {
    if (electronApp) return;
    await user.withFile(join(folder, 'dipole'), () => user.button('Save as').click());
    await expect(page.getByRole('dialog', { name: 'Replace the file?' })).toContainText('dipole.fwp');
  });
});
