// Runs under Node 20, before anything is built, so this is JavaScript with no imports from the project.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';

const minMajor = 24;

export const nodeIsRecent = Number.parseInt(process.versions.node, 10) >= minMajor;

export const missingNodeMessage =
  `Fieldwright needs Node ${minMajor} or newer, and this is Node ${process.versions.node}. Its own copy, the ` +
  `optional npm package 'node', is not installed. Install Node ${minMajor}, or install Fieldwright again with ` +
  'optional dependencies and their install scripts allowed.';

/**
 * The running Node if it is recent enough, or else the one from the npm package `node`.
 * @returns {string | undefined}
 */
export function recentNode() {
  if (nodeIsRecent) return process.execPath;
  const binary = join('node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  return folders.map((folder) => join(folder, binary)).find((path) => existsSync(path));
}

/**
 * Runs a program in the foreground, passing on the signals that this process gets.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>} its exit status as a shell gives it: 128 plus the number of a fatal signal
 */
export async function runInForeground(program, args, options) {
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  /** @type {NodeJS.Signals[]} */
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // On Windows the console tells the child itself, and `kill` would end it with no chance to tidy up.
  const passOn = (/** @type {NodeJS.Signals} */ signal) => process.platform !== 'win32' && child.kill(signal);
  for (const signal of signals) process.on(signal, passOn);
  try {
    return await new Promise((resolve, reject) => {
      child.on('error', reject);
      child.on('exit', (status, signal) => resolve(signal ? 128 + constants.signals[signal] : (status ?? 1)));
    });
  } finally {
    for (const signal of signals) process.off(signal, passOn);
  }
}
