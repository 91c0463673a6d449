import { expect, test } from './reader.fixture.ts';

test('a handset at the cheek is held against the SAR limits', async ({ page, user, reader }) => {
  const resultsTab = (name) => user.results.getByRole('tab', { name, exact: true }).click();

  await test.step('Place the head and the handset', async () => {
    await user.button('Phantoms').click();
    await page.getByRole('menuitem', { name: 'Handset at the ear' }).click();
    await page.getByRole('dialog').getByLabel('Distance').fill(reader.typed('2 mm'));
    await user.button('Place').click();
    await expect(user.item('handset')).toBeVisible();
  });

  await test.step('Say what power it sends', async () => {
    await user.item('SAR').click();
    await user.field('Normalise to').selectOption('forward');
    await reader.fill('Power', '250 mW');
    await page.getByLabel('MoM', { exact: true }).first().uncheck();
    await reader.picture('sar-model');
  });

  await test.step('Read the peaks', async () => {
    await reader.run();
    await reader.quotes('1.4 W/kg', 'Peak SAR, 1 g, FDTD');
    await reader.quotes('1.0 W/kg', 'Peak SAR, 10 g, FDTD');
    await user.button('Maximise the pane').click();
    await resultsTab('SAR');
    await reader.picture('sar-slices', user.results);
    await reader.quotes('290 mW', '1 g, Reached at', 15);
  });

  await test.step('See where the power goes', async () => {
    await user.button('Restore the pane').click();
    await resultsTab('Absorption');
    await reader.picture('sar-absorption', user.results);
    await reader.quotes('36 %', 'Share, Radiated');
    await reader.quotes('63 %', 'Share, All tissue');
    expect(Math.abs(await user.figure('Share, Unaccounted'))).toBeLessThan(2);
  });
});
