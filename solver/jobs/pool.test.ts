import { expect, onTestFinished, test } from 'vitest';
import { latestOnly } from '../runtime/latest-only.ts';
import { EditorThreads } from './editor-threads.ts';
import { JobPool } from './pool.ts';

const script = new URL('./scripted-worker.fixture.ts', import.meta.url);
const resources = { threads: 2, memoryBytes: 1000 };

function submitter() {
  const pool = new JobPool(resources, script);
  onTestFinished(() => pool.close());
  return (name, job = {}) => {
    const stopper = new AbortController();
    const started = Promise.withResolvers();
    const stages = [];
    const onProgress = ({ stage }) => stages.push(stage) && stage === 'Starting' && started.resolve();
    const whole = { design: { format: 1, name }, solver: 'fdtd', threads: 2, memoryBytes: 100, ...job };
    const outcome = pool.run(whole, { signal: stopper.signal, onProgress });
    return { outcome, stages, started: started.promise, stop: () => stopper.abort() };
  };
}

test('a run comes back with its typed arrays, after far fewer reports than the solver made', async () => {
  const job = submitter()('chatter', { threads: 1 });
  const run = { solver: 'fdtd', stats: { threads: 1 }, samples: Float32Array.of(1.5, 2) };
  expect(await job.outcome).toEqual({ status: 'done', run });
  expect(job.stages.length).toBeLessThan(1000);
});

test.each([
  ['refuse', 'refused', 'touches nothing'],
  ['throw', 'failed', 'It diverged'],
  ['exit', 'failed', 'code 3'],
])('a solver that does %s has %s, and the next job still runs', async (name, status, message) => {
  const submit = submitter();
  const [bad, next] = [submit(name), submit('quick')];
  expect(await bad.outcome).toMatchObject({ status, diagnostics: [{ message: expect.stringContaining(message) }] });
  expect((await next.outcome).status).toBe('done');
});

test.each(['endless', 'hang'])('Stop ends a job that is %s', async (name) => {
  const job = submitter()(name);
  await job.started;
  job.stop();
  expect(await job.outcome).toEqual({ status: 'stopped' });
});

test('MoM does not wait for FDTD, but a second FDTD job does, and can be withdrawn', async () => {
  const submit = submitter();
  const [long, second, third, mom] = [submit('endless'), submit('a'), submit('b'), submit('c', { solver: 'mom' })];
  expect((await mom.outcome).status).toBe('done');
  second.stop();
  expect(await second.outcome).toEqual({ status: 'stopped' });
  expect([second.stages, third.stages]).toEqual([['Waiting for another run'], ['Waiting for another run']]);
  long.stop();
  expect((await third.outcome).status).toBe('done');
});

test('jobs share the threads, and wait for memory', async () => {
  const submit = submitter();
  const first = submit('endless', { threads: 1, memoryBytes: 600 });
  const large = submit('quick', { solver: 'mom', memoryBytes: 600 });
  expect((await submit('quick', { threads: 1 }).outcome).status).toBe('done');
  expect(large.stages).toEqual(['Waiting for another run']);
  first.stop();
  expect((await large.outcome).status).toBe('done');
});

test('an assessment whose thread dies says so, and the next has a new thread', async () => {
  const assessor = new EditorThreads(resources, script);
  onTestFinished(() => assessor.close());
  const [lost, next] = await Promise.all(['exit', 'fine'].map((name) => assessor.assess({ format: 1, name }, [])));
  expect(lost.diagnostics[0].message).toContain('could not be checked');
  expect(next).toEqual({ diagnostics: [], plans: [] });
});

test('of the requests that wait their turn, only the latest is run', async () => {
  const turn = latestOnly();
  const failed = turn(() => Promise.reject(new Error('first')));
  const later = [2, 3, 4].map((value) => turn(async () => value));
  await expect(failed).rejects.toThrow('first');
  expect(await Promise.all(later)).toEqual([undefined, undefined, 4]);
  expect(await turn(async () => 5)).toBe(5);
});
