// `node scripts/compile.ts TSCONFIG [TSC-OPTION...]`: runs tsc on those of the project's files that the settings take.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { matchesAny, projectFiles, tellUntracked } from './project-files.ts';
import { commandOf, root, runScript } from './run-script.ts';

const [config, ...options] = process.argv.slice(2);
const { include, exclude }: Record<string, string[]> = JSON.parse(readFileSync(join(root, config), 'utf8'));
const fromRoot = (pattern: string) => posix.join(posix.dirname(config), pattern);

tellUntracked();
// What is included is a file or a folder.
const files = projectFiles(...include.map(fromRoot).flatMap((path) => [path, `${path}/**`]))
  .filter((path) => /\.(js|tsx?)$/.test(path) && !matchesAny(path, exclude.map(fromRoot)))
  .map((path) => join(root, path));

// The list is too long for a command line. Its file lies inside the project, from where tsc looks for Node's types.
const cache = join(root, 'node_modules', '.cache');
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, 'tsconfig-'));
try {
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: join(root, config), include: [], files }));
  process.exitCode = await runScript([commandOf('typescript', 'tsc'), '--project', folder, ...options], 'stdout');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
