// `fieldwright [FILE]` and `fieldwright serve`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { packageFolder } from '../../host/system/installation.ts';
import { interruption } from '../process/interruption.ts';
import { runInForeground } from '../process/runtime.js';
import { obtainElectron } from './electron-binary.ts';

export interface ServeOptions {
  port?: number;
  threads?: number;
  json?: boolean;
}

/** A failure as early as this means that Electron cannot run here, as where its sandbox is not set up. */
const startMilliseconds = 10_000;
const interruptedStatuses = [129, 130, 143];

/** A file that cannot be opened is refused here, where the user is looking. */
async function checkFile(file?: string): Promise<void> {
  if (file !== undefined) await (await import('../../host/files/open.ts')).openFile(file);
}

function openBrowser(address: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  const opener = process.env.BROWSER || (openers[process.platform] ?? 'xdg-open');
  if (opener === 'none') return;
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}

async function host(file: string | undefined, options: ServeOptions, onReady?: (address: string) => void) {
  const { startHost } = await import('../../host/server/server.ts');
  const { port, threads, json } = options;
  const { address, invitation, close } = await startHost({ workingFolder: process.cwd(), file, port, threads });
  const interrupted = interruption();
  console.error('Fieldwright is running at this address. Press Ctrl-C to end it.');
  console.log(json ? JSON.stringify({ runs: [], diagnostics: [], address }) : address);
  onReady?.(invitation);
  await once(interrupted, 'abort');
  await close();
  return 0;
}

export async function serve(file: string | undefined, options: ServeOptions): Promise<number> {
  await checkFile(file);
  return host(file, options);
}

export async function openApplication(file?: string): Promise<number> {
  await checkFile(file);
  const electron = await obtainElectron();
  if ('binary' in electron) {
    const started = performance.now();
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    const args = [packageFolder, ...(file ? [resolve(file)] : [])];
    const status = await runInForeground(electron.binary, args, { env }).catch(() => 1);
    const hasRun = performance.now() - started > startMilliseconds;
    if (status === 0 || hasRun || interruptedStatuses.includes(status)) return status;
  }
  console.error(
    `${'reason' in electron ? electron.reason : 'Electron did not start'}, so Fieldwright opens in a browser.`,
  );
  return host(file, {}, openBrowser);
}
