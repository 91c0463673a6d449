import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readProject, updateProject } from '../../host/store/project-file.ts';
import { workplace } from '../cli.fixture.ts';

test('a killed sweep resumes from its project, and keeps the points that it had', async () => {
  const { folder, start, json, read } = workplace();
  const path = join(folder, 'a.fwp');
  const stored = () => readProject(path).studies[0].points;
  const line = 'sweep dipole.json --vary L=400..595:40 --threads 2 -o a.fwp';
  // Under this Node there is no launcher in between, so the kill reaches the process that writes.
  vi.stubEnv('npm_node_execpath', process.execPath);
  const { child, ended } = start(line.split(' '));
  vi.unstubAllEnvs();
  await vi.waitFor(() => expect(existsSync(path)).toBe(true), { timeout: 60_000, interval: 5 });
  child.kill('SIGKILL');
  await ended;
  const before = stored();
  expect(before.length).toBeGreaterThan(0);
  expect(before.length).toBeLessThan(40);

  const { studies } = await json('sweep a.fwp -o a.csv');
  expect(studies[0].finished).toBe(true);
  expect(studies[0].points.map(({ parameters }) => parameters.L)).toEqual(
    Array.from({ length: 40 }, (_, i) => 400 + 5 * i),
  );
  // A point that was solved again would have taken another time.
  expect(stored().slice(0, before.length)).toEqual(before);
  expect(read('a.csv').trim().split('\n')).toHaveLength(41);

  updateProject(path, ({ design }) => ({ design, runs: [] }));
  expect(stored()).toHaveLength(40);
  updateProject(path, (project) => ({ ...project, studies: [] }));
  expect(readProject(path).studies).toBeUndefined();
}, 120_000);

test('an optimised design is written, and its verification goes into the report', async () => {
  const { start, json, read } = workplace();
  const tune = (goal) =>
    start(['optimize', 'dipole.json', '--vary', 'L=400..600', '--goal', goal, '--max-runs', '12', '-o', 'b.json'])
      .ended;
  expect(await tune('gain >= 9')).toMatchObject({ status: 1, stdout: expect.stringMatching(/The goals are not met/) });
  expect(await tune('vswr <= 1.5 at 270 MHz')).toMatchObject({ status: 0 });
  const { runs } = await json('run b.json --verify --solver mom -o b.html');
  const { value } = runs[0].verification.figures.find(({ name }) => name === 'resonance');
  expect(Math.abs(value / 270e6 - 1)).toBeLessThan(0.02);
  expect(read('b.html')).toMatch(/Verification.*Resonance.*\d ± [\d.]+ MHz/s);
  expect((await json('check b.json')).recommendations).toMatchObject([{ solver: 'mom' }]);
}, 120_000);
