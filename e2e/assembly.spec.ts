import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './window.fixture.ts';

test('a mesh marks what it simplified, and an assembly is a tree of parts', async ({ page, user, folder }) => {
  const outline = [
    [0, 0],
    [50, 0],
    [50, 0.005],
    [100, 0.005],
    [100, 60],
    [30, 60],
    [30, 60.005],
    [0, 60.005],
  ];
  const plate = { type: 'polygon', name: 'plate', material: 'pec', points: outline.map(([x, y]) => [x, y, -20]) };
  const planeWave = { direction: [1, 0, 0], polarization: [0, 0, 1] };
  const design = { format: 1, unit: 'mm', frequencies: [1e9], planeWave, outputs: [{ type: 'rcs' }], objects: [plate] };
  writeFileSync(join(folder, 'plate.json'), JSON.stringify(design));
  await user.withFile(join(folder, 'plate.json'), () => user.button('Open').first().click());
  await expect(user.item('plate')).toBeVisible();

  await page
    .getByRole('button', { name: /^Show the FDTD/ })
    .last()
    .click();
  await page.getByRole('button', { name: '1 simplification' }).click();
  const note = page.getByRole('list', { name: 'Marked in the mesh' }).getByRole('button');
  await expect(note).toContainText(/'plate' has 2 sides or faces that are uneven.*2 places/);
  await note.click();
  await note.click();
  await expect(note).toContainText('2 of 2');
  await user.button('Show the model').click();

  const corners = (x: number, side: number) => `v ${x} 0 0\nv ${x + side} 0 0\nv ${x} ${side} 0\nv ${x} 0 ${side}\n`;
  const part = (name: string, x: number, side: number) =>
    `g ${name}\n${corners(x, side)}f -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\n`;
  const path = join(folder, 'rig.obj');
  writeFileSync(path, `o frame\n${part('base', 0, 40)}${part('cover', 50, 30)}o screw\n${part('', 90, 10)}`);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), user.button('Import').click()]);
  await chooser.setFiles(path);
  await page.getByRole('dialog').getByRole('button', { name: 'Import' }).click();
  await expect(user.item('cover')).toHaveAttribute('aria-level', '4');
  await user.item('cover').click();
  await user.field('Material').selectOption('ptfe');
  await user.item('screw').hover();
  await user.button('Leave out screw').click();
  await expect(user.button('Put back screw')).toBeVisible();
});
