// The window starts without its heavy parts. How quickly is the benchmark's business, and that the host
// starts without the STEP reader is held by electron/cli/start-up.test.ts.
import { join } from 'node:path';
import { examplesFolder } from '../electron/host/system/installation.ts';
import { expect, test } from './window.fixture.ts';

test.use({ startFile: join(examplesFolder, 'dipole.json') });

const heavy = /monaco|\.worker|occt|manifold|\.wasm/;

test('a dipole is opened and solved without Monaco or WebAssembly, and its text then fetches Monaco', async ({
  page,
  user,
}) => {
  const fetched = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  await expect(user.item('arm')).toBeVisible();
  await user.button('Run').click();
  // A run that ends later would bring its results to the front.
  for (const solver of ['FDTD', 'MoM']) await user.figure(`Gain, ${solver}`);
  expect((await fetched()).filter((name) => /\.js$/.test(name))).not.toEqual([]);
  expect((await fetched()).filter((name) => heavy.test(name))).toEqual([]);
  expect(await page.locator('.monaco-editor').count()).toBe(0);

  await user.showTab('Design text');
  await expect(page.locator('.view-lines')).toContainText('"format"');
  expect((await fetched()).filter((name) => /monaco.*\.js$/.test(name))).toHaveLength(1);
});
