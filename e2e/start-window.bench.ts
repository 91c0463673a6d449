// `npm run bench -- start-window`: from the start of `fieldwright serve dipole.json` to a window that has shown the
// dipole, had its mesh estimate from the host, answered a key with the wire tool, and finished drawing that frame.
// Each round has a new host and a new browser, with no cached script or shader.
import { join } from 'node:path';
import { type Browser, chromium } from '@playwright/test';
import { examplesFolder } from '../electron/host/system/installation.ts';
import { median } from '../scripts/bench/report.ts';
import { serve, test } from './app.fixture.ts';

const targetSeconds = 2;
const rounds = 5;

const blankPage = async (browser: Browser) => ({
  browser,
  page: await browser.newPage({ viewport: { width: 1440, height: 900 } }),
});

async function secondsToUsable(folder: string, opening: ReturnType<typeof blankPage>): Promise<number> {
  const started = performance.now();
  const [host, { browser, page }] = await Promise.all([serve(folder, [join(examplesFolder, 'dipole.json')]), opening]);
  // A locator would poll less often than each frame.
  const shown = (selector: string, text: string) =>
    page.waitForFunction(
      ([where, what]) => document.querySelector(where)?.textContent?.includes(what),
      [selector, text],
    );
  try {
    await page.goto(host.address, { waitUntil: 'commit' });
    await shown('[role=tree]', 'arm');
    await shown('.status-bar', 'unknowns');
    await page.keyboard.press('w');
    await shown('.tool-prompt', 'End tool');
    await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      // Reading a pixel waits for all that the GPU process has been asked to draw.
      const gl = document.querySelector('canvas').getContext('webgl2');
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    });
    return (performance.now() - started) / 1000;
  } finally {
    await Promise.all([browser.close(), host.stop()]);
  }
}

test('start-window', async ({ folder, launchOptions }) => {
  const times = { 'Chromium already open': [], 'Chromium started with it': [] };
  for (let round = 0; round < rounds; round++) {
    const open = chromium.launch(launchOptions).then(blankPage);
    await (await open).page.waitForTimeout(500);
    times['Chromium already open'].push(await secondsToUsable(folder, open));
    times['Chromium started with it'].push(
      await secondsToUsable(folder, chromium.launch(launchOptions).then(blankPage)),
    );
  }
  console.log(
    `\nstart-window: fieldwright serve dipole.json, to a drawn view that answers a key. Medians of ${rounds}.`,
  );
  for (const [name, seconds] of Object.entries(times)) {
    const verdict = `target ${targetSeconds} s: ${median(seconds) < targetSeconds ? 'met' : 'missed'}`;
    const all = seconds.map((each) => each.toFixed(2)).join(', ');
    console.log(`  ${name.padEnd(25)} ${median(seconds).toFixed(2)} s (${all}; ${verdict})`);
  }
});
