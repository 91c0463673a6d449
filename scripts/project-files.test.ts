import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../electron/scratch.fixture.ts';
import { copyProjectFiles } from './project-copy.fixture.ts';
import { listProject } from './project-files.ts';
import { commandOf, root } from './run-script.ts';

const hasGit = spawnSync('git', ['--version']).status === 0;
// In a git hook these name the project's own repository.
for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name];
const git = (cwd, ...args) => execFileSync('git', args, { cwd, stdio: 'pipe' });

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

const faulty = 'const  size: number = "large"';
const usersFiles = {
  'report.html': '<html><img></html>',
  'mine.json': '{"format":1',
  'tune.ts': faulty,
  'docs/notes.md': '[a](nowhere.md)',
  'resources/examples/mine.json': '{"format":1',
  'scripts/tune é.ts': faulty,
  'solver/mine.test.ts': faulty,
  'solver/biome.json': '{"formatter":{"indentStyle":"tab"}}',
  'designs/biome.jsonc': '{',
};

/** The project's settings and check scripts, with one source file and one test. */
function checkout() {
  const folder = scratchFolder();
  copyProjectFiles(
    folder,
    '{.gitignore,biome.json,package.json,tsconfig.json}',
    'scripts/{compile,lint,project-files,run-script,vitest.config}.ts',
    'electron/cli/process/runtime.js',
  );
  write(folder, {
    'solver/own.ts': 'export const own = {\n  size: 1,\n};\n',
    'solver/own.test.ts': 'export const untyped = (value) => value;\n',
    'scripts/releases/0.1.0/sample.ts': faulty,
    'scripts/releases/0.1.0/inputs/sample.ts': faulty,
  });
  git(folder, 'init');
  git(folder, 'add', '.');
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  write(folder, usersFiles);
  const env = { ...process.env, FIELDWRIGHT_UNTRACKED_TOLD: '' };
  return { folder, node: (...args) => spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' }) };
}

test.runIf(hasGit).for([['scripts/lint.ts'], ['scripts/compile.ts', 'tsconfig.json']])(
  "%s passes over a user's files, and checks one that is added to git",
  (command) => {
    const { folder, node } = checkout();
    const { status, stdout, stderr } = node(...command);
    expect(status, stdout + stderr).toBe(0);
    expect(stderr.match(/Left out.*/g)).toEqual([expect.stringContaining('2 untracked source files')]);
    write(folder, { 'scripts/releases/added.ts': faulty });
    git(folder, 'add', 'scripts/releases/added.ts');
    const failed = node(...command);
    expect(failed.status).not.toBe(0);
    expect(failed.stdout + failed.stderr).toContain('added.ts');
  },
);

test.runIf(hasGit)("a user's test is not run", () => {
  const { stdout } = checkout().node(
    commandOf('vitest'),
    'list',
    '--filesOnly',
    '--config',
    'scripts/vitest.config.ts',
  );
  expect(stdout.trim()).toBe('[solver] solver/own.test.ts');
});

test.runIf(hasGit)('a file that is deleted, but still in the index, is not listed', () => {
  const { folder } = checkout();
  rmSync(join(folder, 'solver/own.ts'));
  expect(listProject(folder).files.filter((path) => path.startsWith('solver'))).toEqual(['solver/own.test.ts']);
});

test.for(hasGit ? ['alone', 'in another repository'] : ['alone'])(
  'a source archive %s goes by folder and extension',
  (place) => {
    const outer = scratchFolder();
    if (place !== 'alone') git(outer, 'init');
    const own = ['docs/files.md', 'package.json', 'renderer/index.html', 'resources/examples/a.json', 'solver/a.ts'];
    const others = ['report.html', 'tune.ts', 'mine.json', 'docs/report.html', 'solver/mine.json', 'mine/a.test.ts'];
    write(join(outer, 'source'), Object.fromEntries([...own, ...others].map((path) => [path, ''])));
    expect(listProject(join(outer, 'source'))).toEqual({ files: own, untracked: [] });
  },
);
