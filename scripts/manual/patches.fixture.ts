// The changes that a page tells a developer to make, carried out on a copy of the source.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copyProjectFiles } from '../project-copy.fixture.ts';
import { root } from '../run-script.ts';

/** A hunk has no line numbers: its old lines must stand exactly once in the file. */
function patched(source, hunk) {
  const lines = hunk.split('\n');
  const without = (sign) => lines.flatMap((line) => (line[0] === sign ? [] : line.slice(1))).join('\n');
  const parts = source === '' ? ['', ''] : source.split(without('+'));
  if (parts.length !== 2)
    throw new Error(`These lines stand ${parts.length - 1} times in their file:\n${without('+')}`);
  return parts.join(without('-'));
}

/** In a diff, `--- PATH` begins a file and `@@` a further hunk. */
export function copyWithChanges(folder, diffs) {
  copyProjectFiles(folder, '{electron,renderer,solver,scripts}/**', 'package.json', 'tsconfig.json');
  for (const name of ['node_modules', 'dist', 'resources'])
    symlinkSync(join(root, name), join(folder, name), 'junction');
  for (const part of diffs.flatMap((diff) => diff.split(/^--- /m).slice(1))) {
    const [, name, hunks] = /^(.*)\n([\s\S]*?)\n?$/.exec(part);
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, hunks.split('\n@@\n').reduce(patched, existsSync(path) ? readFileSync(path, 'utf8') : ''));
  }
}
