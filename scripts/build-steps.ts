import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { matchesAny, projectFiles, untrackedSources } from './project-files.ts';
import { commandOf, root, runScript } from './run-script.ts';

interface Step {
  title: string;
  args: string[];
  sources: string[];
  /** One thing that it makes. */
  product: string;
  /** A folder in which it would leave what an older source made. */
  cleared?: string;
}

const steps = {
  kernels: {
    title: 'the WebAssembly kernels',
    args: ['scripts/build-kernels.ts'],
    sources: ['solver/**/*.as.ts', 'scripts/build-kernels.ts'],
    product: 'dist/kernels',
  },
  node: {
    title: 'the command line, host and shell',
    args: ['scripts/build-program.ts'],
    sources: [
      '{electron,renderer,solver}/**/*.{js,ts,tsx}',
      'tsconfig.json',
      'scripts/{build-program,descriptions-only}.ts',
    ],
    product: 'dist/program/launcher.cjs',
  },
  library: {
    title: 'the library',
    args: ['scripts/compile.ts', 'scripts/tsconfig.build.json'],
    sources: ['solver/**/*.ts', 'tsconfig.json', 'scripts/{compile.ts,tsconfig.build.json}'],
    product: 'dist/solver/index.js',
    cleared: 'dist/solver',
  },
  window: {
    title: 'the window',
    args: [commandOf('vite'), 'build', '--logLevel', 'warn', '--config', 'scripts/vite.config.ts'],
    sources: ['{renderer,resources,solver}/**/*.*', 'scripts/{vite.config,descriptions-only}.ts'],
    product: 'dist/window/index.html',
  },
} satisfies Record<string, Step>;

export type StepName = keyof typeof steps;
export const stepNames = Object.keys(steps) as StepName[];

const stampOf = (name: StepName) => join(root, 'node_modules', '.cache', 'fieldwright', name);

/** Changes when a source is edited, added or removed. */
function fingerprint(name: StepName): string {
  const hash = createHash('sha256');
  const { sources } = steps[name];
  // A source that is not yet added to git is built all the same where one of the project's imports it.
  const files = [
    ...projectFiles(...sources, 'package-lock.json'),
    ...untrackedSources().filter((path) => matchesAny(path, sources)),
  ];
  for (const file of files.filter((path) => !/\.(test|fixture|validation|slurm)\./.test(path)).sort()) {
    const stats = statSync(join(root, file), { throwIfNoEntry: false });
    hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

export const isStale = (name: StepName): boolean =>
  !existsSync(join(root, steps[name].product)) ||
  !existsSync(stampOf(name)) ||
  readFileSync(stampOf(name), 'utf8') !== fingerprint(name);

/** Ends the process at the first step that fails. */
export async function build(names: StepName[]): Promise<void> {
  for (const name of names) {
    console.error(`Building ${steps[name].title}…`);
    const built = fingerprint(name);
    const { args, cleared }: Step = steps[name];
    if (cleared) rmSync(join(root, cleared), { recursive: true, force: true });
    const status = await runScript(args, 'stderr');
    if (status !== 0) {
      console.error(`Could not build ${steps[name].title}.`);
      process.exit(status);
    }
    mkdirSync(dirname(stampOf(name)), { recursive: true });
    writeFileSync(stampOf(name), built);
  }
}
