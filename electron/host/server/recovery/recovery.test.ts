import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { defineStudy } from '../../../../solver/study/define.ts';
import { dipole, endlessDipole, scratchFolder } from '../../../scratch.fixture.ts';
import { readProject } from '../../store/project-file.ts';
import { idsOf, record, withLength } from '../../store/records.fixture.ts';
import { hostProcess, messageOf, started, windowOn } from '../host.fixture.ts';

/** For `npm run test:faults`. */
const slowTest = test.runIf(process.env.FIELDWRIGHT_FAULTS === 'full');

const update = (work, rest = {}) => ({
  work: { design: dipole, deletedRuns: [], isUnsaved: true, ...work },
  runs: [],
  releasedRuns: [],
  jobs: [],
  ...rest,
});

async function seated(server, wanted) {
  const window = await windowOn(server, wanted);
  return { ...window, ...(await window.host.rejoin()) };
}

function oftenCheckpointed() {
  vi.stubEnv('FIELDWRIGHT_CHECKPOINT_SECONDS', '0.01');
  onTestFinished(() => void vi.unstubAllEnvs());
}

test('after kill -9, the next host has the edits, the unsaved runs and the checkpoint', async () => {
  oftenCheckpointed();
  const [folder, configuration] = [scratchFolder(), scratchFolder()];
  const path = join(folder, 'a.fwp');
  const first = await hostProcess(folder, configuration);
  const { host, session } = await seated(first);
  const { base } = (await host.save(path, { design: dipole, runs: [record('kept'), record('deleted')] })).value;
  const edits = { design: withLength(480), draftText: '{', script: 'clear()' };
  await host.keepWork(update({ ...edits, path, base, deletedRuns: ['deleted'] }, { runs: [record('imported')] }));
  const solved = (await host.solve('mom', dipole, 'mom')).record;
  host.solve('fdtd', endlessDipole, 'fdtd').catch(() => {});
  await vi.waitUntil(() => host.findCheckpoint(endlessDipole, 'fdtd'), 60_000);

  // It starts elsewhere, and must leave alone what belongs to a host that lives.
  const second = await hostProcess(scratchFolder(), configuration);
  const intruder = await seated(second, session);
  expect([intruder.session === session, await intruder.host.listAbandoned()]).toEqual([false, []]);

  await first.kill();
  expect(await intruder.host.listAbandoned()).toMatchObject([
    { session, name: 'a.fwp', unsavedRuns: 2, job: 'resumable' },
  ]);
  const back = await seated(second, session);
  expect(back.project).toMatchObject({ ...edits, path, isUnsaved: true, diagnostics: [] });
  expect(back.project.runs).toEqual([record('kept'), record('imported'), solved]);
  expect(back.jobs).toEqual([{ id: 'fdtd', solver: 'fdtd', design: endlessDipole }]);

  back.host.solve('again', endlessDipole, 'fdtd').catch(() => {});
  await vi.waitFor(
    () =>
      expect(back.told).toHaveBeenCalledWith(
        'again',
        expect.objectContaining({ message: expect.stringMatching(/^Resumed/) }),
      ),
    60_000,
  );
  await back.host.save(path, back.project, { base: back.project.base });
  expect(idsOf(readProject(path))).toEqual(['kept', 'imported', solved.id]);
  await back.host.leave();
  expect(readdirSync(join(configuration, 'recovery'))).toEqual([]);
});

slowTest(
  'a run and a study go on while their window reloads, and a duplicated tab gets a session of its own',
  async () => {
    const server = await started();
    const first = await seated(server);
    await first.host.keepWork(update({ design: endlessDipole, isUnsaved: false }));
    const study = defineStudy(
      dipole,
      { kind: 'sweep', variables: [{ name: 'L', range: '450, 475' }] },
      { solver: 'mom', version: '1' },
    );
    first.host.solve('long', endlessDipole, 'fdtd').catch(() => {});
    await first.underWay('long');
    expect((await seated(server, first.session)).session).not.toBe(first.session);
    first.host.runStudy('study', study).catch(() => {});
    first.socket.close();

    const { host, session, jobs, underWay } = await seated(server, first.session);
    expect([session, jobs.map(({ id }) => id)]).toEqual([first.session, ['long']]);
    const ending = host.follow('long');
    await underWay('long');
    expect((await host.followStudy('study')).value.study.points).toMatchObject([
      { status: 'done' },
      { status: 'done' },
    ]);
    expect((await host.rejoin()).project.studies[0].points).toHaveLength(2);
    await host.stop('long');
    expect(await ending).toEqual({ status: 'stopped' });
  },
);

