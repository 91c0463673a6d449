// The npm package `electron` holds no binary: it downloads one on first use.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const answerMilliseconds = 4000;

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's binary, if it is already here. */
export function installedElectron(): string | undefined {
  const folder = electronPackage();
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Behind a firewall that drops packets, the installer would wait for minutes. This gives up on it sooner. */
function abortUnlessServerAnswers(download: AbortController): void {
  const { ELECTRON_MIRROR, npm_config_electron_mirror, ELECTRON_GET_USE_PROXY } = process.env;
  if (ELECTRON_GET_USE_PROXY) return;
  const server = npm_config_electron_mirror ?? ELECTRON_MIRROR ?? 'https://github.com/electron/electron/releases/';
  const deadline = setTimeout(() => download.abort(), answerMilliseconds).unref();
  fetch(server, { method: 'HEAD', redirect: 'manual', signal: download.signal }).then(
    () => clearTimeout(deadline),
    // The installer may yet find the binary in its cache, so it keeps its time.
    () => {},
  );
}

/** Electron's binary, downloaded if need be, or the reason why it cannot be used. */
export async function obtainElectron(): Promise<{ binary: string } | { reason: string }> {
  const folder = electronPackage();
  if (!folder) return { reason: "The npm package 'electron' is not installed beside Fieldwright" };
  if (!hasDisplay()) return { reason: 'There is no display for Electron' };
  if (!installedElectron()) {
    console.error('Downloading Electron…');
    const download = new AbortController();
    abortUnlessServerAnswers(download);
    const install = promisify(execFile)(process.execPath, [join(folder, 'install.js')], { signal: download.signal });
    // Whether it worked shows in whether the binary is there.
    await install.catch(() => {});
    download.abort();
  }
  const binary = installedElectron();
  return binary ? { binary } : { reason: "Electron's binary could not be downloaded" };
}
