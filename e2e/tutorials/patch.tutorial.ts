import { expect, test } from './reader.fixture.ts';

test('a probe-fed patch is drawn, solved and moved to 2.45 GHz', async ({ page, user, reader }) => {
  await test.step('Draw the board', async () => {
    await reader.addParameter('L', '32');
    await reader.addParameter('h', '1.524');
    await user.button('Box').click();
    await reader.enter('-35, -35, 0', '35, 35, h');
    await user.field('Material').selectOption(reader.typed('ro4003c'));
    await user.button('Rectangle').click();
    await reader.enter('-35, -35, 0', '35, 35, 0');
    await user.button('Rectangle').click();
    await reader.enter('-L/2, -20, h', 'L/2, 20, h');
    await user.button('Fit').click();
  });

  await test.step('Feed it', async () => {
    await user.button('Lumped port').click();
    await reader.enter('-6, 0, 0', '-6, 0, h');
    await user.item('Frequencies').click();
    await reader.fill('From', '2.3 GHz');
    await reader.fill('To', '2.6 GHz');
    await user.item('Far field').click();
    await reader.fill('Frequency', '2.45 GHz');
    await user.item('Outputs').click();
    await user.button('Surface current').click();
    await expect(user.field('Frequency')).toHaveValue('2.45 GHz');
  });

  await test.step('Look at the mesh', async () => {
    await page.getByLabel('MoM', { exact: true }).first().uncheck();
    await user.item('Mesh').click();
    await user.button('Show the FDTD cells').last().click();
    await expect(page.getByRole('status', { name: 'Mesh' })).toContainText(/\d+ × \d+ × \d+ cells/);
    await reader.picture('patch-mesh');
    await user.button('Show the FDTD cells').last().click();
  });

  await test.step('Solve and retune', async () => {
    await reader.run();
    await reader.quotes('2.39 GHz', 'Best match, FDTD');
    await user.item('Parameters').click();
    await reader.fill('Value of L', '31.2');
    await reader.run();
    await reader.picture('patch-tuned');
    await reader.quotes('2.45 GHz', 'Best match, FDTD');
    await reader.quotes('6.5 dBi', 'Gain, FDTD');
    await reader.quotes('88 %', 'Efficiency, FDTD');
    await reader.quotes('38 MHz', 'Bandwidth, FDTD');
  });

  await test.step('See why it radiates', async () => {
    await user.showTab('Currents');
    await reader.picture('patch-current', user.results);
  });
});
