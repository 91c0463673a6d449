import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readProject, updateProject } from '../electron/host/store/project-file.ts';
import { serve } from './app.fixture.ts';
import { expect, test } from './window.fixture.ts';

test.beforeAll(() => {
  process.env.FIELDWRIGHT_CHECKPOINT_SECONDS = '0.2';
});
test.afterAll(() => {
  delete process.env.FIELDWRIGHT_CHECKPOINT_SECONDS;
});

test('edits and runs outlast a reload and a crash, and FDTD is resumed', async ({
  page,
  user,
  folder,
  electronApp,
}) => {
  test.skip(electronApp !== undefined, 'It kills a host of its own.');
  const progress = page.getByRole('progressbar', { name: 'FDTD progress' });
  const doomed = await serve(folder, []);
  try {
    await page.goto(doomed.address);
    await user.openDipole();
    await user.item('FDTD').click();
    await user.fill('Steps', '1e7');
    await user.button('Run').click();
    await expect(user.results).toContainText('dBi');
    await user.fill('Steps', '2e7');

    await page.reload();
    await expect(page).toHaveTitle(/^• Half-wave dipole/);
    await expect(user.results).toContainText('dBi');
    await expect(page.getByRole('region', { name: 'Run' })).toContainText('Stepping');
    await user.button('Stop').click();
    await expect(page.getByRole('region', { name: 'Checkpoint' })).toContainText('an earlier design');
    await user.button('Resume the run').click();
    await expect(page.getByRole('status', { name: 'Notice' })).toContainText('Resumed from the checkpoint');
    await expect(progress).toBeVisible();
  } finally {
    await doomed.stop('SIGKILL');
  }
  await expect(page.getByRole('alert')).toContainText('is lost');

  const next = await serve(folder, []);
  try {
    await page.goto(next.address);
    const offer = page.getByRole('region', { name: 'Recover Half-wave dipole' });
    await expect(offer).toContainText('unsaved changes, 1 finished run and a run that can be resumed');
    await user.button('Recover').click();
    await expect(user.results).toContainText('dBi');
    await user.item('FDTD').click();
    await expect(user.field('Steps')).toHaveValue(/^(2e7|20000000)$/);
    await expect(user.button('Resume the run')).toBeVisible();

    await user.button('New').click();
    await page.getByRole('dialog', { name: 'Save your changes?' }).getByRole('button', { name: 'Discard' }).click();
    await expect(page).toHaveTitle(/^Untitled/);
    await user.command('Recover unsaved work');
    await expect(page.getByRole('status', { name: 'Notice' })).toContainText('no unsaved work');
    await expect.poll(() => readdirSync(join(folder, '.settings', 'recovery'))).toEqual([]);
  } finally {
    await next.stop();
  }
});

test('a file that another has saved loses neither side, and a deleted run leaves it', async ({
  page,
  user,
  folder,
}) => {
  const path = join(folder, 'shared.fwp');
  const save = () => page.keyboard.press('ControlOrMeta+s');
  const radiusIn = (file: string) => readProject(file).design.objects[0].radius;
  const elsewhere = (radius: number) =>
    updateProject(path, ({ design, runs }) => ({
      design: { ...design, objects: [{ ...design.objects[0], radius }] },
      runs,
    }));
  await user.openDipole();
  await page.getByRole('checkbox', { name: 'FDTD' }).uncheck();
  await user.button('Run').click();
  await expect(user.results).toContainText('dBi');
  await user.withFile(path, save);
  await expect(page).toHaveTitle(/^shared/);
  await user.item('arm').click();

  await test.step('a change there alone is taken in', async () => {
    const before = statSync(path).size;
    elsewhere(2);
    await user.showTab('Runs');
    await page
      .getByRole('table', { name: 'Runs' })
      .getByRole('button', { name: /^Delete/ })
      .click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await save();
    await expect(user.field('Radius')).toHaveValue('2');
    await expect(page).toHaveTitle(/^shared/);
    expect(statSync(path).size).toBeLessThan(before / 2);
  });

  await test.step('a change on both sides is put to the user', async () => {
    elsewhere(3);
    await user.fill('Radius', '4');
    await save();
    await expect(page.getByRole('dialog', { name: 'The file has changed on disk' })).toBeVisible();
    expect(radiusIn(path)).toBe(3);
    await user.button('Replace').click();
    await expect(page.getByRole('status', { name: 'Notice' })).toContainText('shared-replaced.fwp');
    expect([path, join(folder, 'shared-replaced.fwp')].map(radiusIn)).toEqual([4, 3]);
  });
});

test('closing asks first, in a browser and behind the shell', async ({ page, user, folder, electronApp }) => {
  test.skip(electronApp !== undefined, 'It stands in for the shell.');
  test.skip(process.env.FIELDWRIGHT_FAULTS !== 'full', 'It is for `npm run test:faults`.');
  const path = join(folder, 'kept.fwp');
  await user.openDipole();
  await user.item('arm').click();
  await user.fill('Radius', '2');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();

  await page.addInitScript((chosen) => {
    const never = () => () => {};
    const onCloseAsked = (listener) => addEventListener('close-asked', listener);
    const close = () =>
      document.body.setAttribute('data-closed', String(dispatchEvent(new Event('beforeunload', { cancelable: true }))));
    window.fieldwrightShell = {
      onMenuCommand: never,
      onOpenFile: never,
      onCloseAsked,
      close,
      chooseFileToSave: async () => chosen,
    };
  }, path);
  await page.reload();
  await expect(page).toHaveTitle(/^•/);
  for (const answer of ['Cancel', 'Save']) {
    await expect(page.locator('body')).not.toHaveAttribute('data-closed');
    await page.evaluate(() => dispatchEvent(new Event('close-asked')));
    await page.getByRole('dialog', { name: 'Save your changes?' }).getByRole('button', { name: answer }).click();
  }
  await expect(page.locator('body')).toHaveAttribute('data-closed', 'true');
  expect(readProject(path).design.objects[0].radius).toBe(2);
  expect(readdirSync(join(folder, '.settings', 'recovery'))).toEqual([]);
});
