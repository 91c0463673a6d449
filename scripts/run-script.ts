import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInForeground } from '../electron/cli/process/runtime.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The script behind a command that an npm package provides. */
export function commandOf(packageName: string, command = packageName): string {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/** Runs a script from the project's root and gives its exit status. Set-up leaves standard output alone. */
export const runScript = (args: string[], output: 'stdout' | 'stderr'): Promise<number> =>
  runInForeground(process.execPath, args, { cwd: root, stdio: ['ignore', output === 'stdout' ? 1 : 2, 2] });
