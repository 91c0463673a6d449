// `node scripts/bootstrap.js SCRIPT.ts [ARG]...` installs the dependencies if need be, then runs the script under
// a Node that understands TypeScript. It works in a fresh clone under Node 20, and writes to standard error only.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { missingNodeMessage, recentNode, runInForeground } from '../electron/cli/process/runtime.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @returns {Record<string, {version: string, optional?: boolean}>} */
const packagesIn = (/** @type {string} */ lockFile) => JSON.parse(readFileSync(lockFile, 'utf8')).packages;

function isInstalled() {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record) || !recentNode()) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

// An npm that installs Fieldwright from git hands its own --global and --prefix down, through the environment.
const npm = (/** @type {string} */ command) =>
  runInForeground(`npm ${command} --global=false --prefix=. --loglevel=error`, [], {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });

async function install() {
  console.error('Installing the dependencies…');
  // Unlike `npm ci`, this does not first delete node_modules, from which this very Node may be running.
  const status = await npm('install --no-save --include=dev --include=optional --ignore-scripts --no-audit --no-fund');
  // The one install script that is needed. An npm that knows no `allowScripts` would also ask for a compiler.
  if (status === 0) await npm('rebuild node');
  return status;
}

async function bootstrap() {
  const status = isInstalled() ? 0 : await install();
  if (status !== 0) {
    console.error("The dependencies could not be installed. See npm's message above.");
    return status;
  }
  const node = recentNode();
  if (!node) {
    console.error(missingNodeMessage);
    return 1;
  }
  process.env.PATH = `${join(root, 'node_modules', '.bin')}${delimiter}${process.env.PATH}`;
  return runInForeground(node, process.argv.slice(2));
}

process.exitCode = await bootstrap();
