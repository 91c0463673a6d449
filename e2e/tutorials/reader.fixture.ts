// Follows a page of docs/tutorials. What is typed and what is read off the window are both held to the page's text.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { test as base, expect } from '../window.fixture.ts';

export { expect };

const docs = join(import.meta.dirname, '..', '..', 'docs');
const numberIn = (text: string) => Number.parseFloat(text.replace('−', '-'));

function readerOf(page, user, text: string) {
  const says = (words: string) => expect.soft(text.includes(words), `The page says "${words}"`).toBe(true);
  function typed(value: string) {
    if (value !== '') says(`\`${value}\``);
    return value;
  }
  return {
    typed,
    enter: (...values: string[]) => user.enter(...values.map(typed)),
    fill: (name: string, value: string) => user.fill(name, typed(value)),
    async addParameter(name: string, value: string) {
      await user.item('Parameters').click();
      await user.button('Add parameter').click();
      await page.keyboard.type(typed(name));
      await page.keyboard.press('Tab');
      await expect(user.field(`Value of ${name}`)).toBeFocused();
      await user.fill(`Value of ${name}`, typed(value));
    },
    /** Presses Run, and waits for every ticked solver. */
    async run() {
      await user.button('Run').click();
      await expect(user.button('Stop')).toBeVisible();
      await expect(user.button('Run')).toBeVisible({ timeout: 1_200_000 });
      await expect(page.getByRole('region', { name: 'Run', exact: true })).toHaveCount(0);
    },
    /** The page gives this figure, and that cell of the results shows it: by default, to one in its last place. */
    async quotes(figure: string, cell: string, within?: number) {
      says(figure);
      const shown = await user.results.getByRole('cell', { name: cell, exact: true }).innerText();
      const [, decimals = '', unit] = /\d+(?:\.(\d+))? ?(.*)/.exec(figure);
      const message = `${cell} is ${shown}, and the page has ${figure}`;
      expect.soft(shown, message).toContain(unit);
      const miss = Math.abs(numberIn(shown) - numberIn(figure));
      expect.soft(miss, message).toBeLessThanOrEqual(within ?? 1.001 * 10 ** -decimals.length);
    },
    /** Writes docs/images/NAME.png in 256 colours, once nothing passing is in it. */
    async picture(name: string, part = page) {
      says(`images/${name}.png`);
      await page.mouse.move(0, 0);
      await expect(page.getByRole('contentinfo')).not.toContainText('meshing', { timeout: 120_000 });
      await page.waitForTimeout(1000);
      const shot = await part.screenshot({
        style: '.toast { visibility: hidden } .dock-bar [role=tab] { margin-bottom: 1px }',
        timeout: 120_000,
      });
      await sharp(shot)
        .png({ palette: true, dither: 0, effort: 10 })
        .toFile(join(docs, 'images', `${name}.png`));
    },
  };
}

export const test = base.extend<{ reader: ReturnType<typeof readerOf> }>({
  reader({ page, user }, use, { file }) {
    const text = readFileSync(join(docs, 'tutorials', `${basename(file, '.tutorial.ts')}.md`), 'utf8');
    return use(readerOf(page, user, text.replace(/\s+/g, ' ')));
  },
});
