// Antennas drawn from an empty project with mouse and keyboard alone, and checked against nec2c and theory.
import { expect, test } from './window.fixture.ts';

const speedOfLight = 299_792_458;

test('a three-element Yagi has the gain and resistance that nec2c gives', async ({ page, user }) => {
  // For these wires at a wavelength of 1 m, with 21 segments each and the extended kernel: 9.66 dBi and 11.0 − j4.6 Ω.
  const pixelsPerMm = (await page.getByRole('application').boundingBox()).height / 800;
  await user.button('Front view').click();

  await test.step('draw the driven element with the mouse and a typed length', async () => {
    await page.keyboard.press('w');
    await user.clickInView(0, -220 * pixelsPerMm);
    await user.pointAt(0, 100);
    await user.enter('440', '');
    await expect(user.field('Point 2 z')).toHaveValue('220');
    await user.fill('Radius', '4.25');
  });

  await test.step('drag a copy forward for the director, and type the reflector', async () => {
    await user.item('wire1').click();
    await page.keyboard.press('ControlOrMeta+d');
    await user.dragInView([50, 0], [50 + 200 * pixelsPerMm, 0]);
    await expect(user.field('Point 1 x')).toHaveValue('200');
    await user.fill('Point 1 z', '-221');
    await user.fill('Point 2 z', '221');
    await user.button('Wire').click();
    await user.enter('-200, 0, -241', '@0, 0, 482', '');
    await expect(user.field('Radius')).toHaveValue('4.25');
  });

  await page.keyboard.press('p');
  await user.clickInView(1, 5);
  await expect(user.field('Wire')).toHaveValue('wire1');
  await user.item('Far field').click();
  await user.fill('Frequency', 'c0 / 1 m');
  await page.keyboard.press('F5');
  for (const solver of ['MoM', 'FDTD']) {
    expect(Math.abs((await user.figure(`Gain, ${solver}`)) - 9.66), solver).toBeLessThan(0.15);
  }
  await user.results.getByRole('tab', { name: 'Details' }).click();
  for (const solver of ['MoM', 'FDTD']) {
    expect(Math.abs((await user.figure(`Impedance, ${solver}`)) - 11), solver).toBeLessThan(1);
    const direction = user.results.getByRole('cell', { name: `Maximum toward, ${solver}` });
    await expect(direction, 'toward the director').toHaveText('θ 90.0°, φ 0.0°');
  }
});

test('a probe-fed patch resonates where the transmission-line model says', async ({ page, user }) => {
  const [length, width, height, epsR] = [40, 48, 3.2, 2.2];

  await test.step('draw the substrate, the ground plane and the patch', async () => {
    await user.button('Box').click();
    await user.enter('-40, -40, 0', '80, 80', `${height}`);
    await user.button('New material').click();
    await user.fill('Permittivity', `${epsR}`);
    await user.button('Rectangle').click();
    await user.enter('-40, -40, 0', '80, 80');
    await page.keyboard.press('f');
    await user.command('Draw on a face');
    await user.clickInView(0, 30);
    await expect(user.button('Work plane')).toHaveText('XY at 3.2 mm');
    await page.keyboard.press('r');
    await user.enter(`${-length / 2}, ${-width / 2}`, `${length}, ${width}`);
    await expect(user.field('Max z')).toHaveValue(`${height}`);
  });

  await test.step('feed it from the ground plane', async () => {
    await page.keyboard.press('Shift+P');
    await user.enter('-8, 0, 0', `${height}`);
    await expect(user.field('Direction')).toHaveValue('+z');
    await user.item('Frequencies').click();
    await user.fill('From', '2.1 GHz');
    await user.fill('To', '2.7 GHz');
    await user.item('Mesh').click();
    await user.field('Accuracy').selectOption('normal');
    await user.button('Show the FDTD cells').last().click();
    await expect(page.getByRole('status', { name: 'Mesh' })).toContainText(/\d+ × \d+ × \d+ cells/);
  });

  await page.getByLabel('MoM', { exact: true }).first().uncheck();
  await user.button('Run').click();
  // Hammerstad's effective permittivity and edge extension (Balanis, Antenna Theory, 14.2.1), which are good to a few
  // percent. Such a patch has a broadside gain of about 7 dBi.
  const effective = (epsR + 1) / 2 + (epsR - 1) / 2 / Math.sqrt(1 + (12 * height) / width);
  const aspect = width / height;
  const extension = (0.412 * height * (effective + 0.3) * (aspect + 0.264)) / ((effective - 0.258) * (aspect + 0.8));
  const gigahertz = speedOfLight / (2e6 * (length + 2 * extension) * Math.sqrt(effective));
  expect(Math.abs((await user.figure('Gain, FDTD')) - 7)).toBeLessThan(1);
  await user.results.getByRole('tab', { name: 'Details' }).click();
  expect(Math.abs((await user.figure('Best match, FDTD')) / gigahertz - 1)).toBeLessThan(0.04);
  expect(await user.figure('Best S11, FDTD')).toBeLessThan(-10);
});
