// npm runs this before it packs, and when it installs from git or in a clone. It works under Node 20, with nothing installed.
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInForeground } from '../electron/cli/process/runtime.js';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));

/**
 * For `npm install --global GIT-URL`, npm prepares a passing clone with a second npm, which inherits --global. That one
 * puts a link to the clone in the place of the folder that the first is filling, so the installation would go with
 * the clone. Gives that place, if this has happened.
 */
function misplacedLink() {
  const { _PACOTE_NO_PREPARE_: preparedUrls, npm_config_global_prefix: prefix } = process.env;
  if (!preparedUrls || !prefix) return undefined;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'fieldwright');
  return existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === root ? place : undefined;
}

const clearDependencies = (/** @type {string} */ folder) =>
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true, maxRetries: 5 });

/** The first npm has lost some of them through the link. It will yet add Fieldwright itself, and run install scripts. */
async function restoreDependencies(/** @type {string} */ place) {
  clearDependencies(place);
  for (const name of ['package.json', 'package-lock.json']) copyFileSync(join(root, name), join(place, name));
  // Each of these overrules what the other npms have handed down.
  const settings = '--omit=dev --include=optional --global=false --prefix=.';
  const command = `npm ci ${settings} --ignore-scripts --no-audit --no-fund --loglevel=error`;
  return runInForeground(command, [], { cwd: place, shell: true, stdio: ['ignore', 2, 2] });
}

const place = misplacedLink();
if (place) {
  unlinkSync(place);
  mkdirSync(place, { recursive: true });
  clearDependencies(root);
}
const build = ['scripts/bootstrap.js', 'scripts/build.ts', '--stale'];
process.exitCode = await runInForeground(process.execPath, build, { cwd: root });
if (place && process.exitCode === 0) process.exitCode = await restoreDependencies(place);
