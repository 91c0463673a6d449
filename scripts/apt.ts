import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';

/**
 * Installs Debian packages that tests and benchmarks need. It does nothing but for root, on a system that has apt.
 * Options of `apt-get install` may stand among the names.
 */
export async function installWithApt(...packages: string[]): Promise<void> {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], ['install', '--yes', ...packages]]) {
    await once(spawn('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 2, 2] }), 'exit');
  }
}
