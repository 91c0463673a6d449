// Installs Fieldwright outside the checkout, as a user does, with the Node and npm that the system has.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../electron/scratch.fixture.ts';
import { parsePage } from '../manual/pages.ts';
import { commandOf, root } from '../run-script.ts';
import { pageAt, saveInWindow, solveInWindow, useCommand, writeSample } from './use.fixture.ts';

/** The user's own: without the checkout's Node, and without what `npm run` has set. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_(global_|local_)?prefix|INIT_CWD|NODE_ENV)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

async function run(cwd: string, program: string, args: string[], more = {}): Promise<string> {
  const running = promisify(execFile)(program, args, { cwd, env: { ...env, ...more }, maxBuffer: 1e9 });
  return (await running.catch((error) => expect.fail(`${error.message}\n${error.stdout?.slice(0, 5000)}`))).stdout;
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'fieldwright-install-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function tarball(): Promise<string> {
  const path = join(scratch, 'fieldwright.tgz');
  if (!existsSync(path)) {
    const [{ filename }] = JSON.parse(await run(root, 'npm', ['pack', '--json', '--pack-destination', scratch]));
    renameSync(join(scratch, filename), path);
  }
  return path;
}

/** Of the last commit, so it lacks what is not committed. */
const gitUrl = async () => `git+${pathToFileURL(root)}`.replace(/\/$/, '');

describe.each([
  { source: 'the tarball', scope: 'locally', get: tarball },
  { source: 'the tarball', scope: 'globally', get: tarball },
  { source: 'a git URL', scope: 'locally', get: gitUrl },
  { source: 'a git URL', scope: 'globally', get: gitUrl },
])('$source, installed $scope', ({ source, scope, get }) => {
  const isGlobal = scope === 'globally';
  const project = join(scratch, `${source} ${scope} é`);
  const command = join(project, isGlobal ? 'bin' : 'node_modules/.bin', 'fieldwright');
  const settings = (folder: string) => ({ FIELDWRIGHT_CONFIG: join(folder, '.settings') });

  beforeAll(async () => {
    mkdirSync(join(project, 'lib'), { recursive: true });
    if (!isGlobal) writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    console.log(`Installing ${source} ${scope} under Node ${(await run(project, 'node', ['--version'])).trim()}…`);
    const where = isGlobal ? ['--global', '--prefix', project] : [];
    await run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...where, await get()]);
    return () => rmSync(project, { recursive: true, force: true });
  });

  test('brings no build tool', () => {
    const installed = join(project, isGlobal ? 'lib/node_modules/fieldwright/node_modules' : 'node_modules');
    expect(['zod', 'typescript', 'electron'].filter((name) => existsSync(join(installed, name)))).toEqual(['zod']);
  });

  test('solves, and reads and writes files', async () => {
    const folder = scratchFolder();
    writeSample(folder);
    await useCommand((line) => run(folder, command, line.split(' '), settings(folder)), folder);
  });

  test('opens its window, which solves and saves', async () => {
    const folder = scratchFolder();
    const options = { cwd: folder, env: { ...env, ...settings(folder), BROWSER: 'none' } };
    const application = spawn(command, [writeSample(folder)], { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(application, 'close');
    onTestFinished(() => application.kill() && ended);
    const [address] = await Promise.race([once(createInterface(application.stdout), 'line'), ended]);
    const page = await pageAt(address);
    await solveInWindow(page);
    await saveInWindow(page, folder);
  });

  test.skipIf(isGlobal)("is a typed library, on which the manual's example compiles and runs", async () => {
    const { blocks } = parsePage('', readFileSync(join(root, 'docs', 'library.md'), 'utf8'));
    const [example, printed] = ['tune.ts', 'prints'].map(
      (word) => blocks.find(({ words }) => words.includes(word)).text,
    );
    writeFileSync(join(project, 'tune.ts'), example);
    writeFileSync(
      join(project, 'wrong.ts'),
      `import { type Design, solveDesign } from 'fieldwright';
      // @ts-expect-error: a wire needs its radius.
      const design: Design = { format: 1, objects: [{ type: 'wire', name: 'a', material: 'pec', points: [] }] };
      // @ts-expect-error: there is no such solver.
      const run = await solveDesign(design, 'fem');
      // @ts-expect-error: a frequency is a number.
      run.frequencies[0].length;`,
    );
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', skipLibCheck: false, types: [] };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['tune.ts', 'wrong.ts'] }));
    await run(project, process.execPath, [commandOf('typescript', 'tsc')]);
    expect((await run(project, 'node', ['tune.js'])).trim()).toBe(printed);
  });
});