slowTest('a run that ends after its window has closed is offered to the next, until it is discarded', async () => {
  const configuration = scratchFolder();
  const server = await started(configuration);
  const first = await seated(server);
  await first.host.keepWork(update({ isUnsaved: false }));
  first.host.solve('job', dipole, 'mom').catch(() => {});
  first.socket.close();
  const { host } = await seated(server);
  await vi.waitFor(
    async () => expect(await host.listAbandoned()).toMatchObject([{ unsavedRuns: 1, isUnsaved: true }]),
    60_000,
  );
  await host.discardAbandoned(first.session);
  expect([await host.listAbandoned(), readdirSync(join(configuration, 'recovery'))]).toEqual([[], []]);
});

test('a worker that is killed is reported, and the next run goes on from its checkpoint', async () => {
  oftenCheckpointed();
  const workers = new Set<Worker>();
  const { postMessage } = Worker.prototype;
  const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (message, ...rest) {
    if (message.path?.[0] === 'solve') workers.add(this);
    return postMessage.call(this, message, ...rest);
  });
  onTestFinished(() => spy.mockRestore());
  const { host, told } = await seated(await started());
  const design = { ...dipole, mesh: { accuracy: 'draft' }, outputs: [], fdtd: { steps: 6000 } };
  const killed = host.solve('first', design, 'fdtd');
  await vi.waitUntil(() => host.findCheckpoint(design, 'fdtd'), { timeout: 60_000, interval: 5 });
  for (const worker of workers) await worker.terminate();
  expect(await killed).toMatchObject({
    status: 'failed',
    diagnostics: [{ message: expect.stringContaining('ended early') }],
  });
  expect((await host.solve('second', design, 'fdtd')).record.run.stats.steps).toBe(6000);
  expect(told.mock.calls).toMatchObject([['second', { message: expect.stringMatching(/^Resumed/) }]]);
  expect(await host.findCheckpoint(design, 'fdtd')).toBeUndefined();
});

test('what is damaged or out of reach is named, the rest comes back, and a save then deletes nothing', async () => {
  const configuration = scratchFolder();
  const first = await started(configuration);
  const { host, session } = await seated(first);
  const path = join(first.folder, 'a.fwp');
  const { base } = (await host.save(path, { design: dipole, runs: [record('saved')] })).value;
  await host.keepWork(update({ design: withLength(480), path, base }, { runs: [record('sound'), record('spoilt')] }));
  await first.close();
  const kept = join(configuration, 'recovery', session);
  const spoilt = readdirSync(kept).find((name) => readFileSync(join(kept, name)).includes('spoilt'));
  writeFileSync(join(kept, spoilt), 'rubbish');
  renameSync(path, `${path}.away`);

  const { host: later, project } = await seated(await started(configuration), session);
  expect([project.design, idsOf(project)]).toEqual([withLength(480), ['sound']]);
  expect(project.diagnostics.map(({ message }) => message.split('.')[0])).toEqual([
    'An unsaved run could not be recovered',
    'What was saved in the project is missing here',
  ]);
  renameSync(`${path}.away`, path);
  await later.save(path, project, { base: project.base });
  expect(idsOf(readProject(path)).sort()).toEqual(['saved', 'sound']);
});

test('work that cannot be kept on disk says so, and still outlasts a reload', async () => {
  const configuration = scratchFolder();
  writeFileSync(join(configuration, 'recovery'), 'A file where the folder should be');
  const server = await started(configuration);
  const first = await seated(server);
  expect(messageOf(await first.host.keepWork(update({ design: withLength(480) })))).toContain('Cannot write');
  first.socket.close();
  expect((await seated(server, first.session)).project.design).toEqual(withLength(480));
});

test('a window cannot reach another folder by way of its session', async () => {
  const [configuration, elsewhere] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(configuration, 'precious'));
  const { host, session } = await seated(await started(configuration), '../precious');
  expect(session).toMatch(/^[\da-f-]{36}$/);
  await host.discardAbandoned('../precious');
  expect(readdirSync(configuration)).toEqual(['precious']);
  expect(messageOf(await host.keepWork(update({ path: join(elsewhere, 'a.fwp') })))).toContain('outside the folders');
  expect((await host.rejoin()).project).toBeUndefined();
});
