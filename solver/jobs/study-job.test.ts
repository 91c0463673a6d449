import { expect, test } from 'vitest';
import { antenna, wire } from '../methods/fdtd/designs.fixture.ts';
import { assessDesign } from '../methods/solve.ts';
import { defineStudy } from '../study/define.ts';
import { isFinished } from '../study/study.ts';
import { JobPool } from './pool.ts';
import { runStudy } from './study-job.ts';

async function runWith(study, memoryBytes) {
  const resources = { threads: 1, memoryBytes };
  const pool = new JobPool(resources);
  const assess = (design, solvers) => assessDesign(design, solvers, resources);
  const watcher = { signal: new AbortController().signal, onPoint() {}, onProgress() {} };
  return runStudy(study, { pool, resources, assess }, watcher).finally(() => pool.close());
}

test('a point that is too large for one machine is solved when its sweep is resumed on a larger one', async () => {
  const arm = wire('arm', [
    [0, 0, 0],
    [0, 0, 'L'],
  ]);
  const ofLength = (L) => antenna([arm], 0.5, { parameters: { L }, frequencies: [3e8], outputs: [] });
  const request = { kind: 'sweep', variables: [{ name: 'L', range: '0,475,9000' }] };
  const study = defineStudy(ofLength(475), request, { solver: 'mom', version: '1' });
  const [{ estimate }] = assessDesign(ofLength(9000), ['mom'], { threads: 1, memoryBytes: Infinity }).plans;

  const cramped = await runWith(study, estimate.memoryBytes - 1);
  expect(cramped.points.map(({ status }) => status)).toEqual(['refused', 'done', 'failed']);
  expect(cramped.points[2].remarks[0]).toContain('of memory');
  expect(isFinished(cramped)).toBe(false);
  const { points } = await runWith(cramped, estimate.memoryBytes);
  expect(points.map(({ status }) => status)).toEqual(['refused', 'done', 'done']);
});
