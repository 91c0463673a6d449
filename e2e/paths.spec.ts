import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from './window.fixture.ts';

test('a design in a code page opens with its mesh and is saved, in a folder with accents, # and %', async ({
  page,
  user,
  folder,
}) => {
  const place = join(folder, `Größe ${'é'.normalize('NFD')} #1 100%25`);
  mkdirSync(place);
  const design = {
    format: 1,
    objects: [{ type: 'mesh', name: 'Gehäuse', material: 'pec', file: 'tür.obj' }],
    frequencies: [1e8],
  };
  writeFileSync(join(place, 'Tür.OBJ'.normalize('NFD')), 'v 0 0 0\rv 1,5 0 0\rv 0 1 0\rf 1 2 3\r');
  writeFileSync(join(place, 'a #2.JSON'), JSON.stringify(design), 'latin1');
  await user.withFile(join(place, 'a #2.JSON'), () => page.keyboard.press('ControlOrMeta+o'));
  await expect(user.item('Gehäuse')).toBeVisible();
  await user.showTab('Problems');
  await expect(user.problems).toContainText('read as windows-1252');
  await expect(user.problems).not.toContainText('cannot use');

  const saved = join(place, '50% é.FWP');
  await user.withFile(saved, () => page.keyboard.press('ControlOrMeta+s'));
  await expect(page).toHaveTitle(/^50% é/);
  expect(existsSync(saved)).toBe(true);
});

test('a .zip opens as the design that it holds, with its mesh', async ({ page, user, folder }) => {
  const design = {
    format: 1,
    objects: [{ type: 'mesh', name: 'door', material: 'pec', file: 'parts/door.obj' }],
    frequencies: [1e8],
  };
  const files = {
    'car/car.json': strToU8(JSON.stringify(design)),
    'car/parts/door.obj': strToU8('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'),
  };
  writeFileSync(join(folder, 'car.zip'), zipSync(files));
  await user.withFile(join(folder, 'car.zip'), () => page.keyboard.press('ControlOrMeta+o'));
  await expect(user.item('door')).toBeVisible();
  await user.showTab('Problems');
  await expect(user.problems).not.toContainText('does not hold');
});
