import { existsSync } from 'node:fs';
import { runInForeground } from '../electron/cli/runtime.js';

/** Installs Debian packages that tests need. It does nothing but for root, on a system that has apt. */
export async function installWithApt(...packages: string[]): Promise<void> {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (...args: string[]) => runInForeground('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 2, 2] });
  await apt('update');
  await apt('install', '--yes', '--no-install-recommends', ...packages);
}
