// The Chromium that the end-to-end tests drive where Electron's binary is not installed.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { installWithApt } from './apt.ts';
import { commandOf, runScript } from './run-script.ts';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const onPath = (command: string) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

export function findBrowser(): string | undefined {
  const chosen = process.env.FIELDWRIGHT_TEST_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`FIELDWRIGHT_TEST_BROWSER names ${chosen}, which does not exist.`);
  return chosen || [...commands.flatMap(onPath), chromium.executablePath()].find((path) => existsSync(path));
}

const installFromDebian = () => installWithApt('--no-install-recommends', 'chromium', 'fonts-dejavu-core');

const installWithPlaywright = () =>
  runScript([commandOf('@playwright/test', 'playwright'), 'install', '--no-shell', 'chromium'], 'stderr');

/** Ends the process if no browser can be had. */
export async function ensureBrowser(): Promise<void> {
  for (const install of [installWithPlaywright, installFromDebian]) {
    if (findBrowser()) return;
    console.error('No browser was found for the end-to-end tests. Installing Chromium…');
    await install();
  }
  if (findBrowser()) return;
  console.error('Chromium could not be installed. Put it on the PATH, or set FIELDWRIGHT_TEST_BROWSER to its path.');
  process.exit(1);
}
