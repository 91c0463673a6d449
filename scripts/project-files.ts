// Which files in a clone are the project's. A user keeps designs, scripts, reports and notes there too, and the build,
// the checks and the tests must pass over them.
import { spawnSync } from 'node:child_process';
import { existsSync, globSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { root } from './run-script.ts';

const sourceFolders = '{e2e,electron,renderer,scripts,solver}';
export const sourcePattern = `${sourceFolders}/**/*.{css,js,ts,tsx}`;

/** Each release's stored samples stay as that release wrote them, so they are not checked as source. */
export const releaseSamples = 'scripts/releases/*/**/*';

/** What a source archive holds, which has no git to ask. */
const archivePatterns = [
  sourcePattern,
  releaseSamples,
  '{LICENSE,README.md,.gitignore,biome.json,forge.config.ts,package.json,package-lock.json,tsconfig.json}',
  'docs/**/*.{md,png}',
  'electron/host/store/fixtures/*.fwp',
  'renderer/{index.html,styles/*.svg}',
  'resources/{examples/*.{json,nec},icons/*}',
  'scripts/{tsconfig.*.json,{bench,validation}/**/*.{json,stl}}',
];

/** Undefined without git, or outside a repository. */
function gitFiles(folder: string, ...options: string[]): string[] | undefined {
  const { status, stdout } = spawnSync('git', ['ls-files', '-z', ...options], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  // A file with a merge conflict is listed once for each side.
  return status === 0 ? [...new Set(stdout.split('\0').filter(Boolean))] : undefined;
}

/** `path.matchesGlob` compiles its pattern at each call, so a path with the wrong beginning is ruled out first. */
export const matchesAny = (path: string, patterns: readonly string[]): boolean =>
  patterns.some((pattern) => path.startsWith(pattern.split(/[*?{[]/)[0]) && posix.matchesGlob(path, pattern));

export interface Listing {
  /** From the project's root, with forward slashes, in order. */
  files: string[];
  /** Source files that git neither knows nor ignores. */
  untracked: string[];
}

/** In a checkout, what git's index has. In a source archive, what has the project's folders and extensions. */
export function listProject(folder: string): Listing {
  const known = gitFiles(folder, '--cached');
  // An archive may be unpacked inside another repository, which does not know it.
  if (!known?.includes('package.json')) {
    const found = globSync(archivePatterns, { cwd: folder }).map((path) => path.replaceAll(sep, '/'));
    const isFile = (path: string) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile();
    return { files: found.filter(isFile).sort(), untracked: [] };
  }
  const others = gitFiles(folder, '--others', '--exclude-standard') ?? [];
  return {
    files: known.filter((path) => existsSync(join(folder, path))).sort(),
    untracked: others.filter((path) => matchesAny(path, [sourcePattern])),
  };
}

let listing: Listing | undefined;

function ownListing(): Listing {
  listing ??= listProject(root);
  return listing;
}

/** The project's files that match any of the glob patterns, or with none, all of them. */
export const projectFiles = (...patterns: string[]): string[] =>
  ownListing().files.filter((path) => patterns.length === 0 || matchesAny(path, patterns));

export const untrackedSources = (): string[] => ownListing().untracked;

/** Once for a command: the processes that it starts learn from the environment that it has been told. */
export function tellUntracked(): void {
  if (process.env.FIELDWRIGHT_UNTRACKED_TOLD) return;
  process.env.FIELDWRIGHT_UNTRACKED_TOLD = '1';
  const [first, ...others] = untrackedSources();
  if (!first) return;
  const which =
    others.length > 0
      ? `${others.length + 1} untracked source files (${first}, …)`
      : `1 untracked source file (${first})`;
  console.error(`Left out ${which}. Use 'git add' on any that belongs to the project.`);
}

/** For a test runner's settings. */
export function testFiles(pattern: string): string[] {
  tellUntracked();
  return projectFiles(pattern).filter((path) => !matchesAny(path, [releaseSamples]));
}
