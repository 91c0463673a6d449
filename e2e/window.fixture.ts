// What a user does in the window, in the words that the specs use.
import type { Page } from '@playwright/test';
import { test as base, expect } from './app.fixture.ts';

export { expect };

function actionsOn(page: Page, answerNativeDialogs: (path: string) => Promise<boolean>) {
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const field = (name: string) => page.getByRole('complementary').getByLabel(name, { exact: true });
  const item = (name: string) => page.getByRole('treeitem', { name, exact: true });
  const showTab = (name: string) => page.getByRole('tab', { name }).click();

  /** Clicks at so many pixels right of and above the middle of the 3D view. */
  async function clickInView(right: number, up: number) {
    const [x, y] = await pointAt(right, up);
    await page.mouse.click(x, y);
  }

  async function pointAt(right: number, up: number) {
    const { x, y, width, height } = await page.getByRole('application').boundingBox();
    const pixel = [x + width / 2 + right, y + height / 2 - up];
    await page.mouse.move(pixel[0], pixel[1]);
    return pixel;
  }

  /** Answers a tool's prompts from the keyboard, one after another. */
  async function enter(...texts: string[]) {
    for (const text of texts) {
      await expect(page.getByLabel('Typed value')).toBeFocused();
      await expect(page.getByLabel('Typed value')).toHaveValue('');
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    }
  }

  return {
    enter,
    /** Runs a command from the palette. */
    async command(name: string) {
      await page.keyboard.press('ControlOrMeta+k');
      await page.getByRole('combobox', { name: 'Command' }).fill(name);
      await page.keyboard.press('Enter');
      await expect(page.getByRole('dialog', { name: 'Commands' })).toHaveCount(0);
    },
    async dragInView(from: [number, number], to: [number, number]) {
      await pointAt(...from);
      await page.mouse.down();
      await pointAt((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
      await pointAt(...to);
      await page.mouse.up();
    },
    /** A number in the table of results. */
    async figure(name: string) {
      const cell = page.getByRole('region', { name: 'Results' }).getByRole('cell', { name, exact: true });
      return Number.parseFloat((await cell.innerText({ timeout: 200_000 })).replace('−', '-'));
    },
    button,
    field,
    item,
    showTab,
    pointAt,
    clickInView,
    problems: page.getByRole('list', { name: 'Problems' }),
    results: page.getByRole('region', { name: 'Results' }),
    async fill(name: string, text: string) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    /** Does something that asks for a file, and chooses `path`. */
    async withFile(path: string, action: () => Promise<unknown>) {
      const isNative = await answerNativeDialogs(path);
      await action();
      if (isNative) return;
      await page.getByLabel('File name').fill(path);
      await page.getByLabel('File name').press('Enter');
    },
    async openDipole() {
      await page.getByRole('button', { name: /examples$/i }).click();
      await page.getByRole('button', { name: /^Half-wave dipole/ }).click();
      await expect(item('arm')).toBeVisible();
    },
    /** Selects the first match in the design text and types over it. */
    async retype(old: string, text: string) {
      await showTab('Design text');
      await page.locator('.view-lines').click();
      await page.keyboard.press('ControlOrMeta+Home');
      await page.keyboard.press('ControlOrMeta+f');
      await page.getByRole('textbox', { name: 'Find', exact: true }).fill(old);
      await expect(page.locator('.matchesCount')).toContainText('1 of');
      await page.keyboard.press('Escape');
      await page.keyboard.insertText(text);
    },
  };
}

export const test = base.extend<{ user: ReturnType<typeof actionsOn> }>({
  async user({ page, answerNativeDialogs }, use) {
    // A key that is pressed before the window has reached its host does nothing.
    await expect(page.getByRole('button', { name: 'Open', exact: true, includeHidden: true }).first()).toBeEnabled();
    await use(actionsOn(page, answerNativeDialogs));
  },
});
