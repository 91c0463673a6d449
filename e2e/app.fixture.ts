// Gives each test a `page` on the built application, in a working folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, test as base, type ElectronApplication, expect, type Page } from '@playwright/test';
import { hasDisplay, installedElectron } from '../electron/cli/commands/electron-binary.ts';
import { packageFolder } from '../electron/host/system/installation.ts';

export { expect };

const electronBinary = hasDisplay() ? installedElectron() : undefined;

interface Fixtures {
  /** An option: a file to name on the command line, as an absolute path. */
  startFile: string | undefined;
  /** The application's working folder and home. It begins empty. */
  folder: string;
  /** Undefined in Chromium. */
  electronApp: ElectronApplication | undefined;
  /**
   * In Electron, makes the native file dialogs choose `path`, and gives true. In Chromium it gives false, and the
   * test goes through the window's own dialog.
   */
  answerNativeDialogs: (path: string) => Promise<boolean>;
}

const settingsIn = (folder: string) => ({ FIELDWRIGHT_CONFIG: join(folder, '.settings') });
const homeAt = (folder: string) => ({ ...process.env, HOME: folder, USERPROFILE: folder, ...settingsIn(folder) });

export async function serve(folder: string, args: string[], installation = packageFolder) {
  const launcher = join(installation, 'dist', 'electron', 'cli', 'launcher.js');
  const host = spawn(process.execPath, [launcher, 'serve', '--port', '0', ...args], {
    cwd: folder,
    env: homeAt(folder),
  });
  let log = '';
  host.stderr.on('data', (text) => {
    log += text;
  });
  const ended = once(host, 'close');
  const [address] = await Promise.race([
    once(createInterface(host.stdout), 'line'),
    ended.then(() => Promise.reject(new Error(`The host did not start. Has it been built?\n${log}`))),
  ]);
  async function stop(signal?: NodeJS.Signals) {
    host.kill(signal);
    await ended;
  }
  return { address, stop, log: () => log };
}

async function watchForFaults(page: Page): Promise<string[]> {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('crash', () => faults.push('The page crashed.'));
  page.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  // A blocked `eval` that the page catches is not logged by the browser.
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI, sourceFile }) =>
      console.error(`Content Security Policy: ${violatedDirective} blocked ${blockedURI} in ${sourceFile}`),
    ),
  );
  return faults;
}

const common = base.extend<Fixtures, { announce: undefined }>({
  startFile: [undefined, { option: true }],
  announce: [
    async ({ launchOptions }, use) => {
      const chromium = `Chromium (${launchOptions.executablePath}), as Electron cannot be started here`;
      console.log(`Testing in ${electronBinary ? `Electron (${electronBinary})` : chromium}.`);
      await use(undefined);
    },
    { scope: 'worker', auto: true },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fieldwright-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  electronApp: async ({ folder, startFile }, use) => {
    if (!electronBinary) return use(undefined);
    const args = [packageFolder, `--user-data-dir=${join(folder, '.profile')}`, ...(startFile ? [startFile] : [])];
    const env = { ...process.env, ...settingsIn(folder) };
    const app = await _electron.launch({ executablePath: electronBinary, args, cwd: folder, env });
    await use(app);
    // Closing would ask about unsaved work.
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.destroy()).catch(() => {});
    await app.close();
  },
  answerNativeDialogs: ({ electronApp }, use) =>
    use(async (path) => {
      await electronApp?.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      return electronApp !== undefined;
    }),
});

const inElectron = common.extend({
  page: async ({ electronApp, viewport }, use) => {
    const page = await (electronApp as ElectronApplication).firstWindow();
    const faults = await watchForFaults(page);
    if (viewport) await page.setViewportSize(viewport);
    await page.waitForURL(/^http:/);
    // So that its start is watched too.
    await page.reload();
    await use(page);
    expect(faults, 'errors in the page').toEqual([]);
  },
});

const inChromium = common.extend({
  page: async ({ page, folder, startFile }, use, testInfo) => {
    const host = await serve(folder, startFile ? [startFile] : []);
    try {
      const faults = await watchForFaults(page);
      await page.goto(host.address);
      await use(page);
      if (testInfo.status !== testInfo.expectedStatus) {
        // Before the host goes, which the window would show instead.
        await page.screenshot({ path: testInfo.outputPath('failure.png') }).catch(() => {});
        await testInfo.attach('host log', { body: host.log() });
      }
      expect(faults, 'errors in the page').toEqual([]);
    } finally {
      await host.stop();
    }
  },
});

export const test = electronBinary ? inElectron : inChromium;
