// Which source file imports which, and which of those imports go against the order of the folders.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { listProject, matchesAny, releaseSamples } from '../project-files.ts';

export interface Import {
  from: string;
  to: string;
}

type Order = Readonly<Record<string, string>>;

/** A test may use any layer to set its subject up. */
export const isTest = (path: string) =>
  /\.(test|fixture|validation|slurm|install|spec|tutorial|bench)\.tsx?$/.test(path);

/** Static, dynamic and type imports, and the address of a thread's script. */
const relativePath = /(?:\bfrom|\bimport)\s*\(?\s*['"](\.[^'"]*)['"]|`(\.[\w./-]+)\$\{extname\(/g;

export const importsOf = (from: string, source: string): Import[] =>
  [...source.matchAll(relativePath)].map(([, path, script]) => ({
    from,
    to: posix.join(posix.dirname(from), path ?? `${script}.ts`),
  }));

export const sourceFiles = (root: string): string[] =>
  listProject(root).files.filter(
    (path) =>
      matchesAny(path, ['{e2e,electron,renderer,scripts,solver}/**/*.{js,ts,tsx}']) &&
      !matchesAny(path, [releaseSamples]),
  );

export const sourceImports = (root: string): Import[] =>
  sourceFiles(root)
    .filter((path) => !isTest(path))
    .flatMap((path) => importsOf(path, readFileSync(join(root, path), 'utf8')));

export const tiersOf = (line: string): string[][] => line.split(' > ').map((tier) => tier.split(' | '));

/** Why an import is not allowed, if it is not. The two files are compared in the deepest folder that holds both. */
export function objection({ from, to }: Import, order: Order): string | undefined {
  const [source, target] = [from, to].map((path) => [...path.split('/').slice(0, -1), '.']);
  const depth = source.findIndex((name, i) => name !== target[i]);
  if (depth < 0) return undefined;
  const folder = source.slice(0, depth).join('/');
  const tiers = tiersOf(order[folder] ?? '.');
  const tierOf = (name: string) => tiers.findIndex((tier) => tier.includes(name));
  const [upper, lower] = [source[depth], target[depth]].map((name) => tierOf(tierOf(name) < 0 ? '*' : name));
  if (upper < 0 || lower < 0) {
    return `${from} imports ${to}, but '${(upper < 0 ? source : target)[depth]}' has no place in the order of '${folder}'.`;
  }
  return upper < lower ? undefined : `${from} imports ${to}, which is ${upper === lower ? 'beside' : 'above'} it.`;
}
