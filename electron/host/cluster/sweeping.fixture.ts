// A user with a design, in a folder whose name a careless script or file pattern would trip over.
import { chmodSync, copyFileSync, existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { workplace } from '../../cli/cli.fixture.ts';
import { readProject } from '../store/project-file.ts';
import { packageFolder } from '../system/installation.ts';
import { startSlurm, whyNoSlurm } from './slurm.fixture.ts';

const launcher = join(packageFolder, 'dist', 'electron', 'cli', 'launcher.js');
export const awkward = `50% "it's" é %j $(touch made) \`touch made\`;`;

/** It lasts for the test file. */
export async function slurmForTests() {
  expect(await whyNoSlurm()).toBeUndefined();
  const slurm = await startSlurm();
  afterAll(slurm.stop);
  return slurm;
}

export function sweeping(slurm, files = {}) {
  const { folder, start } = workplace(files);
  // Under this Node there is no launcher in between, so a kill reaches the process that follows the job.
  vi.stubEnv('npm_node_execpath', process.execPath);
  onTestFinished(() => void vi.unstubAllEnvs());
  onTestFinished(slurm.drain, 180_000);
  const [home, bin] = [join(folder, awkward), join(folder, 'bin')];
  for (const each of [home, bin]) mkdirSync(each);
  const project = join(home, `${awkward}.fwp`);
  const env = {
    ...slurm.env,
    PATH: bin + delimiter + process.env.PATH,
    HERE: folder,
    NODE: process.execPath,
    launcher,
  };

  function script(name, text) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`);
    chmodSync(join(bin, name), 0o755);
    return join(bin, name);
  }
  /** Puts a script before one of Slurm's commands. It calls the command itself as `real`. */
  const wrap = (name, text) => script(name, `real() { PATH=\${PATH#*:} ${name} "$@"; }\n${text}`);
  const counting = 'echo "$*" >> "$HERE/submissions"';
  wrap('sbatch', `${counting}; real "$@"`);

  const words = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));
  const sweep = (line, more = '') => start(['sweep', ...words(line), ...words(more), '-o', project], env);
  const lines = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '').split('\n');
  const comparable = (path) =>
    readProject(path)
      .studies.at(-1)
      .points.map(({ seconds, ...point }) => point)
      .sort((a, b) => a.values[0] - b.values[0]);

  const work = () => globSync('*/*-slurm/*/', { cwd: folder }).map((each) => join(folder, each))[0];

  return {
    folder,
    start,
    hasInWork: (name) => work() && existsSync(join(work(), name)),
    copyToWork: (from, name) => copyFileSync(join(folder, from, name), join(work(), name)),
    project,
    env,
    wrap,
    sweep,
    wrapSbatch: (text) => wrap('sbatch', `${counting}\n${text}`),
    /** Has each task run a script, which has the journal's step in `$step`, its index in `$task`, and `solve`. */
    onNodes(text) {
      const solve = 'solve() { "$NODE" "$launcher" slurm-task "$work" "$step"; }';
      const gate = 'gate() { until [ -e "$HERE/open" ]; do sleep 0.1; done; }';
      const head = `work=$2 step=$3 task=$SLURM_ARRAY_TASK_ID\n${solve}\n${gate}`;
      env.FIELDWRIGHT_ON_NODES = script('on-nodes', `${head}\n${text}`);
    },
    /** Lets on the tasks that wait at `gate`. */
    open: () => writeFileSync(join(folder, 'open'), ''),
    has: (name) => existsSync(join(folder, name)),
    submissions: () => lines('submissions').filter(Boolean),
    status: async () => JSON.parse((await sweep([project], '--status --json').ended).stdout).studies.at(-1),
    points: () => comparable(project),
    strays: () => globSync('**/made', { cwd: folder }),
    /** To the last bit, but for the time taken. */
    async expectLocalPoints(line) {
      expect((await start(['sweep', ...words(line), '-o', 'local.fwp']).ended).stdout).toMatch(/ points\./);
      expect(comparable(project)).toEqual(comparable(join(folder, 'local.fwp')));
    },
  };
}

/** Gives the id of the `nth` job that a command has told of. */
export async function jobOf({ printed }, nth = 1) {
  const ids = () => [...printed.stderr.matchAll(/Slurm job (\d+)/g)].map(([, id]) => id);
  await vi.waitFor(() => expect(ids().length, printed.stderr).toBeGreaterThanOrEqual(nth), 150_000);
  return ids()[nth - 1];
}
