import { basename, join } from 'node:path';
import { projectFiles } from '../scripts/project-files.ts';
import { expect, test } from './window.fixture.ts';

test('a template is sized for a typed frequency, and once saved is a recent file', async ({ page, user, folder }) => {
  const start = () => user.button('Templates and examples').click();
  const recent = page.getByRole('region', { name: 'Recent files' });
  const yagi = page.getByRole('region', { name: 'Templates' }).getByRole('button', { name: /^Yagi/ });
  await start();
  await page.getByLabel('Size for frequency').fill('145');
  await expect(page.getByRole('dialog')).toContainText('Give the unit');
  await expect(yagi).toBeDisabled();
  await page.getByLabel('Size for frequency').fill('145 MHz');
  await expect(page.getByRole('dialog')).toContainText('λ = 2.068 m');
  await yagi.click();
  await expect(page).toHaveTitle(/^Yagi for 145 MHz/);
  await expect(user.item('director3')).toBeVisible();

  await user.withFile(join(folder, 'beam.fwp'), () => page.keyboard.press('ControlOrMeta+s'));
  await expect(page).toHaveTitle(/^beam/);
  await page.reload();
  await start();
  await recent.getByRole('button', { name: /^beam\.fwp/ }).click();
  await expect(user.item('director3')).toBeVisible();
  await start();
  await user.button('Clear list').click();
  await expect(recent).not.toContainText('beam.fwp');
});

test('every template and example has a picture, and a deck opens', async ({ page, user }) => {
  await user.button('Templates and examples').click();
  const example = (path) => page.locator(`[data-example="${basename(path, '.json')}"]`);
  const deck = example('yagi.nec').getByRole('button');
  await expect(deck).toBeAttached();
  const templates = await page.getByRole('region', { name: 'Templates' }).getByRole('listitem').all();
  for (const card of [...templates, ...projectFiles('resources/examples/*').map(example)]) {
    const picture = card.locator('.start-picture');
    await picture.scrollIntoViewIfNeeded();
    await expect(picture.locator('svg')).toBeVisible();
  }
  await deck.click();
  await expect(page).toHaveTitle(/^yagi/i);
});

test('the toolbar keeps to one line at 1280 pixels, and Run stays in sight in less', async ({ page, user }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await user.button('More settings').click();
  await user.item('Configurations').click();
  await user.button('Add a copy of the one shown').click();
  await expect(page.getByLabel('Configuration', { exact: true })).toBeVisible();
  expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(50);
  await page.setViewportSize({ width: 900, height: 720 });
  await expect(user.button('Run')).toBeInViewport({ ratio: 1 });
});
